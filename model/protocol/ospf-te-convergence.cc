// SPDX-License-Identifier: GPL-2.0-or-later

#include "../support/ospf-te-ranges.h"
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

} // namespace

void
AssumeConverged(const Wiring& wiring, const Speakers& speakers)
{
    boost::disjoint_sets_with_storage<> parts(speakers.GetNodeCount());
    for (const Wire& wire : wiring.wires)
    {
        std::vector<std::pair<NodeId, Interface*>> members;
        std::vector<Candidate> candidates;
        for (const Endpoint& endpoint : wire.endpoints)
        {
            if (Interface* const interface = speakers.FindInterface(endpoint))
            {
                members.emplace_back(endpoint.router, interface);
                candidates.push_back(interface->GetCandidate());
            }
        }
        for (const auto& [router, interface] : members)
        {
            interface->AssumeConverged(candidates);
            if (!interface->GetConfig().isBroadcast ||
                interface->GetDesignatedRouters().designated != 0)
            {
                parts.union_set(router, members.front().first);
            }
        }
    }
    std::map<size_t, std::vector<LsaPtr>> lsasByPart;
    for (NodeId router = 0; router < speakers.GetNodeCount(); ++router)
    {
        if (Speaker* const speaker = speakers.Find(router))
        {
            const std::vector<LsaPtr> own = speaker->AssumeOwnLsas();
            std::vector<LsaPtr>& all = lsasByPart[parts.find_set(router)];
            all.insert(all.end(), own.begin(), own.end());
        }
    }
    for (NodeId router = 0; router < speakers.GetNodeCount(); ++router)
    {
        if (Speaker* const speaker = speakers.Find(router))
        {
            speaker->AssumeLsas(lsasByPart[parts.find_set(router)]);
        }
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
