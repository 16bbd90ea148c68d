// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ATTRIBUTES_H
#define OSPF_TE_ATTRIBUTES_H

#include "../links/ospf-te-link-reader.h"

namespace ns3::ospfte
{

/// Of a node or an edge. Names are matched without regard to case or punctuation.
struct Attributes
{
    std::map<std::string, std::pair<std::string, std::string>> entries; ///< Spelling and value.

    std::string& operator[](std::string_view name)
    {
        auto& [spelling, value] = entries[Simplify(name)];
        spelling = name;
        return value;
    }

    /// \return the first of these attributes that has a value.
    std::optional<std::string_view> Find(std::initializer_list<const char*> names) const;
};

/// Builds a network from nodes and edges with named attributes: what GML, GraphML, DOT and
/// node-link JSON share. An edge's attributes are read as the columns of a list are.
class AttributeGraph
{
  public:
    explicit AttributeGraph(Input& input)
        : m_input(input),
          m_builder(input),
          m_links(input, m_builder, LinkReader::Numbers::Lenient),
          m_chosen(input.GetOptions(), LinkColumns())
    {
    }

    void AddNode(std::string_view id, const Attributes& attributes);

    /// The two nodes may come later in the file.
    void AddEdge(std::string_view source,
                 std::string_view target,
                 const Attributes& attributes,
                 Way way);

    NodeId RequireNode(std::string_view id) const
    {
        return m_builder.RequireNode(id);
    }

    Network Build();

  private:
    struct Edge
    {
        std::string source;
        std::string target;
        Way way;
        const Header* header;
        Cells values;
        std::optional<Rate> labelRate;
        size_t offset;
    };

    const Header& FindHeader(const Cells& names, const Cells& values);
    void ReportAttributes() const;

    Input& m_input;
    NetworkBuilder m_builder;
    LinkReader m_links;
    ChosenColumns m_chosen;
    std::map<Cells, Header> m_headers;
    std::vector<Edge> m_edges;
};

/// \return the text with "&amp;", "&#233;" and the like replaced.
std::string DecodeEntities(std::string_view text);

} // namespace ns3::ospfte

#endif // OSPF_TE_ATTRIBUTES_H
