// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ROUTE_CALCULATION_H
#define OSPF_TE_ROUTE_CALCULATION_H

#include "ospf-te-internal-routes.h"

namespace ns3::ospfte
{

/// A router's route to one target.
struct CalculatedRoute
{
    NodeId match; ///< The target, or the shorter prefix that serves for it.
    PathType type;
    int64_t cost; ///< For type 2, the part inside the network (RFC 2328, 11).
    uint32_t type2Cost;
    bool isOwner;                         ///< The traffic ends here, or leaves what we can see.
    std::vector<ArcLists::Step> nextHops; ///< By rising arc.
};

/**
 * The routes that all routers settle on, by section 16 of RFC 2328 and by RFC 3101, one target at a
 * time.
 *
 * This class adds the externals and the longest match to InternalRoutes. An owner keeps the traffic
 * that reaches it, since its own route beats OSPF's.
 */
class RouteCalculation
{
  public:
    /// The topology must outlive it.
    RouteCalculation(const Topology& topology, const Weights& weights);

    /// \return null if the router has no route. The route is valid until the next call.
    const CalculatedRoute* FindRoute(NodeId router, NodeId target);

    /// \return the areas by which a router might send to a target under any weights.
    std::set<AreaId> ListPossibleAreas(NodeId router, NodeId target);

    /// \return the routers at which the traffic might end under any weights.
    std::set<NodeId> ListPossibleOwners(NodeId target);

    /// \return what the routes to a target rest on. Ask for each target before weights change that
    /// are to be undone.
    const AreaDistances::Inputs& GetInputs(NodeId target)
    {
        return GetEntry(target).inputs;
    }

    AreaDistances& GetDistances()
    {
        return m_distances;
    }

    InternalRoutes& GetInternalRoutes()
    {
        return m_internal;
    }

  private:
    struct External
    {
        const Advertisement* advertisement;
        InternalRoutes::Entry* asbr;
        /// The prefixes of its forwarding address, longest first.
        std::vector<InternalRoutes::Entry*> forwarding;
    };

    struct Entry
    {
        NodeId number;
        InternalRoutes::Entry* internal;
        std::vector<External> externals{};
        Entry* within{nullptr};
        AreaDistances::Inputs inputs{};
    };

    Entry& GetEntry(NodeId target);
    bool TakeOwnRoute(NodeId router, const Entry& entry);
    PathChoice FindExternal(NodeId router, const Entry& entry);
    PathChoice FindWayOut(NodeId router, const External& external);
    PathChoice FindForwardingAddress(NodeId router, const External& external);
    void TakeNextHops(NodeId router, const PathChoice& choice);

    const Topology& m_topology;
    AreaDistances m_distances;
    InternalRoutes m_internal;
    std::vector<std::unique_ptr<Entry>> m_entries;
    CalculatedRoute m_route{};
};

} // namespace ns3::ospfte

#endif // OSPF_TE_ROUTE_CALCULATION_H
