// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-socket-relay.h"

#include "ns3/log.h"
#include "ns3/tcp-header.h"
#include "ns3/tcp-l4-protocol.h"

#include <utility>

namespace ns3::ospfte
{

NS_LOG_COMPONENT_DEFINE("OspfTeSocketRelay");

SocketRelay::SocketRelay(const Ptr<Ipv4L3Protocol>& ipv4, const Ptr<IpL4Protocol>& protocol)
    : m_ipv4(ipv4),
      m_protocol(protocol)
{
}

void
SocketRelay::CoverInterfaces()
{
    if (m_covered == 1 && DynamicCast<TcpL4Protocol>(m_protocol))
    {
        m_send = m_protocol->GetDownTarget();
        m_protocol->SetDownTarget(MakeCallback(&SocketRelay::SendTcp, this));
    }
    for (; m_covered < m_ipv4->GetNInterfaces(); ++m_covered)
    {
        if (m_ipv4->GetProtocol(GetProtocolNumber(), static_cast<int32_t>(m_covered)) == m_protocol)
        {
            m_ipv4->Insert(Ptr<IpL4Protocol>(this), m_covered);
        }
    }
}

IpL4Protocol::RxStatus
SocketRelay::Receive(Ptr<Packet> packet, const Ipv4Header& header, Ptr<Ipv4Interface> incoming)
{
    const int32_t owner = m_ipv4->GetInterfaceForAddress(header.GetDestination());
    const Ptr<Ipv4Interface> addressed =
        owner > 0 ? m_ipv4->GetInterface(static_cast<uint32_t>(owner)) : incoming;
    if (addressed == incoming)
    {
        return m_protocol->Receive(packet, header, incoming);
    }
    std::vector<std::function<void()>> resets;
    auto* const outer = std::exchange(m_heldResets, &resets);
    const RxStatus status = m_protocol->Receive(packet->Copy(), header, incoming);
    m_heldResets = outer;
    if (status == RX_ENDPOINT_UNREACH || status == RX_ENDPOINT_CLOSED)
    {
        NS_LOG_LOGIC("offering a packet for " << header.GetDestination() << " again on interface "
                                              << owner);
        return m_protocol->Receive(packet, header, addressed);
    }
    for (const std::function<void()>& send : resets)
    {
        send();
    }
    return status;
}

void
SocketRelay::SendTcp(Ptr<Packet> packet,
                     Ipv4Address source,
                     Ipv4Address destination,
                     uint8_t protocol,
                     Ptr<Ipv4Route> route)
{
    if (m_heldResets != nullptr)
    {
        TcpHeader header;
        packet->PeekHeader(header);
        if ((header.GetFlags() & TcpHeader::RST) != 0)
        {
            m_heldResets->emplace_back([this, packet, source, destination, protocol, route] {
                m_send(packet, source, destination, protocol, route);
            });
            return;
        }
    }
    m_send(packet, source, destination, protocol, route);
}

} // namespace ns3::ospfte
