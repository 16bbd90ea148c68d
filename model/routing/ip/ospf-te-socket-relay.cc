// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-socket-relay.h"

#include "ns3/log.h"
#include "ns3/tcp-header.h"
#include "ns3/tcp-l4-protocol.h"

#include <utility>

namespace ns3::ospfte
{

NS_LOG_COMPONENT_DEFINE("OspfTeSocketRelay");

template <typename Types>
SocketRelay<Types>::SocketRelay(const Ptr<typename Side<Types>::Layer>& ip,
                                const Ptr<IpL4Protocol>& protocol)
    : m_ip(ip),
      m_protocol(protocol)
{
}

template <typename Types>
void
SocketRelay<Types>::CoverInterfaces()
{
    if (m_covered == 1 && DynamicCast<TcpL4Protocol>(m_protocol))
    {
        m_send = (*m_protocol.*Side<Types>::GET_DOWN_TARGET)();
        (*m_protocol.*Side<Types>::SET_DOWN_TARGET)(MakeCallback(&SocketRelay::SendTcp, this));
    }
    for (; m_covered < m_ip->GetNInterfaces(); ++m_covered)
    {
        if (m_ip->GetProtocol(GetProtocolNumber(), static_cast<int32_t>(m_covered)) == m_protocol)
        {
            m_ip->Insert(Ptr<IpL4Protocol>(this), m_covered);
        }
    }
}

template <typename Types>
IpL4Protocol::RxStatus
SocketRelay<Types>::Receive(Ptr<Packet> packet,
                            const typename Types::Header& header,
                            Ptr<typename Side<Types>::Interface> incoming)
{
    const int32_t owner = m_ip->GetInterfaceForAddress(header.GetDestination());
    const Ptr<typename Side<Types>::Interface> addressed =
        owner > 0 ? m_ip->GetInterface(static_cast<uint32_t>(owner)) : incoming;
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

template <typename Types>
void
SocketRelay<Types>::SendTcp(Ptr<Packet> packet,
                            typename Types::Address source,
                            typename Types::Address destination,
                            uint8_t protocol,
                            Ptr<typename Types::Route> route)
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

template class SocketRelay<Ipv4Types>;
template class SocketRelay<Ipv6Types>;

} // namespace ns3::ospfte
