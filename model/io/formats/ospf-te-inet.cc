// SPDX-License-Identifier: GPL-2.0-or-later

// The output of two topology generators. Neither gives capacities.

#include "../ospf-te-builder.h"
#include "../ospf-te-limits.h"
#include "../table/ospf-te-rows.h"
#include "../text/ospf-te-numbers.h"
#include "ospf-te-formats.h"

#include <set>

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
        builder.PlaceNode(builder.AddNode(words[0]), words[1], words[2]);
    }
    for (uint32_t index = 0; index < links; ++index)
    {
        const Rows::Words words = rows.Require(index, links, "link", "from to weight");
        Link link{builder.RequireNode(words[0]), builder.RequireNode(words[1])};
        link.figures.weight = ParseNumber(words[2], "weight");
        builder.AddLink(link);
    }
    rows.RequireEnd("links");
    return builder.Build();
}

Network
ReadOrbis(Input& input)
{
    std::vector<std::pair<std::string_view, std::string_view>> pairs;
    Rows rows(input);
    for (Rows::Words words; !(words = rows.Next()).empty();)
    {
        if (words.size() != 2)
        {
            throw InputError("expected the two nodes of a link");
        }
        RequireAtMost(pairs.size(), MOST_ARCS, "links");
        pairs.emplace_back(words[0], words[1]);
    }
    std::set<std::string_view> nodes;
    for (size_t row = 1; row < pairs.size(); ++row)
    {
        nodes.insert({pairs[row].first, pairs[row].second});
    }
    if (!pairs.empty() && pairs[0].first == std::to_string(nodes.size()) &&
        pairs[0].second == std::to_string(pairs.size() - 1))
    {
        input.ApplyDefaultAt(0,
                             "the first row is the counts of the nodes and links below it",
                             "it is no link (--columns=source,target)");
        pairs.erase(pairs.begin());
    }
    NetworkBuilder builder(input);
    for (const auto& [source, target] : pairs)
    {
        builder.AddLink({builder.FindOrAddNode(input.Mark(source)), builder.FindOrAddNode(target)});
    }
    return builder.Build();
}

} // namespace ns3::ospfte
