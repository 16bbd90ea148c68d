// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-attributes.h"
#include "ospf-te-formats.h"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/graphviz.hpp>
#include <boost/property_map/function_property_map.hpp>

namespace ns3::ospfte
{

namespace
{

constexpr const char* ID = "node id"; // No attribute can be called so without quotes.

void
SkipComments(std::string_view& text)
{
    for (text = Trim(text);
         StartsWith(text, "#") || StartsWith(text, "//") || StartsWith(text, "/*");
         text = Trim(text))
    {
        const std::string_view end = StartsWith(text, "/*") ? "*/" : "\n";
        const size_t at = text.find(end, 1);
        text.remove_prefix(at == std::string_view::npos ? text.size() : at + end.size());
    }
}

/// Removes the next word, string, HTML, "--", "->" or single mark. \return it; empty at the end.
std::string_view
TakeToken(std::string_view& text)
{
    SkipComments(text);
    size_t size = std::max<size_t>(1, text.find_first_of(" \t\n{}[];,=\"#:<"));
    // A single "-" or "/" belongs to its word, as in "1e-3" or "10Gb/s".
    for (const std::string_view mark : {"--", "->", "//", "/*"})
    {
        size =
            StartsWith(text, mark) ? mark.size() : std::min(size, text.substr(0, size).find(mark));
    }
    if (StartsWith(text, "\""))
    {
        for (size = 1; size < text.size() && text[size] != '"'; ++size)
        {
            size += text[size] == '\\' ? 1 : 0;
        }
        ++size;
    }
    if (StartsWith(text, "<"))
    {
        size = 1;
        for (int depth = 1; size < text.size() && depth > 0; ++size)
        {
            depth += (text[size] == '<' ? 1 : 0) - (text[size] == '>' ? 1 : 0);
        }
    }
    const std::string_view token = text.substr(0, size);
    text.remove_prefix(token.size());
    return token;
}

/// Boost's parser recurses into braces, and joins all nodes of one group to all of the next.
void
RequireModest(Input& input)
{
    std::string_view rest = input.GetText();
    std::vector<uint64_t> starts;
    uint64_t tokens = 0;
    uint64_t largestGroup = 0;
    uint64_t nested = 0;
    std::array<uint64_t, 3> edgesByGroups{};
    bool hasNamedGroups = false;
    std::array<std::string_view, 3> before{};
    for (std::string_view token; !(token = input.Mark(TakeToken(rest))).empty(); ++tokens)
    {
        const bool opensGroup = token == "{" || Simplify(token) == "subgraph";
        if (token == "{")
        {
            starts.push_back(tokens);
        }
        RequireAtMost(starts.size(), MOST_NESTING, "levels of nesting");
        nested += starts.size() > 1 ? 1 : 0;
        if (token == "}" && !starts.empty())
        {
            largestGroup = std::max(largestGroup, starts.size() > 1 ? tokens - starts.back() : 0);
            starts.pop_back();
        }
        hasNamedGroups = hasNamedGroups || (opensGroup && token != "{");
        if (before[0] == "--" || before[0] == "->")
        {
            ++edgesByGroups.at((before[1] == "}" || Simplify(before[2]) == "subgraph" ? 1 : 0) +
                               (opensGroup ? 1 : 0));
        }
        before = {token, before[0], before[1]};
    }
    const auto group = static_cast<double>(hasNamedGroups ? nested : largestGroup);
    const double most = static_cast<double>(edgesByGroups[0]) +
                        group * (static_cast<double>(edgesByGroups[1]) +
                                 group * static_cast<double>(edgesByGroups[2]));
    input.MarkOffset(0);
    RequireAtMost(static_cast<uint64_t>(std::min(most, 1e18)), MOST_ARCS, "possible links");
}

/// Boost's parser knows no group without the word "subgraph". It also cuts a bare "10G" or
/// "192.0.2.1" into pieces, and refuses letters beyond ASCII, so such words get quotes.
std::string
SpellOut(std::string_view text)
{
    std::string spelt;
    std::array<std::string_view, 2> before{};
    bool isInGraph = false;
    bool isInList = false;
    const char* copied = text.data();
    for (std::string_view token; !(token = TakeToken(text)).empty(); before = {token, before[0]})
    {
        const bool isNamed = Simplify(before[0]) == "subgraph" ||
                             (Simplify(before[1]) == "subgraph" && before[0] != "{");
        const bool isBareGroup = token == "{" && std::exchange(isInGraph, true) && !isNamed;
        const bool needsQuotes =
            token[0] != '"' && token[0] != '<' && token.size() > 1 && !HasWord("-- ->", token) &&
            !HasWord("strict graph digraph subgraph node edge", FoldName(token));
        isInList = token == "[" || (isInList && token != "]");
        if (isInList && (ToRateUnit(token) || IsDigits(token)) && token[0] != '"' &&
            before[0] != "=" && !StartsWith(Trim(text), "="))
        {
            throw InputError("a value with a space or a comma needs quotes, as in \"10 Gbps\"");
        }
        spelt.append(copied, token.data())
            .append(isBareGroup ? " subgraph " : "")
            .append(needsQuotes ? '"' + std::string(token) + '"' : token);
        copied = token.data() + token.size();
    }
    return spelt;
}

/// \return a map that stores the attribute of this name with each vertex, or each edge.
template <typename Key, typename Graph>
boost::shared_ptr<boost::dynamic_property_map>
MapAttribute(Graph& graph, const std::string& name)
{
    const auto place = [&graph, name](const Key& key) -> std::string& { return graph[key][name]; };
    boost::dynamic_properties maps;
    return maps.property(name, boost::make_function_property_map<Key>(place)).begin()->second;
}

template <typename Direction>
void
Parse(const Input& input, AttributeGraph& result)
{
    using Graph =
        boost::adjacency_list<boost::vecS, boost::vecS, Direction, Attributes, Attributes>;
    Graph graph;
    boost::dynamic_properties properties(
        [&graph](const std::string& name, const boost::any& key, const boost::any& /*value*/) {
            if (key.type() == typeid(typename Graph::edge_descriptor))
            {
                return MapAttribute<typename Graph::edge_descriptor>(graph, name);
            }
            return key.type() == typeid(size_t) ? MapAttribute<size_t>(graph, name) : nullptr;
        });
    try
    {
        boost::read_graphviz(SpellOut(input.GetText()), graph, properties, ID);
    }
    catch (const std::bad_alloc&)
    {
        throw;
    }
    catch (const std::exception& error)
    {
        throw InputError("broken or cut-off DOT: " +
                         Printable(std::string_view(error.what()).substr(0, 200)));
    }
    const auto idOf = [&](size_t vertex) { return graph[vertex].Find({"nodeid"}).value_or(""); };
    for (size_t vertex = 0; vertex < boost::num_vertices(graph); ++vertex)
    {
        Attributes& attributes = graph[vertex];
        const std::string place(attributes.Find({"pos"}).value_or(""));
        if (const Words parts = Split(Split(place, "!").front(), ","); parts.size() >= 2)
        {
            attributes["x"] = parts[0];
            attributes["y"] = parts[1];
        }
        // A node with no label of its own shows its id.
        if (attributes.Find({"label"}).value_or("\\N") == "\\N")
        {
            attributes["label"] = std::string(idOf(vertex));
        }
        result.AddNode(idOf(vertex), attributes);
    }
    for (const auto& edge : boost::make_iterator_range(boost::edges(graph)))
    {
        Attributes& attributes = graph[edge];
        const std::string heads(
            attributes.Find({"dir"}).value_or(boost::is_directed(graph) ? "forward" : "none"));
        attributes["dir"] = "";
        std::pair ends(idOf(boost::source(edge, graph)), idOf(boost::target(edge, graph)));
        if (heads == "back")
        {
            std::swap(ends.first, ends.second);
        }
        result.AddEdge(ends.first,
                       ends.second,
                       attributes,
                       heads == "forward" || heads == "back" ? Way::OneWay : Way::Undirected);
    }
}

/// \return "graph" or "digraph", if the text opens as DOT does.
std::string
FindKind(std::string_view text)
{
    std::string kind = FoldName(TakeToken(text));
    if (kind == "strict")
    {
        kind = FoldName(TakeToken(text));
    }
    return HasWord("graph digraph", kind) && (TakeToken(text) == "{" || TakeToken(text) == "{")
               ? kind
               : "";
}

} // namespace

bool
IsDot(std::string_view text)
{
    return !FindKind(text.substr(0, 1U << 16U)).empty();
}

Network
ReadDot(Input& input)
{
    RequireModest(input);
    AttributeGraph graph(input);
    if (FindKind(input.GetText()) == "digraph")
    {
        Parse<boost::bidirectionalS>(input, graph);
    }
    else
    {
        Parse<boost::undirectedS>(input, graph);
    }
    return graph.Build();
}

} // namespace ns3::ospfte
