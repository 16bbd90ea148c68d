// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_LAYOUT_FINDER_H
#define OSPF_TE_LAYOUT_FINDER_H

#include "ospf-te-header.h"

namespace ns3::ospfte
{

/// A header is looked for in so many rows; those above it are a title.
constexpr int MOST_TITLE_ROWS = 20;

/// How a list is laid out.
struct Layout
{
    CellReader rows; ///< At the first row of data.
    Header header;
    bool isBare; ///< Neither a header nor the user names the columns.
    std::string_view title{};
    Cells countLine{}; ///< The counts of nodes and links, or one of them, above a bare list.
};

/// Says whether a header has the columns that tell its rows apart.
using KeyTest = bool (*)(const Header&);

bool HasBothNodes(const Header& header);

/// \return nothing if the file has neither a header nor rows that fit without one.
std::optional<Layout> FindLayout(Input& input,
                                 const Columns& columns,
                                 const ChosenColumns& chosen,
                                 KeyTest hasKeys);

} // namespace ns3::ospfte

#endif // OSPF_TE_LAYOUT_FINDER_H
