// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-header.h"

#include "../text/ospf-te-numbers.h"
#include "../text/ospf-te-units.h"

#include <algorithm>
#include <set>
#include <tuple>

namespace ns3::ospfte
{

namespace
{

constexpr std::string_view SURE_WEIGHTS =
    "metric ospfcost ospfmetric ospfweight igpmetric igpweight";

/// What the cells under a heading say of a column that it might name.
enum class Vote
{
    For,
    Doubt, ///< Any other heading that fits comes first.
    Against
};

Cells
ListFilledCells(const std::vector<Cells>& rows, size_t position)
{
    Cells cells;
    for (const Cells& row : rows)
    {
        if (position < row.size() && !IsBlank(row[position]))
        {
            cells.push_back(row[position]);
        }
    }
    return cells;
}

/// "GB" and "pps" are meant for units too, and will be refused as such. A department is not.
bool
LooksLikeUnit(const std::string& cell)
{
    return ToRateUnit(cell) || (cell.size() > 1 && ToRateUnit(cell + "/s")) ||
           ContainsAny(cell, "/ pps");
}

/// Row numbers rise: by one, or in the first column by any step.
bool
AreRowNumbers(Cells cells, size_t position)
{
    cells.erase(std::remove_if(cells.begin(), cells.end(), IsTotal), cells.end());
    const auto breaksOrder = [position](const std::string& above, const std::string& below) {
        const double step = ToNumber(below).value_or(0) - ToNumber(above).value_or(0);
        return position == 0 ? step < 1 : step != 1;
    };
    return std::all_of(cells.begin(), cells.end(), IsDigits) &&
           (position == 0 || cells.size() > 1) &&
           std::adjacent_find(cells.begin(), cells.end(), breaksOrder) == cells.end();
}

Vote
CountVotes(const std::string& heading,
           const std::vector<Cells>& rows,
           size_t position,
           const Column& column,
           Fit fit)
{
    const Cells cells = ListFilledCells(rows, position);
    const auto isBad = [&](const std::string& cell) {
        return !LooksLikeNumber(cell) || cell[0] == '-' ||
               (cell == "0" &&
                (column.quantity == Quantity::Whole || column.name == "reverse_capacity"));
    };
    if (column.quantity == Quantity::Unit)
    {
        return cells.empty() || std::any_of(cells.begin(), cells.end(), LooksLikeUnit)
                   ? Vote::For
                   : Vote::Against;
    }
    if (!column.IsNumber() || column.quantity == Quantity::Time) // A bad delay has its default.
    {
        return Vote::For;
    }
    // Under a heading that leaves no doubt, a bad number is a slip that gets its own message.
    const bool isBeyondDoubt =
        (fit == Fit::Exact && column.end != End::Far) || HasWord(SURE_WEIGHTS, Simplify(heading));
    const auto bad = static_cast<size_t>(std::count_if(cells.begin(), cells.end(), isBad));
    // We can do without a cost or a reverse figure, hardly without weights, and not without rates.
    const bool isDispensable = column.quantity == Quantity::Number || column.end == End::Far ||
                               (column.quantity == Quantity::Whole && 2 * bad >= cells.size());
    if (bad > 0 && !isBeyondDoubt && (isDispensable || bad == cells.size()))
    {
        return Vote::Against;
    }
    // "Demand" says what a row is, and so may head its number; "Flows" may head a count.
    const bool isCounter =
        HasWord("demands flows", Simplify(heading)) ||
        (HasWord("demand flow traffic", Simplify(heading)) && AreRowNumbers(cells, position));
    const bool hasGaps = fit == Fit::Unit && cells.size() - bad < rows.size();
    return isCounter || hasGaps || (bad == cells.size() && !rows.empty()) ? Vote::Doubt : Vote::For;
}

/// \return whether the heading names numbers that are no rates.
bool
IsHarmlessNumber(std::string_view heading)
{
    const std::string simple = Simplify(heading);
    return simple.empty() || EndsWith(simple, "id") ||
           ContainsAny(simple, "index length distance color colour created updated");
}

/// A heading with one of these may bear on the result, though we cannot tell how.
constexpr std::string_view WEIGHTY_WORDS =
    "metric cost weight capac bandw speed status direct "
    "duplex enabled disabled failed shutdown members count "
    "state admin qty quantity links circuits bps bits ospf igp";

} // namespace

std::string
QuoteAll(const std::vector<std::string>& headings)
{
    std::vector<std::string> quoted(headings.size());
    std::transform(headings.begin(), headings.end(), quoted.begin(), Quote);
    return ListSome(quoted, 12);
}

Header::Header(Cells headings,
               const Columns& columns,
               const ChosenColumns& chosen,
               const std::vector<Cells>& rows)
    : m_columns(&columns),
      m_headings(std::move(headings)),
      m_matches(columns.size()),
      m_isRival(m_headings.size())
{
    // By vote, then by fit, and then by the order of the column's words.
    std::map<std::tuple<Vote, Fit, size_t, size_t, size_t>, HeadingFit> candidates;
    for (size_t position = 0; position < m_headings.size(); ++position)
    {
        const std::string& heading = m_headings[position];
        for (size_t column = 0; column < columns.size(); ++column)
        {
            if (const auto name = chosen.headings.find(column);
                name != chosen.headings.end() && FoldName(name->second) == FoldName(heading))
            {
                candidates[{Vote::For, Fit::Chosen, column, 0, position}] = {
                    Fit::Chosen,
                    SplitHeading(heading, columns[column].quantity).unit};
            }
            else if (const std::optional<HeadingFit> fit = FitHeading(heading, columns[column]))
            {
                candidates[{CountVotes(heading, rows, position, columns[column], fit->fit),
                            fit->fit,
                            column,
                            fit->rank,
                            position}] = *fit;
            }
        }
    }
    bool isMainInDoubt = false;
    for (const auto& [key, fit] : candidates)
    {
        const auto& [vote, level, column, rank, position] = key;
        isMainInDoubt =
            isMainInDoubt || (column == MAIN_NUMBER && !Has(column) && vote == Vote::Doubt);
        if (vote == Vote::Doubt && Has(column))
        {
            m_isRival[position] = true;
        }
        else if (vote != Vote::Against)
        {
            Assign(position, column, fit);
        }
    }
    // "A,B,C" may be no header at all.
    const bool mayBeData = Has(SOURCE) && m_headings[*GetPosition(SOURCE)].size() == 1;
    for (size_t position = 0; position < m_headings.size(); ++position)
    {
        const Cells cells = ListFilledCells(rows, position);
        if (!FindColumnAt(position) && !IsHarmlessNumber(m_headings[position]) &&
            (mayBeData || std::any_of(cells.begin(), cells.end(), ToRate)))
        {
            m_unknownRates.push_back(m_headings[position]);
            m_isRival[position] = m_isRival[position] || isMainInDoubt;
        }
    }
}

/// Gives the column this heading if both are free, and else notes that it might have been meant.
void
Header::Assign(size_t position, size_t column, const HeadingFit& fit)
{
    if (FindColumnAt(position))
    {
        return;
    }
    if (!Has(column))
    {
        m_matches[column] = Match{position, fit};
        return;
    }
    const HeadingFit& winner = GetFit(column);
    const bool isEqual = fit.fit == winner.fit;
    const bool isNumber = GetColumn(column).IsNumber();
    if (isNumber ? winner.fit != Fit::Chosen
                 : isEqual && (column <= TARGET || fit.fit == Fit::Word))
    {
        m_isRival[position] = true;
    }
    // The words for a capacity are all equally good.
    const bool isSameRank = fit.rank == winner.rank || GetColumn(column).name == "capacity";
    const bool isPlain =
        (isNumber || column <= TARGET) && (fit.fit == Fit::Exact || fit.fit == Fit::Word);
    if (isEqual && isSameRank && (isPlain || (fit.fit == Fit::Guess && column == MAIN_NUMBER)))
    {
        m_tie = "both " + Quote(m_headings[*GetPosition(column)]) + " and " +
                Quote(m_headings[position]) + " could be the column " +
                Quote(GetColumn(column).name) + " (--columns)";
    }
}

Header
Header::ByPosition(const std::vector<std::optional<size_t>>& order,
                   const Columns& columns,
                   Cells headings)
{
    Header header({}, columns);
    header.m_headings = std::move(headings);
    for (size_t position = 0; position < order.size(); ++position)
    {
        if (position >= header.m_headings.size())
        {
            header.m_headings.push_back("column " + std::to_string(position + 1));
        }
        if (const std::optional<size_t>& column = order[position])
        {
            header.m_matches[*column] =
                Match{position,
                      {Fit::Exact,
                       SplitHeading(header.m_headings[position], columns[*column].quantity).unit}};
        }
    }
    header.m_isRival.resize(header.m_headings.size());
    return header;
}

std::optional<size_t>
Header::FindColumnAt(size_t position) const
{
    for (size_t column = 0; column < m_matches.size(); ++column)
    {
        if (GetPosition(column) == position)
        {
            return column;
        }
    }
    return std::nullopt;
}

bool
Header::MayMatter(size_t position) const
{
    const std::string simple = Simplify(m_headings[position]);
    return m_isRival[position] ||
           (Has(MAIN_NUMBER) && GetFit(MAIN_NUMBER).fit == Fit::Loose && !GetUnit(MAIN_NUMBER)) ||
           (!Contains(simple, "country") && ContainsAny(simple, WEIGHTY_WORDS));
}

void
Header::RequireNoTie() const
{
    if (!m_tie.empty())
    {
        throw InputError(m_tie);
    }
}

void
Header::Report(const Input& input,
               const std::vector<const Header*>& headers,
               const std::string& noun)
{
    std::set<std::pair<std::string, std::string_view>> told;
    Cells ignored;
    bool mayMatter = false;
    for (const Header* const header : headers)
    {
        for (size_t position = 0; position < header->m_headings.size(); ++position)
        {
            const std::string& heading = header->m_headings[position];
            const std::optional<size_t> column = header->FindColumnAt(position);
            const std::string_view role = column ? header->GetColumn(*column).name : "";
            if (heading.empty() || !told.emplace(heading, role).second)
            {
                continue;
            }
            if (input.GetOptions().onColumn)
            {
                input.GetOptions().onColumn({input.GetName(),
                                             heading,
                                             std::string(role),
                                             column ? header->GetUnit(*column) : std::nullopt});
            }
            if (!column)
            {
                ignored.push_back(heading);
                mayMatter = mayMatter || header->MayMatter(position);
            }
            else if (header->GetFit(*column).hasRemark)
            {
                input.ApplyDefault("the heading " + Quote(heading) +
                                       " has words that we do not know",
                                   "it is taken for the " + std::string(role) + " (--columns)");
            }
        }
    }
    if (mayMatter && input.GetOptions().columns.empty())
    {
        input.ApplyDefault("the " + noun + "s " + QuoteAll(ignored) + " may matter",
                           "ignoring the " + noun + "s (--columns)");
    }
    else if (!ignored.empty())
    {
        input.Note("ignoring the " + noun + "s " + QuoteAll(ignored) + " (--columns)");
    }
}

} // namespace ns3::ospfte
