// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-matrix.h"

#include "../text/ospf-te-numbers.h"
#include "../text/ospf-te-units.h"
#include "ospf-te-layout-finder.h"

#include <algorithm>

namespace ns3::ospfte
{

namespace
{

/// No file within the limit of size holds a larger square.
constexpr size_t MOST_ROWS = 16384;

size_t
CountRows(CellReader reader)
{
    size_t count = 0;
    for (Cells cells; count <= MOST_ROWS && reader.TryNext(cells);)
    {
        ++count;
    }
    return count;
}

bool
IsEmpty(const std::string& cell)
{
    return cell.empty() || HasWord("- -- x X", cell);
}

} // namespace

Matrix::Matrix(const CellReader& rows, bool isNamed)
    : m_rows(rows),
      m_isNamed(isNamed),
      m_decimalMark(rows.GetSeparator())
{
}

std::optional<Matrix>
Matrix::OpenNamed(Input& input, const NodeTest& isNode)
{
    for (CellReader& reader : ListReaders(input))
    {
        Cells header;
        for (int row = 0; row < MOST_TITLE_ROWS && reader.TryNext(header); ++row)
        {
            const std::string_view title = input.GetText().substr(0, input.GetOffset());
            if (Matrix matrix(reader, true); matrix.TakeHeader(header, isNode))
            {
                const HeadingParts corner = SplitHeading(matrix.m_corner, Quantity::Rate);
                matrix.m_unit = corner.unit && (corner.isUnitClear || Simplify(corner.name).empty())
                                    ? corner.unit
                                    : FindUnitInTitle(title);
                matrix.Survey();
                input.MarkOffset(title.size());
                return matrix;
            }
        }
    }
    return std::nullopt;
}

bool
Matrix::TakeHeader(const Cells& header, const NodeTest& isNode)
{
    // Only the names of the rows count here, and the length of the first.
    std::vector<Cells> below;
    CellReader ahead = m_rows;
    for (Cells cells; below.size() < header.size() && ahead.TryNext(cells);)
    {
        cells.resize(below.empty() ? cells.size() : 1);
        below.push_back(cells);
    }
    if (below.empty() || header.size() < 2)
    {
        return false;
    }
    // Spaces leave no empty corner. Then the rows are a cell longer, unlike those of a list.
    const bool hasCorner = !isNode(header[0], below);
    if (!hasCorner && below[0].size() != header.size() + 1)
    {
        return false;
    }
    m_corner = hasCorner ? header[0] : "";
    m_hasTotals = IsTotal(header.back()) && !isNode(header.back(), {});
    m_targets.assign(header.begin() + (hasCorner ? 1 : 0), header.end() - (m_hasTotals ? 1 : 0));
    size_t known = 0;
    for (std::string& target : m_targets)
    {
        known += isNode(target, below) ? 1 : 0;
        target = std::string(UnguardedText(target));
    }
    return known > 0 && (hasCorner ? 2 * known : known) >= m_targets.size();
}

std::optional<Matrix>
Matrix::OpenBare(Input& input)
{
    const auto isNumber = [](std::string cell) {
        std::replace(cell.begin(), cell.end(), ',', '.');
        return IsEmpty(cell) || IsBlank(cell) || ToNumber(cell) || ToRate(cell);
    };
    for (CellReader& reader : ListReaders(input))
    {
        // Above it may stand a title, or the count of nodes.
        CellReader rows = reader;
        size_t titleWidth = 0;
        Cells cells;
        for (int row = 0; reader.TryNext(cells) && row < MOST_TITLE_ROWS &&
                          (cells.size() == 1 ||
                           !std::any_of(cells.begin(),
                                        cells.end(),
                                        [](const std::string& cell) { return ToNumber(cell); }));
             ++row)
        {
            rows = reader;
            titleWidth = cells.size();
        }
        const std::string_view title = input.GetText().substr(0, input.GetOffset());
        // A separator may also end each row, but a last cell of the first row that is empty counts
        // too.
        const size_t size = reader.GetSeparator() == ' ' || CountRows(rows) == cells.size()
                                ? cells.size()
                                : reader.GetWidth();
        size_t count = 0;
        for (bool more = !cells.empty(); more; more = reader.TryNext(cells))
        {
            if (++count > size || reader.GetWidth() < size || cells.size() > size ||
                !std::all_of(cells.begin(), cells.end(), isNumber))
            {
                count = 0;
                break;
            }
        }
        // A title as wide as the rows is the header of a list.
        if (count == size && size > 1 && titleWidth != size)
        {
            Matrix matrix(rows, false);
            while (matrix.m_targets.size() < size)
            {
                matrix.m_targets.push_back(std::to_string(matrix.m_targets.size()));
            }
            matrix.m_unit = FindUnitInTitle(title);
            matrix.Survey();
            input.MarkOffset(title.size());
            return matrix;
        }
    }
    return std::nullopt;
}

void
Matrix::Survey()
{
    std::unordered_map<std::string, size_t> columns;
    for (const std::string& target : m_targets)
    {
        columns.emplace(FoldName(target), columns.size() + (m_isNamed ? 1 : 0));
    }
    CellReader reader = m_rows;
    for (Cells cells; reader.Next(cells);)
    {
        m_sources.emplace_back(m_isNamed ? UnguardedText(cells[0])
                                         : std::string_view(m_targets[m_sources.size()]));
        std::for_each(cells.begin() + (m_isNamed ? 1 : 0),
                      cells.end(),
                      [this](const std::string& cell) { m_decimalMark.Observe(cell); });
        if (const auto own = columns.find(FoldName(m_sources.back()));
            own != columns.end() && own->second < cells.size())
        {
            const std::string& cell = cells[own->second];
            m_isDiagonalEmpty =
                m_isDiagonalEmpty && (IsEmpty(cell) || IsBlank(cell) || ToNumber(cell) == 0 ||
                                      cell.find_first_not_of("0,") == std::string::npos);
        }
    }
    if (m_isNamed && IsTotal(m_sources.back()) && columns.count(FoldName(m_sources.back())) == 0)
    {
        m_sources.pop_back();
    }
}

void
Matrix::Visit(const std::function<void(size_t, size_t, const std::string&)>& visit) const
{
    const size_t first = m_isNamed ? 1 : 0;
    const size_t width = first + m_targets.size();
    CellReader reader = m_rows;
    Cells cells;
    for (size_t source = 0; source < m_sources.size() && reader.Next(cells); ++source)
    {
        if (cells.size() > width + (m_hasTotals ? 1 : 0) || reader.GetWidth() < width)
        {
            throw InputError("this row has " + Count(reader.GetWidth() - first, "number") +
                             " for " + Count(m_targets.size(), "target"));
        }
        for (size_t position = first; position < std::min(width, cells.size()); ++position)
        {
            if (!IsEmpty(cells[position]) &&
                !(IsBlank(cells[position]) && m_sources[source] == m_targets[position - first]))
            {
                visit(source, position - first, m_decimalMark.Normalize(cells[position]));
            }
        }
    }
}

} // namespace ns3::ospfte
