// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-internal-routes.h"

#include "../../support/ospf-te-ranges.h"

namespace ns3::ospfte
{

bool
PathChoice::Consider(int64_t wayCost, const AreaDistances::Tree* tree)
{
    const bool isCheaper = wayCost < cost;
    if (isCheaper)
    {
        cost = wayCost;
        ways.clear();
    }
    if (wayCost == cost && Exists() && tree != nullptr)
    {
        ways.push_back({tree});
    }
    return isCheaper;
}

InternalRoutes::InternalRoutes(AreaDistances& distances)
    : m_distances(distances),
      m_networks(distances.GetTopology().GetTargetCount()),
      m_asbrs(distances.GetTopology().GetNodeCount()),
      m_nextSummaries(distances.GetAreaCount())
{
}

InternalRoutes::Entry&
InternalRoutes::GetNetwork(NodeId target)
{
    if (m_networks[target])
    {
        return *m_networks[target];
    }
    const AutonomousSystem& system = m_distances.GetTopology().GetSystem();
    const uint32_t routers = m_distances.GetTopology().GetNodeCount();
    if (target < routers)
    {
        return AddEntry(m_networks[target],
                        system.flatArea ? Target{"", {{{target}, system.flatArea}}}
                                        : system.addresses[target]);
    }
    Entry& entry = AddEntry(m_networks[target], system.targets[target - routers]);
    if (any_of(entry.target.rules, [](const SummaryRule& rule) { return rule.rangeOf; }))
    {
        AddComponents(target, entry);
    }
    return entry;
}

InternalRoutes::Entry&
InternalRoutes::GetAsbr(NodeId router)
{
    if (router >= m_asbrs.size())
    {
        return GetNetwork(router);
    }
    if (m_asbrs[router])
    {
        return *m_asbrs[router];
    }
    Target asbr;
    asbr.kind = Target::Kind::Asbr;
    if (const auto& rules = m_distances.GetTopology().GetSystem().asbrRules;
        rules.count(router) > 0)
    {
        asbr.rules = rules.at(router);
    }
    for (const Area* const area : m_distances.GetAreas(router))
    {
        asbr.advertisements.push_back({{router}, area->id});
    }
    return AddEntry(m_asbrs[router], asbr);
}

InternalRoutes::Entry&
InternalRoutes::AddEntry(std::unique_ptr<Entry>& slot, Target target)
{
    slot = std::make_unique<Entry>(Entry{std::move(target)});
    slot->summaries.resize(m_distances.GetAreaCount());
    for (const Advertisement& owner : slot->target.advertisements)
    {
        if (owner.type == PathType::InterArea)
        {
            slot->owners.emplace_back(&owner, nullptr);
        }
        else if (owner.type == PathType::IntraArea)
        {
            slot->owners.emplace_back(&owner,
                                      &m_distances.GetTree(owner.area.value(), owner.router));
            slot->inputs.trees.insert(slot->owners.back().second);
            slot->inputs.interfaces.insert(owner.arcs.begin(), owner.arcs.end());
        }
    }
    return *slot;
}

void
InternalRoutes::AddComponents(NodeId range, Entry& entry)
{
    const Topology& topology = m_distances.GetTopology();
    const auto getOuter = [&](NodeId target) {
        return topology.GetSystem().targets[target - topology.GetNodeCount()].within;
    };
    for (NodeId target = topology.GetNodeCount(); target < topology.GetTargetCount(); ++target)
    {
        std::optional<NodeId> outer = target;
        while (outer && outer != range)
        {
            outer = getOuter(*outer);
        }
        if (outer)
        {
            entry.components.push_back(&GetNetwork(target));
            entry.inputs.Add(entry.components.back()->inputs);
        }
    }
}

PathChoice
InternalRoutes::Find(NodeId router, const Entry& entry) const
{
    return entry.target.kind == Target::Kind::Asbr ? FindAsbr(router, entry)
                                                   : FindNetwork(router, entry);
}

bool
InternalRoutes::Examines(NodeId router, const Area& area) const
{
    if (area.id == BACKBONE || m_distances.GetAreas(router).size() == 1)
    {
        return true;
    }
    return m_distances.GetTopology().GetSystem().isRfc3509 && !m_distances.IsOnBackbone(router);
}

PathChoice
InternalRoutes::FindWithin(const Area& area, NodeId router, const Entry& entry) const
{
    PathChoice choice;
    AddIntraArea(router, entry, &area, choice);
    return choice;
}

PathChoice
InternalRoutes::FindNetwork(NodeId router, const Entry& entry) const
{
    PathChoice choice;
    AddIntraArea(router, entry, nullptr, choice);
    // 16.2 (6): an intra-area route wins, whatever its cost.
    if (!choice.Exists())
    {
        // 16.2 (3)
        choice.isDiscarded = m_distances.IsBorder(router) &&
                             any_of(entry.target.rules, [&](const SummaryRule& rule) {
                                 return rule.border == router && rule.rangeOf &&
                                        MeasureRange(rule, entry) < AreaDistances::ABSENT;
                             });
        for (const Area* const area : m_distances.GetAreas(router))
        {
            if (!choice.isDiscarded && Examines(router, *area))
            {
                AddInterArea(router, entry, *area, choice);
            }
        }
    }
    TryTransitAreas(router, entry, choice);
    return choice;
}

/// 16.4 (3): a router has a route to an ASBR for each area, and of equals takes that of the highest
/// area.
PathChoice
InternalRoutes::FindAsbr(NodeId router, const Entry& entry) const
{
    const AutonomousSystem& system = m_distances.GetTopology().GetSystem();
    const bool prefersLocal = !system.isRfc1583Compatible;
    const auto rank = [&](const PathChoice& choice) {
        return std::pair(prefersLocal && !choice.IsLocal(), choice.cost);
    };
    PathChoice best;
    for (const auto& [owner, tree] : entry.owners)
    {
        if (tree == nullptr && owner->router == router)
        {
            best.Consider(owner->metric, nullptr);
        }
    }
    for (const Area* const area : m_distances.GetAreas(router))
    {
        // Type 5 LSAs stay out of the other kinds of area (RFC 3101, 2.5).
        if (area->type != AreaType::Normal && !system.findsAsbrsInStubs)
        {
            continue;
        }
        PathChoice choice = FindWithin(*area, router, entry);
        if (!choice.Exists() && Examines(router, *area))
        {
            AddInterArea(router, entry, *area, choice);
        }
        TryTransitAreas(router, entry, choice);
        if (choice.Exists() && (!best.Exists() || rank(choice) <= rank(best)))
        {
            best = std::move(choice);
        }
    }
    return best;
}

/// The second stage of 16.1. \param only null for all areas
void
InternalRoutes::AddIntraArea(NodeId router,
                             const Entry& entry,
                             const Area* only,
                             PathChoice& choice) const
{
    for (const auto& [owner, tree] : entry.owners)
    {
        const Area* const area = tree != nullptr ? tree->area : nullptr;
        if ((only != nullptr && area != only) || (tree == nullptr && owner->router != router))
        {
            continue;
        }
        if (choice.Consider((tree != nullptr ? tree->distances[router] : 0) +
                                m_distances.GetMetric(*owner),
                            tree))
        {
            choice.area = area;
        }
    }
}

/// 16.2 (4) to (7)
void
InternalRoutes::AddInterArea(NodeId router,
                             const Entry& entry,
                             const Area& area,
                             PathChoice& choice)
{
    for (const auto& [tree, metric] : entry.summaries[area.index])
    {
        if (tree->root != router && choice.Consider(tree->distances[router] + metric, tree))
        {
            choice.type = PathType::InterArea;
            choice.area = &area;
        }
    }
}

/// 16.3: a route of the backbone may have a way as good or better through a transit area. It keeps
/// its type and its area. One that is left with nothing but a virtual link is discarded.
void
InternalRoutes::TryTransitAreas(NodeId router, const Entry& entry, PathChoice& choice) const
{
    if (choice.area == nullptr || choice.area->id != BACKBONE)
    {
        return;
    }
    const std::pair own(choice.type, choice.area);
    bool isOnTransitArea = false;
    for (const Area* const area : m_distances.GetAreas(router))
    {
        if (area->isTransit)
        {
            AddInterArea(router, entry, *area, choice);
            isOnTransitArea = true;
        }
    }
    std::tie(choice.type, choice.area) = own;
    const auto isResolved = [&](const PathChoice::Way& way) {
        std::vector<ArcLists::Step> hops;
        m_distances.AddNextHops(*way.tree, router, hops);
        return !hops.empty() || way.tree->root == router;
    };
    if (isOnTransitArea && !any_of(choice.ways, isResolved))
    {
        choice = {};
    }
}

int64_t
InternalRoutes::MeasureRange(const SummaryRule& rule, const Entry& entry) const
{
    std::optional<std::pair<int64_t, int64_t>> span;
    for (const Entry* const component : entry.components)
    {
        PathChoice route;
        AddIntraArea(rule.border, *component, nullptr, route);
        TryTransitAreas(rule.border, *component, route);
        if (route.area != nullptr && route.area->id == rule.rangeOf)
        {
            span = span.value_or(std::pair(route.cost, route.cost));
            span = std::pair(std::min(span->first, route.cost), std::max(span->second, route.cost));
        }
    }
    if (!span || rule.kind == SummaryRule::Kind::Fixed)
    {
        return span ? rule.metric : AreaDistances::ABSENT;
    }
    return rule.kind == SummaryRule::Kind::Lowest ? span->first : span->second;
}

/// The cost of a range of the backbone may depend on the summaries of its prefixes in a transit
/// area.
void
InternalRoutes::AnnounceComponents(Entry& entry)
{
    for (size_t at = 0; at < entry.components.size() &&
                        !m_distances.GetTopology().GetSystem().virtualLinks.empty();
         ++at)
    {
        Announce(*entry.components[at]);
    }
}

/// Borders announce their routes, hear each other's, and announce anew, until nothing changes.
void
InternalRoutes::Announce(Entry& entry)
{
    if (std::exchange(entry.checkedAt, m_distances.GetChange()) == m_distances.GetChange())
    {
        return;
    }
    if (const int64_t shift = m_distances.GetLastShift(entry.inputs);
        std::exchange(entry.announcedAt, shift) == shift)
    {
        return;
    }
    const AutonomousSystem& system = m_distances.GetTopology().GetSystem();
    AnnounceComponents(entry);
    const auto clear = [](std::vector<std::vector<Summary>>& byArea) {
        for (std::vector<Summary>& summaries : byArea)
        {
            summaries.clear();
        }
    };
    clear(entry.summaries);
    // Only these take more than one round into the backbone and one out of it.
    const bool mayGoOn = !system.virtualLinks.empty() || entry.target.kind == Target::Kind::Asbr;
    for (size_t rounds = 2 + (mayGoOn ? system.borders.size() : 0); rounds > 0; --rounds)
    {
        clear(m_nextSummaries);
        for (const NodeId border : system.borders)
        {
            const PathChoice route = Find(border, entry);
            for (const Tree* const into : m_distances.GetBorderTrees(border))
            {
                if (const int64_t metric = Summarize(entry, route, *into); metric < LS_INFINITY)
                {
                    m_nextSummaries[into->area->index].push_back({into, metric});
                }
            }
        }
        std::swap(entry.summaries, m_nextSummaries);
        if (entry.summaries == m_nextSummaries)
        {
            break;
        }
    }
}

/// 12.4.3. \return the metric that the tree's root announces into its area; ABSENT for none.
int64_t
InternalRoutes::Summarize(const Entry& entry, const PathChoice& route, const Tree& into) const
{
    const Area& area = *into.area;
    for (const SummaryRule& rule : entry.target.rules)
    {
        if (rule.border == into.root && rule.area == area.id)
        {
            const int64_t fixed =
                rule.kind == SummaryRule::Kind::Fixed ? rule.metric : AreaDistances::ABSENT;
            return rule.rangeOf ? MeasureRange(rule, entry) : fixed;
        }
    }
    const bool isInStub = route.area != nullptr && route.area->type != AreaType::Normal;
    const bool isClosed = entry.target.kind == Target::Kind::Asbr
                              ? area.type != AreaType::Normal || isInStub
                              : !TakesSummaries(area.type);
    const bool mayPassOn = route.type == PathType::IntraArea || route.area->id == BACKBONE;
    // Split horizon: a border announces no route into an area that its next hops lie in.
    const bool leadsBack =
        any_of(route.ways, [&](const PathChoice::Way& way) { return way.tree->area == &area; });
    return !isClosed && mayPassOn && route.area != &area && !leadsBack ? route.cost
                                                                       : AreaDistances::ABSENT;
}

} // namespace ns3::ospfte
