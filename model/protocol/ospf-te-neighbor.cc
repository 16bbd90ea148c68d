// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-neighbor.h"

#include "../support/ospf-te-ranges.h"
#include "ospf-te-speaker.h"

#include <algorithm>

namespace ns3::ospfte::ospf
{

Neighbor::Neighbor(Interface& heardOn, RouterId routerId, const Declared& declared)
    : interface(heardOn),
      id(routerId),
      m_speaker(interface.speaker),
      m_declared(declared),
      m_sequence(static_cast<uint32_t>(m_speaker.DrawShare() * INT32_MAX))
{
}

NeighborInfo
Neighbor::Describe() const
{
    return {interface.GetConfig().index, Ipv4Address(id), Ipv4Address(m_declared.address), m_state};
}

Time
Neighbor::GetTimeLeft() const
{
    return m_heardAt + m_speaker.parts.deadInterval - Simulator::Now();
}

/// 10.3
void
Neighbor::SetState(NeighborState state)
{
    const NeighborState before = std::exchange(m_state, state);
    if (state == before)
    {
        return;
    }
    if (state <= NeighborState::ExStart)
    {
        m_summary.clear();
        m_requests.clear();
        m_asked.clear();
        m_unacknowledged.clear();
        for (Alarm* const alarm : {&m_descriptionAlarm, &m_requestAlarm, &m_retransmitAlarm})
        {
            alarm->Stop();
        }
    }
    if (state == NeighborState::Down)
    {
        m_inactivity.Stop();
    }
    if (state == NeighborState::ExStart)
    {
        ++m_sequence;
        m_isMaster = true;
        SendNextDescription(true);
    }
    if ((before >= NeighborState::TwoWay) != (state >= NeighborState::TwoWay))
    {
        interface.NeighborChange();
    }
    m_speaker.NoteNeighborState(*this, before);
}

void
Neighbor::HelloReceived(const Declared& declared)
{
    m_declared = declared;
    m_heardAt = Simulator::Now();
    m_inactivity.Restart(m_speaker.parts.deadInterval);
    SetState(std::max(m_state, NeighborState::Init));
}

void
Neighbor::GiveUp()
{
    m_speaker.surroundings.onSilence(interface.GetConfig().index, id);
    Kill();
}

void
Neighbor::TwoWayReceived()
{
    if (m_state == NeighborState::Init)
    {
        SetState(interface.WantsAdjacency(*this) ? NeighborState::ExStart : NeighborState::TwoWay);
    }
}

void
Neighbor::OneWayReceived()
{
    SetState(NeighborState::Init);
}

void
Neighbor::CheckAdjacency()
{
    if (m_state >= NeighborState::TwoWay)
    {
        SetState(interface.WantsAdjacency(*this) ? std::max(m_state, NeighborState::ExStart)
                                                 : NeighborState::TwoWay);
    }
}

void
Neighbor::RestartExchange()
{
    SetState(NeighborState::ExStart);
}

void
Neighbor::AssumeConverged()
{
    m_state = interface.WantsAdjacency(*this) ? NeighborState::Full : NeighborState::TwoWay;
    HelloReceived(m_declared);
    if (interface.GetConfig().isMultipoint) // It may be out of range.
    {
        m_inactivity.Restart(m_speaker.parts.helloInterval);
    }
}

/// 10.6
Fault
Neighbor::Receive(const Description& description)
{
    if (description.mtu > interface.GetConfig().mtu)
    {
        return "for a larger MTU";
    }
    TwoWayReceived();
    if (m_state < NeighborState::ExStart)
    {
        return nullptr;
    }
    if (m_state == NeighborState::ExStart)
    {
        if (Negotiate(description))
        {
            Accept(description);
        }
    }
    else if (Signature(description.flags, description.options, description.sequence) ==
             m_lastReceived)
    {
        if (!m_isMaster)
        {
            SendDescription();
        }
    }
    else if (IsNext(description))
    {
        Accept(description);
    }
    else
    {
        RestartExchange();
    }
    return nullptr;
}

/// \return whether this settles who is master, which starts the exchange.
bool
Neighbor::Negotiate(const Description& description)
{
    const bool claimsMastery = description.Has(Description::INITIAL) &&
                               description.Has(Description::MORE) &&
                               description.Has(Description::MASTER) && description.headers.empty();
    const bool submits = !description.Has(Description::INITIAL) &&
                         !description.Has(Description::MASTER) &&
                         description.sequence == m_sequence;
    if (id > m_speaker.id ? !claimsMastery : !submits)
    {
        return false;
    }
    m_isMaster = submits;
    m_descriptionAlarm.Stop();
    SetState(NeighborState::Exchange);
    const InterfaceConfig& config = interface.GetConfig();
    for (const Scope scope : {Scope(config.area), Scope()})
    {
        for (const auto& [key, held] : m_speaker.GetStore(scope))
        {
            if (!config.Carries(key.type))
            {
                break;
            }
            if (held.IsFlushed())
            {
                AwaitAcknowledgment(key);
            }
            else
            {
                m_summary.push_back(key);
            }
        }
    }
    return true;
}

bool
Neighbor::IsNext(const Description& description) const
{
    return m_state == NeighborState::Exchange &&
           description.Has(Description::MASTER) != m_isMaster &&
           !description.Has(Description::INITIAL) &&
           description.options == std::get<1>(m_lastReceived) &&
           description.sequence == m_sequence + (m_isMaster ? 0 : 1);
}

void
Neighbor::Accept(const Description& description)
{
    m_lastReceived = {description.flags, description.options, description.sequence};
    for (const LsaHeader& header : description.headers)
    {
        if (!interface.GetConfig().Carries(header.key.type))
        {
            RestartExchange();
            return;
        }
        const HeldLsa* const held = interface.Find(header.key);
        if (held == nullptr || Compare(header, held->GetHeader()) == Recency::Newer)
        {
            m_requests.insert_or_assign(header.key, header);
        }
    }
    const auto isDone = [&] {
        return !description.Has(Description::MORE) && !m_lastSent.Has(Description::MORE);
    };
    m_sequence = description.sequence + (m_isMaster ? 1 : 0);
    // The slave answers first, and so ends before the master does.
    const bool masterIsDone = m_isMaster && isDone();
    if (!masterIsDone)
    {
        SendNextDescription(false);
    }
    if (m_isMaster ? masterIsDone : isDone())
    {
        m_descriptionAlarm.Stop();
        SetState(m_requests.empty() ? NeighborState::Full : NeighborState::Loading);
    }
    if (m_asked.empty())
    {
        SendRequests();
    }
}

/// 10.8
void
Neighbor::SendNextDescription(bool isInitial)
{
    const InterfaceConfig& config = interface.GetConfig();
    m_lastSent = {config.virtualRoute ? uint16_t{0} : config.mtu,
                  GetOptions(config.areaType),
                  0,
                  m_sequence};
    const size_t most = interface.CountFitting(Description::FIXED_SIZE, LsaHeader::SIZE);
    for (; !m_summary.empty() && m_lastSent.headers.size() < most; m_summary.pop_front())
    {
        if (const HeldLsa* const held = interface.Find(m_summary.front()))
        {
            m_lastSent.headers.push_back(held->GetHeader());
        }
    }
    m_lastSent.flags =
        static_cast<uint8_t>((isInitial ? Description::INITIAL : 0) |
                             (isInitial || !m_summary.empty() ? Description::MORE : 0) |
                             (m_isMaster ? Description::MASTER : 0));
    SendDescription();
}

void
Neighbor::SendDescription()
{
    interface.Send(m_lastSent, m_declared.address);
    if (m_isMaster)
    {
        m_descriptionAlarm.Restart(m_speaker.parts.retransmitInterval);
    }
}

/// 10.9
void
Neighbor::SendRequests()
{
    Request request;
    const size_t most = interface.CountFitting(0, Request::ENTRY_SIZE);
    for (auto entry = m_requests.begin(); entry != m_requests.end() && request.keys.size() < most;
         ++entry)
    {
        request.keys.push_back(entry->first);
    }
    m_asked = {request.keys.begin(), request.keys.end()};
    if (!request.keys.empty())
    {
        interface.Send(request, m_declared.address);
        m_requestAlarm.Restart(m_speaker.parts.retransmitInterval);
    }
}

/// 10.7
void
Neighbor::Receive(const Request& request)
{
    if (m_state < NeighborState::Exchange)
    {
        return;
    }
    const bool hasAll =
        all_of(request.keys, [this](const LsaKey& key) { return interface.Find(key) != nullptr; });
    if (!hasAll)
    {
        RestartExchange();
        return;
    }
    interface.SendLsas(request.keys, m_declared.address);
}

/// 13.7
void
Neighbor::Receive(const Acknowledgment& acknowledgment)
{
    for (const LsaHeader& header : acknowledgment.headers)
    {
        const auto entry = m_unacknowledged.find(header.key);
        if (entry != m_unacknowledged.end() &&
            Compare(header, interface.Find(header.key)->GetHeader()) == Recency::Same)
        {
            m_unacknowledged.erase(entry);
        }
    }
}

bool
Neighbor::Flood(const LsaHeader& header, bool cameFromHere)
{
    StopRetransmitting(header.key); // 13 (5c)
    if (m_state < NeighborState::Exchange)
    {
        return false;
    }
    Recency recency = Recency::Newer;
    if (const auto request = m_requests.find(header.key); request != m_requests.end())
    {
        recency = Compare(header, request->second);
        if (recency == Recency::Older)
        {
            return false;
        }
        m_requests.erase(request);
        if (m_asked.erase(header.key) > 0 && m_asked.empty())
        {
            m_requestAlarm.Restart(Time());
        }
        if (m_requests.empty() && m_state == NeighborState::Loading)
        {
            SetState(NeighborState::Full);
        }
    }
    if (recency == Recency::Same || cameFromHere)
    {
        return false;
    }
    AwaitAcknowledgment(header.key);
    return true;
}

void
Neighbor::AwaitAcknowledgment(const LsaKey& key)
{
    const Time& interval = m_speaker.parts.retransmitInterval;
    m_unacknowledged[key] = Simulator::Now() + interval;
    m_retransmitAlarm.RingWithin(interval);
}

/// 13.6
void
Neighbor::Retransmit()
{
    const Time now = Simulator::Now();
    const Time& interval = m_speaker.parts.retransmitInterval;
    std::vector<LsaKey> due;
    Time next = now + interval;
    for (auto& [key, dueAt] : m_unacknowledged)
    {
        if (dueAt <= now)
        {
            due.push_back(key);
            dueAt = now + interval;
        }
        next = std::min(next, dueAt);
    }
    interface.SendLsas(due, m_declared.address);
    // Waiting a little longer gathers more LSAs into each packet.
    if (!m_unacknowledged.empty())
    {
        m_retransmitAlarm.Restart(
            std::max(next - now, TimeStep(static_cast<uint64_t>(interval.GetTimeStep() / 20))));
    }
}

} // namespace ns3::ospfte::ospf
