// SPDX-License-Identifier: GPL-2.0-or-later

#include "../ospf-te-builder.h"
#include "../ospf-te-demand-collector.h"
#include "../text/ospf-te-numbers.h"
#include "ospf-te-formats.h"

#include <cmath>

namespace ns3::ospfte
{

Network
ReadMcf(Input& input)
{
    constexpr double UNIT = 1e6;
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
    NetworkBuilder builder(input, UNIT);
    builder.ExpectArcs(arcs);
    for (uint32_t arc = 0; arc < arcs; ++arc)
    {
        Link link{ParseNodeNumber(next(), nodes, 1), ParseNodeNumber(next(), nodes, 1)};
        link.figures.cost = ParseNumber(next(), "cost");
        const double capacity = ParseNumber(next(), "capacity");
        link.figures.capacity = Rate{capacity < 0 ? HUGE_VAL : capacity};
        link.way = Way::OneWay;
        builder.AddLink(link);
    }
    for (uint32_t node = 1; node <= nodes; ++node)
    {
        builder.AddNode(std::to_string(node));
    }

    section = "demands";
    DemandCollector demands(input, UNIT);
    double total = 0;
    for (uint32_t demand = 0; demand < count; ++demand)
    {
        const NodeId source = ParseNodeNumber(next(), nodes, 1);
        const NodeId target = ParseNodeNumber(next(), nodes, 1);
        const double volume = ParseNumber(next(), "demand");
        demands.Add(source, target, {volume});
        total += volume;
    }
    if (!input.Mark(TakeWord(rest)).empty())
    {
        throw InputError("there are more numbers than the counts announce");
    }
    Network network = builder.Build(total);
    return {std::move(network), demands.Finish()};
}

} // namespace ns3::ospfte
