// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_HEADER_H
#define OSPF_TE_HEADER_H

#include "ospf-te-cells.h"
#include "ospf-te-columns.h"

#include <set>

namespace ns3::ospfte
{

/// \return the headings in quotes, for messages.
std::string QuoteAll(const Cells& headings);

/// The column at each position, if any.
using ColumnOrder = std::vector<std::optional<size_t>>;

/// What the user's --columns say about one kind of file.
struct ChosenColumns
{
    ChosenColumns() = default;

    /// \throws InputError if they name a role that no file has.
    ChosenColumns(const ReadOptions& options, const Columns& columns);

    std::map<size_t, std::string> headings; ///< By column.
    ColumnOrder order;                      ///< Empty if not given.
};

/// Which of a table's columns, or of an edge's attributes, is which.
struct Header
{
    struct Match : HeadingFit
    {
        size_t position;
    };

    const Columns* columns;
    Cells headings;
    std::vector<std::optional<Match>> matches; ///< By column.
    std::set<size_t> rivals{}; ///< The positions that fit a column which another heading took.
    Cells unknownRates{}; ///< The headings that no column took, though their cells could be rates.
    std::string tie{};    ///< The error, if two headings fit a column equally well.

    bool Has(size_t column) const
    {
        return matches[column].has_value();
    }

    /// \return whether the column has the heading that the user named for it.
    bool IsChosen(size_t column) const
    {
        return Has(column) && matches[column]->fit == Fit::Chosen;
    }

    /// \return whether a bad cell in the column is a slip to refuse. Under any other heading, it
    /// may show that the column is not what we take it for.
    bool IsBeyondDoubt(size_t column) const;

    std::optional<size_t> GetPosition(size_t column) const
    {
        return Has(column) ? std::optional(matches[column]->position) : std::nullopt;
    }

    std::optional<double> GetUnit(size_t column) const
    {
        return Has(column) ? matches[column]->unit : std::nullopt;
    }
};

/// Gives each column the heading that fits it best, unless the cells below say otherwise.
/// \param rows the first few
Header MatchHeadings(const Cells& headings,
                     const Columns& columns,
                     const ChosenColumns& chosen,
                     const std::vector<Cells>& rows);

/// \param headings may be empty, for a file that has none
Header MatchByPosition(const ColumnOrder& order, const Columns& columns, Cells headings = {});

/// Tells what each heading was taken for, and applies the defaults that this needs.
/// \param noun "column" or "attribute"
void ReportHeaders(const Input& input,
                   const std::vector<const Header*>& headers,
                   const std::string& noun = "column");

} // namespace ns3::ospfte

#endif // OSPF_TE_HEADER_H
