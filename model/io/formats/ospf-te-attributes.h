// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ATTRIBUTES_H
#define OSPF_TE_ATTRIBUTES_H

#include "../ospf-te-builder.h"

namespace ns3::ospfte
{

/// Builds a network from nodes and edges with named attributes: what GML, GraphML and node-link
/// JSON share. The names are matched without regard to case or punctuation.
class AttributeGraph
{
  public:
    class Attributes
    {
      public:
        void Set(std::string_view name, std::string_view value)
        {
            m_values[Simplify(name)] = Trim(value);
        }

        /// \return the first of these attributes that has a value.
        std::optional<std::string_view> Find(std::initializer_list<const char*> names) const;

      private:
        std::map<std::string, std::string> m_values;
    };

    explicit AttributeGraph(Input& input)
        : m_input(input),
          m_builder(input)
    {
    }

    void AddNode(std::string_view id, const Attributes& attributes);

    /// The two nodes may come later in the file.
    void AddEdge(std::string_view source,
                 std::string_view target,
                 const Attributes& attributes,
                 bool oneWay);

    Network Build();

  private:
    struct Node
    {
        std::string id;
        std::string label;
        std::optional<Position> position;
        size_t offset;
    };

    struct Edge
    {
        std::string source;
        std::string target;
        Link link;
        size_t offset;
    };

    Input& m_input;
    NetworkBuilder m_builder;
    std::vector<Node> m_nodes;
    std::vector<Edge> m_edges;
    bool m_hasLabels{false};
    bool m_hasCapacities{false};
};

/// \return the text with "&amp;", "&#233;" and the like replaced.
std::string DecodeEntities(std::string_view text);

} // namespace ns3::ospfte

#endif // OSPF_TE_ATTRIBUTES_H
