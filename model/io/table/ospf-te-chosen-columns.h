// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_CHOSEN_COLUMNS_H
#define OSPF_TE_CHOSEN_COLUMNS_H

#include "ospf-te-cells.h"
#include "ospf-te-columns.h"

namespace ns3::ospfte
{

/// What the user's --columns say about one kind of file.
struct ChosenColumns
{
    ChosenColumns() = default;

    /// \throws InputError if they name a role that no file has.
    ChosenColumns(const ReadOptions& options, const Columns& columns);

    std::map<size_t, std::string> headings;   ///< By column.
    std::vector<std::optional<size_t>> order; ///< The column at each position; empty if not given.
};

} // namespace ns3::ospfte

#endif // OSPF_TE_CHOSEN_COLUMNS_H
