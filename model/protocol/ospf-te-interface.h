// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_INTERFACE_H
#define OSPF_TE_INTERFACE_H

#include "ospf-te-lsa-store.h"
#include "ospf-te-neighbor.h"

namespace ns3::ospfte::ospf
{

/// A router on a broadcast network, and whom it declares to be elected.
struct Candidate
{
    uint32_t id;
    Neighbor::Declared declared;
};

/// The addresses of the designated router and its backup; 0 for none.
struct DesignatedRouters
{
    uint32_t designated{0};
    uint32_t backup{0};

    bool operator==(const DesignatedRouters& other) const
    {
        return designated == other.designated && backup == other.backup;
    }
};

/// Where the packets of a virtual link go (15).
struct VirtualRoute
{
    RouterId neighbor;
    AreaId transitArea;
    ShortAddress destination;
    uint32_t interface;
    ShortAddress gateway;
};

/// C.3, for an interface that is up and not passive.
struct InterfaceConfig
{
    static constexpr uint32_t FIRST_VIRTUAL = 1U << 31U;

    uint32_t index;
    uint32_t address;
    uint32_t mask;
    uint16_t cost;
    uint16_t mtu;
    bool isBroadcast;
    std::optional<uint8_t> priority;
    AreaId area{BACKBONE};
    AreaType areaType{AreaType::Normal};
    bool isMultipoint{false};
    bool isUnnumbered{false}; ///< Another interface has its address too.
    std::optional<VirtualRoute> virtualRoute{};

    /// 12.4.1.1. \return what tells its links apart in the router LSA.
    uint32_t GetLinkData() const
    {
        return isUnnumbered ? index : address;
    }

    uint32_t GetRealIndex() const
    {
        return virtualRoute ? virtualRoute->interface : index;
    }

    /// \return whether LSAs of this type may pass (13.3, and RFC 3101, 2.5).
    bool Carries(LsaType type) const
    {
        if (type == LsaType::External)
        {
            return areaType == AreaType::Normal && !virtualRoute;
        }
        return IsKnown(type) && (type != LsaType::Nssa || IsNssa(areaType));
    }
};

/// The interface state machine, hellos and sending (RFC 2328, 9). One that is Down does not exist.
class Interface
{
  public:
    /// By address on a broadcast network, and by router ID otherwise (10).
    using Neighbors = std::map<uint32_t, Neighbor>;

    Interface(Speaker& owner, const InterfaceConfig& config);

    const InterfaceConfig& GetConfig() const
    {
        return m_config;
    }

    /// \return false if the change is one that takes the interface down and up.
    bool Reconfigure(const InterfaceConfig& config);

    const DesignatedRouters& GetDesignatedRouters() const
    {
        return m_elected;
    }

    bool IsDesignated() const
    {
        return m_elected.designated == m_config.address;
    }

    bool IsBackup() const
    {
        return m_elected.backup == m_config.address;
    }

    /// \return null unless hellos come from that router.
    Neighbor* FindNeighbor(uint32_t id, uint32_t address);

    Candidate GetCandidate() const;

    /// \return the router's instance of an LSA that has come by this interface; null if it has
    /// none.
    const HeldLsa* Find(const LsaKey& key) const;

    /// \return whether its neighbours are all settled, and agree on who is elected.
    bool IsQuiet() const;

    /// Draws the time of its first hello.
    void ScheduleFirstHello();

    /// Skips to the state that the hellos of these routers would end in.
    void AssumeConverged(const std::vector<Candidate>& candidates);

    Fault Receive(uint32_t id, uint32_t source, const Hello& hello);
    void NeighborChange();

    /// 10.4
    bool WantsAdjacency(const Neighbor& neighbor) const;

    /// 13.3. \param from null for an LSA of this router's own \return whether it is sent here.
    bool Flood(const LsaHeader& header, const Neighbor* from);

    void AcknowledgeLater(const LsaHeader& header);

    /// 8.1. On a point-to-point network all goes to AllSPFRouters, and so does flooding on a
    /// multipoint one.
    void Send(Content content, uint32_t destination) const;

    /// Sends the database's instances, in as few packets as hold them.
    void SendLsas(const std::vector<LsaKey>& keys, uint32_t destination) const;

    void SendAcknowledgments(const std::vector<LsaHeader>& headers, uint32_t destination) const;

    /// \return how many entries fit in one packet; at least one.
    size_t CountFitting(size_t fixedSize, size_t entrySize) const;

    Speaker& speaker;
    const Time upSince{Simulator::Now()};
    Neighbors neighbors;

  private:
    void SendHello();
    Time Jitter(const Time& delay) const;
    void HoldElection();
    uint32_t GetFloodAddress() const;

    InterfaceConfig m_config;
    bool m_isWaiting;
    DesignatedRouters m_elected;
    std::set<LsaKey> m_toFlood;
    std::vector<LsaHeader> m_toAcknowledge;

    Alarm m_helloAlarm{[this] { SendHello(); }};
    Alarm m_electionAlarm{[this] { HoldElection(); }}; ///< Also the wait timer.
    Alarm m_floodAlarm{[this] {
        SendLsas({m_toFlood.begin(), m_toFlood.end()}, GetFloodAddress());
        m_toFlood.clear();
    }};
    Alarm m_ackAlarm{
        [this] { SendAcknowledgments(std::exchange(m_toAcknowledge, {}), GetFloodAddress()); }};
};

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_INTERFACE_H
