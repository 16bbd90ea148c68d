// SPDX-License-Identifier: GPL-2.0-or-later

#include "../ospf-te-builder.h"
#include "../table/ospf-te-rows.h"
#include "../text/ospf-te-numbers.h"
#include "ospf-te-formats.h"

#include <set>

namespace ns3::ospfte
{

namespace
{

/// Each row is one arc: "from to weight".
void
ReadWeightRows(Rows& rows, Words words, NetworkBuilder& builder)
{
    for (; !words.empty(); words = rows.Next())
    {
        if (words.size() != 3)
        {
            throw InputError("expected \"from to weight\"");
        }
        Link link{builder.FindOrAddNode(words[0]), builder.FindOrAddNode(words[1])};
        link.figures.weight = ParseNumber(words[2], "weight");
        RequirePositive(*link.figures.weight, "weight");
        link.way = Way::OneWay;
        builder.AddLink(link);
    }
}

/// Each row is a router and its neighbours: "id @place ... -> <id> <id> {-external} =name r0".
void
ReadMapRows(Rows& rows, Words words, NetworkBuilder& builder, bool directed)
{
    std::set<std::pair<NodeId, NodeId>> linked;
    for (; !words.empty(); words = rows.Next())
    {
        if (StartsWith(words[0], "-"))
        {
            continue; // A router of another network.
        }
        if (!IsDigits(words[0]) || boost::find(words, "->") == words.end())
        {
            throw InputError("expected \"id @place ... -> <neighbour> ...\"");
        }
        const NodeId router = builder.FindOrAddNode(words[0]);
        for (const std::string_view word : words)
        {
            if (!StartsWith(word, "<"))
            {
                continue;
            }
            if (word.back() != '>')
            {
                throw InputError("the neighbour " + Quote(word) + " lacks its \">\"");
            }
            const NodeId neighbor = builder.FindOrAddNode(word.substr(1, word.size() - 2));
            if (linked.emplace(router, neighbor).second)
            {
                if (!directed)
                {
                    linked.emplace(neighbor, router);
                }
                builder.AddLink({router, neighbor});
            }
        }
    }
}

} // namespace

Network
ReadRocketfuel(Input& input)
{
    Rows rows(input);
    NetworkBuilder builder(input);
    const Words first = rows.Next();
    if (first.size() > 3 || (first.size() > 1 && StartsWith(first[1], "=")))
    {
        ReadMapRows(rows, first, builder, input.GetOptions().directed);
    }
    else
    {
        ReadWeightRows(rows, first, builder);
    }
    return builder.Build();
}

} // namespace ns3::ospfte
