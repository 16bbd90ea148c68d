// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-matrix.h"

#include "../text/ospf-te-numbers.h"
#include "../text/ospf-te-units.h"
#include "ospf-te-columns.h"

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

bool
IsTitle(const Cells& row)
{
    return row.size() == 1 || none_of(row, ToNumber);
}

bool
TakeTargets(Matrix& matrix, const Cells& header, const NodeTest& isNode)
{
    // Only the names of the rows count here, and the length of the first.
    std::vector<Cells> below;
    CellReader ahead = matrix.rows;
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
    matrix.corner = hasCorner ? header[0] : "";
    matrix.hasTotals = IsTotal(header.back()) && !isNode(header.back(), {});
    matrix.targets.assign(header.begin() + (hasCorner ? 1 : 0),
                          header.end() - (matrix.hasTotals ? 1 : 0));
    size_t known = 0;
    for (std::string& target : matrix.targets)
    {
        known += isNode(target, below) ? 1 : 0;
        target = std::string(UnguardedText(target));
    }
    return known > 0 && (hasCorner ? 2 * known : known) >= matrix.targets.size();
}

void
SurveyRows(Matrix& matrix)
{
    std::unordered_map<std::string, size_t> columns;
    for (const std::string& target : matrix.targets)
    {
        columns.emplace(FoldName(target), columns.size() + (matrix.isNamed ? 1 : 0));
    }
    Cells& sources = matrix.sources;
    CellReader reader = matrix.rows;
    for (Cells cells; reader.Next(cells);)
    {
        sources.emplace_back(matrix.isNamed ? UnguardedText(cells[0])
                                            : std::string_view(matrix.targets[sources.size()]));
        std::for_each(cells.begin() + (matrix.isNamed ? 1 : 0),
                      cells.end(),
                      [&](const std::string& cell) { matrix.decimalMark.Observe(cell); });
        if (const auto own = columns.find(FoldName(sources.back()));
            own != columns.end() && own->second < cells.size())
        {
            const std::string& cell = cells[own->second];
            matrix.isDiagonalEmpty =
                matrix.isDiagonalEmpty && (IsEmpty(cell) || IsBlank(cell) || ToNumber(cell) == 0 ||
                                           cell.find_first_not_of("0,") == std::string::npos);
        }
    }
    if (matrix.isNamed && IsTotal(sources.back()) && columns.count(FoldName(sources.back())) == 0)
    {
        sources.pop_back();
    }
}

} // namespace

std::optional<Matrix>
FindNamedMatrix(Input& input, const NodeTest& isNode)
{
    for (CellReader& reader : ListReaders(input))
    {
        Cells header;
        for (int row = 0; row < MOST_TITLE_ROWS && reader.TryNext(header); ++row)
        {
            const std::string_view title = input.GetTextAbove();
            if (Matrix matrix{reader, true}; TakeTargets(matrix, header, isNode))
            {
                const HeadingParts corner = SplitHeading(matrix.corner, Quantity::Rate);
                matrix.unit = corner.unit && (corner.isUnitClear || Simplify(corner.name).empty())
                                  ? corner.unit
                                  : FindUnitInTitle(title);
                SurveyRows(matrix);
                input.MarkOffset(title.size());
                return matrix;
            }
        }
    }
    return std::nullopt;
}

std::optional<Matrix>
FindBareMatrix(Input& input)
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
        for (int row = 0; reader.TryNext(cells) && row < MOST_TITLE_ROWS && IsTitle(cells); ++row)
        {
            rows = reader;
            titleWidth = cells.size();
        }
        const std::string_view title = input.GetTextAbove();
        // A separator may also end each row, but a last cell of the first row that is empty counts
        // too.
        const size_t size = reader.GetSeparator() == ' ' || CountRows(rows) == cells.size()
                                ? cells.size()
                                : reader.GetWidth();
        size_t count = 0;
        for (bool more = !cells.empty(); more; more = reader.TryNext(cells))
        {
            if (++count > size || reader.GetWidth() < size || cells.size() > size ||
                !all_of(cells, isNumber))
            {
                count = 0;
                break;
            }
        }
        // A title as wide as the rows is the header of a list.
        if (count == size && size > 1 && titleWidth != size)
        {
            Matrix matrix{rows, false};
            while (matrix.targets.size() < size)
            {
                matrix.targets.push_back(std::to_string(matrix.targets.size()));
            }
            matrix.unit = FindUnitInTitle(title);
            SurveyRows(matrix);
            input.MarkOffset(title.size());
            return matrix;
        }
    }
    return std::nullopt;
}

void
Matrix::Visit(const std::function<void(size_t, size_t, const std::string&)>& visit) const
{
    const size_t first = isNamed ? 1 : 0;
    const size_t width = first + targets.size();
    CellReader reader = rows;
    Cells cells;
    for (size_t source = 0; source < sources.size() && reader.Next(cells); ++source)
    {
        if (cells.size() > width + (hasTotals ? 1 : 0) || reader.GetWidth() < width)
        {
            throw InputError("this row has " + Count(reader.GetWidth() - first, "number") +
                             " for " + Count(targets.size(), "target"));
        }
        for (size_t position = first; position < std::min(width, cells.size()); ++position)
        {
            if (!IsEmpty(cells[position]) &&
                !(IsBlank(cells[position]) && sources[source] == targets[position - first]))
            {
                visit(source, position - first, decimalMark.Normalize(cells[position]));
            }
        }
    }
}

} // namespace ns3::ospfte
