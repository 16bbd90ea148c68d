// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_LSA_H
#define OSPF_TE_LSA_H

#include "../network/areas/ospf-te-autonomous-system.h"
#include "ospf-te-prefix.h"

#include "ns3/ospf-te-topology.h"

#include <tuple>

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
    uint32_t id;          ///< The neighbour's router ID, or the ID of the network's LSA.
    ShortAddress address; ///< The router's own on the link; 0 if unknown.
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
    AreaId area{BACKBONE}; ///< For a simulated router to choose the LSA by.
};

struct RouterLsa
{
    RouterId id{0};
    std::vector<RouterLink> links{};
    std::vector<StubLink> stubs{};
    bool isBorder{false};
    bool isAsbr{false};
    bool endsVirtualLink{false}; ///< One through this area, which makes that a transit area.
};

struct NetworkLsa
{
    uint32_t id{0};
    std::optional<Prefix> prefix{};
    std::vector<RouterId> attached{};
};

/// 12.4.3
struct SummaryLsa
{
    RouterId border;
    Prefix prefix; ///< For an ASBR, its router ID.
    uint32_t metric;
    bool isForAsbr{false};

    bool operator==(const SummaryLsa& other) const
    {
        return std::tie(border, prefix, metric, isForAsbr) ==
               std::tie(other.border, other.prefix, other.metric, other.isForAsbr);
    }
};

/// 12.4.4: of type 5 in a normal area, and of type 7 in an NSSA.
struct ExternalLsa
{
    RouterId asbr;
    Prefix prefix;
    uint32_t metric;
    PathType type;
    IpAddress forwarding{0};   ///< 0 for the ASBR itself.
    bool isToTranslate{false}; ///< The P bit of RFC 3101.

    bool operator==(const ExternalLsa& other) const
    {
        return std::tie(asbr, prefix, metric, type, forwarding, isToTranslate) ==
               std::tie(other.asbr,
                        other.prefix,
                        other.metric,
                        other.type,
                        other.forwarding,
                        other.isToTranslate);
    }
};

/// What one area hears of the world outside it.
struct OuterLsas
{
    std::vector<SummaryLsa> summaries{};
    std::vector<ExternalLsa> externals{};

    bool operator==(const OuterLsas& other) const
    {
        return summaries == other.summaries && externals == other.externals;
    }
};

} // namespace ns3::ospfte

#endif // OSPF_TE_LSA_H
