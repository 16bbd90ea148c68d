// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_TRANSLATOR_H
#define OSPF_TE_TRANSLATOR_H

#include "../routing/ospf-te-wiring.h"
#include "wire/ospf-te-lsa-codec.h"

namespace ns3::ospfte::ospf
{

/// What tables need beyond LSAs: the simulation's numbers for routers and interfaces, and its
/// hosts.
struct Directory
{
    /// A router's interface towards hosts.
    struct Gateway
    {
        NodeId router;
        uint32_t address;
        uint32_t mask;
    };

    /// Hosts send no LSAs. They are reached by the routers whose LSAs list their subnet.
    struct HostWire
    {
        LinkState hosts;
        std::vector<Gateway> gateways;
    };

    std::vector<std::string> names;
    RouterShares shares;
    std::unordered_map<uint32_t, NodeId> routerById;
    std::map<std::pair<NodeId, uint32_t>, uint32_t> interfaceByAddress;
    std::vector<HostWire> hostWires;
    std::map<NodeId, std::vector<Offer>> hostOffers;
};

/// \param lsas router and network LSAs that are not flushed
/// \return the links that pass the two-way check (RFC 2328, 16.1), and the prefixes. Routers that
/// the directory lacks come last.
LinkStateDatabase Translate(const std::vector<LsaPtr>& lsas, const Directory& directory);

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_TRANSLATOR_H
