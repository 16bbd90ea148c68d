// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ROUTER_CONFIG_H
#define OSPF_TE_ROUTER_CONFIG_H

#include "../support/ospf-te-ranges.h"
#include "ospf-te-lsa.h"

#include <memory>

namespace ns3::ospfte
{

/// Prefixes of one area that a border announces as one (RFC 2328, C.2).
struct AreaRange
{
    AreaId area;
    Prefix prefix;
    SummaryRule::Kind kind{SummaryRule::Kind::Highest};
    uint32_t metric{0};          ///< If that is fixed.
    bool hidesItsPrefixes{true}; ///< A dump says of each prefix whether it is withheld.
};

/// A route that a router brings into OSPF.
struct OwnExternal
{
    Prefix prefix;
    uint32_t metric;
    PathType type;
    IpAddress forwarding{0};
    std::optional<AreaId> defaultFor{}; ///< Set for the default route that a border gives an NSSA.
};

struct VirtualNeighbor
{
    NodeId router;
    AreaId transitArea;
};

/// What a router's table and LSAs depend on, besides its databases (appendix C).
struct RouterConfig
{
    AreaId GetArea(uint32_t interface) const
    {
        return interface < interfaceAreas.size() ? interfaceAreas[interface] : areas.begin()->first;
    }

    /// \return whether it announces externals in an area of this type. An NSSA's borders always
    /// count (RFC 3101, 3.1).
    bool IsAsbr(AreaType type) const
    {
        const bool bordersNssa =
            isBorder && any_of(areas, [](const auto& area) { return IsNssa(area.second); });
        return (type == AreaType::Normal || IsNssa(type)) && (bordersNssa || !externals.empty());
    }

    bool SendsType5() const
    {
        return any_of(areas, [](const auto& area) { return area.second == AreaType::Normal; });
    }

    /// \return its router LSA for an area, so far without links.
    RouterLsa StartLsa(RouterId id, AreaId area, const std::vector<StubLink>& stubs) const
    {
        return {id,
                {},
                Select(stubs, [&](const StubLink& stub) { return stub.area == area; }),
                isBorder,
                IsAsbr(areas.at(area))};
    }

    bool AnnouncesRoutes() const
    {
        return isBorder || !externals.empty();
    }

    std::map<AreaId, AreaType> areas{{BACKBONE, AreaType::Normal}};
    std::vector<AreaId> interfaceAreas{};
    IpAddress address{0}; ///< One of its own, for forwarding addresses.
    bool isBorder{false};
    bool isRfc1583Compatible{false};
    bool isInMaintenance{false}; ///< Its links announce the highest metric (RFC 6987).
    std::vector<AreaRange> ranges{};
    /// Summaries that it always makes at a metric, or never, by the area that they are for.
    std::map<std::pair<AreaId, Prefix>, std::optional<uint32_t>> setSummaries{};
    std::vector<OwnExternal> externals{};
    std::vector<VirtualNeighbor> virtualNeighbors{};
    uint64_t revision{0}; ///< It differs if a script has changed any of this.
};

using RouterConfigs = std::vector<std::shared_ptr<const RouterConfig>>; ///< By router.

} // namespace ns3::ospfte

#endif // OSPF_TE_ROUTER_CONFIG_H
