// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_TRANSPORT_H
#define OSPF_TE_TRANSPORT_H

#include "../routing/ip/ospf-te-plain-protocol.h"
#include "ospf-te-interface.h"

#include "ns3/arp-cache.h"
#include "ns3/ipv4-route.h"
#include "ns3/ipv4.h"
#include "ns3/socket.h"

namespace ns3::ospfte::ospf
{

/// Carries OSPF packets as IP protocol 89 (RFC 2328, A.1).
class Transport : public PlainProtocol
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

    void Send(const Ptr<Packet>& packet, const InterfaceConfig& by, Ipv4Address destination)
    {
        constexpr uint8_t INTERNETWORK_CONTROL = 0xC0;
        Ipv4Header header;
        header.SetSource(Ipv4Address(by.address));
        header.SetDestination(destination);
        header.SetProtocol(IP_PROTOCOL);
        header.SetTtl(by.virtualRoute ? UINT8_MAX : 1);
        header.SetTos(INTERNETWORK_CONTROL);
        header.SetIdentification(++m_identification);
        header.SetPayloadSize(static_cast<uint16_t>(packet->GetSize()));
        header
            .EnableChecksum(); // Even where ns-3 leaves checksums out, so that captures are right.
        SocketPriorityTag priority;
        priority.SetPriority(Socket::NS3_PRIO_CONTROL);
        packet->AddPacketTag(priority);
        const Ptr<Ipv4Route> route = Create<Ipv4Route>();
        route->SetSource(header.GetSource());
        route->SetDestination(destination);
        route->SetGateway(Ipv4Address(by.virtualRoute ? by.virtualRoute->gateway : 0));
        route->SetOutputDevice(m_ipv4->GetNetDevice(by.GetRealIndex()));
        // ns-3 asserts that the device is multicast, which an FdNetDevice is not by default.
        if (destination.IsMulticast() && !route->GetOutputDevice()->IsMulticast())
        {
            route->SetGateway(Ipv4Address::GetBroadcast());
        }
        m_ipv4->SendWithHeader(packet, header, route);
    }

    using PlainProtocol::Receive;

    RxStatus Receive(Ptr<Packet> packet,
                     const Ipv4Header& header,
                     Ptr<Ipv4Interface> incoming) override
    {
        // ARP gives a node up for 100 s, which is too long for one that is heard again.
        const Ptr<ArpCache> cache = incoming->GetArpCache();
        if (ArpCache::Entry* const entry = cache ? cache->Lookup(header.GetSource()) : nullptr;
            entry != nullptr && entry->IsDead())
        {
            cache->Remove(entry);
        }
        if (m_receive)
        {
            m_receive(packet,
                      static_cast<uint32_t>(m_ipv4->GetInterfaceForDevice(incoming->GetDevice())),
                      header.GetSource(),
                      header.GetDestination());
        }
        return RX_OK;
    }

    int GetProtocolNumber() const override
    {
        return IP_PROTOCOL;
    }

  private:
    void DoDispose() override
    {
        m_ipv4 = nullptr;
        m_receive = nullptr;
        IpL4Protocol::DoDispose();
    }

    Ptr<Ipv4> m_ipv4;
    Receiver m_receive;
    uint16_t m_identification{0};
};

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_TRANSPORT_H
