// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-header.h"

#include <algorithm>
#include <set>
#include <tuple>

namespace ns3::ospfte
{

namespace
{

/// \return whether a heading that has lost a column to another might have been meant.
bool
IsRival(const Columns& columns, size_t column, Fit winner, Fit loser)
{
    return columns[column].IsNumber() ? winner != Fit::Chosen : column <= TARGET && loser == winner;
}

/// A heading with one of these may bear on the result, though we cannot tell how.
constexpr std::string_view WEIGHTY_WORDS = "metric cost weight capac bandw speed status direct "
                                           "duplex enabled disabled failed shutdown members count "
                                           "state admin qty quantity links circuits bps bits";

} // namespace

std::string
QuoteAll(const std::vector<std::string>& headings)
{
    std::vector<std::string> quoted(headings.size());
    std::transform(headings.begin(), headings.end(), quoted.begin(), Quote);
    return ListSome(quoted, 12);
}

Header::Header(Cells headings, const Columns& columns, const ChosenColumns& chosen)
    : m_columns(&columns),
      m_headings(std::move(headings)),
      m_matches(columns.size()),
      m_isRival(m_headings.size())
{
    // By fit, and then by the order of the column's words.
    std::map<std::tuple<Fit, size_t, size_t, size_t>, HeadingFit> candidates;
    for (size_t position = 0; position < m_headings.size(); ++position)
    {
        const std::string& heading = m_headings[position];
        for (size_t column = 0; column < columns.size(); ++column)
        {
            std::optional<HeadingFit> fit = FitHeading(heading, columns[column]);
            const auto name = chosen.headings.find(column);
            if (name != chosen.headings.end() && FoldName(name->second) == FoldName(heading))
            {
                fit = {Fit::Chosen, SplitHeading(heading, columns[column].quantity).unit};
            }
            if (fit)
            {
                candidates[{fit->fit, column, fit->rank, position}] = *fit;
            }
        }
    }
    for (const auto& [key, fit] : candidates)
    {
        const size_t column = std::get<1>(key);
        const size_t position = std::get<3>(key);
        if (FindColumnAt(position))
        {
            continue;
        }
        if (!Has(column))
        {
            m_matches[column] = Match{position, fit};
            continue;
        }
        m_isRival[position] =
            m_isRival[position] || IsRival(columns, column, GetFit(column).fit, fit.fit);
        if (fit.fit == GetFit(column).fit && fit.fit <= Fit::Word)
        {
            m_tie = "both " + Quote(m_headings[*GetPosition(column)]) + " and " +
                    Quote(m_headings[position]) + " could be the column " +
                    Quote(columns[column].name) + " (--columns)";
        }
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

Cells
Header::ListIgnored() const
{
    Cells ignored;
    for (size_t position = 0; position < m_headings.size(); ++position)
    {
        if (!m_headings[position].empty() && !FindColumnAt(position))
        {
            ignored.push_back(m_headings[position]);
        }
    }
    return ignored;
}

bool
Header::MayMatter(size_t position) const
{
    const std::string simple = Simplify(m_headings[position]);
    return m_isRival[position] || simple == "up" ||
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
