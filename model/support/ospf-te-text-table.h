// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_TEXT_TABLE_H
#define OSPF_TE_TEXT_TABLE_H

#include <string>
#include <vector>

namespace ns3::ospfte
{

/// \return the rows in aligned columns: the first few to the left, the rest to the right.
std::string FormatTextTable(const std::vector<std::vector<std::string>>& rows,
                            size_t leftColumns = 1);

} // namespace ns3::ospfte

#endif // OSPF_TE_TEXT_TABLE_H
