// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-table-printer.h"

#include "../io/text/ospf-te-addresses.h"
#include "../support/ospf-te-checks.h"
#include "ospf-te-decision.h"

#include <iomanip>
#include <sstream>

namespace ns3::ospfte
{

std::string
FormatTable(const std::vector<TableEntry>& entries, const Wiring* wiring)
{
    const bool hasAreas = any_of(entries, [](const TableEntry& entry) {
        return entry.type != PathType::IntraArea || entry.tree->area != BACKBONE;
    });
    const bool isIpv6 = wiring != nullptr && wiring->family == Family::Ipv6;
    const int prefixWidth = isIpv6 ? 44 : 20;
    const int gatewayWidth = isIpv6 ? 26 : 17;
    std::ostringstream text;
    text << std::left << std::setw(prefixWidth) << "Destination" << std::setw(gatewayWidth)
         << "Gateway"
         << "Iface  Cost    " << (hasAreas ? "Type        Area        " : "") << "Router\n";
    for (const TableEntry& entry : entries)
    {
        const std::string outside =
            entry.type == PathType::Type2External ? std::to_string(entry.type2Cost) + '/' : "";
        for (const NextHop& hop : entry.nextHops)
        {
            text << std::setw(prefixWidth)
                 << (isIpv6 && entry.prefix.mask == 0 ? "::/0" : FormatCidr(entry.prefix))
                 << std::setw(gatewayWidth) << FormatAddress(GetGateway(*wiring, hop))
                 << std::setw(7) << hop.interface << std::setw(7)
                 << outside + std::to_string(entry.cost) << ' ';
            if (hasAreas)
            {
                text << std::setw(12) << ToString(entry.type) << std::setw(11)
                     << FormatAddress(entry.tree->area) << ' ';
            }
            text << Printable(entry.GetOwnerName())
                 << (hop.share > 1 ? ", share " + std::to_string(hop.share) : "") << '\n';
        }
    }
    return text.str();
}

} // namespace ns3::ospfte
