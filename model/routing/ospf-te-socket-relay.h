// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SOCKET_RELAY_H
#define OSPF_TE_SOCKET_RELAY_H

#include "ns3/ip-l4-protocol.h"
#include "ns3/ipv4-interface.h"
#include "ns3/ipv4-l3-protocol.h"
#include "ns3/ipv4-route.h"
#include "ns3/ipv6-interface.h"
#include "ns3/ipv6-route.h"

#include <functional>

namespace ns3::ospfte
{

/**
 * Stands before UDP or TCP on a node with several interfaces.
 *
 * An address names its router, so a packet may come in by another interface than the one that has
 * its address. A socket that is bound to that interface's device would not take it. If no socket
 * does, the relay offers it again as if it had come in there.
 */
class SocketRelay : public IpL4Protocol
{
  public:
    SocketRelay(const Ptr<Ipv4L3Protocol>& ipv4, const Ptr<IpL4Protocol>& protocol);

    /// Takes the interfaces that it does not serve yet.
    void CoverInterfaces();

    RxStatus Receive(Ptr<Packet> packet,
                     const Ipv4Header& header,
                     Ptr<Ipv4Interface> incoming) override;

    RxStatus Receive(Ptr<Packet> packet,
                     const Ipv6Header& header,
                     Ptr<Ipv6Interface> incoming) override
    {
        return m_protocol->Receive(packet, header, incoming);
    }

    int GetProtocolNumber() const override
    {
        return m_protocol->GetProtocolNumber();
    }

    void SetDownTarget(DownTargetCallback target) override
    {
        m_send = target;
    }

    DownTargetCallback GetDownTarget() const override
    {
        return m_send;
    }

    void SetDownTarget6(DownTargetCallback6 target) override
    {
        m_protocol->SetDownTarget6(target);
    }

    DownTargetCallback6 GetDownTarget6() const override
    {
        return m_protocol->GetDownTarget6();
    }

  private:
    void SendTcp(Ptr<Packet> packet,
                 Ipv4Address source,
                 Ipv4Address destination,
                 uint8_t protocol,
                 Ptr<Ipv4Route> route);

    Ptr<Ipv4L3Protocol> m_ipv4;
    Ptr<IpL4Protocol> m_protocol;
    DownTargetCallback m_send;
    uint32_t m_covered{1};
    /// While a packet has its first try: the resets that TCP answers it with.
    std::vector<std::function<void()>>* m_heldResets{nullptr};
};

} // namespace ns3::ospfte

#endif // OSPF_TE_SOCKET_RELAY_H
