// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-routing-table.h"

namespace ns3::ospfte
{
namespace
{

/// Takes the route if it is cheaper, and adds its next hops if it ties.
void
KeepCheapest(std::optional<Route>& best, std::optional<Route> route)
{
    if (route && (!best || route->cost < best->cost))
    {
        best = std::move(route);
    }
    else if (route && route->cost == best->cost)
    {
        best->Merge(*route);
    }
}

} // namespace

RoutingTable::RoutingTable(std::vector<AreaTree> trees, std::shared_ptr<const RouterConfig> config)
    : m_trees(std::move(trees)),
      m_config(std::move(config))
{
    auto tree = m_trees.begin();
    for (const auto& [area, type] : m_config->areas)
    {
        tree->area = area;
        tree->areaType = type;
        const PrefixTable::Masks& masks = tree++->GetGraph().prefixes.GetMasks();
        m_masks.insert(masks.begin(), masks.end());
    }
    for (const OwnExternal& external : m_config->externals)
    {
        m_masks.insert(external.prefix.mask);
    }
    MeasureRanges();
}

/// 12.4.3
void
RoutingTable::MeasureRanges()
{
    std::vector<std::optional<uint64_t>> costs;
    for (const auto& [area, range, kind, metric, hidesItsPrefixes] : m_config->ranges)
    {
        std::set<uint64_t> found;
        for (const AdvertisedPrefix& inner : GetTree(area).GetGraph().prefixes.List())
        {
            const auto route =
                range.Holds(inner.prefix) ? FindInternal(inner.prefix) : std::nullopt;
            if (route && route->type == PathType::IntraArea && route->tree->area == area)
            {
                found.insert(kind == SummaryRule::Kind::Fixed ? metric : route->cost);
            }
        }
        costs.push_back(found.empty()
                            ? std::nullopt
                            : std::optional(kind == SummaryRule::Kind::Lowest ? *found.begin()
                                                                              : *found.rbegin()));
        m_masks.insert(range.mask);
    }
    m_rangeCosts = std::move(costs);
}

const AreaTree&
RoutingTable::GetTree(AreaId area) const
{
    return *boost::find_if(m_trees, [&](const AreaTree& tree) { return tree.area == area; });
}

std::vector<NextHop>
RoutingTable::ListNeighbors() const
{
    std::vector<NextHop> all;
    for (const AreaTree& tree : m_trees)
    {
        all.insert(all.end(), tree.GetNeighbors().begin(), tree.GetNeighbors().end());
    }
    boost::remove_erase_if(all,
                           [](const NextHop& hop) { return hop.interface == NextHop::VIRTUAL; });
    return all;
}

RoutingTable::ByArea<AdvertisedPrefix>
RoutingTable::Gather(const Prefix& prefix) const
{
    ByArea<AdvertisedPrefix> known;
    for (const AreaTree& tree : m_trees)
    {
        known.push_back(tree.GetGraph().prefixes.Find(prefix));
    }
    return known;
}

/// 11.1: traffic for a border's own range takes no shorter prefix, which could lead it back here.
bool
RoutingTable::IsDiscarded(const Prefix& prefix) const
{
    return any_of(irange(m_rangeCosts.size()), [&](size_t range) {
        return m_rangeCosts[range] && m_config->ranges[range].prefix == prefix;
    });
}

/// 16.2: a border uses only the backbone's summaries, unless it has lost the backbone (RFC 3509).
bool
RoutingTable::Examines(const AreaTree& tree) const
{
    return tree.area == BACKBONE || !m_config->isBorder || m_trees.front().GetNeighbors().empty();
}

std::optional<TableEntry>
RoutingTable::Find(const Prefix& prefix) const
{
    for (auto mask = m_masks.lower_bound(prefix.mask); mask != m_masks.end(); ++mask)
    {
        const Prefix outer = Prefix::Around(prefix.address, *mask);
        if (std::optional<TableEntry> entry = FindExact(outer); entry || IsDiscarded(outer))
        {
            return entry;
        }
    }
    return std::nullopt;
}

std::optional<TableEntry>
RoutingTable::FindExact(const Prefix& prefix) const
{
    // A router's own route beats OSPF's.
    for (const auto& [own, metric, type, forwarding, defaultFor] : m_config->externals)
    {
        if (own == prefix && !defaultFor)
        {
            const bool isType2 = type == PathType::Type2External;
            return {{{m_trees.data(),
                      m_trees.front().GetRoot(),
                      type,
                      isType2 ? metric : 0,
                      isType2 ? 0 : metric},
                     prefix}};
        }
    }
    const ByArea<AdvertisedPrefix> known = Gather(prefix);
    if (std::optional<TableEntry> entry = FindInternal(prefix, known); entry || IsDiscarded(prefix))
    {
        return entry;
    }
    std::vector<Candidate> candidates;
    for (size_t at = 0; at < known.size(); ++at)
    {
        for (size_t lsa = 0; known[at] != nullptr && lsa < known[at]->externals.size(); ++lsa)
        {
            candidates.emplace_back(&m_trees[at], &known[at]->externals[lsa]);
        }
    }
    return FindExternal(candidates);
}

std::optional<TableEntry>
RoutingTable::FindInternal(const Prefix& prefix) const
{
    return FindInternal(prefix, Gather(prefix));
}

std::optional<TableEntry>
RoutingTable::FindInternal(const Prefix& prefix, const ByArea<AdvertisedPrefix>& known) const
{
    std::optional<Route> best;
    const auto seek = [&](Destination AdvertisedPrefix::*owners, PathType type) {
        for (size_t at = 0; at < known.size(); ++at)
        {
            if (known[at] != nullptr && (type == PathType::IntraArea || Examines(m_trees[at])))
            {
                KeepCheapest(best, m_trees[at].FindRoute(known[at]->*owners, type));
            }
        }
        return best.has_value();
    };
    const bool isAddress = seek(&AdvertisedPrefix::addressees, PathType::IntraArea);
    // 16.2 (6): an intra-area route wins, whatever its cost. (3): a border ignores summaries of its
    // own ranges.
    if (!isAddress && !seek(&AdvertisedPrefix::destination, PathType::IntraArea) &&
        !IsDiscarded(prefix))
    {
        seek(&AdvertisedPrefix::destination, PathType::InterArea);
    }
    TryTransitAreas(
        [&](size_t at) { return known[at] != nullptr ? &known[at]->destination : nullptr; },
        best);
    if (!best)
    {
        return std::nullopt;
    }
    // A summary does not say whether it is for a router's address.
    const bool isLocalAddress =
        isAddress || (best->type == PathType::InterArea && prefix.IsOneAddress());
    return {{std::move(*best), prefix, isLocalAddress}};
}

/// 16.3: a route of the backbone may have a way as good or better through a transit area. It keeps
/// its type and its area. One that is left with nothing but a virtual link is discarded.
void
RoutingTable::TryTransitAreas(const std::function<const Destination*(size_t tree)>& getOwners,
                              std::optional<Route>& route) const
{
    if (!route || route->tree->area != BACKBONE || m_trees.size() == 1)
    {
        return;
    }
    const std::pair own(route->tree, route->type);
    for (size_t at = 1; at < m_trees.size(); ++at)
    {
        if (m_trees[at].GetGraph().isTransit && getOwners(at) != nullptr)
        {
            KeepCheapest(route, m_trees[at].FindRoute(*getOwners(at), PathType::InterArea));
        }
    }
    std::tie(route->tree, route->type) = own;
    const auto isVirtual = [](const NextHop& hop) { return hop.interface == NextHop::VIRTUAL; };
    if (!route->nextHops.empty() && boost::remove_erase_if(route->nextHops, isVirtual).empty())
    {
        route.reset();
    }
}

/// 16.4.1: a way that stays inside an area other than the backbone comes first.
bool
RoutingTable::Prefers(const Route& way) const
{
    return !m_config->isRfc1583Compatible && way.type == PathType::IntraArea &&
           way.tree->area != BACKBONE;
}

/// 16.4 (3): a router has a route to an ASBR for each area, and of equals takes that of the highest
/// area.
std::optional<Route>
RoutingTable::FindAsbr(RouterId asbr) const
{
    const auto getOwners = [&](size_t at) {
        const std::map<RouterId, Destination>& asbrs = m_trees[at].GetGraph().asbrs;
        return asbrs.count(asbr) > 0 ? &asbrs.at(asbr) : nullptr;
    };
    const auto rank = [&](const Route& way) { return std::pair(!Prefers(way), way.cost); };
    std::optional<Route> best;
    for (size_t at = 0; at < m_trees.size(); ++at)
    {
        const AreaTree& tree = m_trees[at];
        if (tree.areaType != AreaType::Normal || getOwners(at) == nullptr)
        {
            continue;
        }
        std::optional<Route> route = tree.FindRoute(*getOwners(at));
        if (!route && Examines(tree))
        {
            route = tree.FindRoute(*getOwners(at), PathType::InterArea);
        }
        TryTransitAreas(getOwners, route);
        if (route && (!best || rank(*route) <= rank(*best)))
        {
            best = std::move(route);
        }
    }
    return best;
}

/// 16.4 (2) and (3), and RFC 3101, 2.5. \return the route to the forwarding address, or else to the
/// ASBR.
std::optional<Route>
RoutingTable::FindWayOut(const AreaTree& tree, const ExternalLsa& external) const
{
    const AreaGraph& graph = tree.GetGraph();
    const bool isType7 = IsNssa(tree.areaType);
    const bool isOthersDefault =
        isType7 && m_config->isBorder && external.prefix.mask == 0 && !external.isToTranslate;
    if (external.asbr == graph.ids[tree.GetRoot()] || isOthersDefault ||
        (isType7 && graph.asbrs.count(external.asbr) == 0))
    {
        return std::nullopt;
    }
    std::optional<Route> way =
        isType7 ? tree.FindRoute(graph.asbrs.at(external.asbr)) : FindAsbr(external.asbr);
    if (!way || external.forwarding == 0)
    {
        return way;
    }
    for (const IpAddress mask : m_masks)
    {
        if (std::optional<TableEntry> entry =
                FindInternal(Prefix::Around(external.forwarding, mask)))
        {
            // The way must keep to where the LSA is flooded.
            const bool isInScope = isType7
                                       ? entry->type == PathType::IntraArea && entry->tree == &tree
                                       : entry->tree->areaType == AreaType::Normal;
            if (entry->nextHops.empty())
            {
                // A router on the address's own link hands the traffic to the router that has it.
                entry->nextHops = Select(ListNeighbors(), [&](const NextHop& hop) {
                    return hop.address == external.forwarding;
                });
            }
            return isInScope ? std::optional<Route>(std::move(*entry)) : std::nullopt;
        }
    }
    return std::nullopt;
}

/// 16.4 (4) to (6)
std::optional<TableEntry>
RoutingTable::FindExternal(const std::vector<Candidate>& candidates) const
{
    std::optional<TableEntry> best;
    std::tuple<PathType, uint32_t, bool, uint64_t> bestRank;
    for (const auto& [tree, external] : candidates)
    {
        std::optional<Route> way = FindWayOut(*tree, *external);
        if (!way)
        {
            continue;
        }
        const bool isPutLast = !Prefers(*way);
        const bool isType2 = external->type == PathType::Type2External;
        way->type = external->type;
        way->type2Cost = isType2 ? external->metric : 0;
        way->cost += isType2 ? 0 : external->metric;
        const std::tuple rank(way->type, way->type2Cost, isPutLast, way->cost);
        if (!best || rank < bestRank || (rank == bestRank && way->nextHops.empty()))
        {
            best = {std::move(*way),
                    Prefix::Around(external->prefix.address, external->prefix.mask),
                    false,
                    external};
            bestRank = rank;
        }
        else if (rank == bestRank)
        {
            best->Merge(*way);
        }
    }
    return best;
}

std::vector<Prefix>
RoutingTable::ListPrefixes() const
{
    std::vector<Prefix> prefixes;
    for (auto tree = m_trees.begin(); tree != m_trees.end(); ++tree)
    {
        for (const AdvertisedPrefix& known : tree->GetGraph().prefixes.List())
        {
            if (std::none_of(m_trees.begin(), tree, [&](const AreaTree& earlier) {
                    return earlier.GetGraph().prefixes.Find(known.prefix) != nullptr;
                }))
            {
                prefixes.push_back(known.prefix);
            }
        }
    }
    return prefixes;
}

std::vector<TableEntry>
RoutingTable::List() const
{
    std::vector<TableEntry> entries;
    for (const Prefix& prefix : ListPrefixes())
    {
        if (std::optional<TableEntry> entry = FindExact(prefix); entry && !entry->nextHops.empty())
        {
            entries.push_back(std::move(*entry));
        }
    }
    boost::stable_sort(entries, [](const TableEntry& left, const TableEntry& right) {
        return left.prefix.mask > right.prefix.mask;
    });
    return entries;
}

bool
operator==(const TableEntry& left, const TableEntry& right)
{
    return std::tie(left.prefix, left.type, left.type2Cost, left.cost) ==
               std::tie(right.prefix, right.type, right.type2Cost, right.cost) &&
           std::equal(left.nextHops.begin(),
                      left.nextHops.end(),
                      right.nextHops.begin(),
                      right.nextHops.end(),
                      [](const NextHop& one, const NextHop& other) {
                          return one.interface == other.interface && one.address == other.address &&
                                 one.share == other.share;
                      });
}

/// Table by table, since going through all tables for each target misses the cache throughout.
std::vector<ForwardingGraph>
FollowTables(const RoutingTables& tables,
             const std::vector<TableTarget>& targets,
             const ArcFinder& findArc)
{
    const auto destinations = Collect<Destination>(targets, [](const TableTarget& target) {
        return std::holds_alternative<NodeId>(target)
                   ? Destination::OfRouter(std::get<NodeId>(target))
                   : Destination();
    });
    std::vector<ForwardingGraph> graphs(targets.size());
    for (NodeId router = 0; router < tables.size(); ++router)
    {
        for (size_t index = 0; index < graphs.size(); ++index)
        {
            std::optional<Route> route;
            if (const Prefix* const prefix = std::get_if<Prefix>(&targets[index]);
                prefix == nullptr)
            {
                route = tables[router]->GetTrees().front().FindRoute(destinations[index]);
            }
            // Where a shorter prefix ends, the traffic is astray.
            else if (auto entry = tables[router]->Find(*prefix);
                     entry && (entry->prefix == *prefix || !entry->nextHops.empty()))
            {
                route = std::move(entry);
            }
            graphs[index].AddNode(route && route->nextHops.empty());
            for (const NextHop& hop : std::move(route).value_or(Route{}).nextHops)
            {
                if (const std::optional<ArcId> arc = findArc(router, hop))
                {
                    graphs[index].AddHop({hop.router, *arc, hop.share});
                }
            }
        }
    }
    return graphs;
}

} // namespace ns3::ospfte
