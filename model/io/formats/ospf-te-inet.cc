// SPDX-License-Identifier: GPL-2.0-or-later

// The output of two topology generators. Neither gives capacities.

#include "../ospf-te-builder.h"
#include "../ospf-te-limits.h"
#include "../table/ospf-te-rows.h"
#include "../text/ospf-te-numbers.h"
#include "ospf-te-formats.h"

namespace ns3::ospfte
{

Network
ReadInet(Input& input)
{
    Rows rows(input);
    const Rows::Words counts = rows.Next();
    if (counts.size() != 2)
    {
        throw InputError("expected the counts of nodes and links");
    }
    const uint32_t nodes = ParseCount(counts[0], MOST_NODES, "nodes");
    const uint32_t links = ParseCount(counts[1], MOST_ARCS, "links");
    NetworkBuilder builder(input);
    for (uint32_t node = 0; node < nodes; ++node)
    {
        const Rows::Words words = rows.Require(node, nodes, "node", "id x y");
        builder.AddNode(words[0],
                        {},
                        Position{ParseNumber(words[1], "x"), ParseNumber(words[2], "y")});
    }
    for (uint32_t index = 0; index < links; ++index)
    {
        const Rows::Words words = rows.Require(index, links, "link", "from to weight");
        Link link{builder.RequireNode(words[0]), builder.RequireNode(words[1])};
        link.weight = ParseNumber(words[2], "weight");
        builder.AddLink(link);
    }
    rows.RequireEnd("links");
    return builder.Build(1);
}

Network
ReadOrbis(Input& input)
{
    Rows rows(input);
    NetworkBuilder builder(input);
    for (Rows::Words words; !(words = rows.Next()).empty();)
    {
        if (words.size() != 2)
        {
            throw InputError("expected the two nodes of a link");
        }
        builder.AddLink({builder.FindOrAddNode(words[0]), builder.FindOrAddNode(words[1])});
    }
    return builder.Build(1);
}

} // namespace ns3::ospfte
