// SPDX-License-Identifier: GPL-2.0-or-later

#include "../ospf-te-builder.h"
#include "../ospf-te-demand-collector.h"
#include "../ospf-te-limits.h"
#include "../text/ospf-te-numbers.h"
#include "ospf-te-formats.h"

namespace ns3::ospfte
{

Network
ReadMcf(Input& input)
{
    std::string_view rest = input.GetText();
    const char* section = "counts";
    const auto next = [&] {
        const std::string_view word = input.Mark(TakeWord(rest));
        if (word.empty())
        {
            throw InputError(std::string("the file ends before all its ") + section + " are given");
        }
        return word;
    };
    const uint32_t nodes = ParseCount(next(), MOST_NODES, "nodes");
    const uint32_t arcs = ParseCount(next(), MOST_ARCS, "arcs");
    const uint32_t count = ParseCount(next(), MOST_DEMANDS, "demands");

    section = "arcs";
    NetworkBuilder builder(input);
    for (uint32_t arc = 0; arc < arcs; ++arc)
    {
        Link link{ParseNodeNumber(next(), nodes, 1), ParseNodeNumber(next(), nodes, 1)};
        link.cost = ParseNumber(next(), "cost");
        link.capacity = Rate{ParseNumber(next(), "capacity")};
        link.oneWay = true;
        builder.AddLink(link);
    }
    for (uint32_t node = 1; node <= nodes; ++node)
    {
        builder.AddNode(std::to_string(node));
    }
    Network network = builder.Build(1e6);

    section = "demands";
    DemandCollector demands(input, network);
    for (uint32_t demand = 0; demand < count; ++demand)
    {
        const NodeId source = ParseNodeNumber(next(), nodes, 1);
        const NodeId target = ParseNodeNumber(next(), nodes, 1);
        demands.Add(source, target, {ParseNumber(next(), "demand")});
    }
    if (!input.Mark(TakeWord(rest)).empty())
    {
        throw InputError("there are more numbers than the counts announce");
    }
    demands.Finish();
    return network;
}

} // namespace ns3::ospfte
