// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-attributes.h"

#include "../../support/ospf-te-ranges.h"
#include "../text/ospf-te-numbers.h"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <pugixml.hpp>

namespace ns3::ospfte
{

std::optional<std::string_view>
Attributes::Find(std::initializer_list<const char*> names) const
{
    for (const char* const name : names)
    {
        if (const auto entry = entries.find(name);
            entry != entries.end() && !Trim(entry->second.second).empty())
        {
            return Trim(entry->second.second);
        }
    }
    return std::nullopt;
}

void
AttributeGraph::AddNode(std::string_view id, const Attributes& attributes)
{
    m_builder.PlaceNode(m_builder.AddNode(id, attributes.Find({"label", "name"}).value_or("")),
                        attributes.Find({"longitude", "lon", "x"}).value_or(""),
                        attributes.Find({"latitude", "lat", "y"}).value_or(""));
}

void
AttributeGraph::AddEdge(std::string_view source,
                        std::string_view target,
                        const Attributes& attributes,
                        Way way)
{
    RequireAtMost(m_edges.size() + 1, MOST_ARCS, "links");
    Edge edge{std::string(source), std::string(target), way, nullptr, {}, {}, m_input.GetOffset()};
    // The Zoo gives each speed three times over.
    const bool hasRawSpeed = attributes.Find({"linkspeedraw"}).has_value();
    Cells names;
    for (const auto& [key, entry] : attributes.entries)
    {
        const std::string_view value = Trim(entry.second);
        const std::optional<Rate> rate =
            HasWord("label linklabel", key) ? FindRateInLabel(value) : std::nullopt;
        if (rate)
        {
            edge.labelRate = rate;
        }
        else if (!value.empty() && !HasWord("source target id key", key) &&
                 !(hasRawSpeed && HasWord("linkspeed linkspeedunits", key)))
        {
            names.push_back(entry.first);
            edge.values.emplace_back(value);
        }
    }
    edge.header = &FindHeader(names, edge.values);
    m_edges.push_back(std::move(edge));
}

const Header&
AttributeGraph::FindHeader(const Cells& names, const Cells& values)
{
    if (const auto known = m_headers.find(names); known != m_headers.end())
    {
        return known->second;
    }
    ChosenColumns chosen = m_chosen;
    const auto prefer = [&](size_t column, std::string_view key) {
        const auto name =
            boost::find_if(names, [&](const std::string& text) { return Simplify(text) == key; });
        if (name != names.end())
        {
            chosen.headings.emplace(column, *name);
        }
    };
    prefer(link_column::CAPACITY, "linkspeedraw");
    // Graph libraries call any number a weight, so an attribute that names the protocol comes
    // first.
    for (const std::string_view key : {"ospfcost", "ospfmetric", "metric"})
    {
        prefer(link_column::WEIGHT, key);
    }
    return m_headers[names] = MatchHeadings(names, LinkColumns(), chosen, {values});
}

void
AttributeGraph::ReportAttributes() const
{
    const auto headers = Collect<const Header*>(m_headers, [](auto& at) { return &at.second; });
    for (const auto& [column, heading] : m_chosen.headings)
    {
        const auto hasIt = [column = column](const Header* header) {
            return header->IsChosen(column);
        };
        if (column > TARGET && none_of(headers, hasIt))
        {
            throw InputError("--columns: no edge has the attribute " + Quote(heading));
        }
    }
    ReportHeaders(m_input, headers, "attribute");
}

Network
AttributeGraph::Build()
{
    m_input.MarkOffset(m_edges.empty() ? 0 : m_edges.front().offset);
    ReportAttributes();
    Tally labelled(m_input);
    for (const Edge& edge : m_edges)
    {
        m_input.MarkOffset(edge.offset);
        const NodeId source = m_builder.RequireNode(edge.source);
        const NodeId target = m_builder.RequireNode(edge.target);
        Link link = m_links.Read({*edge.header, edge.values}, source, target, edge.way);
        if (!link.figures.capacity && edge.labelRate && !m_input.GetOptions().capacity)
        {
            link.figures.capacity = edge.labelRate;
            labelled.Add();
        }
        m_builder.AddLink(link);
    }
    labelled.Report("link",
                    "with no capacity, but a rate in the label",
                    "that is its capacity (--capacity)");
    m_links.Finish();
    return m_builder.Build();
}

std::string
DecodeEntities(std::string_view text)
{
    if (text.find('&') == std::string_view::npos)
    {
        return std::string(text);
    }
    const std::string escaped = boost::replace_all_copy(std::string(text), "<", "&lt;");
    pugi::xml_document document;
    document.load_string(escaped.c_str(), pugi::parse_fragment | pugi::parse_escapes);
    return document.child_value();
}

} // namespace ns3::ospfte
