// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_TRANSPORT_H
#define OSPF_TE_TRANSPORT_H

#include "ospf-te-interface.h"

#include "ns3/ip-l4-protocol.h"
#include "ns3/ipv4-interface.h"
#include "ns3/ipv4-route.h"
#include "ns3/ipv6-interface.h"
#include "ns3/ipv6-route.h"

namespace ns3::ospfte::ospf
{

/// Carries OSPF packets as IP protocol 89 (RFC 2328, A.1).
class Transport : public IpL4Protocol
{
  public:
    using Receiver = std::function<void(const Ptr<const Packet>& packet,
                                        uint32_t interface,
                                        Ipv4Address source,
                                        Ipv4Address destination)>;

    Transport(const Ptr<Ipv4>& ipv4, Receiver receive)
        : m_ipv4(ipv4),
          m_receive(std::move(receive))
    {
    }

    void Send(const Ptr<Packet>& packet, const InterfaceConfig& by, Ipv4Address destination);

    RxStatus Receive(Ptr<Packet> packet,
                     const Ipv4Header& header,
                     Ptr<Ipv4Interface> incoming) override;

    RxStatus Receive(Ptr<Packet> /*packet*/,
                     const Ipv6Header& /*header*/,
                     Ptr<Ipv6Interface> /*incoming*/) override
    {
        return RX_OK;
    }

    int GetProtocolNumber() const override
    {
        return IP_PROTOCOL;
    }

    void SetDownTarget(DownTargetCallback /*target*/) override
    {
    }

    void SetDownTarget6(DownTargetCallback6 /*target*/) override
    {
    }

    DownTargetCallback GetDownTarget() const override
    {
        return {};
    }

    DownTargetCallback6 GetDownTarget6() const override
    {
        return {};
    }

  private:
    void DoDispose() override;

    Ptr<Ipv4> m_ipv4;
    Receiver m_receive;
    uint16_t m_identification{0};
};

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_TRANSPORT_H
