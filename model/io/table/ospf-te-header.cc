// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-header.h"

#include "../../support/ospf-te-ranges.h"
#include "../text/ospf-te-numbers.h"
#include "../text/ospf-te-units.h"

#include <algorithm>
#include <cmath>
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
           MatchesAny(cell, "/ pps");
}

/// Row numbers rise: by one, or in the first column by any step.
bool
AreRowNumbers(Cells cells, size_t position)
{
    boost::remove_erase_if(cells, IsTotal);
    const auto breaksOrder = [position](const std::string& above, const std::string& below) {
        const double step = ToNumber(below).value_or(0) - ToNumber(above).value_or(0);
        return position == 0 ? step < 1 : step != 1;
    };
    // A spreadsheet may write them as "41.0".
    const auto isWhole = [](const std::string& cell) {
        return std::fmod(ToNumber(cell).value_or(NAN), 1) == 0;
    };
    return all_of(cells, isWhole) && (position == 0 || cells.size() > 1) &&
           std::adjacent_find(cells.begin(), cells.end(), breaksOrder) == cells.end();
}

bool
LeavesNoDoubt(const std::string& heading, const Column& column, Fit fit)
{
    return fit == Fit::Chosen || (fit == Fit::Exact && column.end != End::Far) ||
           HasWord(SURE_WEIGHTS, Simplify(heading));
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
        return cells.empty() || any_of(cells, LooksLikeUnit) ? Vote::For : Vote::Against;
    }
    if (!column.IsNumber() || column.quantity == Quantity::Time) // A bad delay has its default.
    {
        return Vote::For;
    }
    const auto bad = static_cast<size_t>(boost::count_if(cells, isBad));
    // We can do without a cost or a reverse figure, hardly without weights, and not without rates.
    const bool isDispensable = column.quantity == Quantity::Number || column.end == End::Far ||
                               (column.quantity == Quantity::Whole && 2 * bad >= cells.size());
    if (bad > 0 && !LeavesNoDoubt(heading, column, fit) && (isDispensable || bad == cells.size()))
    {
        return Vote::Against;
    }
    // "Demand" says what a row is, and so may head its number; "Flows" may head a count.
    const bool isOurOwn = heading == "demand" && position == demand_column::VOLUME;
    const bool isCounter = HasWord("demands flows", Simplify(heading)) ||
                           (HasWord("demand flow traffic", Simplify(heading)) && !isOurOwn &&
                            AreRowNumbers(cells, position));
    const bool hasGaps = fit == Fit::Unit && cells.size() - bad < rows.size();
    return isCounter || hasGaps || (bad == cells.size() && !rows.empty()) ? Vote::Doubt : Vote::For;
}

/// \return whether the heading names numbers that are no rates.
bool
IsHarmlessNumber(std::string_view heading)
{
    const std::string simple = Simplify(heading);
    return simple.empty() || EndsWith(simple, "id") || HasWord("unit units", simple) ||
           MatchesAny(simple, "index length distance color colour created updated");
}

/// A heading with one of these may bear on the result, though we cannot tell how.
constexpr std::string_view WEIGHTY_WORDS =
    "metric cost weight capac bandw speed status direct "
    "duplex enabled disabled failed shutdown members count "
    "state admin qty quantity links circuits bps bits ospf igp";

std::optional<size_t>
FindColumnAt(const Header& header, size_t position)
{
    for (size_t column = 0; column < header.matches.size(); ++column)
    {
        if (header.GetPosition(column) == position)
        {
            return column;
        }
    }
    return std::nullopt;
}

/// Gives the column this heading if it has none, and else notes that it might have been meant.
void
Assign(Header& header, size_t column, const Header::Match& match)
{
    std::optional<Header::Match>& winner = header.matches[column];
    if (!winner)
    {
        winner = match;
        return;
    }
    const std::string_view name = (*header.columns)[column].name;
    const bool isNumber = (*header.columns)[column].IsNumber();
    const bool isEqual = match.fit == winner->fit;
    if (isNumber ? winner->fit != Fit::Chosen
                 : isEqual && (column <= TARGET || match.fit == Fit::Word))
    {
        header.rivals.insert(match.position);
    }
    // The words for a capacity are all equally good.
    const bool isSameRank = match.rank == winner->rank || name == "capacity";
    const bool isPlain =
        (isNumber || column <= TARGET) && (match.fit == Fit::Exact || match.fit == Fit::Word);
    if (isEqual && isSameRank && (isPlain || (match.fit == Fit::Guess && column == MAIN_NUMBER)))
    {
        header.tie = "both " + Quote(header.headings[winner->position]) + " and " +
                     Quote(header.headings[match.position]) + " could be the column " +
                     Quote(name) + " (--columns)";
    }
}

/// \param areRivals whether they might have been meant for the main number
void
ListUnknownRates(Header& header, const std::vector<Cells>& rows, bool areRivals)
{
    // "A,B,C" may be no header at all.
    const bool mayBeData =
        header.Has(SOURCE) && header.headings[*header.GetPosition(SOURCE)].size() == 1;
    for (size_t position = 0; position < header.headings.size(); ++position)
    {
        const Cells cells = ListFilledCells(rows, position);
        if (!FindColumnAt(header, position) && !IsHarmlessNumber(header.headings[position]) &&
            (mayBeData || any_of(cells, ToRate)))
        {
            header.unknownRates.push_back(header.headings[position]);
            if (areRivals)
            {
                header.rivals.insert(position);
            }
        }
    }
}

