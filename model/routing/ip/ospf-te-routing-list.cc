// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-routing-list.h"

#include "ns3/ipv4-list-routing.h"
#include "ns3/ipv4-routing-table-entry.h"
#include "ns3/ospf-te-compat.h"
#include "ns3/queue-disc.h"
#include "ns3/traffic-control-layer.h"

#include OSPF_TE_GLOBAL_ROUTING_HEADER
#include "../../support/ospf-te-ranges.h"

namespace ns3::ospfte
{

namespace
{

/// Above static routing's 0, whose route to a neighbour's subnet would ignore the weights.
constexpr int16_t PRIORITY = 10;

/// Stands in a list for a protocol that has its stack already, and would refuse to be given it
/// again.
class AttachedProtocol : public Ipv4RoutingProtocol
{
  public:
    explicit AttachedProtocol(const Ptr<Ipv4RoutingProtocol>& protocol)
        : m_protocol(protocol)
    {
    }

    Ptr<Ipv4RoutingProtocol> Get() const
    {
        return m_protocol;
    }

    Ptr<Ipv4Route> RouteOutput(Ptr<Packet> packet,
                               const Ipv4Header& header,
                               Ptr<NetDevice> device,
                               Socket::SocketErrno& error) override
    {
        return m_protocol->RouteOutput(packet, header, device, error);
    }

    bool RouteInput(Ptr<const Packet> packet,
                    const Ipv4Header& header,
                    Ptr<const NetDevice> device,
                    compat::RouteInputParameter<3> forward,
                    compat::RouteInputParameter<4> multicast,
                    compat::RouteInputParameter<5> deliver,
                    compat::RouteInputParameter<6> fail) override
    {
        return m_protocol->RouteInput(packet, header, device, forward, multicast, deliver, fail);
    }

    void NotifyInterfaceUp(uint32_t interface) override
    {
        m_protocol->NotifyInterfaceUp(interface);
    }

    void NotifyInterfaceDown(uint32_t interface) override
    {
        m_protocol->NotifyInterfaceDown(interface);
    }

    void NotifyAddAddress(uint32_t interface, Ipv4InterfaceAddress address) override
    {
        m_protocol->NotifyAddAddress(interface, address);
    }

    void NotifyRemoveAddress(uint32_t interface, Ipv4InterfaceAddress address) override
    {
        m_protocol->NotifyRemoveAddress(interface, address);
    }

    void SetIpv4(Ptr<Ipv4> /*ipv4*/) override
    {
    }

    void PrintRoutingTable(Ptr<OutputStreamWrapper> stream, Time::Unit unit) const override
    {
        m_protocol->PrintRoutingTable(stream, unit);
    }

  private:
    void DoDispose() override
    {
        m_protocol = nullptr;
        Ipv4RoutingProtocol::DoDispose();
    }

    Ptr<Ipv4RoutingProtocol> m_protocol;
};

/// Shows the protocol behind a stand-in, so that ns-3's helpers still find it.
class LateList : public Ipv4ListRouting
{
  public:
    Ptr<Ipv4RoutingProtocol> GetRoutingProtocol(uint32_t index, int16_t& priority) const override
    {
        const Ptr<Ipv4RoutingProtocol> protocol =
            Ipv4ListRouting::GetRoutingProtocol(index, priority);
        const Ptr<AttachedProtocol> attached = DynamicCast<AttachedProtocol>(protocol);
        return attached ? attached->Get() : protocol;
    }
};

/// The outer list has delivered such a packet by now, and no router may forward it.
class LinkLocalGuard : public AttachedProtocol
{
  public:
    LinkLocalGuard()
        : AttachedProtocol(CreateObject<Ipv4ListRouting>())
    {
    }

