// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-attributes.h"

#include "../ospf-te-limits.h"
#include "../text/ospf-te-numbers.h"

#include <pugixml.hpp>

namespace ns3::ospfte
{

std::optional<std::string_view>
AttributeGraph::Attributes::Find(std::initializer_list<const char*> names) const
{
    for (const char* const name : names)
    {
        if (const auto entry = m_values.find(name);
            entry != m_values.end() && !entry->second.empty())
        {
            return entry->second;
        }
    }
    return std::nullopt;
}

void
AttributeGraph::AddNode(std::string_view id, const Attributes& attributes)
{
    RequireAtMost(m_nodes.size() + 1, MOST_NODES, "nodes");
    Node node{std::string(id),
              std::string(attributes.Find({"label", "name"}).value_or("")),
              {},
              m_input.GetOffset()};
    m_hasLabels = m_hasLabels || !node.label.empty();
    const auto x = attributes.Find({"longitude", "lon", "x"});
    const auto y = attributes.Find({"latitude", "lat", "y"});
    if (x && y)
    {
        node.position = {ParseNumber(*x, "a coordinate"), ParseNumber(*y, "a coordinate")};
    }
    m_nodes.push_back(std::move(node));
}

void
AttributeGraph::AddEdge(std::string_view source,
                        std::string_view target,
                        const Attributes& attributes,
                        bool oneWay)
{
    RequireAtMost(m_edges.size() + 1, MOST_ARCS, "links");
    Link link;
    if (const auto speed = attributes.Find({"linkspeedraw"}))
    {
        link.capacity = Rate{ParseNumber(*speed, "LinkSpeedRaw"), 1};
    }
    else if (const auto capacity = attributes.Find({"capacity", "bandwidth", "bw"}))
    {
        link.capacity = ParseRate(*capacity, "capacity");
        m_hasCapacities = true;
    }
    if (const auto weight = attributes.Find({"metric", "weight"}))
    {
        link.weight = ParseNumber(*weight, "weight");
    }
    link.cost = ParseNumber(attributes.Find({"cost"}).value_or("1"), "cost");
    link.oneWay = oneWay;
    m_edges.push_back({std::string(source), std::string(target), link, m_input.GetOffset()});
}

Network
AttributeGraph::Build()
{
    for (const Node& node : m_nodes)
    {
        m_input.MarkOffset(node.offset);
        m_builder.AddNode(node.id,
                          m_hasLabels ? std::optional<std::string_view>(node.label) : std::nullopt,
                          node.position);
    }
    for (Edge& edge : m_edges)
    {
        m_input.MarkOffset(edge.offset);
        edge.link.source = m_builder.RequireNode(edge.source);
        edge.link.target = m_builder.RequireNode(edge.target);
        m_builder.AddLink(std::move(edge.link));
    }
    return m_builder.Build(m_hasCapacities ? 1e6 : 1);
}

std::string
DecodeEntities(std::string_view text)
{
    if (text.find('&') == std::string_view::npos)
    {
        return std::string(text);
    }
    std::string escaped;
    for (const char letter : text)
    {
        escaped += letter == '<' ? "&lt;" : std::string(1, letter);
    }
    pugi::xml_document document;
    document.load_string(escaped.c_str(), pugi::parse_fragment | pugi::parse_escapes);
    return document.child_value();
}

} // namespace ns3::ospfte
