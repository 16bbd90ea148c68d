// SPDX-License-Identifier: GPL-2.0-or-later

#include "../support/ospf-te-ranges.h"
#include "ospf-te-diagnosis.h"
#include "ospf-te-speakers.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>

namespace ns3::ospfte::ospf
{

namespace
{

/// Routers cannot know of a neighbour whose hellos have yet to come, or have only just ceased.
bool
HasYetToNotice(const Interface& interface, const Speaker& other, const Interface* opposite)
{
    const auto& neighbors = interface.neighbors;
    const bool isHeard = any_of(neighbors, [&](const auto& entry) {
        return entry.second.id == other.id && entry.second.GetState() != NeighborState::Down;
    });
    if (opposite == nullptr)
    {
        return isHeard;
    }
    const Time upSince = std::max(interface.upSince, opposite->upSince);
    return !isHeard && Simulator::Now() - upSince < other.parts.deadInterval;
}

bool
IsWireQuiet(const Wire& wire, const Speakers& speakers)
{
    for (const Endpoint& near : wire.endpoints)
    {
        const Interface* const interface = speakers.FindInterface(near);
        const auto isNews = [&](const Endpoint& far) {
            const Speaker* const other = speakers.Find(far.router);
            return other != nullptr && far.router != near.router &&
                   HasYetToNotice(*interface, *other, speakers.FindInterface(far));
        };
        if (interface != nullptr && any_of(wire.endpoints, isNews))
        {
            return false;
        }
    }
    return true;
}

/// Which routers' LSAs reach each other, in each scope.
class FloodingParts
{
  public:
    explicit FloodingParts(const Speakers& speakers)
        : m_speakers(speakers)
    {
    }

    /// Makes adjacencies among interfaces that hear each other.
    void Join(const std::vector<std::pair<NodeId, Interface*>>& members)
    {
        const auto candidates = Collect<Candidate>(members, [](const auto& member) {
            return member.second->GetCandidate();
        });
        for (const auto& [router, interface] : members)
        {
            interface->AssumeConverged(candidates);
            const InterfaceConfig& config = interface->GetConfig();
            if (!config.isBroadcast || interface->GetDesignatedRouters().designated != 0)
            {
                GetParts(config.area).union_set(router, members.front().first);
                GetParts({}).union_set(router,
                                       config.Carries(LsaType::External) ? members.front().first
                                                                         : router);
            }
        }
    }

    void JoinVirtualLinks(NodeId router)
    {
        const Speaker& near = *m_speakers.Find(router);
        for (const auto& [other, transitArea] : near.GetConfig().virtualNeighbors)
        {
            Interface* const own = FindVirtual(router, other, transitArea);
            if (Interface* const far = FindVirtual(other, router, transitArea);
                own != nullptr && far != nullptr)
            {
                Join({{router, own}, {other, far}});
            }
        }
    }

    void Flood(const std::vector<NodeId>& routers)
    {
        std::map<std::pair<Scope, size_t>, LsaStore> stores;
        for (const NodeId router : routers)
        {
            m_speakers.Find(router)->AssumeOwnLsas();
            for (const auto& [scope, own] : m_speakers.Find(router)->GetStores())
            {
                stores[{scope, GetParts(scope).find_set(router)}].insert(own.begin(), own.end());
            }
        }
        for (const NodeId router : routers)
        {
            Speaker& speaker = *m_speakers.Find(router);
            for (const auto& [area, type] : speaker.GetConfig().areas)
            {
                speaker.AssumeLsas(area, stores[{area, GetParts(area).find_set(router)}]);
            }
            speaker.AssumeLsas({}, stores[{{}, GetParts({}).find_set(router)}]);
        }
    }

  private:
    boost::disjoint_sets_with_storage<>& GetParts(Scope scope)
    {
        return m_parts.try_emplace(scope, m_speakers.GetNodeCount()).first->second;
    }

    Interface* FindVirtual(NodeId from, NodeId to, AreaId transitArea) const
    {
        if (m_speakers.Find(from) == nullptr || m_speakers.Find(to) == nullptr)
        {
            return nullptr;
        }
        for (auto& [index, interface] : m_speakers.Find(from)->interfaces)
        {
            if (const std::optional<VirtualRoute>& route = interface.GetConfig().virtualRoute;
                route && route->neighbor == m_speakers.Find(to)->id &&
                route->transitArea == transitArea)
            {
                return &interface;
            }
        }
        return nullptr;
    }

    const Speakers& m_speakers;
    std::map<Scope, boost::disjoint_sets_with_storage<>> m_parts;
};

} // namespace

void
AssumeConverged(const Wiring& wiring,
                const RouterConfigs& configs,
                const Speakers& speakers,
                const std::function<void(const std::vector<NodeId>&)>& computeTables)
{
    FloodingParts parts(speakers);
    for (const Wire& whole : wiring.wires)
    {
        for (const auto& [terms, wire] : SplitByArea(wiring, configs, whole))
        {
            std::vector<std::pair<NodeId, Interface*>> members;
            for (const Endpoint& endpoint : wire.endpoints)
            {
                if (Interface* const interface = speakers.FindInterface(endpoint))
                {
                    members.emplace_back(endpoint.router, interface);
                }
            }
            // Where routers cannot become neighbours, packets show how far they get.
            if (FindDisagreement(wiring, speakers, wire).empty())
            {
                parts.Join(members);
            }
        }
    }
    const std::vector<NodeId> routers = Select(irange(speakers.GetNodeCount()), [&](NodeId node) {
        return speakers.Find(node) != nullptr;
    });
    const std::vector<NodeId> announcers =
        Select(routers, [&](NodeId router) { return configs[router]->AnnouncesRoutes(); });
    // A summary passes each border at most once on its way. Whatever is left, packets will settle.
    bool hasNews = true;
    for (size_t rounds = announcers.size() + 4; rounds > 0 && hasNews; --rounds)
    {
        parts.Flood(routers);
        computeTables(announcers);
        for (const NodeId router : announcers)
        {
            parts.JoinVirtualLinks(router);
        }
        hasNews =
            any_of(announcers, [&](NodeId router) { return speakers.Find(router)->HasNews(); });
    }
}

bool
AreQuiet(const Wiring& wiring, const Speakers& speakers)
{
    const auto isBusy = [&](NodeId router) {
        return speakers.Find(router) != nullptr && !speakers.Find(router)->IsQuiet();
    };
    return none_of(irange(speakers.GetNodeCount()), isBusy) &&
           all_of(wiring.wires, [&](const Wire& wire) { return IsWireQuiet(wire, speakers); });
}

} // namespace ns3::ospfte::ospf
