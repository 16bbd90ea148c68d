// SPDX-License-Identifier: GPL-2.0-or-later

// The output of topology generators. Of the three, only BRITE gives capacities.

#include "../links/ospf-te-link-reader.h"
#include "../table/ospf-te-rows.h"
#include "ospf-te-formats.h"

#include <set>

namespace ns3::ospfte
{

namespace
{

/// Skips to a line such as "Nodes: ( 20 )". \return its count.
uint32_t
OpenBriteSection(Rows& rows, const std::string& title, uint64_t limit, const char* what)
{
    for (Words words; !(words = rows.Next()).empty() && !IsDigits(words[0]);)
    {
        std::string line;
        for (const std::string_view word : words)
        {
            line += Simplify(word);
        }
        if (StartsWith(words[0], title))
        {
            return ParseCount(line.substr(Simplify(title).size()), limit, what);
        }
    }
    throw InputError("expected \"" + title + " (count)\"");
}

} // namespace

Network
ReadBrite(Input& input)
{
    using namespace link_column;
    Rows rows(input);
    NetworkBuilder builder(input, 1e6);
    const uint32_t nodes = OpenBriteSection(rows, "Nodes:", MOST_NODES, "nodes");
    for (uint32_t node = 0; node < nodes; ++node)
    {
        const Words words = rows.Require(node, nodes, "node", "id x y ...");
        builder.PlaceNode(builder.AddNode(words[0]), words[1], words[2]);
    }
    const Header header = MatchByPosition({{}, SOURCE, TARGET, {}, DELAY, CAPACITY},
                                          LinkColumns(),
                                          {"", "from", "to", "", "delay (ms)", "bandwidth (Mbps)"});
    ReportHeaders(input, {&header});
    LinkReader links(input, builder, LinkReader::Numbers::Lenient);
    const uint32_t edges = OpenBriteSection(rows, "Edges:", MOST_ARCS, "links");
    for (uint32_t edge = 0; edge < edges; ++edge)
    {
        const Words words =
            rows.Require(edge, edges, "edge", "id from to length delay bandwidth ...");
        const NodeId source = builder.RequireNode(words[1]);
        const NodeId target = builder.RequireNode(words[2]);
        const Way way = words.back() == "D" ? Way::OneWay : Way::Unstated;
        builder.AddLink(
            links.Read({header, Cells(words.begin(), words.end())}, source, target, way));
    }
    rows.RequireEnd("edges");
    links.Finish();
    return builder.Build();
}

Network
ReadInet(Input& input)
{
    Rows rows(input);
    const Words counts = rows.Next();
    if (counts.size() != 2)
    {
        throw InputError("expected the counts of nodes and links");
    }
    const uint32_t nodes = ParseCount(counts[0], MOST_NODES, "nodes");
    const uint32_t links = ParseCount(counts[1], MOST_ARCS, "links");
    NetworkBuilder builder(input);
    for (uint32_t node = 0; node < nodes; ++node)
    {
        const Words words = rows.Require(node, nodes, "node", "id x y");
        builder.PlaceNode(builder.AddNode(words[0]), words[1], words[2]);
    }
    for (uint32_t index = 0; index < links; ++index)
    {
        const Words words = rows.Require(index, links, "link", "from to weight");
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
    for (Words words; !(words = rows.Next()).empty();)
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
