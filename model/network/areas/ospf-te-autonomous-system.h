// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_AUTONOMOUS_SYSTEM_H
#define OSPF_TE_AUTONOMOUS_SYSTEM_H

#include "../ospf-te-destination.h"

#include <set>
#include <string>

namespace ns3::ospfte
{

using AreaId = uint32_t;

constexpr AreaId BACKBONE = 0;

/// A metric of this or more means that there is no route (RFC 2328, B).
constexpr uint32_t LS_INFINITY = 0xFFFFFF;

inline bool
IsNssa(AreaType type)
{
    return type >= AreaType::Nssa;
}

inline bool
TakesSummaries(AreaType type)
{
    return type != AreaType::TotallyStubby && type != AreaType::TotallyStubbyNssa;
}

/// Where the traffic for an external is to go, in place of its AS boundary router (ASBR).
struct ForwardingAddress
{
    NodeId target;                ///< The longest prefix of the address.
    std::optional<NodeId> router; ///< Whose address it is, if it is a router's.
    uint32_t address{0};          ///< Known only of a dump.
};

/// One router's claim to a target. An inter-area one stands for a route that a border has in an
/// area which we cannot see. The owner of an external may be a target of the kind Asbr.
struct Advertisement : Owner
{
    /// Of an intra-area one; for an external, the NSSA of a type 7 LSA.
    std::optional<AreaId> area{};
    /// For a link's subnet: the arcs whose weight is the metric.
    std::vector<ArcId> arcs{};
    std::optional<ForwardingAddress> forwarding{};
    /// An NSSA's border only passes this on, and forwards the traffic by its table.
    bool isRelay{false};
    /// If set, the relay takes over only once it cannot reach that border.
    std::optional<NodeId> translator{};
};

/// What a border announces into one area, where that is not simply the cost of its route.
struct SummaryRule
{
    enum class Kind
    {
        Withheld,
        Fixed,
        Highest, ///< The highest cost within a range, as in RFC 2328.
        Lowest   ///< The lowest, as in RFC 1583.
    };

    NodeId border;
    AreaId area;
    Kind kind;
    uint32_t metric{0};              ///< For Kind::Fixed.
    std::optional<AreaId> rangeOf{}; ///< For a range: the area whose prefixes it gathers.
};

/// Something that routers have routes to.
struct Target
{
    enum class Kind
    {
        Prefix,
        Asbr,   ///< A router beyond the dump that announces externals.
        Unshown ///< Stands for the prefixes of flagged routers, where the dump lacks those.
    };

    std::string name;
    std::vector<Advertisement> advertisements{};
    std::vector<SummaryRule> rules{};
    /// The next shorter prefix, which serves routers with no route to this one.
    std::optional<NodeId> within{};
    Kind kind{Kind::Prefix};
};

struct VirtualLink
{
    NodeId from;
    NodeId to;
    AreaId transitArea;
};

/// How many of the figures that the routers of a dump have computed equal ours.
struct Agreement
{
    uint64_t equal{0};
    uint64_t total{0};
};

/// All that decides a topology's routes besides its arcs: areas, prefixes and exits. Targets are
/// numbered after the routers.
struct AutonomousSystem
{
    /// \return the number of the target with this name, which is added if it is new.
    NodeId FindOrAddTarget(const std::string& name,
                           uint32_t routerCount,
                           Target::Kind kind = Target::Kind::Prefix);

    AreaType GetAreaType(AreaId area) const;

    /// \return whether traffic chooses between routers by metrics that are no weights.
    bool HasRivalMetrics() const;

    std::optional<AreaId> flatArea{BACKBONE}; ///< The area of all arcs; unset if each has its own.
    std::vector<Target> targets;
    std::unordered_map<std::string, NodeId> targetByName;
    std::vector<Target> addresses; ///< Each router's own; empty in a flat area.
    std::map<NodeId, std::vector<SummaryRule>> asbrRules; ///< For type 4 LSAs, by router.
    std::set<NodeId> borders;
    std::map<AreaId, AreaType> areaTypes;
    std::vector<VirtualLink> virtualLinks; ///< One for each direction.
    bool isRfc1583Compatible{false};
    /// A border that has lost the backbone uses the summaries of its other areas.
    bool isRfc3509{true};
    /// FRR takes a route to an ASBR through a stub area too. Where that is its best, it then
    /// ignores the ASBR's type 5 LSAs.
    bool findsAsbrsInStubs{false};
    std::optional<AreaId> tunedArea; ///< If set, no weight outside it may change.
    bool mayChangeExits{false};
    Agreement agreement;
};

AreaId GetArea(const Topology& topology, ArcId arc);

/// \return whether routes to the target are more than the shortest paths to one node.
inline bool
NeedsRouteCalculation(const Topology& topology, NodeId target)
{
    return topology.HasAreas() || target >= topology.GetNodeCount();
}

} // namespace ns3::ospfte

#endif // OSPF_TE_AUTONOMOUS_SYSTEM_H
