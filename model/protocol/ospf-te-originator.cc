// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-originator.h"

#include "../support/ospf-te-ranges.h"
#include "ospf-te-speaker.h"

#include "ns3/ospf-te-base.h"

namespace ns3::ospfte::ospf
{

namespace
{

/// So many fit in an LSA that one IP packet can carry.
constexpr size_t MOST_LINKS = 5400;

std::vector<uint32_t>
ListAdjacent(const Interface& interface)
{
    std::vector<uint32_t> ids;
    for (const auto& [key, neighbor] : interface.neighbors)
    {
        if (neighbor.GetState() == NeighborState::Full)
        {
            ids.push_back(neighbor.id);
        }
    }
    return ids;
}

/// 12.4.1.2
bool
IsTransit(const Interface& interface)
{
    if (interface.IsDesignated())
    {
        return !ListAdjacent(interface).empty();
    }
    const Interface::Neighbors& neighbors = interface.neighbors;
    const auto designated = neighbors.find(interface.GetDesignatedRouters().designated);
    return designated != neighbors.end() && designated->second.GetState() == NeighborState::Full;
}

} // namespace

std::map<LsaKey, Bytes>
Originator::ListWanted() const
{
    const uint32_t self = m_speaker.id;
    std::map<LsaKey, Bytes> wanted;
    RouterLsa lsa{self};
    std::set<std::optional<uint32_t>> transits;
    for (const auto& [index, interface] : m_speaker.interfaces)
    {
        const InterfaceConfig& config = interface.GetConfig();
        std::vector<uint32_t> adjacent = ListAdjacent(interface);
        if (!config.isBroadcast) // 12.4.1.1
        {
            for (const RouterId id : adjacent)
            {
                lsa.links.push_back(
                    {RouterLink::Type::PointToPoint, id, config.address, config.cost});
            }
        }
        else if (IsTransit(interface))
        {
            const uint32_t network = interface.GetDesignatedRouters().designated;
            lsa.links.push_back({RouterLink::Type::Transit, network, config.address, config.cost});
            transits.insert(index);
            if (interface.IsDesignated()) // 12.4.2
            {
                adjacent.insert(adjacent.begin(), self);
                wanted[{LsaType::Network, network, self}] =
                    EncodeNetworkBody(config.mask, adjacent);
            }
        }
    }
    for (const StubLink& stub : m_speaker.GetStubs())
    {
        if (transits.count(stub.interface) == 0)
        {
            lsa.stubs.push_back(stub);
        }
    }
    if (const size_t count = lsa.links.size() + lsa.stubs.size(); count > MOST_LINKS)
    {
        throw InputError("a router has " + std::to_string(count) +
                         " links and prefixes, and an LSA holds " + std::to_string(MOST_LINKS));
    }
    wanted[{LsaType::Router, self, self}] = EncodeRouterBody(lsa);
    return wanted;
}

bool
Originator::IsOwn(const LsaKey& key) const
{
    const Speaker::Interfaces& interfaces = m_speaker.interfaces;
    return key.advertiser == m_speaker.id ||
           (key.type == LsaType::Network && any_of(interfaces, [&](const auto& entry) {
                return entry.second.GetConfig().address == key.id;
            }));
}

void
Originator::Originate()
{
    m_isPending = false;
    m_alarm.Stop();
    const std::map<LsaKey, Bytes> wanted = ListWanted();
    for (const auto& [key, body] : wanted)
    {
        if (const std::optional<Time> next = Renew(key, body))
        {
            m_alarm.RingWithin(*next - Simulator::Now());
        }
    }
    // Router LSAs come first in the store, and only ours among them can be ours.
    const LsaStore& store = m_speaker.GetStore();
    for (auto entry = store.lower_bound({LsaType::Network, 0, 0}); entry != store.end(); ++entry)
    {
        if (!entry->second.IsFlushed() && IsOwn(entry->first) && wanted.count(entry->first) == 0)
        {
            m_speaker.Flush(entry->first);
        }
    }
}

/// \return when to look at this LSA again, unless that depends on the neighbours.
std::optional<Time>
Originator::Renew(const LsaKey& key, const Bytes& body)
{
    const Time now = Simulator::Now();
    const HeldLsa* const held = m_speaker.Find(key);
    Made& made = m_made[key];
    const bool isTrue = held != nullptr && made.lsa && held->lsa == made.lsa &&
                        !held->IsFlushed() && made.lsa->body == body;
    if (isTrue && now < made.refreshAt)
    {
        return made.refreshAt;
    }
    if (now < made.renewableAt)
    {
        m_isPending = m_isPending || !isTrue;
        return made.renewableAt;
    }
    // 12.1.6: the highest number must be gone from the area before the lowest can follow it.
    if (held != nullptr && held->lsa->header.sequence == MAX_SEQUENCE)
    {
        m_isPending = true;
        made.lsa.reset();
        if (!held->IsFlushed())
        {
            m_speaker.Flush(key);
        }
        return std::nullopt;
    }
    const LsaPtr& last = held != nullptr ? held->lsa : made.lsa;
    const ProtocolParts& parts = m_speaker.parts;
    const int32_t sequence =
        last && last->header.sequence < MAX_SEQUENCE ? last->header.sequence + 1 : INITIAL_SEQUENCE;
    // A little early, so that routers which started together do not refresh together.
    made = {m_speaker.surroundings.pool->Make(key, sequence, body),
            now + parts.minLsInterval,
            now + Seconds(parts.refreshTime.GetSeconds() * (1 - 0.1 * m_speaker.DrawShare()))};
    m_speaker.Install({made.lsa, 0}, nullptr);
    return made.refreshAt;
}

void
Originator::Backdate()
{
    for (auto& [key, made] : m_made)
    {
        made.renewableAt = Time();
    }
}

} // namespace ns3::ospfte::ospf
