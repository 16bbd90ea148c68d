// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PROTOCOL_H
#define OSPF_TE_PROTOCOL_H

#include "ns3/ipv4.h"
#include "ns3/nstime.h"
#include "ns3/object.h"
#include "ns3/packet.h"
#include "ns3/random-variable-stream.h"
#include "ns3/traced-callback.h"

#include <memory>
#include <optional>

namespace ns3
{

namespace ospfte
{

namespace ospf
{
class Speaker;
class Transport;
} // namespace ospf

/// \addtogroup ospf-te-routers
/// @{

/// The states of RFC 2328, 10.1, in their order.
enum class NeighborState
{
    Down,
    Init,
    TwoWay,
    ExStart,
    Exchange,
    Loading,
    Full
};

/// Prints the RFC's name.
std::ostream& operator<<(std::ostream& stream, NeighborState state);

/// Another router, as one interface hears it.
struct NeighborInfo
{
    uint32_t interface;   ///< This router's. Virtual links count from 2^31.
    Ipv4Address routerId; ///< The neighbour's.
    Ipv4Address address;  ///< The neighbour's, on that link.
    NeighborState state;  ///< How far the adjacency has come.
};

/// The header of an LSA.
struct LsaInfo
{
    uint8_t type;           ///< 1 router, 2 network, 3 and 4 summary, 5 and 7 external.
    Ipv4Address id;         ///< A router's ID, a designated router's address, or a prefix.
    Ipv4Address advertiser; ///< The ID of the router that made it.
    int32_t sequence;       ///< Higher is newer.
    uint16_t checksum;      ///< Of all but the age.
    uint16_t age;           ///< In seconds; 3600 if it is being flushed.
};

/// What a script may set for one interface. What is unset follows from the network.
struct InterfaceOptions
{
    std::optional<bool> passive{}; ///< Send and take no packets. Usual if only hosts are there.
    std::optional<bool> pointToPoint{}; ///< Elect nobody. Usual on point-to-point devices.
    std::optional<uint8_t> priority{};  ///< In place of the attribute RouterPriority.
};

/// How the routers begin.
enum class ProtocolStart
{
    Cold,      ///< They know nothing, and send their first hellos.
    Converged, ///< They have their adjacencies, databases and tables already.
};

/// @}

/// The attributes and trace sources of OspfTeProtocol. Scripts reach them by name.
struct ProtocolParts
{
    Ipv4Address configuredId;
    uint8_t priority{};
    Time helloInterval;
    Time deadInterval;
    Time retransmitInterval;
    Time transmitDelay;
    Time floodDelay;
    Time ackDelay;
    Time minLsInterval;
    Time minLsArrival;
    Time refreshTime;
    Time initialSpfDelay;
    Time shortSpfDelay;
    Time longSpfDelay;
    Time timeToLearn;
    Time holdDown;
    TracedCallback<Ptr<const Packet>, uint32_t> txTrace;
    TracedCallback<Ptr<const Packet>, uint32_t> rxTrace;
    TracedCallback<Ptr<const Packet>, uint32_t, const std::string&> dropTrace;
    TracedCallback<const NeighborInfo&, NeighborState> neighborTrace;
    TracedCallback<const LsaInfo&> lsaTrace;
    TracedCallback<> spfTrace;
};

} // namespace ospfte

/**
 * \ingroup ospf-te-routers
 * Speaks OSPFv2 (RFC 2328), and hands what it learns to the node's OspfTeRouting.
 *
 * After OspfTeHelper::UseOspfProtocol() and Install(), each node that forwards has one, which
 * node->GetObject<OspfTeProtocol>() finds.
 */
class OspfTeProtocol : public Object, public ospfte::ProtocolParts
{
  public:
    /// The signature of Tx and Rx. The packet starts with its OSPF header.
    using PacketCallback = void (*)(Ptr<const Packet> packet, uint32_t interface);
    /// The signature of Drop.
    using DropCallback = void (*)(Ptr<const Packet> packet,
                                  uint32_t interface,
                                  const std::string& reason);
    /// The signature of NeighborState.
    using NeighborCallback = void (*)(const ospfte::NeighborInfo& neighbor,
                                      ospfte::NeighborState before);
    /// The signature of LsaInstalled.
    using LsaCallback = void (*)(const ospfte::LsaInfo& lsa);
    /// The signature of Spf.
    using SpfCallback = void (*)();

    /// \return the object's type, attributes and trace sources.
    static TypeId GetTypeId();

    OspfTeProtocol();
    ~OspfTeProtocol() override;

    /// \return the attribute RouterId; if that is 0.0.0.0, the highest address at the start.
    Ipv4Address GetRouterId() const;

    /// \return the neighbours that are not Down, by interface.
    std::vector<ospfte::NeighborInfo> GetNeighbors() const;

    /// \return the address of an interface's designated router; 0.0.0.0 if it has none.
    Ipv4Address GetDesignatedRouter(uint32_t interface) const;

    /// \return the LSAs, by area, type and ID. Those of type 5 come last.
    std::vector<ospfte::LsaInfo> GetDatabase() const;

    /// \return those of one area, with those of type 5 if the area takes them.
    std::vector<ospfte::LsaInfo> GetDatabase(uint32_t area) const;

    /// \return how many packets were dropped as malformed or foreign, in whole or in part.
    uint64_t GetDropped() const
    {
        return m_dropped;
    }

    /// Prints what "show ip ospf neighbor" would.
    void PrintNeighbors(std::ostream& stream) const;

    /// Prints what "show ip ospf database" would for each type of LSA. ReadNetwork() reads it.
    void PrintDatabase(std::ostream& stream) const;

    /// Forgets all neighbours and LSAs, as after a crash, without a word to anyone.
    void Restart();

    /// Fixes the random stream of the timers' jitter. \return the number of streams used.
    int64_t AssignStreams(int64_t stream);

    /// \name For the module's own use
    /// @{

    /// \return the state machines, which the first call makes and joins to the node's IP.
    ospfte::ospf::Speaker& Start();

    /// \return them, or null.
    ospfte::ospf::Speaker* GetSpeaker() const
    {
        return m_speaker.get();
    }

    /// Falls silent, until Start().
    void Stop();

    /// @}

  protected:
    void DoDispose() override;

  private:
    const ospfte::ospf::Speaker& RequireSpeaker() const;
    void Receive(const Ptr<const Packet>& packet,
                 uint32_t interface,
                 Ipv4Address source,
                 Ipv4Address destination);

    Ptr<UniformRandomVariable> m_random;
    Ptr<ospfte::ospf::Transport> m_transport;
    std::unique_ptr<ospfte::ospf::Speaker> m_speaker;
    uint64_t m_dropped{0};
};

} // namespace ns3

#endif // OSPF_TE_PROTOCOL_H
