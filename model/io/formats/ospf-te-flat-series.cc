// SPDX-License-Identifier: GPL-2.0-or-later

#include "../ospf-te-demand-collector.h"
#include "../table/ospf-te-cells.h"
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
    return nodes > 1 &&
           (cells.size() == nodes * nodes || cells.size() > std::max<size_t>(nodes + 1, 8)) &&
           all_of(cells, [](std::string cell) {
               std::replace(cell.begin(), cell.end(), ',', '.');
               return ToNumber(cell).has_value();
           });
}

TrafficSeries
ReadLines(Input& input, CellReader reader, std::string_view title, const Network& network)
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

std::vector<NodeId>
OrderUnnamedNodes(const Input& input, const Network& network)
{
    std::vector<NodeId> nodes(network.GetNodeCount());
    std::iota(nodes.begin(), nodes.end(), 0);
    if (all_of(nodes, [&](NodeId node) { return IsDigits(network.GetName(node)); }))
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
        CellReader below = reader;
        Cells first;
        below.TryNext(first);
        if (IsWholeMatrix(first, network.GetNodeCount()))
        {
            return ReadLines(input, reader, input.GetTextAbove(), network);
        }
        // A line as wide as the next is no title: it may head a list, or put the pairs in another
        // order.
        if (Cells second; CellReader(below).TryNext(second) && first.size() < second.size() &&
                          IsWholeMatrix(second, network.GetNodeCount()))
        {
            return ReadLines(input, below, input.GetTextAbove(), network);
        }
    }
    input.MarkOffset(0);
    return std::nullopt;
}

} // namespace ns3::ospfte
