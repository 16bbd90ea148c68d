// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PRINTER_H
#define OSPF_TE_PRINTER_H

#include "ospf-te-speaker.h"

// A router's state, laid out as FRR and Cisco IOS do.
namespace ns3::ospfte::ospf
{

std::string FormatNeighbors(const Speaker& speaker);
std::string FormatDatabase(const Speaker& speaker);

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_PRINTER_H
