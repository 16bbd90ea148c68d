// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../support/ospf-te-ranges.h"
#include "../ospf-te-demand-collector.h"
#include "../text/ospf-te-numbers.h"
#include "ospf-te-attributes.h"
#include "ospf-te-formats.h"

#include <nlohmann/json.hpp>
#include <sstream>

namespace ns3::ospfte
{

namespace
{

using Json = nlohmann::json;

/// Python writes NaN and Infinity, which JSON lacks. They become strings of the same length, so
/// that offsets hold.
std::string
QuoteNonNumbers(std::string text)
{
    bool isInString = false;
    for (size_t at = 0; at < text.size(); ++at)
    {
        isInString = isInString != (text[at] == '"');
        at += isInString && text[at] == '\\' ? 1 : 0;
        if (isInString)
        {
            continue;
        }
        for (const auto& [word, quoted] :
             {std::pair<std::string_view, std::string_view>("NaN", R"("?")"),
              {"Infinity", R"("inf"   )"},
              {"-Infinity", R"("-inf"   )"}})
        {
            if (text[at] == word.front() && text.compare(at, word.size(), word) == 0)
            {
                text.replace(at, word.size(), quoted);
                at += word.size() - 1;
            }
        }
    }
    return text;
}

/// Where the entries of each list start.
using Offsets = std::map<std::string, std::vector<size_t>>;

/// A first pass, which keeps no value and checks syntax and depth.
Offsets
SurveyJson(Input& input, const std::string& text)
{
    std::istringstream stream(text);
    Offsets offsets;
    std::string list;
    const auto watch = [&](int depth, Json::parse_event_t event, const Json& value) {
        if (event == Json::parse_event_t::key && depth == 1)
        {
            list = value.get<std::string>();
        }
        if (event == Json::parse_event_t::object_start || event == Json::parse_event_t::array_start)
        {
            input.MarkOffset(static_cast<size_t>(stream.tellg()) - 1);
            RequireAtMost(static_cast<uint64_t>(depth) + 1, MOST_NESTING, "levels of nesting");
            if (depth == 2)
            {
                offsets[list].push_back(input.GetOffset());
            }
        }
        return false;
    };
    try
    {
        std::ignore = Json::parse(stream, watch);
    }
    catch (const Json::exception&)
    {
        if (stream.eof())
        {
            input.MarkOffset(text.size());
            throw InputError("the JSON is cut off");
        }
        input.MarkOffset(static_cast<size_t>(stream.tellg()) - 1);
        std::string_view rest = input.GetText().substr(input.GetOffset());
        throw InputError("broken JSON at " + Quote(TakeLine(rest)));
    }
    return offsets;
}

std::string
ToText(const Json& value)
{
    return value.is_string() ? value.get<std::string>() : value.dump();
}

std::string
Require(const Json& entry, const char* key)
{
    if (!entry.contains(key))
    {
        throw InputError("an entry has no " + Quote(key));
    }
    return ToText(entry.at(key));
}

std::string
IdOf(const Json& node)
{
    if (node.is_string() || node.is_number())
    {
        return ToText(node);
    }
    return Require(node, !node.contains("id") && node.contains("name") ? "name" : "id");
}

/// D3's links name a node by its place in the list. \return the ids, if these do so.
std::vector<std::string>
ListIdsByIndex(const Json& nodes, const Json& edges)
{
    const std::vector<std::string> ids = Collect<std::string>(nodes, IdOf);
    const auto isIndex = [&](const Json& edge, const char* end) {
        return edge.contains(end) && edge.at(end).is_number_unsigned() && edge.at(end) < ids.size();
    };
    const bool isByIndex = none_of(ids, IsDigits) && all_of(edges, [&](const Json& edge) {
                               return isIndex(edge, "source") && isIndex(edge, "target");
                           });
    return isByIndex ? ids : std::vector<std::string>();
}

Attributes
ToAttributes(const Json& entry)
{
    Attributes attributes;
    for (const auto& item : entry.items())
    {
        const Json& value = item.value();
        if (item.key() == "pos" && value.is_array() && value.size() >= 2)
        {
            attributes["x"] = ToText(value[0]);
            attributes["y"] = ToText(value[1]);
        }
        else if (!value.is_null())
        {
            attributes[item.key()] = value.is_structured() ? "..." : ToText(value);
        }
    }
    return attributes;
}

/// TopoHub keeps traffic as {"graph": {"demands": {source id: {target id: volume}}}}.
Traffic
ReadTraffic(Input& input, const Json& root, const AttributeGraph& graph, double unit)
{
    const Json::json_pointer place("/graph/demands");
    if (!root.contains(place) || !root.at(place).is_object())
    {
        return {};
    }
    input.MarkOffset(input.GetText().find("\"demands\""));
    DemandCollector demands(input, unit);
    for (const auto& row : root.at(place).items())
    {
        for (const auto& cell : row.value().items())
        {
            demands.Add(graph.RequireNode(row.key()),
                        graph.RequireNode(cell.key()),
                        ParseRate(ToText(cell.value()), "demand"));
        }
    }
    return demands.Finish();
}

} // namespace

Network
ReadNodeLink(Input& input)
{
    const std::string text = QuoteNonNumbers(std::string(input.GetText()));
    Offsets offsets = SurveyJson(input, text);
    const auto markEntry = [&](const std::string& list, size_t index) {
        input.MarkOffset(index < offsets[list].size() ? offsets[list][index] : 0);
    };
    const Json root = Json::parse(text);
    const std::string edges = root.contains("links") ? "links" : "edges";
    input.MarkOffset(0);
    for (const std::string& list : {std::string("nodes"), edges})
    {
        if (!root.contains(list) || !root.at(list).is_array())
        {
            throw InputError(root.contains("routerId")
                                 ? "this is FRR's JSON, but no database; capture \"show ip ospf "
                                   "database router json\""
                                 : "node-link JSON needs a list " + Quote(list));
        }
    }
    AttributeGraph graph(input);
    size_t index = 0;
    for (const Json& node : root.at("nodes"))
    {
        markEntry("nodes", index++);
        graph.AddNode(IdOf(node), ToAttributes(node));
    }
    const Way stated = root.value("directed", Json()) == true ? Way::OneWay : Way::Undirected;
    const std::vector<std::string> ids = ListIdsByIndex(root.at("nodes"), root.at(edges));
    const auto endOf = [&](const Json& edge, const char* end) {
        return ids.empty() ? Require(edge, end) : ids[edge.at(end).get<size_t>()];
    };
    index = 0;
    for (const Json& edge : root.at(edges))
    {
        markEntry(edges, index++);
        graph.AddEdge(endOf(edge, "source"),
                      endOf(edge, "target"),
                      ToAttributes(edge),
                      root.contains("directed") ? stated : Way::Unstated);
    }
    Network network = graph.Build();
    Traffic traffic = ReadTraffic(input, root, graph, network.GetRateUnit());
    return {std::move(network), std::move(traffic)};
}

} // namespace ns3::ospfte
