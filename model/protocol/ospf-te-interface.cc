// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-interface.h"

#include "../support/ospf-te-ranges.h"
#include "ospf-te-speaker.h"

#include <algorithm>
#include <cmath>

namespace ns3::ospfte::ospf
{

namespace
{

/// Intervals go on the wire in whole seconds.
template <typename Number>
Number
ToSeconds(const Time& time)
{
    return static_cast<Number>(std::ceil(time.GetSeconds()));
}

DesignatedRouters
ChooseHighest(const std::vector<Candidate>& candidates)
{
    // Incumbents come first, so that a newcomer unseats nobody.
    using Rank = std::tuple<bool, uint8_t, uint32_t, uint32_t>;
    Rank designated;
    Rank backup;
    for (const auto& [id, declared] : candidates)
    {
        Rank& highest = declared.designated == declared.address ? designated : backup;
        const bool isIncumbent =
            declared.designated == declared.address || declared.backup == declared.address;
        if (declared.priority > 0)
        {
            highest = std::max(highest, Rank(isIncumbent, declared.priority, id, declared.address));
        }
    }
    return {std::get<3>(designated == Rank() ? backup : designated), std::get<3>(backup)};
}

/// 9.4, steps 2 to 4. \param others the neighbours that hear this router
DesignatedRouters
Elect(Candidate self, std::vector<Candidate> others)
{
    others.push_back(self);
    const DesignatedRouters first = ChooseHighest(others);
    Neighbor::Declared& own = others.back().declared;
    if ((first.designated == own.address) == (own.designated == own.address) &&
        (first.backup == own.address) == (own.backup == own.address))
    {
        return first;
    }
    own.designated = first.designated;
    own.backup = first.backup;
    return ChooseHighest(others);
}

/// \return what routers that start together end with.
DesignatedRouters
ElectAfresh(std::vector<Candidate> candidates)
{
    const uint32_t designated = ChooseHighest(candidates).designated;
    for (Candidate& candidate : candidates)
    {
        candidate.declared.designated = designated;
    }
    return ChooseHighest(candidates);
}

} // namespace

/// InterfaceUp
Interface::Interface(Speaker& owner, const InterfaceConfig& config)
    : speaker(owner),
      m_config(config),
      m_isWaiting(config.isBroadcast && GetCandidate().declared.priority > 0)
{
    ScheduleFirstHello();
    if (m_isWaiting)
    {
        m_electionAlarm.Restart(speaker.parts.deadInterval);
    }
}

/// Real routers do not start in step.
void
Interface::ScheduleFirstHello()
{
    m_helloAlarm.Restart(
        Seconds(0.1 * speaker.DrawShare() * speaker.parts.helloInterval.GetSeconds()));
}

/// Radios that send at one instant collide, and would do so again each time (RFC 5148).
Time
Interface::Jitter(const Time& delay) const
{
    return m_config.isMultipoint ? Seconds(delay.GetSeconds() * (1 - speaker.DrawShare() / 4))
                                 : delay;
}

bool
Interface::Reconfigure(const InterfaceConfig& config)
{
    const auto identity = [](const InterfaceConfig& of) {
        // A virtual link outlasts a change of its way.
        return of.virtualRoute ? std::tuple(of.virtualRoute->neighbor,
                                            0U,
                                            false,
                                            of.virtualRoute->transitArea,
                                            uint8_t{0})
                               : std::tuple(of.address,
                                            of.mask,
                                            of.isBroadcast,
                                            of.area,
                                            GetOptions(of.areaType));
    };
    if (identity(config) != identity(m_config))
    {
        return false;
    }
    if (std::exchange(m_config, config).priority != config.priority)
    {
        NeighborChange();
    }
    return true;
}

Candidate
Interface::GetCandidate() const
{
    return {speaker.id,
            {m_config.address,
             m_config.priority.value_or(speaker.parts.priority),
             m_elected.designated,
             m_elected.backup}};
}

const HeldLsa*
Interface::Find(const LsaKey& key) const
{
    return speaker.Find({GetScope(m_config.area, key.type), key});
}

Neighbor*
Interface::FindNeighbor(uint32_t id, uint32_t address)
{
    const auto entry = neighbors.find(m_config.isBroadcast ? address : id);
    return entry != neighbors.end() && entry->second.id == id &&
                   entry->second.GetState() != NeighborState::Down
               ? &entry->second
               : nullptr;
}

bool
Interface::IsQuiet() const
{
    const bool awaitsFarEnd = m_config.virtualRoute && neighbors.empty() &&
                              Simulator::Now() - upSince < speaker.parts.deadInterval;
    return !awaitsFarEnd && !m_electionAlarm.IsRunning() &&
           all_of(neighbors, [this](const auto& entry) {
               const Neighbor& neighbor = entry.second;
               const DesignatedRouters theirs{neighbor.GetDeclared().designated,
                                              neighbor.GetDeclared().backup};
               return neighbor.GetState() == NeighborState::Down ||
                      (neighbor.IsQuiet() && (!m_config.isBroadcast || theirs == m_elected));
           });
}

void
Interface::AssumeConverged(const std::vector<Candidate>& candidates)
{
    m_isWaiting = false;
    m_electionAlarm.Stop();
    m_elected = m_config.isBroadcast ? ElectAfresh(candidates) : DesignatedRouters();
    for (const auto& [id, declared] : candidates)
    {
        if (id != speaker.id)
        {
            const Neighbor::Declared agreed{declared.address,
                                            declared.priority,
                                            m_elected.designated,
                                            m_elected.backup};
            neighbors.try_emplace(m_config.isBroadcast ? declared.address : id, *this, id, agreed)
                .first->second.AssumeConverged();
        }
    }
}

/// 9.5
void
Interface::SendHello()
{
    const ProtocolParts& parts = speaker.parts;
    Hello hello{m_config.isUnnumbered ? 0 : m_config.mask,
                ToSeconds<uint16_t>(parts.helloInterval),
                GetOptions(m_config.areaType),
                GetCandidate().declared.priority,
                ToSeconds<uint32_t>(parts.deadInterval),
                m_elected.designated,
                m_elected.backup};
    for (auto entry = neighbors.begin(); entry != neighbors.end();)
    {
        if (entry->second.GetState() == NeighborState::Down)
        {
            entry = neighbors.erase(entry);
            continue;
        }
        hello.neighbors.push_back(entry->second.id);
        ++entry;
    }
    Send(hello, ALL_SPF_ROUTERS);
    m_helloAlarm.Restart(Jitter(parts.helloInterval));
}

/// 10.5
Fault
Interface::Receive(uint32_t id, uint32_t source, const Hello& hello)
{
    const ProtocolParts& parts = speaker.parts;
    if (m_config.isBroadcast && hello.mask != m_config.mask)
    {
        return "with another mask";
    }
    if (hello.helloInterval != ToSeconds<uint16_t>(parts.helloInterval) ||
        hello.deadInterval != ToSeconds<uint32_t>(parts.deadInterval))
    {
        return "with other intervals";
    }
    if ((hello.options & (E_BIT | NP_BIT)) != GetOptions(m_config.areaType))
    {
        return (hello.options & (E_BIT | NP_BIT)) == 0 ? "of a stub area"
                                                       : "of another type of area";
    }
    const uint32_t key = m_config.isBroadcast ? source : id;
    if (const auto known = neighbors.find(key); known != neighbors.end() && known->second.id != id)
    {
        known->second.Kill();
        neighbors.erase(known);
    }
    const Neighbor::Declared declared{source, hello.priority, hello.designated, hello.backup};
    Neighbor& neighbor = neighbors.try_emplace(key, *this, id, declared).first->second;
    const Neighbor::Declared before = neighbor.GetDeclared();
    neighbor.HelloReceived(declared);
    if (boost::find(hello.neighbors, speaker.id) == hello.neighbors.end())
    {
        neighbor.OneWayReceived();
        return nullptr;
    }
    neighbor.TwoWayReceived();
    const auto stance = [source](const Neighbor::Declared& of) {
        return std::tuple(of.priority, of.designated == source, of.backup == source);
    };
    if (m_isWaiting &&
        (hello.backup == source || (hello.designated == source && hello.backup == 0)))
    {
        m_electionAlarm.RingWithin(Time()); // BackupSeen
    }
    else if (stance(before) != stance(declared))
    {
        NeighborChange();
    }
    return nullptr;
}

void
Interface::NeighborChange()
{
    if (m_config.isBroadcast && !m_isWaiting)
    {
        m_electionAlarm.RingWithin(Time());
    }
}

/// 9.4
void
Interface::HoldElection()
{
    m_isWaiting = false;
    std::vector<Candidate> others;
    for (const auto& [key, neighbor] : neighbors)
    {
        if (neighbor.GetState() >= NeighborState::TwoWay)
        {
            others.push_back({neighbor.id, neighbor.GetDeclared()});
        }
    }
    const DesignatedRouters elected = Elect(GetCandidate(), std::move(others));
    if (std::exchange(m_elected, elected) == elected)
    {
        return;
    }
    for (auto& [key, neighbor] : neighbors)
    {
        neighbor.CheckAdjacency();
    }
    speaker.ReviewOwnLsas();
}

bool
Interface::WantsAdjacency(const Neighbor& neighbor) const
{
    const uint32_t address = neighbor.GetDeclared().address;
    return !m_config.isBroadcast || IsDesignated() || IsBackup() ||
           address == m_elected.designated || address == m_elected.backup;
}

bool
Interface::Flood(const LsaHeader& header, const Neighbor* from)
{
    bool isNeeded = false;
    for (auto& [key, neighbor] : neighbors)
    {
        isNeeded = neighbor.Flood(header, &neighbor == from) || isNeeded;
    }
    // (3) and (4): on the network that it came by, the designated router passes it on.
    const uint32_t sender =
        from != nullptr && &from->interface == this ? from->GetDeclared().address : 0;
    if (!isNeeded || (sender != 0 &&
                      (sender == m_elected.designated || sender == m_elected.backup || IsBackup())))
    {
        m_toFlood.erase(header.key);
        return false;
    }
    m_toFlood.insert(header.key);
    m_floodAlarm.RingWithin(Jitter(speaker.parts.floodDelay));
    return true;
}

uint32_t
Interface::GetFloodAddress() const
{
    return IsDesignated() || IsBackup() ? ALL_SPF_ROUTERS : ALL_D_ROUTERS;
}

void
Interface::AcknowledgeLater(const LsaHeader& header)
{
    m_toAcknowledge.push_back(header);
    m_ackAlarm.RingWithin(Jitter(speaker.parts.ackDelay));
}

void
Interface::Send(Content content, uint32_t destination) const
{
    if (!m_config.isBroadcast && (!m_config.isMultipoint || destination == ALL_D_ROUTERS))
    {
        destination = m_config.virtualRoute ? m_config.virtualRoute->destination : ALL_SPF_ROUTERS;
    }
    speaker.Send(m_config, std::move(content), destination);
}

size_t
Interface::CountFitting(size_t fixedSize, size_t entrySize) const
{
    return std::max<size_t>(
        1,
        (m_config.mtu - std::min<size_t>(m_config.mtu, HEADERS_SIZE + fixedSize)) / entrySize);
}

void
Interface::SendLsas(const std::vector<LsaKey>& keys, uint32_t destination) const
{
    const size_t room = CountFitting(Update::FIXED_SIZE, 1);
    Update update;
    size_t size = 0;
    for (const LsaKey& key : keys)
    {
        const HeldLsa* const held = Find(key);
        if (held == nullptr)
        {
            continue;
        }
        if (size > 0 && size + held->lsa->header.length > room)
        {
            Send(std::exchange(update, {}), destination);
            size = 0;
        }
        update.lsas.push_back(held->Get(ToSeconds<int64_t>(speaker.parts.transmitDelay)));
        size += held->lsa->header.length;
    }
    if (size > 0)
    {
        Send(std::move(update), destination);
    }
}

void
Interface::SendAcknowledgments(const std::vector<LsaHeader>& headers, uint32_t destination) const
{
    const size_t most = CountFitting(0, LsaHeader::SIZE);
    for (size_t first = 0; first < headers.size(); first += most)
    {
        Send(Acknowledgment{{headers.data() + first,
                             headers.data() + std::min(first + most, headers.size())}},
             destination);
    }
}

} // namespace ns3::ospfte::ospf