bool
MayMatter(const Header& header, size_t position)
{
    const std::string simple = Simplify(header.headings[position]);
    const std::optional<Header::Match>& number = header.matches[MAIN_NUMBER];
    return header.rivals.count(position) > 0 ||
           (number && number->fit == Fit::Loose && !number->unit) ||
           (!Contains(simple, "country") && MatchesAny(simple, WEIGHTY_WORDS));
}

std::optional<size_t>
FindRole(std::string_view role, const Columns& columns)
{
    for (size_t column = 0; column < columns.size(); ++column)
    {
        const std::optional<HeadingFit> fit = FitHeading(role, columns[column]);
        if (fit && fit->fit <= Fit::Word && !fit->unit && !fit->hasRemark)
        {
            return column;
        }
    }
    return std::nullopt;
}

bool
IsRole(std::string_view role)
{
    return FindRole(role, LinkColumns()) || FindRole(role, DemandColumns());
}

void
RequireRole(std::string_view role)
{
    if (IsRole(role))
    {
        return;
    }
    std::string roles;
    for (const Column& column : LinkColumns())
    {
        roles.append(column.name).append(", ");
    }
    throw InputError("--columns: " + Quote(role) + " is none of " + roles +
                     "demand, date and time; write ROLE=HEADING, or the roles in order with - for "
                     "a column to skip");
}

} // namespace

std::string
QuoteAll(const std::vector<std::string>& headings)
{
    return ListSome(Collect<std::string>(headings, Quote), 12);
}

bool
Header::IsBeyondDoubt(size_t column) const
{
    return Has(column) && LeavesNoDoubt(headings[matches[column]->position],
                                        (*columns)[column],
                                        matches[column]->fit);
}

Header
MatchHeadings(const Cells& headings,
              const Columns& columns,
              const ChosenColumns& chosen,
              const std::vector<Cells>& rows)
{
    // By vote, then by fit, and then by the order of the column's words.
    std::map<std::tuple<Vote, Fit, size_t, size_t, size_t>, HeadingFit> candidates;
    for (size_t position = 0; position < headings.size(); ++position)
    {
        const std::string& heading = headings[position];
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
                const Vote vote = CountVotes(heading, rows, position, columns[column], fit->fit);
                candidates[{vote, fit->fit, column, fit->rank, position}] = *fit;
            }
        }
    }
    Header header = MatchByPosition({}, columns, headings);
    bool isMainInDoubt = false;
    for (const auto& [key, fit] : candidates)
    {
        const auto& [vote, level, column, rank, position] = key;
        isMainInDoubt =
            isMainInDoubt || (column == MAIN_NUMBER && !header.Has(column) && vote == Vote::Doubt);
        if (vote == Vote::Doubt && header.Has(column))
        {
            header.rivals.insert(position);
        }
        else if (vote != Vote::Against && !FindColumnAt(header, position))
        {
            Assign(header, column, {fit, position});
        }
    }
    ListUnknownRates(header, rows, isMainInDoubt);
    return header;
}

Header
MatchByPosition(const ColumnOrder& order, const Columns& columns, Cells headings)
{
    std::vector<std::optional<Header::Match>> matches(columns.size());
    for (size_t position = 0; position < order.size(); ++position)
    {
        if (position >= headings.size())
        {
            headings.push_back("column " + std::to_string(position + 1));
        }
        if (const std::optional<size_t>& column = order[position])
        {
            const HeadingParts parts = SplitHeading(headings[position], columns[*column].quantity);
            matches[*column] = Header::Match{{Fit::Exact, parts.unit}, position};
        }
    }
    return {&columns, std::move(headings), std::move(matches)};
}

void
ReportHeaders(const Input& input,
              const std::vector<const Header*>& headers,
              const std::string& noun)
{
    std::set<std::pair<std::string, std::string_view>> told;
    Cells ignored;
    bool mayMatter = false;
    for (const Header* const header : headers)
    {
        for (size_t position = 0; position < header->headings.size(); ++position)
        {
            const std::string& heading = header->headings[position];
            const std::optional<size_t> column = FindColumnAt(*header, position);
            const std::string_view role = column ? (*header->columns)[*column].name : "";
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
                mayMatter = mayMatter || MayMatter(*header, position);
            }
            else if (header->matches[*column]->hasRemark)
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

ChosenColumns::ChosenColumns(const ReadOptions& options, const Columns& columns)
{
    for (const std::string& choice : options.columns)
    {
        ColumnOrder positions;
        bool isForThisFile = !Contains(choice, "=");
        for (const std::string_view entry : Split(choice, ","))
        {
            const size_t equals = entry.find('=');
            std::string_view role = Trim(entry.substr(0, equals));
            if (equals == std::string_view::npos)
            {
                const bool isSkipped = role.empty() || role == "-";
                if (!isSkipped)
                {
                    RequireRole(role);
                }
                positions.push_back(FindRole(role, columns));
                isForThisFile = isForThisFile && (isSkipped || positions.back());
                continue;
            }
            std::string_view heading = Trim(entry.substr(equals + 1));
            if (!IsRole(role) && IsRole(heading))
            {
                std::swap(role, heading);
            }
            RequireRole(role);
            if (const std::optional<size_t> column = FindRole(role, columns))
            {
                headings[*column] = heading;
            }
        }
        // A list of links may be of bare pairs, but one of demands needs its volumes.
        if (isForThisFile &&
            (&columns == &LinkColumns() || boost::count(positions, demand_column::VOLUME) > 0))
        {
            order = positions;
        }
    }
}

} // namespace ns3::ospfte
