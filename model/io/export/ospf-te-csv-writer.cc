// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-csv-writer.h"

#include "../../network/areas/ospf-te-autonomous-system.h"
#include "../../network/ospf-te-network-checks.h"
#include "../../support/ospf-te-ranges.h"
#include "../table/ospf-te-cells.h"

#include <cmath>

namespace ns3::ospfte
{

namespace
{

template <typename Pair>
std::string
FormatRows(const Network& network,
           const std::vector<Pair>& pairs,
           const std::vector<CsvColumn>& columns)
{
    std::string text = "source,target";
    for (const CsvColumn& column : columns)
    {
        text += ',' + column.header;
    }
    for (uint32_t row = 0; row < pairs.size(); ++row)
    {
        text += '\n' + TextCell(network.GetName(pairs[row].source)) + ',' +
                TextCell(network.GetName(pairs[row].target));
        for (const CsvColumn& column : columns)
        {
            text += ',' + column.cell(row);
        }
    }
    return text + '\n';
}

/// \return a header that names the network's unit, and the factor that converts to it.
std::pair<std::string, double>
RateHeader(const std::string& name, const Network& network)
{
    for (const auto& [unit, label] :
         {std::pair(1e3, "kbps"), std::pair(1e6, "Mbps"), std::pair(1e9, "Gbps")})
    {
        if (network.GetRateUnit() == unit)
        {
            return {name + " (" + label + ")", 1};
        }
    }
    return {name + " (bps)", network.GetRateUnit()};
}

} // namespace

std::string
NumberCell(double value)
{
    return std::isnan(value) ? "" : FormatNumber(value);
}

CsvColumn
NumberColumn(const std::string& header, const std::vector<double>& values)
{
    return {header, [values](uint32_t row) {
                return std::isnan(values.at(row)) ? "" : FormatExactly(values[row]);
            }};
}

std::string
FormatArcRows(const Network& network, const std::vector<CsvColumn>& columns)
{
    return FormatRows(network, network.GetArcs(), columns);
}

std::string
FormatDemandRows(const Network& network, const std::vector<CsvColumn>& columns)
{
    return FormatRows(network, network.GetDemands(), columns);
}

std::string
FormatLinks(const Network& network)
{
    RequireNoSharing(network, "a links file");
    const std::pair<std::string, double> rate = RateHeader("capacity", network);
    const std::vector<Arc>& arcs = network.GetArcs();
    std::vector<CsvColumn> columns{
        {rate.first, [&](ArcId arc) { return FormatExactly(arcs[arc].capacity * rate.second); }},
        {"cost", [&](ArcId arc) { return FormatExactly(arcs[arc].cost); }},
        {"weight",
         [&](ArcId arc) { return arcs[arc].weight ? std::to_string(*arcs[arc].weight) : ""; }},
        {"delay (s)", [&](ArcId arc) { return FormatExactly(arcs[arc].delay); }},
        {"source_interface", [&](ArcId arc) { return TextCell(network.GetInterfaceName(arc)); }},
    };
    std::vector<std::string> groups(arcs.size());
    for (const auto& [name, members] : network.GetRiskGroups())
    {
        for (const ArcId arc : members)
        {
            groups[arc] += (groups[arc].empty() ? "" : ";") + name;
        }
    }
    if (network.HasAreas())
    {
        columns.push_back(
            {"area", [&](ArcId arc) { return std::to_string(GetArea(network, arc)); }});
    }
    if (!network.GetRiskGroups().empty())
    {
        columns.push_back({"srlg", [&](ArcId arc) { return TextCell(groups[arc]); }});
    }
    return FormatArcRows(network, columns);
}

std::string
FormatDemands(const Network& network)
{
    const std::pair<std::string, double> rate = RateHeader("demand", network);
    return FormatDemandRows(network, {{rate.first, [&](DemandId demand) {
                                           return FormatExactly(
                                               network.GetDemands()[demand].volume * rate.second);
                                       }}});
}

std::string
FormatShares(const Network& network, const Shares& shares)
{
    const std::vector<Arc> arcs =
        Collect<Arc>(shares, [&](const Share& share) { return network.GetArcs().at(share.arc); });
    return FormatRows(
        network,
        arcs,
        {{"arc", [&](uint32_t row) { return std::to_string(shares[row].arc); }},
         {"destination",
          [&](uint32_t row) { return TextCell(network.GetName(shares[row].target)); }},
         {"share", [&](uint32_t row) { return std::to_string(shares[row].share); }}});
}

std::string
FormatWeights(const Network& network, const Weights& weights)
{
    RequireWeights(network, weights);
    std::vector<CsvColumn> columns{
        {"weight", [&](ArcId arc) { return std::to_string(weights[arc]); }}};
    // Routers list parallel links in no fixed order.
    const auto needsName = [&](ArcId id) {
        const Arc& arc = network.GetArc(id);
        return !(network.GetInterfaceName(id) + network.GetInterfaceFacts(id).address).empty() &&
               network.FindArcs(arc.source, arc.target).size() > 1;
    };
    if (any_of(irange(network.GetArcCount()), needsName))
    {
        columns.push_back(
            {"interface", [&](ArcId arc) { return TextCell(network.GetInterfaceName(arc)); }});
        columns.push_back({"address", [&](ArcId arc) {
                               return TextCell(network.GetInterfaceFacts(arc).address);
                           }});
    }
    return FormatArcRows(network, columns);
}

} // namespace ns3::ospfte
