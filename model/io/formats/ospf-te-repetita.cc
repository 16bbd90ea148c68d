// SPDX-License-Identifier: GPL-2.0-or-later

#include "../ospf-te-builder.h"
#include "../ospf-te-demand-collector.h"
#include "../table/ospf-te-rows.h"
#include "../text/ospf-te-numbers.h"
#include "ospf-te-formats.h"

namespace ns3::ospfte
{

namespace
{

constexpr double KILOBIT = 1e3;

/// Reads "NODES 11" and the header under it. \return the count.
uint32_t
OpenSection(Rows& rows, const std::string& keyword, uint64_t limit, const char* what)
{
    const Words words = rows.Next();
    if (words.size() != 2 || words[0] != keyword)
    {
        throw InputError("expected \"" + keyword + " <count>\"" +
                         (words.empty() ? ", but the file ends" : ", not " + Quote(words[0])));
    }
    const uint32_t count = ParseCount(words[1], limit, what);
    const Words header = rows.Next();
    if (header.empty() ? count > 0 : Simplify(header[0]) != "label")
    {
        throw InputError("expected the header \"label ...\" under " + keyword);
    }
    return count;
}

} // namespace

Network
ReadRepetita(Input& input)
{
    Rows rows(input);
    NetworkBuilder builder(input);
    const uint32_t nodes = OpenSection(rows, "NODES", MOST_NODES, "nodes");
    for (uint32_t node = 0; node < nodes; ++node)
    {
        const Words words = rows.Require(node, nodes, "node", "label x y");
        builder.PlaceNode(builder.AddNode(std::to_string(node), words[0]), words[1], words[2]);
    }
    const uint32_t arcs = OpenSection(rows, "EDGES", MOST_ARCS, "arcs");
    for (uint32_t arc = 0; arc < arcs; ++arc)
    {
        const Words words = rows.Require(arc, arcs, "edge", "label src dest weight bw delay");
        Link link{ParseNodeNumber(words[1], nodes, 0), ParseNodeNumber(words[2], nodes, 0)};
        link.figures.weight = ParseWeight(words[3]);
        link.figures.capacity = Rate{ParseNumber(words[4], "capacity")};
        link.delay = ParseNumber(words[5], "delay") / 1e6;
        link.way = Way::OneWay;
        builder.AddLink(link);
    }
    rows.RequireEnd("edges");
    builder.DeclareUnit(KILOBIT);
    return builder.Build();
}

Traffic
ReadRepetitaDemands(Input& input, const Network& network)
{
    Rows rows(input);
    DemandCollector demands(input, network.GetRateUnit());
    const uint32_t count = OpenSection(rows, "DEMANDS", MOST_DEMANDS, "demands");
    for (uint32_t demand = 0; demand < count; ++demand)
    {
        const Words words = rows.Require(demand, count, "demand", "label src dest bw");
        demands.Add(ParseNodeNumber(words[1], network.GetNodeCount(), 0),
                    ParseNodeNumber(words[2], network.GetNodeCount(), 0),
                    {ParseNumber(words[3], "demand"), KILOBIT});
    }
    rows.RequireEnd("demands");
    return demands.Finish();
}

} // namespace ns3::ospfte
