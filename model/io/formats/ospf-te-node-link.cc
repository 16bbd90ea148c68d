// SPDX-License-Identifier: GPL-2.0-or-later

#include "../ospf-te-demand-collector.h"
#include "../ospf-te-limits.h"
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

/// A first pass, which checks syntax and depth and finds where the entries of each list start.
class Survey : public Json::json_sax_t
{
  public:
    Survey(Input& input, const std::string& text)
        : m_input(input),
          m_stream(text)
    {
        Json::sax_parse(m_stream, this);
    }

    void MarkEntry(const std::string& list, size_t index)
    {
        const std::vector<size_t>& offsets = m_offsets[list];
        m_input.MarkOffset(index < offsets.size() ? offsets[index] : 0);
    }

    bool start_object(size_t /*size*/) override
    {
        return Enter();
    }

    bool start_array(size_t /*size*/) override
    {
        return Enter();
    }

    bool end_object() override
    {
        return Leave();
    }

    bool end_array() override
    {
        return Leave();
    }

    bool key(string_t& name) override
    {
        m_list = m_depth == 1 ? name : m_list;
        return true;
    }

    bool null() override
    {
        return true;
    }

    bool boolean(bool /*value*/) override
    {
        return true;
    }

    bool number_integer(number_integer_t /*value*/) override
    {
        return true;
    }

    bool number_unsigned(number_unsigned_t /*value*/) override
    {
        return true;
    }

    bool number_float(number_float_t /*value*/, const string_t& /*text*/) override
    {
        return true;
    }

    bool string(string_t& /*value*/) override
    {
        return true;
    }

    bool binary(binary_t& /*value*/) override
    {
        return true;
    }

    bool parse_error(size_t position,
                     const std::string& token,
                     const Json::exception& /*error*/) override
    {
        m_input.MarkOffset(position - 1);
        throw InputError(position > m_input.GetText().size() ? "the JSON is cut off"
                                                             : "broken JSON at " + Quote(token));
    }

  private:
    bool Enter()
    {
        m_input.MarkOffset(static_cast<size_t>(m_stream.tellg()) - 1);
        RequireAtMost(++m_depth, MOST_NESTING, "levels of nesting");
        if (m_depth == 3)
        {
            m_offsets[m_list].push_back(m_input.GetOffset());
        }
        return true;
    }

    bool Leave()
    {
        --m_depth;
        return true;
    }

    Input& m_input;
    std::istringstream m_stream;
    uint64_t m_depth{0};
    std::string m_list;
    std::map<std::string, std::vector<size_t>> m_offsets;
};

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
    std::vector<std::string> ids;
    std::transform(nodes.begin(), nodes.end(), std::back_inserter(ids), IdOf);
    const auto isIndex = [&](const Json& edge, const char* end) {
        return edge.contains(end) && edge.at(end).is_number_unsigned() && edge.at(end) < ids.size();
    };
    const bool isByIndex = std::none_of(ids.begin(), ids.end(), IsDigits) &&
                           std::all_of(edges.begin(), edges.end(), [&](const Json& edge) {
                               return isIndex(edge, "source") && isIndex(edge, "target");
                           });
    return isByIndex ? ids : std::vector<std::string>();
}

AttributeGraph::Attributes
ToAttributes(const Json& entry)
{
    AttributeGraph::Attributes attributes;
    for (const auto& item : entry.items())
    {
        const Json& value = item.value();
        if (item.key() == "pos" && value.is_array() && value.size() >= 2)
        {
            attributes.Set("x", ToText(value[0]));
            attributes.Set("y", ToText(value[1]));
        }
        else if (!value.is_null())
        {
            attributes.Set(item.key(), value.is_structured() ? "..." : ToText(value));
        }
    }
    return attributes;
}

/// TopoHub keeps traffic as {"graph": {"demands": {source id: {target id: volume}}}}.
Traffic
ReadTraffic(Input& input, const Json& root, double unit)
{
    const Json::json_pointer place("/graph/demands");
    if (!root.contains(place) || !root.at(place).is_object())
    {
        return {};
    }
    std::unordered_map<std::string, NodeId> nodes;
    for (const Json& node : root.at("nodes"))
    {
        nodes.emplace(IdOf(node), nodes.size());
    }
    const auto find = [&](const std::string& id) {
        if (nodes.count(id) == 0)
        {
            throw InputError("a demand names the unknown node " + Quote(id));
        }
        return nodes[id];
    };
    input.MarkOffset(input.GetText().find("\"demands\""));
    DemandCollector demands(input, unit);
    for (const auto& row : root.at(place).items())
    {
        for (const auto& cell : row.value().items())
        {
            demands.Add(find(row.key()),
                        find(cell.key()),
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
    Survey survey(input, text);
    const Json root = Json::parse(text);
    const std::string edges = root.contains("links") ? "links" : "edges";
    input.MarkOffset(0);
    for (const std::string& list : {std::string("nodes"), edges})
    {
        if (!root.contains(list) || !root.at(list).is_array())
        {
            throw InputError(root.contains("routerId")
                                 ? "this is FRR's JSON; dump the database without the word json"
                                 : "node-link JSON needs a list " + Quote(list));
        }
    }
    AttributeGraph graph(input);
    size_t index = 0;
    for (const Json& node : root.at("nodes"))
    {
        survey.MarkEntry("nodes", index++);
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
        survey.MarkEntry(edges, index++);
        graph.AddEdge(endOf(edge, "source"),
                      endOf(edge, "target"),
                      ToAttributes(edge),
                      root.contains("directed") ? stated : Way::Unstated);
    }
    Network network = graph.Build();
    Traffic traffic = ReadTraffic(input, root, network.GetRateUnit());
    return {std::move(network), std::move(traffic)};
}

} // namespace ns3::ospfte
