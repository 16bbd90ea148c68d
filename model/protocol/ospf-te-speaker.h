// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SPEAKER_H
#define OSPF_TE_SPEAKER_H

#include "ospf-te-originator.h"
#include "ospf-te-spf-backoff.h"

namespace ns3::ospfte::ospf
{

/// One router's OSPF: its interfaces, its database, and flooding between them (RFC 2328, 13, 14).
class Speaker
{
  public:
    using Interfaces = std::map<uint32_t, Interface>;
    using Sender =
        std::function<void(const InterfaceConfig& by, uint32_t destination, const Bytes& packet)>;

    /// What it shares with the other routers of the simulation.
    struct Surroundings
    {
        std::shared_ptr<LsaPool> pool{std::make_shared<LsaPool>()};
        std::function<void()> onDisturbance{[] {}};
        std::function<void()> computeTable{[] {}};
    };

    Speaker(RouterId routerId,
            const ProtocolParts& settings,
            const Ptr<UniformRandomVariable>& random,
            Sender send);

    /// Brings interfaces up and down, and has the LSAs follow.
    void Configure(const std::vector<InterfaceConfig>& configs, std::vector<StubLink> stubs);

    void Restart();

    /// 8.2
    Fault Receive(uint32_t index, uint32_t source, uint32_t destination, const Bytes& packet);

    /// \return whether it has nothing to send, await or compute, other than hellos.
    bool IsQuiet() const;

    /// Makes its LSAs at once, and tells nobody. \return them.
    std::vector<LsaPtr> AssumeOwnLsas();

    /// Takes LSAs as if they had been flooded long ago.
    void AssumeLsas(const std::vector<LsaPtr>& lsas);

    /// Has the table computed anew, after the usual delay.
    void ScheduleSpf()
    {
        surroundings.onDisturbance();
        m_spf.NoteEvent();
    }

    const std::vector<StubLink>& GetStubs() const
    {
        return m_stubs;
    }

    const LsaStore& GetStore() const
    {
        return m_store;
    }

    /// \return null if it has no such LSA.
    const HeldLsa* Find(const LsaKey& key) const;

    /// \name For its interfaces, neighbours and originator
    /// @{

    /// \return a random number in [0, 1).
    double DrawShare() const
    {
        return m_random->GetValue();
    }

    void Send(const InterfaceConfig& by, Content content, uint32_t destination) const
    {
        m_send(by, destination, Encode({id, std::move(content)}));
    }

    void NoteNeighborState(const Neighbor& neighbor, NeighborState before);

    void ReviewOwnLsas();

    /// 13 (5b) to (5d). \return whether it is flooded back to the network that it came from.
    bool Install(const AgedLsa& aged, const Neighbor* from);

    /// 14.1
    void Flush(const LsaKey& key)
    {
        Install({m_store.at(key).lsa, MAX_AGE}, nullptr);
    }

    /// @}

    const RouterId id;
    const ProtocolParts& parts;
    Surroundings surroundings;
    Interfaces interfaces;

  private:
    Fault Receive(Neighbor& neighbor, const Update& update);
    void TakeNewer(const AgedLsa& aged, Neighbor& neighbor);
    void Store(const AgedLsa& aged, bool wasFlooded);
    void TakeDown(uint32_t index);
    void FlushExpired();
    void RemoveFlushed();

    template <typename Test>
    bool HasNeighbor(Test test) const;

    Ptr<UniformRandomVariable> m_random;
    Sender m_send;
    LsaStore m_store;
    std::set<LsaKey> m_flushed;
    std::vector<StubLink> m_stubs;
    bool m_isAssuming{false};
    Originator m_originator{*this};
    SpfBackoff m_spf;
    Alarm m_expiryAlarm{[this] { FlushExpired(); }};
    Alarm m_removalAlarm{[this] { RemoveFlushed(); }};
};

LsaInfo Describe(const LsaHeader& header);

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_SPEAKER_H
