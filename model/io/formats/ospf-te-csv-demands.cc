// SPDX-License-Identifier: GPL-2.0-or-later

// Demands in cells: a list, a matrix, or a series with one matrix a line.

#include "../../support/ospf-te-ranges.h"
#include "../ospf-te-demand-collector.h"
#include "../ospf-te-node-finder.h"
#include "../ospf-te-target-finder.h"
#include "../table/ospf-te-matrix.h"
#include "../table/ospf-te-table.h"
#include "ospf-te-formats.h"

#include <algorithm>
#include <cmath>
#include <numeric>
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
    return Collect<Traffic>(byTime, [&](const auto& at) { return std::move(series[at.second]); });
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
    TargetFinder targets(network, nodes);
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
        const NodeId source = targets.RequireSource(row.GetText(SOURCE));
        const NodeId target = targets.RequireApart(row.GetText(TARGET));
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
    return targets.Merge(times.empty() ? demands.FinishSeries()
                                       : InOrder(demands.FinishSeries(), times),
                         input);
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
    TargetFinder finder(network, nodes);
    const std::vector<NodeId> targets =
        Collect<NodeId>(matrix.targets,
                        [&](const std::string& name) { return finder.RequireApart(name); });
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
    TrafficSeries traffic =
        finder.Merge(ReadCells(input, matrix, targets, sourceOf, network), input);
    // A pivot table may lack some rows, but not just the last of a square.
    const auto names = [&](const std::string& name, NodeId node) {
        return nodes.FindLoosely(name) == node;
    };
    if (!matrix.hasTotals && sources.size() < targets.size() &&
        targets[sources.size()] < network.GetNodeCount() &&
        std::equal(sources.begin(), sources.end(), targets.begin(), names))
    {
        throw InputError("the matrix has " + Count(sources.size(), "row") + " for " +
                         Count(targets.size(), "column") +
                         ", so it seems cut off; if it is whole, add the other rows");
    }
    return traffic;
}

/// \return the nodes as a matrix with no names has them: by their numbers, if all are named by one.
std::vector<NodeId>
OrderUnnamedNodes(const Input& input, const Network& network)
{
    const auto nodes = irange(network.GetNodeCount());
    if (all_of(nodes, [&](NodeId node) { return IsDigits(network.GetName(node)); }))
    {
        return OrderBy(nodes.size(), [&](NodeId node) { return ToNumber(network.GetName(node)); });
    }
    input.ApplyDefault("the matrices name no nodes",
                       "they go by the order in the network file, starting with " +
                           Quote(network.GetName(0)));
    return {nodes.begin(), nodes.end()};
}

/// A first line of so many numbers is no row of a list, nor the head of a matrix of these nodes.
bool
IsWholeMatrix(const Cells& cells, size_t nodes)
{
    return nodes > 1 &&
           (cells.size() == nodes * nodes || cells.size() > std::max<size_t>(nodes + 1, 8)) &&
           all_of(cells, [](std::string cell) {
               std::replace(cell.begin(), cell.end(), ',', '.');
               return ToNumber(cell).has_value();
           });
}

TrafficSeries
ReadMatrixLines(Input& input, CellReader reader, std::string_view title, const Network& network)
{
    const std::vector<NodeId> nodes = OrderUnnamedNodes(input, network);
    const size_t size = nodes.size() * nodes.size();
    DecimalMark decimalMark(reader.GetSeparator());
    Cells cells;
    for (CellReader ahead = reader; ahead.Next(cells);)
    {
        for (const std::string& cell : cells)
        {
            decimalMark.Observe(cell);
        }
    }
    const double unit = FindUnitInTitle(title).value_or(network.GetRateUnit());
    DemandCollector demands(input, network.GetRateUnit());
    for (size_t line = 0; reader.Next(cells); ++line)
    {
        if (cells.size() != size)
        {
            throw InputError("this line has " + Count(cells.size(), "number") +
                             ", but a matrix of the network's " + Count(nodes.size(), "node") +
                             " has " + std::to_string(size));
        }
        RequireAtMost(size * (line + 1), MOST_DEMANDS, "demands");
        demands.Select(line);
        for (size_t cell = 0; cell < size; ++cell)
        {
            if (const double volume = ParseNumber(decimalMark.Normalize(cells[cell]), "demand");
                volume != 0)
            {
                demands.Add(nodes[cell / nodes.size()], nodes[cell % nodes.size()], {volume, unit});
            }
        }
    }
    input.Note((FindUnitInTitle(title)
                    ? "the matrices count in the unit of their title, "
                    : "the matrices have no unit, and count in that of the capacities, ") +
               DescribeRateUnit(unit) + " (--scale)");
    return demands.FinishSeries();
}

} // namespace

std::optional<TrafficSeries>
ReadFlatSeries(Input& input, const Network& network)
{
    for (const CellReader& reader : ListReaders(input))
    {
        CellReader below = reader;
        Cells first;
        below.TryNext(first);
        if (IsWholeMatrix(first, network.GetNodeCount()))
        {
            return ReadMatrixLines(input, reader, input.GetTextAbove(), network);
        }
        // A line as wide as the next is no title: it may head a list, or put the pairs in another
        // order.
        if (Cells second; CellReader(below).TryNext(second) && first.size() < second.size() &&
                          IsWholeMatrix(second, network.GetNodeCount()))
        {
            return ReadMatrixLines(input, below, input.GetTextAbove(), network);
        }
    }
    input.MarkOffset(0);
    return std::nullopt;
}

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
    NodeFinder nodes(network);
    const TargetFinder targets(network, nodes);
    const std::optional<Matrix> matrix =
        FindNamedMatrix(input, [&](const std::string& name, const std::vector<Cells>& /*below*/) {
            return nodes.FindLoosely(UnguardedText(name)) || targets.Find(UnguardedText(name));
        });
    return matrix ? ReadNamedMatrix(input, *matrix, network) : ReadList(input, chosen, network);
}

} // namespace ns3::ospfte
