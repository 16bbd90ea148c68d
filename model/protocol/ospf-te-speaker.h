// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SPEAKER_H
#define OSPF_TE_SPEAKER_H

#include "../lsdb/ospf-te-announcements.h"
#include "ospf-te-originator.h"
#include "ospf-te-spf-backoff.h"

namespace ns3::ospfte::ospf
{

/// One router's OSPF: its interfaces, its databases, and flooding between them (RFC 2328, 13, 14).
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
        /// A neighbour's hellos have ceased.
        std::function<void(uint32_t interface, RouterId neighbor)> onSilence{
            [](uint32_t, RouterId) {}};
    };

    Speaker(RouterId routerId,
            const ProtocolParts& settings,
            const Ptr<UniformRandomVariable>& random,
            Sender send);

    /// Brings interfaces up and down, and has the LSAs follow.
    void Configure(const std::vector<InterfaceConfig>& configs,
                   std::vector<StubLink> stubs,
                   std::shared_ptr<const RouterConfig> config);

    /// Takes the summaries, externals and virtual links that follow from a new table.
    void Follow(const RoutingTable& table);

    void Restart();

    /// Draws the timers that it has started at this instant anew, for a new random stream.
    void RedrawTimers();

    /// 8.2
    Fault Receive(uint32_t index, uint32_t source, uint32_t destination, const Bytes& packet);

    /// \return whether it has nothing to send, await or compute, other than hellos.
    bool IsQuiet() const;

    /// Forgets all LSAs, makes its own at once, and tells nobody.
    void AssumeOwnLsas();

    /// Takes LSAs as if they had been flooded long ago.
    void AssumeLsas(Scope scope, const LsaStore& lsas);

    /// \return whether its own LSAs may be out of date.
    bool HasNews() const
    {
        return m_originator.IsPending();
    }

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

    const RouterConfig& GetConfig() const
    {
        return *m_config;
    }

    const Announcements& GetAnnouncements() const
    {
        return m_announced;
    }

    const std::map<Scope, LsaStore>& GetStores() const
    {
        return m_stores;
    }

    const LsaStore& GetStore(Scope scope) const;

    /// \return null if it has no such LSA.
    const HeldLsa* Find(const ScopedKey& key) const;

    /// \name For its interfaces, neighbours and originator
    /// @{

    /// \return a random number in [0, 1).
    double DrawShare() const
    {
        return m_random->GetValue();
    }

    void Send(const InterfaceConfig& by, Content content, uint32_t destination) const
    {
        m_send(by, destination, Encode({id, std::move(content), by.area}));
    }

    void NoteNeighborState(const Neighbor& neighbor, NeighborState before);

    void ReviewOwnLsas();

    /// 13 (5b) to (5d). \return whether it is flooded back to the network that it came from.
    bool Install(Scope scope, const AgedLsa& aged, const Neighbor* from);

    /// 14.1
    void Flush(const ScopedKey& key)
    {
        Install(key.first, {Find(key)->lsa, MAX_AGE}, nullptr);
    }

    /// @}

    const RouterId id;

    const ProtocolParts& parts;
    std::set<RouterId> formerIds; ///< It flushes their LSAs.
    Surroundings surroundings;
    Interfaces interfaces;

  private:
    Fault Receive(Neighbor& neighbor, const Update& update);
    void TakeNewer(const AgedLsa& aged, Neighbor& neighbor);
    void Store(Scope scope, const AgedLsa& aged, bool wasFlooded);
    bool SetInterfaces(const std::vector<InterfaceConfig>& configs, bool areVirtual);
    Interface* FindInterface(uint32_t index, uint32_t destination, const Message& message);
    void TakeDown(uint32_t index);
    void FlushExpired();
    void RemoveFlushed();

    template <typename Test>
    bool HasNeighbor(Scope scope, Test test) const;

    Ptr<UniformRandomVariable> m_random;
    Sender m_send;
    std::map<Scope, LsaStore> m_stores;
    std::set<ScopedKey> m_flushed;
    std::shared_ptr<const RouterConfig> m_config{std::make_shared<const RouterConfig>()};
    Announcements m_announced;
    std::vector<StubLink> m_stubs;
    bool m_isAssuming{false};
    Originator m_originator{*this};
    SpfBackoff m_spf;
    Alarm m_expiryAlarm{[this] { FlushExpired(); }};
    Alarm m_removalAlarm{[this] { RemoveFlushed(); }};
};

/// 15. \return the virtual links that are up, as interfaces of the backbone.
std::vector<InterfaceConfig> ListVirtualInterfaces(const Speaker& speaker,
                                                   const RoutingTable& table);

LsaInfo Describe(const LsaHeader& header);

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_SPEAKER_H
