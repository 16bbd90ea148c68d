// SPDX-License-Identifier: GPL-2.0-or-later

#include "../ospf-te-limits.h"
#include "../table/ospf-te-cells.h"
#include "../text/ospf-te-decimal-mark.h"
#include "../text/ospf-te-numbers.h"
#include "../text/ospf-te-units.h"
#include "ospf-te-formats.h"

#include <algorithm>
#include <numeric>

namespace ns3::ospfte
{

namespace
{

/// A first line of so many numbers is no row of a list, nor the head of a matrix of these nodes.
bool
IsWholeMatrix(const Cells& cells, size_t nodes)
{
    return (cells.size() == nodes * nodes || cells.size() > std::max<size_t>(nodes + 1, 8)) &&
           std::all_of(cells.begin(), cells.end(), [](const std::string& cell) {
               return ToNumber(cell).has_value();
           });
}

TrafficSeries
ReadLines(Input& input, CellReader reader, const Network& network)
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
    TrafficSeries series;
    Tally diagonal;
    while (reader.Next(cells))
    {
        if (cells.size() != size)
        {
            throw InputError("this line has " + Count(cells.size(), "number") +
                             ", but a matrix of the network's " + Count(nodes.size(), "node") +
                             " has " + std::to_string(size));
        }
        RequireAtMost(size * (series.size() + 1), MOST_DEMANDS, "demands");
        Traffic& traffic = series.emplace_back();
        for (size_t cell = 0; cell < size; ++cell)
        {
            const double volume = ParseNumber(decimalMark.Normalize(cells[cell]), "demand");
            RequireNonNegative(volume, "demand");
            const Demand demand{nodes[cell / nodes.size()], nodes[cell % nodes.size()], volume};
            if (demand.source == demand.target && volume > 0)
            {
                diagonal.Add(input);
            }
            traffic.Add(demand);
        }
    }
    diagonal.Report(input, "demand", "from a node to itself", "left out, as no link carries one");
    input.Note("the matrices have no unit, and count in that of the capacities, " +
               DescribeRateUnit(network.GetRateUnit()) + " (--scale)");
    return series;
}

} // namespace

std::vector<NodeId>
OrderUnnamedNodes(const Input& input, const Network& network)
{
    std::vector<NodeId> nodes(network.GetNodeCount());
    std::iota(nodes.begin(), nodes.end(), 0);
    if (std::all_of(nodes.begin(), nodes.end(), [&](NodeId node) {
            return IsDigits(network.GetName(node));
        }))
    {
        std::stable_sort(nodes.begin(), nodes.end(), [&](NodeId left, NodeId right) {
            return ToNumber(network.GetName(left)) < ToNumber(network.GetName(right));
        });
    }
    else
    {
        input.ApplyDefault("the matrices name no nodes",
                           "they go by the order in the network file, starting with " +
                               Quote(network.GetName(0)));
    }
    return nodes;
}

std::optional<TrafficSeries>
ReadFlatSeries(Input& input, const Network& network)
{
    for (const CellReader& reader : ListReaders(input))
    {
        Cells first;
        CellReader(reader).TryNext(first);
        for (std::string& cell : first)
        {
            std::replace(cell.begin(), cell.end(), ',', '.');
        }
        if (network.GetNodeCount() > 1 && IsWholeMatrix(first, network.GetNodeCount()))
        {
            return ReadLines(input, reader, network);
        }
    }
    input.MarkOffset(0);
    return std::nullopt;
}

} // namespace ns3::ospfte
