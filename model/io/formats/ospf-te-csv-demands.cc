// SPDX-License-Identifier: GPL-2.0-or-later

#include "../ospf-te-demand-collector.h"
#include "../ospf-te-node-finder.h"
#include "../table/ospf-te-table.h"
#include "../text/ospf-te-numbers.h"
#include "ospf-te-formats.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::ospfte
{

namespace
{

enum DemandColumn : size_t
{
    SOURCE,
    TARGET,
    VOLUME,
    DATE,
    TIME
};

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
    TrafficSeries ordered;
    for (const auto& [time, position] : byTime)
    {
        ordered.push_back(std::move(series[position]));
    }
    return ordered.empty() ? series : ordered;
}

TrafficSeries
ReadList(Input& input, Table& table, Network& network)
{
    if (!table.Has(VOLUME))
    {
        throw InputError("no column is called \"demand\"");
    }
    if (!table.GetUnknownHeaders().empty())
    {
        input.Note("ignoring the columns " + table.GetUnknownHeaders());
    }
    const NodeFinder nodes(network);
    const std::optional<double> headerUnit = ToRateUnit(table.GetUnit(VOLUME));
    DemandCollector demands(input, network);
    Tally bare;
    bool hasUnits = false;
    std::map<std::string, size_t> times;
    while (table.Next())
    {
        if (table.Has(DATE) || table.Has(TIME))
        {
            const std::string time(
                Trim(std::string(table.GetText(DATE)) + ' ' + std::string(table.GetText(TIME))));
            if (time.empty())
            {
                throw InputError("this row has no time");
            }
            demands.Select(times.emplace(time, times.size()).first->second);
        }
        const NodeId source = nodes.Require(table.GetText(SOURCE));
        const NodeId target = nodes.Require(table.GetText(TARGET));
        Rate volume = ParseRate(table.GetNumber(VOLUME), "demand");
        hasUnits = hasUnits || volume.unit;
        volume.unit = volume.unit ? volume.unit : headerUnit;
        if (!volume.unit)
        {
            bare.Add(input);
        }
        demands.Add(source, target, volume);
    }
    if (network.GetRateUnit() == 1)
    {
        bare.Report(input,
                    "demand",
                    "with no unit",
                    "a bare number counts as bit/s, the unit of this network");
    }
    else if (network.GetRateUnit() == 1e6 && hasUnits)
    {
        input.Note("these demands have units; capacities with none count as Mbit/s");
    }
    return InOrder(demands.FinishSeries(), times);
}

/// A square of volumes, with the targets above it and the sources at its left.
class Matrix
{
  public:
    static std::optional<Matrix> Open(Input& input, const NodeFinder& nodes)
    {
        const auto [text, separators] = ListSeparators(input.GetText());
        for (const char separator : separators)
        {
            Matrix matrix(input, text, separator);
            try
            {
                for (int row = 0; row < 20 && matrix.m_reader.Next(matrix.m_header); ++row)
                {
                    if (matrix.IsHeader(nodes))
                    {
                        return matrix;
                    }
                }
            }
            catch (const InputError&)
            {
                continue; // Quotes make no sense with this separator.
            }
        }
        return std::nullopt;
    }

    void Read(Input& input, const NodeFinder& nodes, Network& network)
    {
        std::vector<NodeId> targets;
        for (size_t column = m_hasCorner ? 1 : 0; column < m_header.size(); ++column)
        {
            targets.push_back(nodes.Require(UnguardedText(m_header[column])));
        }
        if (std::set(targets.begin(), targets.end()).size() < targets.size())
        {
            throw InputError("a node heads two columns of the matrix");
        }
        Cells cells;
        for (CellReader ahead = m_reader; ahead.Next(cells);)
        {
            std::for_each(cells.begin() + 1, cells.end(), [this](const std::string& cell) {
                m_decimalMark.Observe(cell);
            });
        }
        DemandCollector demands(input, network);
        size_t rows = 0;
        for (; m_reader.Next(cells); ++rows)
        {
            const NodeId source = nodes.Require(UnguardedText(cells[0]));
            if (cells.size() > targets.size() + 1 || m_reader.GetWidth() < targets.size() + 1)
            {
                throw InputError("this row has " + Count(m_reader.GetWidth() - 1, "volume") +
                                 " for " + Count(targets.size(), "target"));
            }
            for (size_t column = 1; column < cells.size(); ++column)
            {
                if (cells[column].empty() || cells[column] == "-")
                {
                    continue;
                }
                if (const Rate volume = ParseRate(m_decimalMark.Normalize(cells[column]), "demand");
                    volume.value != 0)
                {
                    demands.Add(source, targets[column - 1], volume);
                }
            }
        }
        if (rows != targets.size())
        {
            throw InputError("the matrix has " + Count(rows, "row") + " for " +
                             Count(targets.size(), "column") + ", so it is not square");
        }
        demands.Finish();
    }

  private:
    Matrix(Input& input, std::string_view text, char separator)
        : m_reader(input, text, separator),
          m_decimalMark(separator)
    {
    }

    /// Most cells name nodes, so that one misspelt name gets its own message.
    bool IsHeader(const NodeFinder& nodes)
    {
        const auto isNode = [&](const std::string& cell) {
            return nodes.Find(UnguardedText(cell)).has_value();
        };
        const auto known =
            static_cast<size_t>(std::count_if(m_header.begin() + 1, m_header.end(), isNode));
        m_hasCorner = !isNode(m_header[0]);
        if (m_hasCorner)
        {
            return known > 0 && 2 * known >= m_header.size() - 1;
        }
        // Spaces leave no empty corner. Then the rows are a cell longer, unlike those of a list.
        CellReader ahead = m_reader;
        Cells next;
        return known > 0 && known + 1 == m_header.size() && ahead.Next(next) &&
               next.size() == m_header.size() + 1;
    }

    CellReader m_reader;
    DecimalMark m_decimalMark;
    Cells m_header;
    bool m_hasCorner{true};
};

} // namespace

TrafficSeries
ReadCsvDemands(Input& input, Network& network)
{
    const std::vector<Column> columns{
        SOURCE_COLUMN,
        TARGET_COLUMN,
        {"demand",
         "demand volume traffic bw bandwidth rate load value amount flow demandvalue",
         true},
        {"date", "date day"},
        {"time", "time timestamp datetime snapshot"}};
    std::optional<Table> table = Table::Open(input, columns);
    const NodeFinder nodes(network);
    // Without a header, a list starts with a node, and a matrix with an empty corner.
    const bool isList =
        table && (table->HasHeader() ? table->Has(VOLUME)
                                     : table->Next() && !table->GetText(SOURCE).empty());
    if (std::optional<Matrix> matrix = isList ? std::nullopt : Matrix::Open(input, nodes))
    {
        matrix->Read(input, nodes, network);
        return {network.GetTraffic()};
    }
    table = Table::Require(input, columns);
    return ReadList(input, *table, network);
}

} // namespace ns3::ospfte
