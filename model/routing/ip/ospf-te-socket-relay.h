// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SOCKET_RELAY_H
#define OSPF_TE_SOCKET_RELAY_H

#include "ospf-te-routing-list.h"

#include "ns3/ipv4-l3-protocol.h"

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
class SocketRelay : public Ipv4OnlyProtocol
{
  public:
    SocketRelay(const Ptr<Ipv4L3Protocol>& ipv4, const Ptr<IpL4Protocol>& protocol);

    /// Takes the interfaces that it does not serve yet.
    void CoverInterfaces();

    using Ipv4OnlyProtocol::Receive;
    RxStatus Receive(Ptr<Packet> packet,
                     const Ipv4Header& header,
                     Ptr<Ipv4Interface> incoming) override;

    int GetProtocolNumber() const override
    {
        return m_protocol->GetProtocolNumber();
    }

  private:
    void SendTcp(Ptr<Packet> packet,
                 Ipv4Address source,
                 Ipv4Address destination,
                 uint8_t protocol,
                 Ptr<Ipv4Route> route);

    Ptr<Ipv4L3Protocol> m_ipv4;
    Ptr<IpL4Protocol> m_protocol;
    uint32_t m_covered{1};
    /// While a packet has its first try: the resets that TCP answers it with.
    std::vector<std::function<void()>>* m_heldResets{nullptr};
};

} // namespace ns3::ospfte

#endif // OSPF_TE_SOCKET_RELAY_H
