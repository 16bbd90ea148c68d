// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_TABLE_PRINTER_H
#define OSPF_TE_TABLE_PRINTER_H

#include "../lsdb/ospf-te-routing-table.h"
#include "ospf-te-wiring.h"

namespace ns3::ospfte
{

/// \return a heading, and a line for each next hop of each entry. \param wiring null only if there
/// are no entries
std::string FormatTable(const std::vector<TableEntry>& entries, const Wiring* wiring);

} // namespace ns3::ospfte

#endif // OSPF_TE_TABLE_PRINTER_H
