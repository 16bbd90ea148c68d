// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-transport.h"

#include "ns3/socket.h"

namespace ns3::ospfte::ospf
{

void
Transport::Send(const Ptr<Packet>& packet, const InterfaceConfig& by, Ipv4Address destination)
{
    constexpr uint8_t INTERNETWORK_CONTROL = 0xC0;
    Ipv4Header header;
    header.SetSource(Ipv4Address(by.address));
    header.SetDestination(destination);
    header.SetProtocol(IP_PROTOCOL);
    header.SetTtl(1);
    header.SetTos(INTERNETWORK_CONTROL);
    header.SetIdentification(++m_identification);
    header.SetPayloadSize(static_cast<uint16_t>(packet->GetSize()));
    header.EnableChecksum(); // Even where ns-3 leaves checksums out, so that captures are right.
    SocketPriorityTag priority;
    priority.SetPriority(Socket::NS3_PRIO_CONTROL);
    packet->AddPacketTag(priority);
    const Ptr<Ipv4Route> route = Create<Ipv4Route>();
    route->SetSource(header.GetSource());
    route->SetDestination(destination);
    route->SetGateway(Ipv4Address::GetAny());
    route->SetOutputDevice(m_ipv4->GetNetDevice(by.index));
    m_ipv4->SendWithHeader(packet, header, route);
}

IpL4Protocol::RxStatus
Transport::Receive(Ptr<Packet> packet, const Ipv4Header& header, Ptr<Ipv4Interface> incoming)
{
    if (m_receive)
    {
        m_receive(packet,
                  static_cast<uint32_t>(m_ipv4->GetInterfaceForDevice(incoming->GetDevice())),
                  header.GetSource(),
                  header.GetDestination());
    }
    return RX_OK;
}

void
Transport::DoDispose()
{
    m_ipv4 = nullptr;
    m_receive = nullptr;
    IpL4Protocol::DoDispose();
}

} // namespace ns3::ospfte::ospf
