// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-table.h"

#include <algorithm>
#include <numeric>

namespace ns3::ospfte
{

namespace
{

constexpr size_t MOST_COLUMNS = 300;
constexpr size_t VOTING_ROWS = 100;

/// "A,B,10" is a link between nodes called A and B, but "95th Percentile" is a heading.
bool
IsQuantity(const std::string& cell)
{
    const std::string_view rest = SplitUnit(cell).second;
    return LooksLikeNumber(cell) &&
           (rest.size() < 8 || ToRate(cell) || ToRateUnit(rest) || ToTimeUnit(rest));
}

class LayoutFinder
{
  public:
    LayoutFinder(Input& input, const Columns& columns, const ChosenColumns& chosen, KeyTest hasKeys)
        : m_input(input),
          m_columns(columns),
          m_chosen(chosen),
          m_hasKeys(hasKeys)
    {
    }

    std::optional<Layout> Find() const
    {
        if (m_chosen.order.size() > 1)
        {
            return Search(&LayoutFinder::TakeAsChosen, MOST_TITLE_ROWS);
        }
        for (const auto& [attempt, rows] : {std::pair(&LayoutFinder::TakeAsHeader, MOST_TITLE_ROWS),
                                            {&LayoutFinder::TakeCommentAsHeader, 1},
                                            {&LayoutFinder::TakeNumbers, 1},
                                            {&LayoutFinder::TakePairs, 1}})
        {
            if (std::optional<Layout> layout = Search(attempt, rows))
            {
                return layout;
            }
        }
        return std::nullopt;
    }

  private:
    using Attempt = std::optional<Layout> (LayoutFinder::*)(CellReader) const;

    /// Row by row, so that no name further down can pass for a header under another separator.
    std::optional<Layout> Search(Attempt attempt, int rows) const
    {
        std::vector<CellReader> readers = ListReaders(m_input);
        Cells cells;
        for (int row = 0; row < rows; ++row)
        {
            for (auto reader = readers.begin(); reader != readers.end();)
            {
                if (std::optional<Layout> layout = (this->*attempt)(*reader))
                {
                    return layout;
                }
                reader = reader->TryNext(cells) ? reader + 1 : readers.erase(reader);
            }
        }
        return std::nullopt;
    }

    std::optional<Header> ToHeader(const Cells& cells, CellReader below) const
    {
        const auto isChosen = [this](const std::string& cell) {
            return any_of(m_chosen.headings, [&](const auto& entry) {
                return FoldName(entry.second) == FoldName(cell);
            });
        };
        if (cells.size() < 2 || cells.size() > MOST_COLUMNS ||
            (any_of(cells, IsQuantity) && none_of(cells, isChosen)))
        {
            return std::nullopt;
        }
        // Matching all columns is slow, and most rows of a title already fail on the nodes.
        if (m_hasKeys == HasBothNodes &&
            !HasBothNodes(
                MatchHeadings(cells, {m_columns[SOURCE], m_columns[TARGET]}, m_chosen, {})))
        {
            return std::nullopt;
        }
        std::vector<Cells> rows;
        for (Cells row; rows.size() < VOTING_ROWS && below.TryNext(row);)
        {
            rows.push_back(row);
        }
        Header header = MatchHeadings(cells, m_columns, m_chosen, rows);
        return m_hasKeys(header) ? std::optional(std::move(header)) : std::nullopt;
    }

    std::optional<Layout> TakeAsHeader(CellReader reader) const
    {
        Cells cells;
        if (!reader.TryNext(cells))
        {
            return std::nullopt;
        }
        const std::string_view title = m_input.GetTextAbove();
        const std::optional<Header> header = ToHeader(cells, reader);
        if (!header || (cells.size() == 2 && header->Has(SOURCE) &&
                        header->matches[SOURCE]->fit > Fit::Word && IsAPair(cells, reader)))
        {
            return std::nullopt;
        }
        return Layout{reader, *header, false, title};
    }

    /// "a b" is a link if those nodes come again.
    static bool IsAPair(const Cells& first, CellReader reader)
    {
        for (Cells cells; reader.TryNext(cells);)
        {
            if (cells != first &&
                std::find_first_of(cells.begin(), cells.end(), first.begin(), first.end()) !=
                    cells.end())
            {
                return true;
            }
        }
        return false;
    }

