// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-route-calculation.h"

#include "../../support/ospf-te-ranges.h"

namespace ns3::ospfte
{

RouteCalculation::RouteCalculation(const Topology& topology, const Weights& weights)
    : m_topology(topology),
      m_distances(topology, weights),
      m_internal(m_distances),
      m_entries(topology.GetTargetCount())
{
}

RouteCalculation::Entry&
RouteCalculation::GetEntry(NodeId target)
{
    if (m_entries[target])
    {
        return *m_entries[target];
    }
    Entry entry{target, &m_internal.GetNetwork(target)};
    entry.inputs = entry.internal->inputs;
    for (const Advertisement& advertisement : entry.internal->target.advertisements)
    {
        if (advertisement.type < PathType::Type1External)
        {
            continue;
        }
        External& external = entry.externals.emplace_back(
            External{&advertisement, &m_internal.GetAsbr(advertisement.router), {}});
        entry.inputs.Add(external.asbr->inputs);
        std::optional<NodeId> prefix = advertisement.forwarding
                                           ? std::optional(advertisement.forwarding->target)
                                           : std::nullopt;
        for (; prefix; prefix = external.forwarding.back()->target.within)
        {
            entry.inputs.Add(
                external.forwarding.emplace_back(&m_internal.GetNetwork(*prefix))->inputs);
        }
    }
    if (const std::optional<NodeId> within = entry.internal->target.within)
    {
        entry.within = &GetEntry(*within);
        entry.inputs.Add(entry.within->inputs);
    }
    m_entries[target] = std::make_unique<Entry>(std::move(entry));
    return *m_entries[target];
}

/// 11.1: the longest prefix that has a route decides.
const CalculatedRoute*
RouteCalculation::FindRoute(NodeId router, NodeId target)
{
    m_route.nextHops.clear();
    for (const Entry* entry = &GetEntry(target); entry != nullptr; entry = entry->within)
    {
        m_route.match = entry->number;
        m_route.type2Cost = 0;
        if (!TakeOwnRoute(router, *entry))
        {
            m_internal.Announce(*entry->internal);
            PathChoice choice = m_internal.Find(router, *entry->internal);
            if (choice.isDiscarded)
            {
                return nullptr;
            }
            if (!choice.Exists())
            {
                choice = FindExternal(router, *entry);
            }
            if (!choice.Exists())
            {
                continue;
            }
            TakeNextHops(router, choice);
        }
        // Where a shorter prefix ends, the traffic is astray, unless it goes on beyond what we can
        // see.
        m_route.isOwner = m_route.nextHops.empty() &&
                          (entry->number == target || m_route.type == PathType::InterArea);
        return &m_route;
    }
    return nullptr;
}

bool
RouteCalculation::TakeOwnRoute(NodeId router, const Entry& entry)
{
    const std::vector<Advertisement>& all = entry.internal->target.advertisements;
    const auto own = boost::find_if(all, [&](const Advertisement& one) {
        const bool isItsOwn = (one.router == router && !one.isRelay) ||
                              (one.forwarding && one.forwarding->router == router);
        return isItsOwn && m_distances.GetMetric(one) < AreaDistances::ABSENT;
    });
    if (own == all.end())
    {
        return false;
    }
    const bool isType2 = own->type == PathType::Type2External;
    m_route.type = own->type;
    m_route.cost = isType2 ? 0 : m_distances.GetMetric(*own);
    m_route.type2Cost = isType2 ? own->metric : 0;
    return true;
}

/// 16.4. It also sets the route's type 2 cost.
PathChoice
RouteCalculation::FindExternal(NodeId router, const Entry& entry)
{
    PathChoice best;
    std::tuple<PathType, uint32_t, bool, int64_t> bestRank;
    for (const External& external : entry.externals)
    {
        PathChoice way = FindWayOut(router, external);
        if (!way.Exists())
        {
            continue;
        }
        // (4) to (6)
        const Advertisement& lsa = *external.advertisement;
        const bool isType2 = lsa.type == PathType::Type2External;
        const bool isPutLast = !m_topology.GetSystem().isRfc1583Compatible && !way.IsLocal();
        way.type = lsa.type;
        way.cost += isType2 ? 0 : lsa.metric;
        const std::tuple rank(way.type, isType2 ? lsa.metric : 0, isPutLast, way.cost);
        if (!best.Exists() || rank < bestRank)
        {
            best = std::move(way);
            bestRank = rank;
        }
        else if (rank == bestRank)
        {
            best.ways.insert(best.ways.end(), way.ways.begin(), way.ways.end());
        }
    }
    m_route.type2Cost = std::get<1>(bestRank);
    return best;
}

/// 16.4 (2) and (3). \return the route to the forwarding address, or else to the ASBR.
PathChoice
RouteCalculation::FindWayOut(NodeId router, const External& external)
{
    const Advertisement& lsa = *external.advertisement;
    // RFC 3101, 2.5: a border ignores the default route that another puts into their NSSA.
    if (lsa.router == router || (lsa.isRelay && lsa.area && m_distances.IsBorder(router)))
    {
        return {};
    }
    // RFC 3101, 3.1
    const auto joinsThem = [&](const AreaDistances::Tree* tree) {
        return IsNssa(tree->area->type) && tree->distances[lsa.router] < AreaDistances::ABSENT;
    };
    if (lsa.translator && any_of(m_distances.GetBorderTrees(*lsa.translator), joinsThem))
    {
        return {};
    }
    PathChoice way;
    if (!lsa.area)
    {
        m_internal.Announce(*external.asbr);
        way = m_internal.Find(router, *external.asbr);
        if (way.area != nullptr && way.area->type != AreaType::Normal)
        {
            return {};
        }
    }
    for (const AreaDistances::Area* const area : m_distances.GetAreas(router))
    {
        if (area->id == lsa.area)
        {
            way = m_internal.FindWithin(*area, router, *external.asbr);
        }
    }
    return way.Exists() && lsa.forwarding ? FindForwardingAddress(router, external) : way;
}

PathChoice
RouteCalculation::FindForwardingAddress(NodeId router, const External& external)
{
    const Advertisement& lsa = *external.advertisement;
    for (InternalRoutes::Entry* const prefix : external.forwarding)
    {
        m_internal.Announce(*prefix);
        PathChoice way = m_internal.Find(router, *prefix);
        if (!way.Exists())
        {
            continue;
        }
        // RFC 3101, 2.5: the way must keep to where the LSA is flooded.
        const bool isInScope =
            way.area == nullptr ||
            (lsa.area ? way.type == PathType::IntraArea && way.area->id == lsa.area
                      : way.area->type == AreaType::Normal);
        if (!isInScope)
        {
            break;
        }
        // A router on the address's own link hands the traffic to the router that has it.
        for (const auto& [owner, tree] : prefix->owners)
        {
            const auto isDirect = [&, own = tree](const PathChoice::Way& one) {
                return one.tree == own && own->root == router;
            };
            const auto lastHop = boost::find_if(owner->arcs, [&](ArcId arc) {
                return m_topology.GetArc(arc).target == lsa.forwarding->router &&
                       m_distances.IsUp(arc);
            });
            if (const auto direct = boost::find_if(way.ways, isDirect);
                lastHop != owner->arcs.end() && direct != way.ways.end())
            {
                *direct = {nullptr, *lastHop};
            }
        }
        return way;
    }
    return {};
}

void
RouteCalculation::TakeNextHops(NodeId router, const PathChoice& choice)
{
    m_route.type = choice.type;
    m_route.cost = choice.cost;
    std::vector<ArcLists::Step>& hops = m_route.nextHops;
    for (const auto& [tree, lastHop] : choice.ways)
    {
        if (tree == nullptr)
        {
            hops.push_back({m_topology.GetArc(lastHop).target, lastHop});
        }
        else
        {
            m_distances.AddNextHops(*tree, router, hops);
        }
    }
    // 16.8: equal paths to different owners share the traffic as one set of next hops.
    if (hops.size() > 1)
    {
        boost::sort(hops,
                    [](ArcLists::Step one, ArcLists::Step other) { return one.arc < other.arc; });
        hops.erase(std::unique(hops.begin(),
                               hops.end(),
                               [](ArcLists::Step one, ArcLists::Step other) {
                                   return one.arc == other.arc;
                               }),
                   hops.end());
    }
}

/// Which prefix matches, and whether by an intra-area, an inter-area or an external route, depends
/// on the links alone. Only the end of a virtual link can lose a route by the weights (16.3).
std::set<AreaId>
RouteCalculation::ListPossibleAreas(NodeId router, NodeId target)
{
    const AutonomousSystem& system = m_topology.GetSystem();
    const CalculatedRoute* const route = FindRoute(router, target);
    if (!system.virtualLinks.empty() && (route == nullptr || route->match != target))
    {
        const auto areas =
            Collect<AreaId>(m_distances.GetAreas(router),
                            [](const AreaDistances::Area* area) { return area->id; });
        return {areas.begin(), areas.end()};
    }
    if (route == nullptr)
    {
        return {};
    }
    const Entry& entry = GetEntry(route->match);
    std::vector<const InternalRoutes::Entry*> ends{entry.internal};
    bool staysLocal = false;
    for (const External& external : entry.externals)
    {
        const Advertisement& lsa = *external.advertisement;
        if (lsa.type == route->type)
        {
            const PathChoice way = FindWayOut(router, external);
            // 16.4.1: this exit beats all that lie in or beyond the backbone, whatever they cost.
            staysLocal |= !system.isRfc1583Compatible && system.virtualLinks.empty() &&
                          !lsa.forwarding &&
                          (lsa.type == PathType::Type1External || lsa.metric == route->type2Cost) &&
                          way.Exists() && way.IsLocal();
            ends.push_back(external.asbr);
            ends.insert(ends.end(), external.forwarding.begin(), external.forwarding.end());
        }
    }
    std::set<AreaId> areas;
    for (const AreaDistances::Area* const area : m_distances.GetAreas(router))
    {
        const auto isInside = [&](const InternalRoutes::Entry* end) {
            return m_internal.FindWithin(*area, router, *end).Exists();
        };
        if (any_of(ends, isInside) ||
            (route->type != PathType::IntraArea && m_internal.Examines(router, *area)) ||
            (area->isTransit && areas.count(BACKBONE) > 0))
        {
            areas.insert(area->id);
        }
    }
    if (staysLocal)
    {
        areas.erase(BACKBONE);
    }
    return areas;
}

std::set<NodeId>
RouteCalculation::ListPossibleOwners(NodeId target)
{
    std::set<NodeId> owners;
    for (NodeId router = 0; router < m_topology.GetNodeCount(); ++router)
    {
        if (const CalculatedRoute* const route = FindRoute(router, target);
            route != nullptr && route->isOwner)
        {
            owners.insert(router);
        }
    }
    // Whether these hand the traffic out themselves may depend on the weights.
    for (const External& external : GetEntry(target).externals)
    {
        const std::optional<ForwardingAddress>& address = external.advertisement->forwarding;
        for (const auto& [owner, tree] :
             (address ? external.forwarding.front() : external.asbr)->owners)
        {
            if (tree == nullptr || (address && !address->router))
            {
                owners.insert(owner->router);
            }
        }
    }
    return owners;
}

} // namespace ns3::ospfte
