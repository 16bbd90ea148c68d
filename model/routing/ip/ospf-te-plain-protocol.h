// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PLAIN_PROTOCOL_H
#define OSPF_TE_PLAIN_PROTOCOL_H

#include "ns3/ip-l4-protocol.h"
#include "ns3/ipv4-interface.h"
#include "ns3/ipv6-interface.h"

namespace ns3::ospfte
{

/// A protocol above IP that needs few of the methods which ns-3's base class demands.
class PlainProtocol : public IpL4Protocol
{
  public:
    RxStatus Receive(Ptr<Packet> /*packet*/,
                     const Ipv4Header& /*header*/,
                     Ptr<Ipv4Interface> /*incoming*/) override
    {
        return RX_OK;
    }

    RxStatus Receive(Ptr<Packet> /*packet*/,
                     const Ipv6Header& /*header*/,
                     Ptr<Ipv6Interface> /*incoming*/) override
    {
        return RX_OK;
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
};

} // namespace ns3::ospfte

#endif // OSPF_TE_PLAIN_PROTOCOL_H
