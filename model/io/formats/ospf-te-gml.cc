// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-attributes.h"
#include "ospf-te-formats.h"

#include <algorithm>

namespace ns3::ospfte
{

namespace
{

/// GML is a list of keys, each with a word, a string in quotes, or another list in brackets.
class GmlReader
{
  public:
    explicit GmlReader(Input& input)
        : m_input(input),
          m_rest(input.GetText()),
          m_graph(input)
    {
    }

    Network Read()
    {
        bool found = false;
        for (std::string_view key; !(key = Next()).empty();)
        {
            const std::string_view value = NextValue(key);
            if (value == "[" && key == "graph")
            {
                if (std::exchange(found, true))
                {
                    throw InputError("the file holds a second graph");
                }
                ReadGraph();
            }
            else if (value == "[")
            {
                ReadList(1);
            }
        }
        if (!found)
        {
            throw InputError("there is no \"graph [\"");
        }
        return m_graph.Build();
    }

  private:
    void ReadGraph()
    {
        std::vector<std::pair<Attributes, size_t>> edges; // "directed" may come after them.
        bool directed = false;
        for (std::string_view key; (key = NextKey()) != "]";)
        {
            const size_t offset = m_input.GetOffset();
            const std::string_view value = NextValue(key);
            directed = directed || (key == "directed" && value == "1");
            if (value != "[")
            {
                continue;
            }
            Attributes attributes = ReadList(2);
            m_input.MarkOffset(offset);
            if (key == "node")
            {
                m_graph.AddNode(Require(attributes, "id"), attributes);
            }
            else if (key == "edge")
            {
                edges.emplace_back(std::move(attributes), offset);
            }
        }
        for (const auto& [attributes, offset] : edges)
        {
            m_input.MarkOffset(offset);
            m_graph.AddEdge(Require(attributes, "source"),
                            Require(attributes, "target"),
                            attributes,
                            directed ? Way::OneWay : Way::Undirected);
        }
    }

    /// Reads up to the closing bracket. Of inner lists, only the position in "graphics" counts.
    Attributes ReadList(uint64_t depth)
    {
        RequireAtMost(depth, MOST_NESTING, "levels of nesting");
        Attributes attributes;
        for (std::string_view key; (key = NextKey()) != "]";)
        {
            const std::string_view value = NextValue(key);
            if (value != "[")
            {
                attributes[key] = value.front() == '"'
                                      ? DecodeEntities(value.substr(1, value.size() - 2))
                                      : value;
                continue;
            }
            const Attributes inner = ReadList(depth + 1);
            for (const char* const axis : {"x", "y"})
            {
                if (const auto coordinate = inner.Find({axis}); coordinate && key == "graphics")
                {
                    attributes[axis] = *coordinate;
                }
            }
        }
        return attributes;
    }

    static std::string_view Require(const Attributes& attributes, const char* name)
    {
        const std::optional<std::string_view> value = attributes.Find({name});
        if (!value)
        {
            throw InputError(std::string("this entry has no ") + name);
        }
        return *value;
    }

    std::string_view NextKey()
    {
        const std::string_view key = Next();
        if (key.empty())
        {
            throw InputError("the file ends before a \"]\"");
        }
        return key;
    }

    std::string_view NextValue(std::string_view key)
    {
        if (key == "[" || key == "]" || key.front() == '"')
        {
            throw InputError("expected a key, not " + Quote(key));
        }
        const std::string_view value = Next();
        if (value.empty() || value == "]")
        {
            throw InputError("the key " + Quote(key) + " has no value");
        }
        return value;
    }

    std::string_view Next()
    {
        for (m_rest = Trim(m_rest); StartsWith(m_rest, "#"); m_rest = Trim(m_rest))
        {
            TakeLine(m_rest);
        }
        m_input.Mark(m_rest);
        size_t size = std::max<size_t>(1, m_rest.find_first_of(" \t\n[]\""));
        if (StartsWith(m_rest, "\""))
        {
            const size_t close = m_rest.find('"', 1);
            if (close == std::string_view::npos)
            {
                throw InputError("a string has no closing quote");
            }
            size = close + 1;
        }
        const std::string_view token = m_rest.substr(0, size);
        m_rest.remove_prefix(token.size());
        return token;
    }

    Input& m_input;
    std::string_view m_rest;
    AttributeGraph m_graph;
};

} // namespace

Network
ReadGml(Input& input)
{
    return GmlReader(input).Read();
}

} // namespace ns3::ospfte
