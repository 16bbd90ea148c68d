// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_LSA_H
#define OSPF_TE_LSA_H

#include "ospf-te-prefix.h"

#include "ns3/ospf-te-topology.h"

namespace ns3::ospfte
{

// What LSAs say (RFC 2328, 12.4). Packets decode to these, routers' dumps parse to them, and a
// simulation generates them. As in OSPFv3, the links stand apart from the prefixes.

using RouterId = uint32_t;

/// A router's link to another router, or to a transit network.
struct RouterLink
{
    /// A.4.2
    enum class Type : uint8_t
    {
        PointToPoint = 1,
        Transit,
        Stub, ///< Read into a StubLink.
        Virtual
    };

    Type type;
    uint32_t id;       ///< The neighbour's router ID, or the ID of the network's LSA.
    IpAddress address; ///< The router's own on the link; 0 if unknown.
    Weight metric;

    // Only a simulation knows the rest.
    uint32_t interface = 0;
    bool forwards{true};                         ///< Whether what arrives here may travel on.
    bool sends{true};                            ///< False at the far end of a one-way link.
    std::optional<uint32_t> neighborInterface{}; ///< Tells parallel links apart.
};

/// A prefix that a router draws traffic for.
struct StubLink
{
    Prefix prefix;
    uint32_t metric;
    bool isLocalAddress{false}; ///< One of the router's own, as against a network behind it.
    /// Set for an interface's subnet, which a transit link replaces once there is one (12.4.1.2).
    std::optional<uint32_t> interface = std::nullopt;
};

struct RouterLsa
{
    RouterId id{0};
    std::vector<RouterLink> links{};
    std::vector<StubLink> stubs{};
};

struct NetworkLsa
{
    uint32_t id{0};
    std::optional<Prefix> prefix{};
    std::vector<RouterId> attached{};
};

} // namespace ns3::ospfte

#endif // OSPF_TE_LSA_H
