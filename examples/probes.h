// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PROBES_H
#define OSPF_TE_PROBES_H

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/ospf-te-network.h"

#include <netinet/in.h>

/// Sends small packets for every demand, and counts those that die in a loop.
class Probes
{
  public:
    Probes(const ns3::ospfte::Network& network,
           const ns3::NodeContainer& routers,
           const ns3::Time& gap)
    {
        using namespace ns3;
        PacketSinkHelper("ns3::UdpSocketFactory", InetSocketAddress(Ipv4Address::GetAny(), PORT))
            .Install(routers);
        for (auto router = routers.Begin(); router != routers.End(); ++router)
        {
            (*router)->GetObject<Ipv4>()->TraceConnectWithoutContext(
                "Drop",
                MakeCallback(&Probes::Drop, this));
        }
        int64_t started = 0;
        for (const ospfte::Demand& demand : network.GetDemands())
        {
            UdpClientHelper client(
                routers.Get(demand.target)->GetObject<Ipv4>()->GetAddress(1, 0).GetLocal(),
                PORT);
            client.SetAttribute("PacketSize", UintegerValue(32));
            client.SetAttribute("Interval", TimeValue(gap));
            client.SetAttribute("MaxPackets", UintegerValue(UINT32_MAX));
            client.Install(routers.Get(demand.source))
                .Start(gap * started++ / int64_t{network.GetDemandCount()});
        }
    }

    uint64_t GetLooped() const
    {
        return m_looped;
    }

  private:
    static constexpr uint16_t PORT = 9;

    void Drop(const ns3::Ipv4Header& header,
              ns3::Ptr<const ns3::Packet> /*packet*/,
              ns3::Ipv4L3Protocol::DropReason reason,
              ns3::Ptr<ns3::Ipv4> /*ipv4*/,
              uint32_t /*interface*/)
    {
        m_looped +=
            reason == ns3::Ipv4L3Protocol::DROP_TTL_EXPIRED && header.GetProtocol() == IPPROTO_UDP
                ? 1
                : 0;
    }

    uint64_t m_looped{0};
};

#endif // OSPF_TE_PROBES_H
