// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-table.h"

#include "../text/ospf-te-numbers.h"

#include <algorithm>

namespace ns3::ospfte
{

namespace
{

/// A header is looked for in so many rows; those above it are a title.
constexpr int MOST_TITLE_ROWS = 20;

struct Heading
{
    size_t column;
    std::string unit;
};

std::optional<size_t>
FindColumn(std::string_view heading, const std::vector<Column>& columns)
{
    const std::string simple = Simplify(heading);
    for (size_t column = 0; column < columns.size(); ++column)
    {
        const std::vector<std::string_view> synonyms = SplitWords(columns[column].synonyms);
        if (std::find(synonyms.begin(), synonyms.end(), simple) != synonyms.end())
        {
            return column;
        }
    }
    return std::nullopt;
}

/// Understands "capacity", "Capacity (Gbit/s)" and "delay_ms".
std::optional<Heading>
ReadHeading(std::string_view cell, const std::vector<Column>& columns)
{
    if (const std::optional<size_t> column = FindColumn(cell, columns))
    {
        return Heading{*column, ""};
    }
    const size_t bracket = cell.find_first_of("([");
    const size_t split = bracket != std::string_view::npos ? bracket : cell.find_last_of("_ ");
    if (split == std::string_view::npos)
    {
        return std::nullopt;
    }
    const std::string_view rest = cell.substr(split + 1);
    const std::string_view unit = Trim(rest.substr(0, rest.find_first_of(")]")));
    const std::optional<size_t> column = FindColumn(cell.substr(0, split), columns);
    if (column && (split == bracket || ToRateUnit(unit) || ToTimeUnit(unit)))
    {
        return Heading{*column, std::string(unit)};
    }
    return std::nullopt;
}

/// With the wrong separator, or in a title, quotes make no sense. That only means "not this row".
bool
TryNext(CellReader& reader, Cells& cells)
{
    try
    {
        return reader.Next(cells);
    }
    catch (const InputError&)
    {
        return false;
    }
}

bool
LooksLikeNumber(std::string_view cell)
{
    return cell.find_first_of("0123456789+-.") == 0 || ToNumber(cell);
}

} // namespace

std::pair<std::string_view, std::string_view>
ListSeparators(std::string_view text)
{
    if (StartsWith(text, "sep=") && text.size() > 5 && text[5] == '\n')
    {
        return {text.substr(6), text.substr(4, 1)};
    }
    return {text, "\t;,| "};
}

Table::Table(Input& input, std::string_view text, char separator, size_t columns)
    : m_input(&input),
      m_reader(input, text, separator),
      m_decimalMark(separator),
      m_positions(columns),
      m_units(columns)
{
}

std::optional<Table>
Table::Open(Input& input, const std::vector<Column>& columns)
{
    const auto [text, separators] = ListSeparators(input.GetText());
    std::vector<Table> candidates;
    for (const char separator : separators)
    {
        candidates.push_back(Table(input, text, separator, columns.size()));
    }
    // Row by row, so that no name further down can pass for a header under another separator.
    std::vector<Table> searching = candidates;
    for (int row = 0; row < MOST_TITLE_ROWS; ++row)
    {
        for (auto table = searching.begin(); table != searching.end();)
        {
            if (!TryNext(table->m_reader, table->m_header))
            {
                table = searching.erase(table);
                continue;
            }
            if (table->TakeHeader(columns))
            {
                table->ObserveNumbers(columns);
                return *table;
            }
            ++table;
        }
    }
    for (Table& table : candidates)
    {
        if (table.FitsWithoutHeader(columns))
        {
            table.ObserveNumbers(columns);
            return table;
        }
    }
    return std::nullopt;
}

Table
Table::Require(Input& input, const std::vector<Column>& columns)
{
    std::optional<Table> table = Open(input, columns);
    if (!table)
    {
        std::string_view text = input.GetText();
        throw InputError("expected a header such as \"source,target," +
                         std::string(columns[2].name) + "\", or a known format, not " +
                         Quote(input.Mark(TakeLine(text))));
    }
    return *table;
}

/// \return whether the row just read names both nodes' columns.
bool
Table::TakeHeader(const std::vector<Column>& columns)
{
    std::vector<std::optional<Heading>> headings;
    const auto names = [&](size_t column) {
        return std::any_of(headings.begin(), headings.end(), [column](const auto& heading) {
            return heading && heading->column == column;
        });
    };
    for (const std::string& cell : m_header)
    {
        headings.push_back(ReadHeading(cell, columns));
    }
    // "A,B,10" is a link between nodes called A and B.
    if (!names(0) || !names(1) || std::any_of(m_header.begin(), m_header.end(), LooksLikeNumber))
    {
        return false;
    }
    for (size_t position = 0; position < headings.size(); ++position)
    {
        if (!headings[position])
        {
            m_unknownHeaders +=
                m_header[position].empty()
                    ? ""
                    : (m_unknownHeaders.empty() ? "" : ", ") + Quote(m_header[position]);
            continue;
        }
        const auto& [column, unit] = *headings[position];
        if (Has(column))
        {
            throw InputError("both " + Quote(m_header[*m_positions[column]]) + " and " +
                             Quote(m_header[position]) + " could be the column " +
                             Quote(columns[column].name));
        }
        m_positions[column] = position;
        m_units[column] = unit;
    }
    m_hasHeader = true;
    m_width = m_header.size();
    return true;
}

bool
Table::FitsWithoutHeader(const std::vector<Column>& columns)
{
    CellReader reader = m_reader;
    Cells first;
    const auto most = 2 + std::count_if(columns.begin(), columns.end(), [](const Column& column) {
                          return column.isNumber;
                      });
    if (!TryNext(reader, first) || first.size() < 3 || first.size() > static_cast<size_t>(most) ||
        !std::all_of(first.begin() + 2, first.end(), LooksLikeNumber))
    {
        return false;
    }
    m_width = first.size();
    for (size_t column = 0; column < m_width; ++column)
    {
        m_positions[column] = column;
    }
    return true;
}

void
Table::ObserveNumbers(const std::vector<Column>& columns)
{
    const size_t start = m_input->GetOffset();
    CellReader reader = m_reader;
    while (reader.Next(m_cells))
    {
        for (size_t column = 0; column < columns.size(); ++column)
        {
            if (columns[column].isNumber)
            {
                m_decimalMark.Observe(GetCell(column));
            }
        }
    }
    m_input->MarkOffset(start);
    if (reader.CountRowLikeComments() > 0)
    {
        m_input->ApplyDefault(Count(reader.CountRowLikeComments(), "row") + " starting with #",
                              "skipped as comments; put a name that starts with # in quotes");
    }
}

bool
Table::Next()
{
    // Files that were joined end to end repeat their header.
    do
    {
        if (!m_reader.Next(m_cells))
        {
            return false;
        }
    } while (m_cells == m_header);
    if (m_cells.size() > m_width)
    {
        throw InputError("this row has " + Count(m_cells.size(), "cell") + ", but the first has " +
                         std::to_string(m_width) +
                         "; put a cell that holds the separator in quotes");
    }
    return true;
}

std::string_view
Table::GetText(size_t column) const
{
    return UnguardedText(GetCell(column));
}

std::string_view
Table::GetCell(size_t column) const
{
    const std::optional<size_t>& position = m_positions[column];
    return position && *position < m_cells.size() ? std::string_view(m_cells[*position])
                                                  : std::string_view();
}

} // namespace ns3::ospfte
