// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-speaker.h"

#include "../support/ospf-te-ranges.h"

#include "ns3/log.h"

#include <algorithm>

namespace ns3::ospfte::ospf
{

NS_LOG_COMPONENT_DEFINE("OspfTeSpeaker");

namespace
{

bool
Floods(const InterfaceConfig& config, Scope scope)
{
    return scope ? config.area == scope : config.Carries(LsaType::External);
}

} // namespace

std::vector<InterfaceConfig>
ListVirtualInterfaces(const Speaker& speaker, const RoutingTable& table)
{
    constexpr uint16_t USUAL_MTU = 1500;
    std::vector<InterfaceConfig> configs;
    uint32_t index = InterfaceConfig::FIRST_VIRTUAL;
    for (const VirtualNeighbor& neighbor : table.GetConfig().virtualNeighbors)
    {
        const std::optional<Route> way = FindVirtualLink(table, neighbor);
        if (way && speaker.interfaces.count(way->nextHops.front().interface) > 0)
        {
            const AreaGraph& graph = way->tree->GetGraph();
            const NextHop& first = way->nextHops.front();
            const NextHop& last = *boost::find_if(graph.hops, [&](const NextHop& hop) {
                return hop.router == neighbor.router;
            });
            configs.push_back({index,
                               speaker.interfaces.at(first.interface).GetConfig().address,
                               0,
                               static_cast<uint16_t>(way->cost),
                               USUAL_MTU,
                               false,
                               {}});
            configs.back().virtualRoute = {graph.ids[neighbor.router],
                                           neighbor.transitArea,
                                           last.address,
                                           first.interface,
                                           first.address};
        }
        ++index;
    }
    return configs;
}

LsaInfo
Describe(const LsaHeader& header)
{
    return {static_cast<uint8_t>(header.key.type),
            Ipv4Address(header.key.id),
            Ipv4Address(header.key.advertiser),
            header.sequence,
            header.checksum,
            header.age};
}

Speaker::Speaker(RouterId routerId,
                 const ProtocolParts& settings,
                 const Ptr<UniformRandomVariable>& random,
                 Sender send)
    : id(routerId),
      parts(settings),
      m_random(random),
      m_send(std::move(send)),
      m_spf(parts, [this] {
          parts.spfTrace();
          surroundings.computeTable();
      })
{
}

template <typename Test>
bool
Speaker::HasNeighbor(Scope scope, Test test) const
{
    return any_of(interfaces, [&](const auto& interface) {
        const Interface::Neighbors& neighbors = interface.second.neighbors;
        return Floods(interface.second.GetConfig(), scope) &&
               any_of(neighbors, [&](const auto& neighbor) { return test(neighbor.second); });
    });
}

const LsaStore&
Speaker::GetStore(Scope scope) const
{
    static const LsaStore empty;
    const auto store = m_stores.find(scope);
    return store == m_stores.end() ? empty : store->second;
}

const HeldLsa*
Speaker::Find(const ScopedKey& key) const
{
    const LsaStore& store = GetStore(key.first);
    const auto entry = store.find(key.second);
    return entry == store.end() ? nullptr : &entry->second;
}

void
Speaker::Configure(const std::vector<InterfaceConfig>& configs,
                   std::vector<StubLink> stubs,
                   std::shared_ptr<const RouterConfig> config)
{
    SetInterfaces(configs, false);
    m_stubs = std::move(stubs);
    const std::shared_ptr<const RouterConfig> before = std::exchange(m_config, std::move(config));
    for (const auto& [area, type] : before->areas)
    {
        // An area that it has left, or that is of another type now, starts afresh.
        if (m_config->areas.count(area) == 0 ||
            GetOptions(m_config->areas.at(area)) != GetOptions(type))
        {
            SetInterfaces({}, true);
            m_stores.erase(area);
            m_flushed.erase(m_flushed.lower_bound({area, {}}),
                            m_flushed.upper_bound({area, {LsaType::Nssa, UINT32_MAX, UINT32_MAX}}));
        }
    }
    if (std::tie(before->revision, before->areas, before->address) !=
        std::tie(m_config->revision, m_config->areas, m_config->address))
    {
        ScheduleSpf();
    }
    ReviewOwnLsas();
}

void
Speaker::Follow(const RoutingTable& table)
{
    const bool haveLinksChanged = SetInterfaces(ListVirtualInterfaces(*this, table), true);
    if (std::exchange(m_announced, Announce(table)) != m_announced || haveLinksChanged)
    {
        ReviewOwnLsas();
    }
}

/// Replaces the real interfaces, or the virtual ones. \return whether the router LSAs may change.
bool
Speaker::SetInterfaces(const std::vector<InterfaceConfig>& configs, bool areVirtual)
{
    std::set<uint32_t> gone;
    for (const auto& [index, interface] : interfaces)
    {
        if (interface.GetConfig().virtualRoute.has_value() == areVirtual)
        {
            gone.insert(index);
        }
    }
    bool hasChanged = false;
    for (const InterfaceConfig& config : configs)
    {
        if (gone.erase(config.index) > 0)
        {
            Interface& known = interfaces.at(config.index);
            hasChanged = hasChanged || known.GetConfig().cost != config.cost ||
                         known.GetConfig().address != config.address;
            if (!known.Reconfigure(config))
            {
                TakeDown(config.index);
            }
        }
        hasChanged = interfaces.try_emplace(config.index, *this, config).second || hasChanged;
    }
    std::for_each(gone.begin(), gone.end(), [this](uint32_t index) { TakeDown(index); });
    return hasChanged || !gone.empty();
}

/// InterfaceDown
void
Speaker::TakeDown(uint32_t index)
{
    for (auto& [key, neighbor] : interfaces.at(index).neighbors)
    {
        neighbor.Kill();
    }
    interfaces.erase(index);
}

void
Speaker::Restart()
{
    SetInterfaces({}, true);
    std::vector<InterfaceConfig> configs;
    while (!interfaces.empty())
    {
        configs.push_back(interfaces.begin()->second.GetConfig());
        TakeDown(configs.back().index);
    }
    m_stores.clear();
    m_flushed.clear();
    m_announced.clear();
    m_originator.Forget();
    m_spf.Reset();
    Configure(configs, m_stubs, m_config);
    surroundings.computeTable();
}

void
Speaker::RedrawTimers()
{
    for (auto& [index, interface] : interfaces)
    {
        if (interface.upSince == Simulator::Now())
        {
            interface.ScheduleFirstHello();
        }
    }
    m_originator.RedrawTimers();
}

bool
Speaker::IsQuiet() const
{
    return !m_originator.IsPending() && !m_spf.IsPending() && m_flushed.empty() &&
           all_of(interfaces, [](const auto& entry) { return entry.second.IsQuiet(); });
}

void
Speaker::AssumeOwnLsas()
{
    m_stores.clear();
    m_originator.Forget();
    m_isAssuming = true;
    m_originator.Originate();
    m_isAssuming = false;
    m_originator.Backdate();
}

void
Speaker::AssumeLsas(Scope scope, const LsaStore& lsas)
{
    m_stores[scope] = lsas;
    m_spf.Reset();
}

void
Speaker::NoteNeighborState(const Neighbor& neighbor, NeighborState before)
{
    NS_LOG_INFO(Ipv4Address(id) << ": " << Ipv4Address(neighbor.id) << " goes from " << before
                                << " to " << neighbor.GetState());
    surroundings.onDisturbance();
    if (before == NeighborState::Full || neighbor.GetState() == NeighborState::Full)
    {
        ReviewOwnLsas();
    }
    if (!m_flushed.empty())
    {
        m_removalAlarm.RingWithin(Time());
    }
    parts.neighborTrace(neighbor.Describe(), before);
}

void
Speaker::ReviewOwnLsas()
{
    surroundings.onDisturbance();
    m_originator.Review();
}

/// 8.2 (2): a backbone packet to an address in a transit area belongs to a virtual link.
Interface*
Speaker::FindInterface(uint32_t index, uint32_t destination, const Message& message)
{
    for (auto entry = interfaces.lower_bound(InterfaceConfig::FIRST_VIRTUAL);
         entry != interfaces.end() && message.area == BACKBONE;
         ++entry)
    {
        const VirtualRoute& route = *entry->second.GetConfig().virtualRoute;
        if (route.neighbor == message.routerId && any_of(interfaces, [&](const auto& own) {
                return own.second.GetConfig().address == destination &&
                       own.second.GetConfig().area == route.transitArea;
            }))
        {
            return &entry->second;
        }
    }
    return interfaces.count(index) > 0 ? &interfaces.at(index) : nullptr;
}

Fault
Speaker::Receive(uint32_t index, uint32_t source, uint32_t destination, const Bytes& packet)
{
    const std::variant<Message, Fault> decoded = Decode(packet, *surroundings.pool);
    if (const auto* const fault = std::get_if<Fault>(&decoded))
    {
        return *fault;
    }
    Interface* const found = FindInterface(index, destination, std::get<Message>(decoded));
    if (found == nullptr)
    {
        return "on a passive interface";
    }
    const auto& [senderId, content, area] = std::get<Message>(decoded);
    Interface& interface = *found;
    const InterfaceConfig& config = interface.GetConfig();
    if (area != config.area)
    {
        return "of another area";
    }
    if (!config.virtualRoute && destination != config.address && destination != ALL_SPF_ROUTERS &&
        destination != ALL_D_ROUTERS)
    {
        return "for another address";
    }
    if (config.isBroadcast && ((source ^ config.address) & config.mask) != 0)
    {
        return "from another subnet";
    }
    if (senderId == id || senderId == 0 || source == config.address || source == 0)
    {
        return "with this router's ID or address, or none";
    }
    // ns-3 hands every group to every node; this router has not joined that one.
    if (destination == ALL_D_ROUTERS && !interface.IsDesignated() && !interface.IsBackup())
    {
        return nullptr;
    }
    if (const auto* const hello = std::get_if<Hello>(&content))
    {
        return interface.Receive(senderId, source, *hello);
    }
    Neighbor* const neighbor = interface.FindNeighbor(senderId, source);
    if (neighbor == nullptr)
    {
        return "from no neighbour";
    }
    Fault fault = nullptr;
    if (const auto* const description = std::get_if<Description>(&content))
    {
        fault = neighbor->Receive(*description);
    }
    else if (const auto* const request = std::get_if<Request>(&content))
    {
        neighbor->Receive(*request);
    }
    else if (const auto* const update = std::get_if<Update>(&content))
    {
        fault = Receive(*neighbor, *update);
    }
    else
    {
        neighbor->Receive(std::get<Acknowledgment>(content));
    }
    RemoveFlushed();
    return fault;
}

/// 13, with the acknowledgments of 13.5.
Fault
Speaker::Receive(Neighbor& neighbor, const Update& update)
{
    const Time now = Simulator::Now();
    Interface& interface = neighbor.interface;
    const uint32_t sender = neighbor.GetDeclared().address;
    std::vector<LsaHeader> directAcks;
    std::vector<LsaKey> newerHere;
    Fault fault = nullptr;
    for (const AgedLsa& aged : update.lsas)
    {
        if (neighbor.GetState() < NeighborState::Exchange)
        {
            break;
        }
        if (!aged.lsa || !interface.GetConfig().Carries(aged.lsa->header.key.type)) // (1) to (3)
        {
            fault = aged.lsa ? "with an external that its area does not take"
                             : "with a damaged or unknown LSA";
            continue;
        }
        const LsaHeader header = aged.GetHeader();
        const Scope scope = GetScope(interface.GetConfig().area, header.key.type);
        LsaStore& store = m_stores[scope];
        const auto entry = store.find(header.key);
        const Recency recency =
            entry == store.end() ? Recency::Newer : Compare(header, entry->second.GetHeader());
        if (header.age == MAX_AGE && entry == store.end() &&
            !HasNeighbor(scope, std::mem_fn(&Neighbor::IsExchanging))) // (4)
        {
            directAcks.push_back(header);
            continue;
        }
        if (recency == Recency::Newer) // (5)
        {
            TakeNewer(aged, neighbor);
        }
        else if (neighbor.HasRequested(header.key)) // (6)
        {
            neighbor.RestartExchange();
        }
        else if (recency == Recency::Same && !neighbor.StopRetransmitting(header.key)) // (7b)
        {
            directAcks.push_back(header);
        }
        else if (recency == Recency::Same && interface.IsBackup() &&
                 sender == interface.GetDesignatedRouters().designated) // (7a)
        {
            interface.AcknowledgeLater(header);
        }
        else if (HeldLsa& held = entry->second;
                 recency == Recency::Older &&
                 !(held.IsFlushed() && held.lsa->header.sequence == MAX_SEQUENCE) &&
                 (!held.sentBackAt || now - *held.sentBackAt >= parts.minLsArrival))
        {
            held.sentBackAt = now; // (8)
            newerHere.push_back(header.key);
        }
    }
    interface.SendAcknowledgments(directAcks, sender);
    interface.SendLsas(newerHere, sender);
    return fault;
}

void
Speaker::TakeNewer(const AgedLsa& aged, Neighbor& neighbor)
{
    const LsaKey& key = aged.lsa->header.key;
    if (const HeldLsa* const held = neighbor.interface.Find(key);
        held != nullptr && held->wasFlooded &&
        Simulator::Now() - held->installedAt < parts.minLsArrival)
    {
        return; // (5a)
    }
    Interface& interface = neighbor.interface;
    const bool isFloodedBack =
        Install(GetScope(interface.GetConfig().area, key.type), aged, &neighbor);
    if (!isFloodedBack &&
        (!interface.IsBackup() ||
         neighbor.GetDeclared().address == interface.GetDesignatedRouters().designated))
    {
        interface.AcknowledgeLater(aged.GetHeader());
    }
    if (m_originator.IsOwn(key)) // 13.4
    {
        ReviewOwnLsas();
    }
}

bool
Speaker::Install(Scope scope, const AgedLsa& aged, const Neighbor* from)
{
    const LsaHeader header = aged.GetHeader();
    Store(scope, aged, from != nullptr && !from->HasRequested(header.key));
    bool isFloodedBack = false;
    for (auto& [index, interface] : interfaces)
    {
        const bool isSent =
            !m_isAssuming && Floods(interface.GetConfig(), scope) && interface.Flood(header, from);
        isFloodedBack =
            isFloodedBack || (isSent && from != nullptr && &from->interface == &interface);
    }
    parts.lsaTrace(Describe(header));
    return isFloodedBack;
}

/// 13.2
void
Speaker::Store(Scope scope, const AgedLsa& aged, bool wasFlooded)
{
    const ScopedKey key(scope, aged.lsa->header.key);
    const HeldLsa fresh{aged.lsa, aged.age, Simulator::Now(), wasFlooded};
    const auto [entry, isNew] = m_stores[scope].try_emplace(key.second, fresh);
    HeldLsa& held = entry->second;
    if (isNew || held.IsFlushed() != fresh.IsFlushed() || held.lsa->body != aged.lsa->body ||
        held.lsa->header.options != aged.lsa->header.options)
    {
        ScheduleSpf();
    }
    held = fresh;
    if (held.IsFlushed())
    {
        m_flushed.insert(key);
        m_removalAlarm.RingWithin(Time());
        return;
    }
    m_flushed.erase(key);
    m_expiryAlarm.RingWithin(held.GetTimeToLive());
}

/// 14
void
Speaker::FlushExpired()
{
    for (const auto& [scope, store] : m_stores)
    {
        for (const auto& [key, held] : store)
        {
            if (held.IsFlushed())
            {
                continue;
            }
            if (held.GetTimeToLive().IsStrictlyPositive())
            {
                m_expiryAlarm.RingWithin(held.GetTimeToLive());
                continue;
            }
            Flush({scope, key});
            if (m_originator.IsOwn(key))
            {
                ReviewOwnLsas();
            }
        }
    }
}

/// 14: a flushed LSA goes once every neighbour has it.
void
Speaker::RemoveFlushed()
{
    for (auto entry = m_flushed.begin(); entry != m_flushed.end();)
    {
        const LsaKey& key = entry->second;
        if (HasNeighbor(entry->first, [&](const Neighbor& neighbor) {
                return neighbor.IsExchanging() || neighbor.AwaitsAcknowledgment(key);
            }))
        {
            ++entry;
            continue;
        }
        if (key.advertiser == id)
        {
            m_originator.Review();
        }
        m_stores[entry->first].erase(key);
        entry = m_flushed.erase(entry);
    }
}

} // namespace ns3::ospfte::ospf