    std::optional<Layout> TakeAsChosen(CellReader reader) const
    {
        const CellReader start = reader;
        Cells cells;
        if (!reader.TryNext(cells) || cells.size() < m_chosen.order.size())
        {
            return std::nullopt;
        }
        const std::string_view title = m_input.GetTextAbove();
        bool isHeader = ToHeader(cells, reader).has_value();
        for (size_t position = 0; position < m_chosen.order.size(); ++position)
        {
            const std::optional<size_t>& column = m_chosen.order[position];
            isHeader = isHeader || (column && m_columns[*column].IsNumber() &&
                                    !IsBlank(cells[position]) && !LooksLikeNumber(cells[position]));
        }
        ColumnOrder order = m_chosen.order;
        order.resize(cells.size());
        const Words words = SplitWords(title, " \t\n,;|");
        const Cells above(words.begin(), words.end());
        return Layout{isHeader ? reader : start,
                      MatchByPosition(order, m_columns, isHeader ? cells : Cells()),
                      false,
                      title,
                      AreCounts(above) ? above : Cells()};
    }

    /// Tools such as NumPy write the header as a comment.
    std::optional<Layout> TakeCommentAsHeader(CellReader reader) const
    {
        Cells first;
        if (!reader.TryNext(first))
        {
            return std::nullopt;
        }
        const char separator = reader.GetSeparator();
        const std::string_view title = m_input.GetTextAbove();
        const CellReader rows(m_input, m_input.GetText().substr(title.size()), separator);
        std::optional<Layout> layout;
        std::string_view comments = title;
        int row = 0;
        for (std::string_view line;
             ++row < 10 * MOST_TITLE_ROWS && !(line = TakeLine(comments)).empty();)
        {
            line.remove_prefix(std::min(line.find_first_not_of("# \t"), line.size()));
            for (const char own : {separator, ',', ' '})
            {
                Cells cells;
                CellReader(m_input, line, own).TryNext(cells);
                if (const std::optional<Header> header =
                        cells.size() == first.size() ? ToHeader(cells, rows) : std::nullopt)
                {
                    layout = Layout{rows, *header, false, title};
                }
            }
        }
        return layout;
    }

    Layout ByPosition(const CellReader& rows,
                      size_t width,
                      std::string_view title,
                      const Cells& counts) const
    {
        ColumnOrder order(width);
        std::iota(order.begin(), order.end(), size_t{0});
        return {rows, MatchByPosition(order, m_columns), true, title, counts};
    }

    static bool AreCounts(const Cells& cells)
    {
        return cells.size() <= 2 && all_of(cells, IsDigits);
    }

    std::optional<Layout> TakeNumbers(CellReader reader) const
    {
        CellReader rows = reader;
        Cells first;
        Cells counts;
        const bool hasRow = reader.TryNext(first);
        const std::string_view title = m_input.GetTextAbove();
        if (hasRow && AreCounts(first) && &m_columns == &LinkColumns())
        {
            counts = first;
            rows = reader;
            reader.TryNext(first);
        }
        const auto numbers =
            std::find_if(m_columns.begin() + 2, m_columns.end(), [](const Column& column) {
                return !column.IsNumber() || column.end == End::Far;
            });
        if (first.size() < 3 || first.size() > static_cast<size_t>(numbers - m_columns.begin()) ||
            !std::all_of(first.begin() + 2, first.end(), LooksLikeNumber))
        {
            return std::nullopt;
        }
        return ByPosition(rows, first.size(), title, counts);
    }

    std::optional<Layout> TakePairs(CellReader reader) const
    {
        const CellReader rows = reader;
        const auto holdsSeparator = [](const std::string& cell) {
            return cell.find_first_of(",;|") != std::string::npos;
        };
        size_t count = 0;
        for (Cells cells; reader.TryNext(cells); ++count)
        {
            if (&m_columns != &LinkColumns() || cells.size() != 2 ||
                (reader.GetSeparator() == ' ' && any_of(cells, holdsSeparator)))
            {
                return std::nullopt;
            }
        }
        return count > 0 ? std::optional(ByPosition(rows, 2, {}, {})) : std::nullopt;
    }

    Input& m_input;
    const Columns& m_columns;
    const ChosenColumns& m_chosen;
    KeyTest m_hasKeys;
};

} // namespace

bool
HasBothNodes(const Header& header)
{
    return header.Has(SOURCE) && header.Has(TARGET);
}

std::optional<Layout>
FindLayout(Input& input, const Columns& columns, const ChosenColumns& chosen, KeyTest hasKeys)
{
    std::optional<Layout> layout = LayoutFinder(input, columns, chosen, hasKeys).Find();
    input.MarkOffset(layout ? layout->title.size() : 0);
    return layout;
}

} // namespace ns3::ospfte
