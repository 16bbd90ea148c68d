// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-chosen-columns.h"

#include <algorithm>

namespace ns3::ospfte
{

namespace
{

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

ChosenColumns::ChosenColumns(const ReadOptions& options, const Columns& columns)
{
    for (const std::string& choice : options.columns)
    {
        std::vector<std::optional<size_t>> positions;
        bool isForThisFile = !Contains(choice, "=");
        for (const std::string_view entry : Split(choice, ","))
        {
            const size_t equals = entry.find('=');
            std::string_view role = Trim(entry.substr(0, equals));
            if (equals == std::string_view::npos)
            {
                const bool isSkipped = role.empty() || role == "-";
                RequireRole(isSkipped ? "source" : role);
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
            (&columns == &LinkColumns() ||
             std::count(positions.begin(), positions.end(), demand_column::VOLUME) > 0))
        {
            order = positions;
        }
    }
}

} // namespace ns3::ospfte
