// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-protocol.h"

#include "../routing/ospf-te-wiring.h"
#include "../support/ospf-te-ranges.h"
#include "ospf-te-speaker.h"
#include "ospf-te-transport.h"

#include "ns3/log.h"
#include "ns3/ospf-te-base.h"
#include "ns3/ospf-te-compat.h"
#include "ns3/uinteger.h"

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("OspfTeProtocol");
NS_OBJECT_ENSURE_REGISTERED(OspfTeProtocol);

using namespace ospfte;

namespace
{

void
AddHeaders(const ospf::LsaStore& store, std::vector<LsaInfo>& lsas)
{
    for (const auto& [key, held] : store)
    {
        lsas.push_back(ospf::Describe(held.GetHeader()));
    }
}

} // namespace

TypeId
OspfTeProtocol::GetTypeId()
{
    using Parts = ProtocolParts;
    static const TypeId type =
        TypeId("ns3::OspfTeProtocol")
            .SetParent<Object>()
            .SetGroupName("OspfTe")
            .AddConstructor<OspfTeProtocol>()
            .AddAttribute(
                "RouterId",
                "Read at each Install(); 0.0.0.0 picks the highest address, a loopback one first.",
                Ipv4AddressValue(Ipv4Address::GetAny()),
                MakeIpv4AddressAccessor(&Parts::configuredId),
                MakeIpv4AddressChecker())
            .AddAttribute("RouterPriority",
                          "In elections; with 0 the router is never elected.",
                          UintegerValue(1),
                          MakeUintegerAccessor(&Parts::priority),
                          MakeUintegerChecker<uint8_t>())
            .AddAttribute("HelloInterval",
                          "Between two hellos.",
                          TimeValue(Seconds(10)),
                          MakeTimeAccessor(&Parts::helloInterval),
                          MakeTimeChecker(MilliSeconds(1), Seconds(UINT16_MAX)))
            .AddAttribute(
                "RouterDeadInterval",
                "Of silence until a neighbour is given up; also the wait before an election.",
                TimeValue(Seconds(40)),
                MakeTimeAccessor(&Parts::deadInterval),
                MakeTimeChecker(MilliSeconds(1), Seconds(UINT32_MAX)))
            .AddAttribute("RxmtInterval",
                          "Until what has no answer is sent again.",
                          TimeValue(Seconds(5)),
                          MakeTimeAccessor(&Parts::retransmitInterval),
                          MakeTimeChecker(MilliSeconds(1)))
            .AddAttribute("InfTransDelay",
                          "What each hop adds to an LSA's age.",
                          TimeValue(Seconds(1)),
                          MakeTimeAccessor(&Parts::transmitDelay),
                          MakeTimeChecker(Seconds(1), Seconds(100)))
            .AddAttribute("FloodDelay",
                          "How long an LSA waits for others to share its packet.",
                          TimeValue(MilliSeconds(10)),
                          MakeTimeAccessor(&Parts::floodDelay),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("AckDelay",
                          "How long a delayed acknowledgment waits; keep it below RxmtInterval.",
                          TimeValue(Seconds(1)),
                          MakeTimeAccessor(&Parts::ackDelay),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("MinLSInterval",
                          "Between two instances of an LSA that the router makes.",
                          TimeValue(Seconds(5)),
                          MakeTimeAccessor(&Parts::minLsInterval),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("MinLSArrival",
                          "Between two instances of an LSA that the router accepts.",
                          TimeValue(Seconds(1)),
                          MakeTimeAccessor(&Parts::minLsArrival),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("LSRefreshTime",
                          "At most this long until an unchanged LSA is made anew.",
                          TimeValue(Seconds(1800)),
                          MakeTimeAccessor(&Parts::refreshTime),
                          MakeTimeChecker(Seconds(1), Seconds(3000)))
            .AddAttribute("InitialSpfDelay",
                          "Until SPF, after a quiet time (RFC 8405).",
                          TimeValue(MilliSeconds(50)),
                          MakeTimeAccessor(&Parts::initialSpfDelay),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("ShortSpfDelay",
                          "The same, within TimeToLearnInterval of the first change.",
                          TimeValue(MilliSeconds(200)),
                          MakeTimeAccessor(&Parts::shortSpfDelay),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("LongSpfDelay",
                          "The same, after that.",
                          TimeValue(Seconds(5)),
                          MakeTimeAccessor(&Parts::longSpfDelay),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("TimeToLearnInterval",
                          "How long changes count as one event.",
                          TimeValue(MilliSeconds(500)),
                          MakeTimeAccessor(&Parts::timeToLearn),
                          MakeTimeChecker(Seconds(0)))
            .AddAttribute("HoldDownInterval",
                          "How long without a change counts as quiet.",
                          TimeValue(Seconds(10)),
                          MakeTimeAccessor(&Parts::holdDown),
                          MakeTimeChecker(Seconds(0)))
            .AddTraceSource("Tx",
                            "A packet is sent.",
                            MakeTraceSourceAccessor(&Parts::txTrace),
                            "ns3::OspfTeProtocol::PacketCallback")
            .AddTraceSource("Rx",
                            "A packet has arrived.",
                            MakeTraceSourceAccessor(&Parts::rxTrace),
                            "ns3::OspfTeProtocol::PacketCallback")
            .AddTraceSource("Drop",
                            "A packet, or an LSA in it, is malformed or foreign.",
                            MakeTraceSourceAccessor(&Parts::dropTrace),
                            "ns3::OspfTeProtocol::DropCallback")
            .AddTraceSource("NeighborState",
                            "A neighbour has a new state.",
                            MakeTraceSourceAccessor(&Parts::neighborTrace),
                            "ns3::OspfTeProtocol::NeighborCallback")
            .AddTraceSource("LsaInstalled",
                            "The database has a new instance of an LSA.",
                            MakeTraceSourceAccessor(&Parts::lsaTrace),
                            "ns3::OspfTeProtocol::LsaCallback")
            .AddTraceSource("Spf",
                            "Shortest paths are computed.",
                            MakeTraceSourceAccessor(&Parts::spfTrace),
                            "ns3::OspfTeProtocol::SpfCallback");
    return type;
}

OspfTeProtocol::OspfTeProtocol()
    : m_random(CreateObject<UniformRandomVariable>())
{
}

OspfTeProtocol::~OspfTeProtocol() = default;

ospf::Speaker&
OspfTeProtocol::Start()
{
    const Ptr<Ipv4> ipv4 = GetObject<Ipv4>();
    if (!m_transport)
    {
        m_transport = CreateObject<ospf::Transport>(ipv4, [this](const auto&... arguments) {
            Receive(arguments...);
        });
        ipv4->Insert(m_transport);
    }
    if (!m_speaker)
    {
        const auto send = [this](const ospf::InterfaceConfig& by,
                                 uint32_t destination,
                                 const ospf::Bytes& bytes) {
            const Ptr<Packet> packet =
                Create<Packet>(bytes.data(), static_cast<uint32_t>(bytes.size()));
            txTrace(packet, by.GetRealIndex());
            m_transport->Send(packet, by, Ipv4Address(destination));
        };
        m_speaker = std::make_unique<ospf::Speaker>(
            configuredId.IsAny()
                ? static_cast<RouterId>(ChooseOwnAddress(*IpStack::Of(ipv4, Family::Ipv4)))
                : configuredId.Get(),
            *this,
            m_random,
            send);
    }
    return *m_speaker;
}

void
OspfTeProtocol::Stop()
{
    m_speaker.reset();
}

void
OspfTeProtocol::Receive(const Ptr<const Packet>& packet,
                        uint32_t interface,
                        Ipv4Address source,
                        Ipv4Address destination)
{
    ospf::Bytes bytes(packet->GetSize());
    packet->CopyData(bytes.data(), packet->GetSize());
    rxTrace(packet, interface);
    if (const ospf::Fault fault =
            m_speaker ? m_speaker->Receive(interface, source.Get(), destination.Get(), bytes)
                      : nullptr)
    {
        NS_LOG_WARN("dropping a packet from " << source << ": " << fault);
        ++m_dropped;
        dropTrace(packet, interface, fault);
    }
}

const ospf::Speaker&
OspfTeProtocol::RequireSpeaker() const
{
    if (!m_speaker)
    {
        throw InputError("this router does not speak OSPF now; ask after OspfTeHelper::Install() "
                         "and before Simulator::Destroy()");
    }
    return *m_speaker;
}

Ipv4Address
OspfTeProtocol::GetRouterId() const
{
    return Ipv4Address(RequireSpeaker().id);
}

std::vector<NeighborInfo>
OspfTeProtocol::GetNeighbors() const
{
    std::vector<NeighborInfo> neighbors;
    for (const auto& [index, interface] : RequireSpeaker().interfaces)
    {
        for (const auto& [key, neighbor] : interface.neighbors)
        {
            if (neighbor.GetState() != NeighborState::Down)
            {
                neighbors.push_back(neighbor.Describe());
            }
        }
    }
    return neighbors;
}

Ipv4Address
OspfTeProtocol::GetDesignatedRouter(uint32_t interface) const
{
    const ospf::Speaker::Interfaces& interfaces = RequireSpeaker().interfaces;
    return Ipv4Address(interfaces.count(interface) > 0
                           ? interfaces.at(interface).GetDesignatedRouters().designated
                           : 0);
}

std::vector<LsaInfo>
OspfTeProtocol::GetDatabase() const
{
    std::vector<LsaInfo> lsas;
    for (const auto& [area, type] : RequireSpeaker().GetConfig().areas)
    {
        AddHeaders(m_speaker->GetStore(area), lsas);
    }
    AddHeaders(m_speaker->GetStore({}), lsas);
    return lsas;
}

std::vector<LsaInfo>
OspfTeProtocol::GetDatabase(uint32_t area) const
{
    std::vector<LsaInfo> lsas;
    AddHeaders(RequireSpeaker().GetStore(area), lsas);
    if (const auto& areas = m_speaker->GetConfig().areas;
        areas.count(area) > 0 && areas.at(area) == AreaType::Normal)
    {
        AddHeaders(m_speaker->GetStore({}), lsas);
    }
    return lsas;
}

void
OspfTeProtocol::Restart()
{
    RequireSpeaker();
    // A trace sink may call this from within the state machines.
    compat::Schedule(Time(), [self = Ptr<OspfTeProtocol>(this)] {
        if (self->m_speaker)
        {
            self->m_speaker->Restart();
        }
    });
}

int64_t
OspfTeProtocol::AssignStreams(int64_t stream)
{
    m_random->SetStream(stream);
    if (m_speaker)
    {
        m_speaker->RedrawTimers();
    }
    return 1;
}

void
OspfTeProtocol::DoDispose()
{
    Stop();
    if (m_transport)
    {
        std::exchange(m_transport, nullptr)->Dispose();
    }
    Object::DoDispose();
}

} // namespace ns3
