// SPDX-License-Identifier: GPL-2.0-or-later

#include "../ospf-te-demand-collector.h"
#include "../ospf-te-node-finder.h"
#include "../table/ospf-te-matrix.h"
#include "../table/ospf-te-table.h"
#include "ospf-te-formats.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::ospfte
{

namespace
{

/// \return the matrices by their times if all are numbers, and else as the file first names them.
TrafficSeries
InOrder(TrafficSeries series, const std::map<std::string, size_t>& positions)
{
    std::multimap<double, size_t> byTime;
    for (const auto& [time, position] : positions)
    {
        const std::optional<double> number = ToNumber(time);
        if (!number || std::isnan(*number))
        {
            return series;
        }
        byTime.emplace(*number, position);
    }
    TrafficSeries ordered(series.size());
    std::transform(byTime.begin(), byTime.end(), ordered.begin(), [&](const auto& entry) {
        return std::move(series[entry.second]);
    });
    return ordered;
}

TrafficSeries
ReadList(Input& input, const ChosenColumns& chosen, const Network& network)
{
    Table table(input, DemandColumns(), chosen);
    const Header& header = table.GetHeader();
    if (!header.Has(demand_column::VOLUME))
    {
        throw InputError(
            "no column of numbers is called \"demand\"; give --columns=demand=HEADING");
    }
    NodeFinder nodes(network, &input);
    DemandCollector demands(input, network.GetRateUnit());
    bool hasUnits = false;
    std::map<std::string, size_t> times;
    Tally timeless(input);
    while (table.Next())
    {
        const Record row = table.GetRow();
        if (header.Has(demand_column::DATE) || header.Has(demand_column::TIME))
        {
            const std::string time(Trim(std::string(row.GetText(demand_column::DATE)) + ' ' +
                                        std::string(row.GetText(demand_column::TIME))));
            if (time.empty())
            {
                timeless.Add();
            }
            else
            {
                demands.Select(times.emplace(time, times.size()).first->second);
            }
        }
        const NodeId source = nodes.Require(row.GetText(SOURCE));
        const NodeId target = nodes.Require(row.GetText(TARGET));
        const Rate volume = row.GetRate(demand_column::VOLUME, demand_column::UNIT);
        hasUnits =
            hasUnits || (volume.unit && volume.unit != header.GetUnit(demand_column::VOLUME));
        demands.Add(source, target, volume);
    }
    timeless.Report("row", "with no time", "each joins the matrix of the row above, or the first");
    if (network.GetRateUnit() == 1e6 && hasUnits)
    {
        input.Note("these demands have units; capacities with none count as Mbit/s");
    }
    return times.empty() ? demands.FinishSeries() : InOrder(demands.FinishSeries(), times);
}

TrafficSeries
ReadCells(Input& input,
          const Matrix& matrix,
          const std::vector<NodeId>& targets,
          const std::function<NodeId(size_t)>& sourceOf,
          const Network& network)
{
    if (matrix.unit)
    {
        input.Note("bare numbers count in " + DescribeRateUnit(*matrix.unit) +
                   ", as the file says at its top");
    }
    DemandCollector demands(input, network.GetRateUnit());
    matrix.Visit([&](size_t source, size_t target, const std::string& number) {
        const Rate volume = WithUnit(ParseRate(number, "demand"), matrix.unit);
        if (const NodeId from = sourceOf(source); volume.value != 0)
        {
            demands.Add(from, targets[target], volume);
        }
    });
    return demands.FinishSeries();
}

TrafficSeries
ReadNamedMatrix(Input& input, const Matrix& matrix, const Network& network)
{
    NodeFinder nodes(network, &input);
    std::vector<NodeId> targets;
    for (const std::string& name : matrix.targets)
    {
        targets.push_back(nodes.Require(name));
    }
    if (std::set(targets.begin(), targets.end()).size() < targets.size())
    {
        throw InputError("a node heads two columns of the matrix");
    }
    if (matrix.hasTotals)
    {
        input.Note("the totals are left out");
    }
    if (std::string_view corner = matrix.corner;
        HasWord("target targets dst dest destination to",
                Simplify(TakeWord(corner, " \\/|_-:,.()[]<>"))))
    {
        input.ApplyDefault("the corner " + Quote(matrix.corner) +
                               " may mean that the rows are targets",
                           "they are taken for sources");
    }
    const Cells& sources = matrix.sources;
    const auto sourceOf = [&](size_t row) { return nodes.Require(sources[row]); };
    TrafficSeries traffic = ReadCells(input, matrix, targets, sourceOf, network);
    // A pivot table may lack some rows, but not just the last of a square.
    const auto names = [&](const std::string& name, NodeId node) {
        return nodes.FindLoosely(name) == node;
    };
    if (!matrix.hasTotals && sources.size() < targets.size() &&
        std::equal(sources.begin(), sources.end(), targets.begin(), names))
    {
        throw InputError("the matrix has " + Count(sources.size(), "row") + " for " +
                         Count(targets.size(), "column") +
                         ", so it seems cut off; if it is whole, add the other rows");
    }
    return traffic;
}

} // namespace

TrafficSeries
ReadCsvDemands(Input& input, const Network& network)
{
    const ChosenColumns chosen(input.GetOptions(), DemandColumns());
    const std::optional<Layout> list = FindLayout(input, DemandColumns(), chosen, HasBothNodes);
    const bool hasVolumes = list && list->header.Has(demand_column::VOLUME);
    if (hasVolumes && !list->isBare)
    {
        return ReadList(input, chosen, network);
    }
    if (const std::optional<Matrix> matrix = FindBareMatrix(input);
        matrix && matrix->targets.size() == network.GetNodeCount() &&
        (!list || matrix->isDiagonalEmpty))
    {
        if (list)
        {
            input.ApplyDefault("these numbers could be a list or a matrix",
                               "they are read as a matrix (--columns=source,target,demand)");
        }
        const std::vector<NodeId> nodes = OrderUnnamedNodes(input, network);
        const auto sourceOf = [&](size_t row) { return nodes[row]; };
        return ReadCells(input, *matrix, nodes, sourceOf, network);
    }
    // Without a header, a list starts with a node, and a matrix with an empty corner.
    if (Cells first; hasVolumes && CellReader(list->rows).Next(first) && !first[0].empty())
    {
        return ReadList(input, chosen, network);
    }
    const NodeFinder nodes(network);
    const std::optional<Matrix> matrix =
        FindNamedMatrix(input, [&](const std::string& name, const std::vector<Cells>& /*below*/) {
            return nodes.FindLoosely(UnguardedText(name)).has_value();
        });
    return matrix ? ReadNamedMatrix(input, *matrix, network) : ReadList(input, chosen, network);
}

} // namespace ns3::ospfte
