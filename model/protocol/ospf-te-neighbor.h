// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_NEIGHBOR_H
#define OSPF_TE_NEIGHBOR_H

#include "ospf-te-alarm.h"
#include "ospf-te-lsa-store.h"

#include "ns3/ospf-te-protocol.h"

#include <deque>
#include <set>

namespace ns3::ospfte::ospf
{

class Interface;
class Speaker;

/// The neighbour state machine and the exchange of databases (RFC 2328, 10).
class Neighbor
{
  public:
    /// What its latest hello said.
    struct Declared
    {
        uint32_t address;
        uint8_t priority;
        uint32_t designated;
        uint32_t backup;
    };

    Neighbor(Interface& heardOn, RouterId routerId, const Declared& declared);

    const Declared& GetDeclared() const
    {
        return m_declared;
    }

    NeighborState GetState() const
    {
        return m_state;
    }

    NeighborInfo Describe() const;

    /// \return how long until it is given up.
    Time GetTimeLeft() const;

    // The events of 10.2.
    void HelloReceived(const Declared& declared);
    void TwoWayReceived();
    void OneWayReceived();
    void CheckAdjacency();  ///< AdjOK?
    void RestartExchange(); ///< SeqNumberMismatch and BadLSReq

    void Kill()
    {
        SetState(NeighborState::Down);
    }

    /// Skips to the state that hellos and an exchange would end in.
    void AssumeConverged();

    Fault Receive(const Description& description);
    void Receive(const Request& request);
    void Receive(const Acknowledgment& acknowledgment);

    /// 13.3 (1). \return whether it needs this new instance, which is then retransmitted.
    bool Flood(const LsaHeader& header, bool cameFromHere);

    /// \return whether the LSA was on the retransmission list.
    bool StopRetransmitting(const LsaKey& key)
    {
        return m_unacknowledged.erase(key) > 0;
    }

    bool AwaitsAcknowledgment(const LsaKey& key) const
    {
        return m_unacknowledged.count(key) > 0;
    }

    bool HasRequested(const LsaKey& key) const
    {
        return m_requests.count(key) > 0;
    }

    bool IsExchanging() const
    {
        return m_state == NeighborState::Exchange || m_state == NeighborState::Loading;
    }

    bool IsQuiet() const
    {
        return (m_state == NeighborState::TwoWay || m_state == NeighborState::Full) &&
               m_unacknowledged.empty();
    }

    Interface& interface;
    const RouterId id;

  private:
    void GiveUp(); ///< InactivityTimer

    using Signature = std::tuple<uint8_t, uint8_t, uint32_t>; ///< Flags, options and sequence.

    void SetState(NeighborState state);
    bool Negotiate(const Description& description);
    bool IsNext(const Description& description) const;
    void Accept(const Description& description);
    void SendNextDescription(bool isInitial);
    void SendDescription();
    void SendRequests();
    void Retransmit();
    void AwaitAcknowledgment(const LsaKey& key);

    Speaker& m_speaker;
    Declared m_declared;
    NeighborState m_state{NeighborState::Down};
    Time m_heardAt;

    bool m_isMaster{false}; ///< Whether this router is.
    uint32_t m_sequence;
    Description m_lastSent{};
    Signature m_lastReceived;
    std::deque<LsaKey> m_summary;
    std::map<LsaKey, LsaHeader> m_requests;
    std::set<LsaKey> m_asked;                ///< In the last request, and not answered yet.
    std::map<LsaKey, Time> m_unacknowledged; ///< With when each is due again.

    Alarm m_inactivity{[this] { GiveUp(); }};
    Alarm m_descriptionAlarm{[this] { SendDescription(); }};
    Alarm m_requestAlarm{[this] { SendRequests(); }};
    Alarm m_retransmitAlarm{[this] { Retransmit(); }};
};

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_NEIGHBOR_H
