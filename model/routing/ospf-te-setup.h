// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SETUP_H
#define OSPF_TE_SETUP_H

#include "../lsdb/ospf-te-router-config.h"
#include "ip/ospf-te-ip-stack.h"

#include <memory>

namespace ns3::ospfte
{

/// What a script has set for whole areas.
struct AreaSetup
{
    std::map<AreaId, AreaType> types;
    std::vector<AreaRange> ranges;
    std::optional<bool> isRfc1583Compatible;
};

/// What a script has set for one node and one family. It stays with the node, so that a helper
/// which takes the node over finds it.
struct NodeSetup
{
    /// \return an empty one if its node has none.
    static const NodeSetup& Of(const IpStack& stack);

    /// The node's domain hears of the change. \throws InputError for a null pointer.
    static NodeSetup& Edit(const Ptr<Node>& node, Family family);

    /// The same for what holds in both families.
    static std::array<NodeSetup*, 2> EditBoth(const Ptr<Node>& node)
    {
        return {&Edit(node, Family::Ipv4), &Edit(node, Family::Ipv6)};
    }

    std::shared_ptr<const AreaSetup> common;
    std::map<uint32_t, AreaId> deviceAreas; ///< By the device's index.
    std::optional<AreaId> homeArea;         ///< That of its own addresses.
    std::map<AreaId, AreaType> areaTypes;   ///< These beat the common ones.
    /// Of the default route that it gives an area as a border; nothing for no route. Otherwise it
    /// is 1.
    std::map<AreaId, std::optional<uint32_t>> defaultCosts;
    std::set<std::pair<uint32_t, AreaId>>
        virtualLinks;    ///< The far node's ID, and the transit area.
    RouterConfig config; ///< Its ranges, summaries and externals, and its maintenance.

    // A router that is built from a dump announces what the dump says, and not the subnets of these
    // addresses.
    std::vector<StubLink> stubs;
    std::set<IpAddress> dumpedAddresses;
    bool hasHostRoutes{true}; ///< Whether it announces those addresses themselves.
};

} // namespace ns3::ospfte

#endif // OSPF_TE_SETUP_H
