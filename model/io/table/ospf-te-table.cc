// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-table.h"

namespace ns3::ospfte
{

namespace
{

Layout
RequireLayout(Input& input, const Columns& columns, const ChosenColumns& chosen, KeyTest hasKeys)
{
    const std::optional<Layout> layout = FindLayout(input, columns, chosen, hasKeys);
    if (!layout || !hasKeys(layout->header))
    {
        std::string_view text = input.GetText();
        throw InputError("expected a header such as \"" + std::string(columns[SOURCE].name) + ',' +
                         std::string(columns[TARGET].name) + ',' +
                         std::string(columns[MAIN_NUMBER].name) + "\", or a known format, not " +
                         Quote(input.Mark(TakeLine(text))) + " (--columns names other headings)");
    }
    if (!layout->header.tie.empty())
    {
        throw InputError(layout->header.tie);
    }
    for (const auto& [column, heading] : chosen.headings)
    {
        // The nodes' headings, and that of the unit, may be meant for another file.
        if (!layout->header.IsChosen(column) && column > TARGET && columns[column].name != "unit")
        {
            throw InputError("--columns: no column is headed " + Quote(heading));
        }
    }
    return *layout;
}

} // namespace

Table::Table(Input& input, const Columns& columns, const ChosenColumns& chosen, KeyTest hasKeys)
    : m_input(input),
      m_layout(RequireLayout(input, columns, chosen, hasKeys)),
      m_decimalMark(m_layout.rows.GetSeparator())
{
    Header& header = m_layout.header;
    TakeRowOfUnits(columns);
    if (const std::optional<double> unit = FindUnitInTitle(m_layout.title);
        unit && header.Has(MAIN_NUMBER) && columns[MAIN_NUMBER].quantity == Quantity::Rate &&
        !header.GetUnit(MAIN_NUMBER))
    {
        header.matches[MAIN_NUMBER]->unit = unit;
        input.Note("bare numbers count in " + DescribeRateUnit(*unit) + ", as the title says");
    }
    input.MarkOffset(m_layout.title.size());
    ReportHeaders(input, {&header});
    if (m_layout.isBare)
    {
        SkipColumnNumbers();
    }
    ObserveNumbers(columns);
}

/// A row such as ",,Gbps,ms" under the header gives the units of its columns.
void
Table::TakeRowOfUnits(const Columns& columns)
{
    CellReader below = m_layout.rows;
    if (!below.TryNext(m_cells) || !LacksNodes())
    {
        return;
    }
    for (size_t column = 0; column < columns.size(); ++column)
    {
        const std::string cell(GetRow().GetCell(column));
        if (const std::optional<double> unit =
                SplitHeading(' ' + cell, columns[column].quantity).unit;
            unit && !LooksLikeNumber(cell))
        {
            m_input.Note("the row under the header gives " + Quote(cell) + " as the unit of the " +
                         std::string(columns[column].name));
            m_layout.header.matches[column]->unit = unit;
            m_layout.rows = below;
        }
    }
}

/// \return whether this row cannot be about two nodes.
bool
Table::LacksNodes() const
{
    const std::string_view source = GetRow().GetCell(SOURCE);
    const std::string_view target = GetRow().GetCell(TARGET);
    return source.empty() || target.empty() || target == "-" || source == target ||
           IsCutBefore(MAIN_NUMBER);
}

bool
Table::SkipTotals()
{
    const std::string_view source = GetRow().GetCell(SOURCE);
    // With both its nodes, a row is rather a link of "TotalNet" that is cut short.
    const bool lacksName = source.empty() || GetRow().GetCell(TARGET).empty();
    const auto saysTotal = [&](const std::string& cell) {
        return IsTotal(cell) || (lacksName && Contains(Simplify(cell), "total"));
    };
    const bool isSelf = !source.empty() && source == GetRow().GetCell(TARGET);
    if (isSelf ? IsTotal(source) : any_of(m_cells, saysTotal))
    {
        if (!std::exchange(m_hasTotals, true))
        {
            m_input.Note("the totals are left out");
        }
        return true;
    }
    return false;
}

/// pandas heads columns that have no names with "0,1,2".
void
Table::SkipColumnNumbers()
{
    CellReader reader = m_layout.rows;
    reader.Next(m_cells);
    const size_t offset = m_input.GetOffset();
    for (size_t position = 0; position < m_cells.size(); ++position)
    {
        if (m_cells[position] != std::to_string(position) || m_cells.size() < 3 ||
            reader.GetSeparator() == ' ')
        {
            return;
        }
    }
    const CellReader below = reader;
    bool hasNodeZero = false;
    size_t rows = 0;
    for (; !hasNodeZero && reader.Next(m_cells); ++rows)
    {
        hasNodeZero = m_cells[0] == "0" || (m_cells.size() > 1 && m_cells[1] == "0");
    }
    const bool isHeader = !hasNodeZero && rows > 0;
    m_input.ApplyDefaultAt(offset,
                           "the first row may only number the columns",
                           std::string(isHeader ? "it is skipped, as no other row has a node 0"
                                                : "it is read like the others") +
                               "; a header would settle it");
    if (isHeader)
    {
        m_layout.rows = below;
    }
}

void
Table::ObserveNumbers(const Columns& columns)
{
    const size_t start = m_layout.title.size();
    CellReader reader = m_layout.rows;
    while (reader.Next(m_cells))
    {
        for (size_t column = 0; column < columns.size(); ++column)
        {
            if (columns[column].IsNumber() && GetHeader().Has(column))
            {
                m_decimalMark.Observe(GetRow().GetCell(column));
            }
        }
    }
    m_input.MarkOffset(start);
    if (reader.CountRowLikeComments() > 0)
    {
        m_input.ApplyDefault(Count(reader.CountRowLikeComments(), "row") + " starting with #",
                             "skipped as comments; put a name that starts with # in quotes");
    }
}

bool
Table::Next()
{
    const Cells& headings = GetHeader().headings;
    // Files that were joined end to end repeat their header.
    do
    {
        if (!m_layout.rows.Next(m_cells))
        {
            return false;
        }
    } while (m_cells == headings || (HasBothNodes(GetHeader()) && LacksNodes() && SkipTotals()));
    if (m_cells.size() > headings.size())
    {
        throw InputError("this row has " + Count(m_cells.size(), "cell") + ", but the first has " +
                         std::to_string(headings.size()) +
                         "; put a cell that holds the separator in quotes");
    }
    return true;
}

} // namespace ns3::ospfte
