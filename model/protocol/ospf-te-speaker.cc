// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-speaker.h"

#include "../support/ospf-te-ranges.h"

#include "ns3/log.h"

#include <algorithm>

namespace ns3::ospfte::ospf
{

NS_LOG_COMPONENT_DEFINE("OspfTeSpeaker");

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
Speaker::HasNeighbor(Test test) const
{
    return any_of(interfaces, [&](const auto& interface) {
        const Interface::Neighbors& neighbors = interface.second.neighbors;
        return any_of(neighbors, [&](const auto& neighbor) { return test(neighbor.second); });
    });
}

const HeldLsa*
Speaker::Find(const LsaKey& key) const
{
    const auto entry = m_store.find(key);
    return entry == m_store.end() ? nullptr : &entry->second;
}

void
Speaker::Configure(const std::vector<InterfaceConfig>& configs, std::vector<StubLink> stubs)
{
    std::set<uint32_t> gone;
    for (const auto& [index, interface] : interfaces)
    {
        gone.insert(index);
    }
    for (const InterfaceConfig& config : configs)
    {
        if (gone.erase(config.index) > 0 && !interfaces.at(config.index).Reconfigure(config))
        {
            TakeDown(config.index);
        }
        interfaces.try_emplace(config.index, *this, config);
    }
    std::for_each(gone.begin(), gone.end(), [this](uint32_t index) { TakeDown(index); });
    m_stubs = std::move(stubs);
    ReviewOwnLsas();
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
    std::vector<InterfaceConfig> configs;
    while (!interfaces.empty())
    {
        configs.push_back(interfaces.begin()->second.GetConfig());
        TakeDown(configs.back().index);
    }
    m_store.clear();
    m_flushed.clear();
    m_originator.Forget();
    m_spf.Reset();
    Configure(configs, m_stubs);
    surroundings.computeTable();
}

bool
Speaker::IsQuiet() const
{
    return !m_originator.IsPending() && !m_spf.IsPending() && m_flushed.empty() &&
           all_of(interfaces, [](const auto& entry) { return entry.second.IsQuiet(); });
}

std::vector<LsaPtr>
Speaker::AssumeOwnLsas()
{
    m_isAssuming = true;
    m_originator.Originate();
    m_isAssuming = false;
    m_originator.Backdate();
    return Collect<LsaPtr>(m_store, [](const auto& entry) { return entry.second.lsa; });
}

void
Speaker::AssumeLsas(const std::vector<LsaPtr>& lsas)
{
    for (const LsaPtr& lsa : lsas)
    {
        m_store.try_emplace(lsa->header.key, HeldLsa{lsa, 0, Simulator::Now(), false});
    }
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

Fault
Speaker::Receive(uint32_t index, uint32_t source, uint32_t destination, const Bytes& packet)
{
    const std::variant<Message, Fault> decoded = Decode(packet, *surroundings.pool);
    const auto entry = interfaces.find(index);
    if (const auto* const fault = std::get_if<Fault>(&decoded))
    {
        return *fault;
    }
    if (entry == interfaces.end())
    {
        return "on a passive interface";
    }
    const auto& [senderId, content] = std::get<Message>(decoded);
    Interface& interface = entry->second;
    const InterfaceConfig& config = interface.GetConfig();
    if (destination != config.address && destination != ALL_SPF_ROUTERS &&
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
        if (!aged.lsa) // (1), (2)
        {
            fault = "with a damaged or unknown LSA";
            continue;
        }
        const LsaHeader header = aged.GetHeader();
        const auto entry = m_store.find(header.key);
        const Recency recency =
            entry == m_store.end() ? Recency::Newer : Compare(header, entry->second.GetHeader());
        if (header.age == MAX_AGE && entry == m_store.end() &&
            !HasNeighbor(std::mem_fn(&Neighbor::IsExchanging))) // (4)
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
    if (const HeldLsa* const held = Find(key);
        held != nullptr && held->wasFlooded &&
        Simulator::Now() - held->installedAt < parts.minLsArrival)
    {
        return; // (5a)
    }
    Interface& interface = neighbor.interface;
    const bool isFloodedBack = Install(aged, &neighbor);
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
Speaker::Install(const AgedLsa& aged, const Neighbor* from)
{
    const LsaHeader header = aged.GetHeader();
    Store(aged, from != nullptr && !from->HasRequested(header.key));
    bool isFloodedBack = false;
    for (auto& [index, interface] : interfaces)
    {
        const bool isSent = !m_isAssuming && interface.Flood(header, from);
        isFloodedBack =
            isFloodedBack || (isSent && from != nullptr && &from->interface == &interface);
    }
    parts.lsaTrace(Describe(header));
    return isFloodedBack;
}

/// 13.2
void
Speaker::Store(const AgedLsa& aged, bool wasFlooded)
{
    const LsaKey& key = aged.lsa->header.key;
    const HeldLsa fresh{aged.lsa, aged.age, Simulator::Now(), wasFlooded};
    const auto [entry, isNew] = m_store.try_emplace(key, fresh);
    HeldLsa& held = entry->second;
    if (key.type <= LsaType::Network &&
        (isNew || held.IsFlushed() != fresh.IsFlushed() || held.lsa->body != aged.lsa->body))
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
    for (const auto& [key, held] : m_store)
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
        Flush(key);
        if (m_originator.IsOwn(key))
        {
            ReviewOwnLsas();
        }
    }
}

/// 14: a flushed LSA goes once every neighbour has it.
void
Speaker::RemoveFlushed()
{
    if (m_flushed.empty() || HasNeighbor(std::mem_fn(&Neighbor::IsExchanging)))
    {
        return;
    }
    for (auto key = m_flushed.begin(); key != m_flushed.end();)
    {
        if (HasNeighbor(
                [&](const Neighbor& neighbor) { return neighbor.AwaitsAcknowledgment(*key); }))
        {
            ++key;
            continue;
        }
        if (key->advertiser == id)
        {
            m_originator.Review();
        }
        m_store.erase(*key);
        key = m_flushed.erase(key);
    }
}

} // namespace ns3::ospfte::ospf
