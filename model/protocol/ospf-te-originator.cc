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

/// Appendix E: prefixes with one address need different IDs, so the longer one sets host bits. A
/// single address has none to set, and chooses first. \return the LSAs by ID, without any whose
/// addresses are all taken by longer prefixes.
template <typename Content>
std::map<uint32_t, const Content*>
AssignIds(const std::vector<Content>& lsas)
{
    std::map<uint32_t, const Content*> byId;
    for (const uint32_t at : OrderBy(lsas.size(), [&](size_t index) {
             return static_cast<ShortAddress>(lsas[index].prefix.mask + 1);
         }))
    {
        const auto address = static_cast<ShortAddress>(lsas[at].prefix.address);
        bool hasId = byId.emplace(address, &lsas[at]).second;
        for (auto host = static_cast<ShortAddress>(~lsas[at].prefix.mask); host > 0 && !hasId;
             --host)
        {
            hasId = byId.emplace(address | host, &lsas[at]).second;
        }
    }
    return byId;
}

} // namespace

/// 12.4.1 and 12.4.2
void
Originator::AddLinks(AreaId area, uint8_t options, Wanted& wanted) const
{
    const uint32_t self = m_speaker.id;
    RouterLsa lsa = m_speaker.GetConfig().StartLsa(self, area, m_speaker.GetStubs());
    for (const auto& [index, interface] : m_speaker.interfaces)
    {
        const InterfaceConfig& config = interface.GetConfig();
        std::vector<uint32_t> adjacent = ListAdjacent(interface);
        lsa.endsVirtualLink =
            lsa.endsVirtualLink ||
            (config.virtualRoute && config.virtualRoute->transitArea == area && !adjacent.empty());
        if (config.area != area)
        {
            continue;
        }
        if (!config.isBroadcast) // 12.4.1.1, 12.4.1.3 and 12.4.1.4
        {
            for (const RouterId id : adjacent)
            {
                lsa.links.push_back({config.virtualRoute ? RouterLink::Type::Virtual
                                                         : RouterLink::Type::PointToPoint,
                                     id,
                                     config.GetLinkData(),
                                     config.cost});
            }
        }
        else if (IsTransit(interface))
        {
            const uint32_t network = interface.GetDesignatedRouters().designated;
            lsa.links.push_back({RouterLink::Type::Transit, network, config.address, config.cost});
            boost::remove_erase_if(lsa.stubs, [&](const StubLink& stub) {
                return stub.interface == config.index;
            });
            if (interface.IsDesignated()) // 12.4.2
            {
                adjacent.insert(adjacent.begin(), self);
                wanted[{area, {LsaType::Network, network, self}}] = {
                    options,
                    EncodeNetworkBody(config.mask, adjacent)};
            }
        }
    }
    if (const size_t count = lsa.links.size() + lsa.stubs.size(); count > MOST_LINKS)
    {
        throw InputError("a router has " + std::to_string(count) +
                         " links and prefixes, and an LSA holds " + std::to_string(MOST_LINKS));
    }
    wanted[{area, {LsaType::Router, self, self}}] = {options, EncodeRouterBody(lsa)};
}

/// 12.4.3 and 12.4.4
void
Originator::AddRoutes(AreaId area, uint8_t options, Wanted& wanted) const
{
    const auto announced = m_speaker.GetAnnouncements().find(area);
    if (announced == m_speaker.GetAnnouncements().end())
    {
        return;
    }
    const auto add = [&](LsaType type, uint32_t id, uint8_t bits, Bytes body) {
        wanted[{GetScope(area, type), {type, id, m_speaker.id}}] = {bits, std::move(body)};
    };
    for (const LsaType type : {LsaType::Summary, LsaType::AsbrSummary})
    {
        const std::vector<SummaryLsa> summaries =
            Select(announced->second.summaries, [&](const SummaryLsa& lsa) {
                return lsa.isForAsbr == (type == LsaType::AsbrSummary);
            });
        for (const auto& [id, lsa] : AssignIds(summaries))
        {
            add(type, id, options, EncodeSummaryBody(*lsa));
        }
    }
    for (const auto& [id, lsa] : AssignIds(announced->second.externals))
    {
        if (options == E_BIT)
        {
            add(LsaType::External, id, E_BIT, EncodeExternalBody(*lsa));
        }
        else if (options == NP_BIT)
        {
            add(LsaType::Nssa, id, lsa->isToTranslate ? NP_BIT : 0, EncodeExternalBody(*lsa));
        }
    }
}

bool
Originator::IsOwn(const LsaKey& key) const
{
    const Speaker::Interfaces& interfaces = m_speaker.interfaces;
    return key.advertiser == m_speaker.id || m_speaker.formerIds.count(key.advertiser) > 0 ||
           (key.type == LsaType::Network && any_of(interfaces, [&](const auto& entry) {
                return entry.second.GetConfig().address == key.id;
            }));
}

void
Originator::Originate()
{
    m_isPending = false;
    m_alarm.Stop();
    Wanted wanted;
    for (const auto& [area, type] : m_speaker.GetConfig().areas)
    {
        AddLinks(area, GetOptions(type), wanted);
        AddRoutes(area, GetOptions(type), wanted);
    }
    for (const auto& [key, content] : wanted)
    {
        if (const std::optional<Time> next = Renew(key, content.first, content.second))
        {
            m_alarm.RingWithin(*next - Simulator::Now());
        }
    }
    for (const auto& [scope, store] : m_speaker.GetStores())
    {
        // Router LSAs come first in a store, and the one under its present ID is always wanted.
        for (auto entry = m_speaker.formerIds.empty() ? store.lower_bound({LsaType::Network, 0, 0})
                                                      : store.begin();
             entry != store.end();
             ++entry)
        {
            if (!entry->second.IsFlushed() && IsOwn(entry->first) &&
                wanted.count({scope, entry->first}) == 0)
            {
                m_speaker.Flush({scope, entry->first});
            }
        }
    }
}

/// \return when to look at this LSA again, unless that depends on the neighbours.
std::optional<Time>
Originator::Renew(const ScopedKey& key, uint8_t options, const Bytes& body)
{
    const Time now = Simulator::Now();
    const HeldLsa* const held = m_speaker.Find(key);
    Made& made = m_made[key];
    const bool isTrue = held != nullptr && made.lsa && held->lsa == made.lsa &&
                        !held->IsFlushed() && made.lsa->body == body &&
                        made.lsa->header.options == options;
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
    const int32_t sequence =
        last && last->header.sequence < MAX_SEQUENCE ? last->header.sequence + 1 : INITIAL_SEQUENCE;

    made = {m_speaker.surroundings.pool->Make(key.second, sequence, body, options),
            now + m_speaker.parts.minLsInterval,
            DrawRefreshTime(),
            now};
    m_speaker.Install(key.first, {made.lsa, 0}, nullptr);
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

/// A little early, so that routers which started together do not refresh together.
Time
Originator::DrawRefreshTime() const
{
    return Simulator::Now() +
           Seconds(m_speaker.parts.refreshTime.GetSeconds() * (1 - 0.1 * m_speaker.DrawShare()));
}

void
Originator::RedrawTimers()
{
    for (auto& [key, made] : m_made)
    {
        if (made.madeAt == Simulator::Now())
        {
            made.refreshAt = DrawRefreshTime();
            m_alarm.RingWithin(made.refreshAt - Simulator::Now());
        }
    }
}

} // namespace ns3::ospfte::ospf
