// SPDX-License-Identifier: GPL-2.0-or-later

#include "../links/ospf-te-link-reader.h"
#include "../ospf-te-limits.h"
#include "../table/ospf-te-rows.h"
#include "ospf-te-formats.h"

namespace ns3::ospfte
{

namespace
{

/// Skips to a line such as "Nodes: ( 20 )". \return its count.
uint32_t
OpenBriteSection(Rows& rows, const std::string& title, uint64_t limit, const char* what)
{
    for (Rows::Words words; !(words = rows.Next()).empty() && !IsDigits(words[0]);)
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
        const Rows::Words words = rows.Require(node, nodes, "node", "id x y ...");
        builder.PlaceNode(builder.AddNode(words[0]), words[1], words[2]);
    }
    const Header header =
        Header::ByPosition({{}, SOURCE, TARGET, {}, DELAY, CAPACITY},
                           LinkColumns(),
                           {"", "from", "to", "", "delay (ms)", "bandwidth (Mbps)"});
    Header::Report(input, {&header}, "column");
    LinkReader links(input, builder, LinkReader::Numbers::Lenient);
    const uint32_t edges = OpenBriteSection(rows, "Edges:", MOST_ARCS, "links");
    for (uint32_t edge = 0; edge < edges; ++edge)
    {
        const Rows::Words words =
            rows.Require(edge, edges, "edge", "id from to length delay bandwidth ...");
        const NodeId source = builder.RequireNode(words[1]);
        builder.AddLink(links.Read({header, Cells(words.begin(), words.end())},
                                   source,
                                   builder.RequireNode(words[2]),
                                   words.back() == "D" ? Way::OneWay : Way::Unstated));
    }
    rows.RequireEnd("edges");
    links.Finish();
    return builder.Build();
}

} // namespace ns3::ospfte
