// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-attributes.h"
#include "ospf-te-formats.h"
#include "ospf-te-xml.h"

namespace ns3::ospfte
{

namespace
{

/// The attributes that the file declares: their names by key id, and their defaults.
class Keys
{
  public:
    Keys(pugi::xml_node root, bool escapedTwice)
        : m_escapedTwice(escapedTwice)
    {
        for (const pugi::xml_node key : root.children("key"))
        {
            const char* const id = key.attribute("id").value();
            const char* const name = key.attribute("attr.name").as_string(id);
            m_names[id] = name;
            const std::string_view owner = key.attribute("for").as_string("all");
            for (const char* const element : {"node", "edge"})
            {
                if (!key.child("default").empty() && (owner == element || owner == "all"))
                {
                    m_defaults[element].Set(name, key.child_value("default"));
                }
            }
        }
    }

    AttributeGraph::Attributes Read(pugi::xml_node element)
    {
        AttributeGraph::Attributes attributes = m_defaults[element.name()];
        for (const pugi::xml_node data : element.children("data"))
        {
            const char* const id = data.attribute("key").value();
            const auto name = m_names.find(id);
            attributes.Set(name != m_names.end() ? name->second : id,
                           m_escapedTwice ? DecodeEntities(data.child_value())
                                          : data.child_value());
        }
        return attributes;
    }

  private:
    bool m_escapedTwice;
    std::map<std::string, std::string> m_names;
    std::map<std::string, AttributeGraph::Attributes> m_defaults;
};

} // namespace

Network
ReadGraphMl(Input& input)
{
    XmlFile xml(input, "graphml");
    const pugi::xml_node root = xml.GetRoot().child("graph");
    if (const pugi::xml_node second = root.next_sibling("graph"))
    {
        xml.Mark(second);
        throw InputError("the file holds a second graph");
    }
    // The Zoo converted its GML files without decoding their entities.
    Keys keys(xml.GetRoot(),
              input.GetText().find(">Topology Zoo Toolset<") != std::string_view::npos);
    const bool directed = std::string_view(root.attribute("edgedefault").value()) == "directed";
    AttributeGraph graph(input);
    for (const pugi::xml_node element : root.children())
    {
        const std::string_view kind = xml.Mark(element).name();
        if (kind == "hyperedge" || !element.child("graph").empty())
        {
            throw InputError("hyperedges and nested graphs are not links between routers");
        }
        if (kind == "node")
        {
            graph.AddNode(element.attribute("id").value(), keys.Read(element));
        }
        else if (kind == "edge")
        {
            graph.AddEdge(element.attribute("source").value(),
                          element.attribute("target").value(),
                          keys.Read(element),
                          element.attribute("directed").as_bool(directed));
        }
    }
    return graph.Build();
}

} // namespace ns3::ospfte
