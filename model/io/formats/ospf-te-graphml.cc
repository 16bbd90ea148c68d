// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-attributes.h"
#include "ospf-te-formats.h"
#include "ospf-te-xml.h"

namespace ns3::ospfte
{

namespace
{

bool
IsElement(pugi::xml_node node)
{
    return node.type() == pugi::node_element;
}

pugi::xml_node
FindBelow(pugi::xml_node parent, std::string_view name)
{
    return parent.find_node([name](pugi::xml_node node) { return node.name() == name; });
}

/// yEd keeps labels and places in its drawing of an element, with y pointing down.
void
ReadDrawing(pugi::xml_node drawing, Attributes& attributes)
{
    for (const char* const kind : {"y:NodeLabel", "y:EdgeLabel"})
    {
        if (const pugi::xml_node label = FindBelow(drawing, kind);
            !label.empty() && !attributes.Find({"label"}))
        {
            attributes["label"] = label.child_value();
        }
    }
    if (const pugi::xml_node place = FindBelow(drawing, "y:Geometry"))
    {
        attributes["x"] = place.attribute("x").value();
        attributes["y"] = FormatExactly(-place.attribute("y").as_double());
    }
}

/// yEd calls every edge directed, and tells the truth by its arrowheads.
void
AddEdge(AttributeGraph& graph, pugi::xml_node edge, const Attributes& attributes, bool isDirected)
{
    std::pair<std::string_view, std::string_view> ends{edge.attribute("source").value(),
                                                       edge.attribute("target").value()};
    if (const pugi::xml_node arrows = FindBelow(edge, "y:Arrows"))
    {
        const auto hasHead = [&](const char* end) {
            return std::string_view(arrows.attribute(end).as_string("none")) != "none";
        };
        isDirected = hasHead("source") != hasHead("target");
        if (isDirected && hasHead("source"))
        {
            std::swap(ends.first, ends.second);
        }
    }
    graph.AddEdge(ends.first, ends.second, attributes, isDirected ? Way::OneWay : Way::Undirected);
}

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
                    m_defaults[element][name] = key.child_value("default");
                }
            }
        }
    }

    Attributes Read(pugi::xml_node element)
    {
        Attributes attributes = m_defaults[element.name()];
        for (const pugi::xml_node data : element.children("data"))
        {
            const char* const id = data.attribute("key").value();
            if (const pugi::xml_node drawing = data.find_child(IsElement))
            {
                ReadDrawing(drawing, attributes);
                continue;
            }
            const auto name = m_names.find(id);
            attributes[name != m_names.end() ? name->second : id] =
                m_escapedTwice ? DecodeEntities(data.child_value()) : data.child_value();
        }
        return attributes;
    }

  private:
    bool m_escapedTwice;
    std::map<std::string, std::string> m_names;
    std::map<std::string, Attributes> m_defaults;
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
            AddEdge(graph,
                    element,
                    keys.Read(element),
                    element.attribute("directed").as_bool(directed));
        }
    }
    return graph.Build();
}

} // namespace ns3::ospfte
