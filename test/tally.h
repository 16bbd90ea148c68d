// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_TALLY_H
#define OSPF_TE_TALLY_H

#include "script.h"

#include "ns3/config.h"
#include "ns3/ipv6-l3-protocol.h"

namespace ns3::ospfte::test
{

/// Sends UDP flows of either family, and learns the fate of each packet.
class Tally
{
  public:
    Tally()
    {
        Config::ConnectWithoutContextFailSafe(
            "/NodeList/*/$ns3::Ipv4L3Protocol/Drop",
            MakeCallback(&Tally::NoteDrop<Ipv4Header, Ipv4L3Protocol, Ipv4>, this));
        Config::ConnectWithoutContextFailSafe(
            "/NodeList/*/$ns3::Ipv6L3Protocol/Drop",
            MakeCallback(&Tally::NoteDrop<Ipv6Header, Ipv6L3Protocol, Ipv6>, this));
    }

    /// Schedules so many packets in each of so many flows, from now on. \param address an
    /// Ipv4Address or an Ipv6Address
    void Send(const Ptr<Node>& source,
              const Ptr<Node>& target,
              const Address& address,
              uint32_t flows,
              uint32_t packets,
              const Time& gap)
    {
        const bool isIpv4 = Ipv4Address::IsMatchingType(address);
        const auto withPort = [&](Ipv4Address ipv4, Ipv6Address ipv6) {
            return isIpv4 ? Address(InetSocketAddress(ipv4, m_port))
                          : Address(Inet6SocketAddress(ipv6, m_port));
        };
        ++m_port;
        const Ptr<Socket> sink = Socket::CreateSocket(target, UdpSocketFactory::GetTypeId());
        sink->Bind(withPort(Ipv4Address::GetAny(), Ipv6Address::GetAny()));
        sink->SetRecvCallback(MakeCallback(&Tally::Receive, this));
        const Address to = isIpv4 ? withPort(Ipv4Address::ConvertFrom(address), {})
                                  : withPort({}, Ipv6Address::ConvertFrom(address));
        for (uint32_t flow = 0; flow < flows; ++flow)
        {
            const Ptr<Socket> sender = Socket::CreateSocket(source, UdpSocketFactory::GetTypeId());
            for (uint32_t packet = 0; packet < packets; ++packet)
            {
                compat::Schedule(gap * (packet * flows + flow + 1) / flows, [this, sender, to] {
                    ++(sender->SendTo(Create<Packet>(Workshop::PAYLOAD), 0, to) < 0 ? refused
                                                                                    : sent);
                });
            }
        }
    }

    uint32_t refused{0}; ///< By the socket, for want of a route.
    uint32_t sent{0};
    uint32_t received{0};
    uint32_t dropped{0};

  private:
    void Receive(Ptr<Socket> sink)
    {
        while (sink->Recv())
        {
            ++received;
        }
    }

    template <typename Header, typename Protocol, typename Stack>
    void NoteDrop(const Header& /*header*/,
                  Ptr<const Packet> packet,
                  typename Protocol::DropReason /*reason*/,
                  Ptr<Stack> /*stack*/,
                  uint32_t /*interface*/)
    {
        constexpr uint32_t UDP_HEADER = 8;
        dropped += packet->GetSize() == Workshop::PAYLOAD + UDP_HEADER ? 1 : 0;
    }

    uint16_t m_port{20'000};
};

} // namespace ns3::ospfte::test

#endif // OSPF_TE_TALLY_H