    bool RouteInput(Ptr<const Packet> /*packet*/,
                    const Ipv4Header& header,
                    Ptr<const NetDevice> /*device*/,
                    compat::RouteInputParameter<3> /*forward*/,
                    compat::RouteInputParameter<4> /*multicast*/,
                    compat::RouteInputParameter<5> /*deliver*/,
                    compat::RouteInputParameter<6> /*fail*/) override
    {
        return header.GetDestination().IsLocalMulticast();
    }
};

bool
IsStaticOrGlobal(const Ptr<Ipv4RoutingProtocol>& protocol)
{
    return DynamicCast<Ipv4StaticRouting>(protocol) || DynamicCast<Ipv4GlobalRouting>(protocol);
}

/// A route shows its network but not its mask, and 0.0.0.0/1 is no default route.
bool
HasShortRouteFromZero(const Ptr<Ipv4StaticRouting>& routing, Ipv4Address destination)
{
    for (uint32_t index = 0; index < routing->GetNRoutes(); ++index)
    {
        const Ipv4RoutingTableEntry entry = routing->GetRoute(index);
        if (const Ipv4Mask mask = entry.GetDestNetworkMask();
            mask != Ipv4Mask::GetZero() && entry.GetDest().IsAny() &&
            mask.IsMatch(entry.GetDest(), destination))
        {
            return true;
        }
    }
    return false;
}

} // namespace

void
AddToStack(const Ptr<Ipv4>& ipv4, const Ptr<Ipv4RoutingProtocol>& protocol)
{
    const Ptr<Ipv4RoutingProtocol> present = ipv4->GetRoutingProtocol();
    Ptr<Ipv4ListRouting> list = DynamicCast<Ipv4ListRouting>(present);
    if (!list)
    {
        list = CreateObject<LateList>();
        ipv4->SetRoutingProtocol(list);
        if (present)
        {
            // Stock global routing leaves a node with another protocol alone, and so do we.
            list->AddRoutingProtocol(CreateObject<AttachedProtocol>(present),
                                     IsStaticOrGlobal(present) ? 0 : PRIORITY + 1);
        }
    }
    list->AddRoutingProtocol(protocol, PRIORITY);
}

void
GuardNestedLists(const Ptr<Ipv4>& ipv4)
{
    const Ptr<Ipv4ListRouting> list = DynamicCast<Ipv4ListRouting>(ipv4->GetRoutingProtocol());
    for (uint32_t index = 0; list && index < list->GetNRoutingProtocols(); ++index)
    {
        int16_t priority = 0;
        const bool isList =
            PeekPointer(DynamicCast<Ipv4ListRouting>(list->GetRoutingProtocol(index, priority))) !=
            nullptr;
        if (priority == INT16_MAX)
        {
            return;
        }
        if (isList)
        {
            list->AddRoutingProtocol(CreateObject<LinkLocalGuard>(), INT16_MAX);
            return;
        }
    }
}

bool
MendSlash31(const Ptr<Ipv4>& ipv4)
{
    const auto isBroken = [](const Ipv4InterfaceAddress& own) {
        return own.GetMask().GetPrefixLength() == 31 &&
               own.GetMask().IsMatch(own.GetLocal(), own.GetBroadcast());
    };
    for (uint32_t interface = 0; interface < ipv4->GetNInterfaces(); ++interface)
    {
        std::vector<Ipv4InterfaceAddress> all = Collect<Ipv4InterfaceAddress>(
            irange(ipv4->GetNAddresses(interface)),
            [&](uint32_t index) { return ipv4->GetAddress(interface, index); });
        if (none_of(all, isBroken))
        {
            continue;
        }
        // An address cannot be edited in place, and their order matters.
        for (Ipv4InterfaceAddress& own : all)
        {
            if (isBroken(own) && !compat::SetBroadcast(own, Ipv4Address::GetBroadcast(), 0))
            {
                return false;
            }
            ipv4->RemoveAddress(interface, 0U);
            ipv4->AddAddress(interface, own);
        }
    }
    return true;
}

void
StartLateQueues(const Ptr<Ipv4>& ipv4)
{
    const Ptr<TrafficControlLayer> layer = ipv4->GetObject<TrafficControlLayer>();
    for (uint32_t interface = 0;
         layer && layer->IsInitialized() && interface < ipv4->GetNInterfaces();
         ++interface)
    {
        if (const Ptr<QueueDisc> queue =
                layer->GetRootQueueDiscOnDevice(ipv4->GetNetDevice(interface));
            queue && !queue->IsInitialized())
        {
            layer->ScanDevices();
            queue->Initialize();
        }
    }
}

std::string
FindRivalProtocol(const Ptr<Ipv4>& ipv4, const Ptr<Ipv4RoutingProtocol>& protocol)
{
    const Ptr<Ipv4ListRouting> list = DynamicCast<Ipv4ListRouting>(ipv4->GetRoutingProtocol());
    for (uint32_t index = 0; list && index < list->GetNRoutingProtocols(); ++index)
    {
        int16_t priority = 0;
        const Ptr<Ipv4RoutingProtocol> other = list->GetRoutingProtocol(index, priority);
        if (other == protocol)
        {
            break;
        }
        if (!IsStaticOrGlobal(other) && priority != INT16_MAX)
        {
            return other->GetInstanceTypeId().GetName();
        }
    }
    return "";
}

StaticMatch
MatchStaticRoutes(const Ptr<Ipv4>& ipv4,
                  const Ptr<Ipv4StaticRouting>& routing,
                  Ipv4Address destination,
                  const Ptr<NetDevice>& device)
{
    Ipv4Header header;
    header.SetDestination(destination);
    Socket::SocketErrno error = Socket::ERROR_NOTERROR;
    const Ptr<Ipv4Route> route =
        routing ? routing->RouteOutput(nullptr, header, device, error) : nullptr;
    if (!route)
    {
        return StaticMatch::None;
    }
    if (route->GetDestination().IsAny())
    {
        return HasShortRouteFromZero(routing, destination) ? StaticMatch::Specific
                                                           : StaticMatch::Default;
    }
    const auto interface =
        static_cast<uint32_t>(ipv4->GetInterfaceForDevice(route->GetOutputDevice()));
    for (uint32_t index = 0; route->GetGateway().IsAny() && index < ipv4->GetNAddresses(interface);
         ++index)
    {
        if (const Ipv4InterfaceAddress own = ipv4->GetAddress(interface, index);
            own.GetLocal().CombineMask(own.GetMask()) == route->GetDestination())
        {
            return StaticMatch::None;
        }
    }
    return StaticMatch::Specific;
}

} // namespace ns3::ospfte
