// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-routing-list.h"

namespace ns3::ospfte
{
namespace
{

/// Above static routing's 0, whose route to a neighbour's subnet would ignore the weights.
constexpr int16_t PRIORITY = 10;

/// Stands in a list for a protocol that has its stack already, and would refuse to be given it
/// again.
template <typename Types>
class StandIn : public Types::Protocol
{
  public:
    using Protocol = typename Types::Protocol;

    explicit StandIn(const Ptr<Protocol>& protocol)
        : m_protocol(protocol)
    {
    }

    Ptr<Protocol> Get() const
    {
        return m_protocol;
    }

    Ptr<typename Types::Route> RouteOutput(Ptr<Packet> packet,
                                           const typename Types::Header& header,
                                           Ptr<NetDevice> device,
                                           Socket::SocketErrno& error) override
    {
        return m_protocol->RouteOutput(packet, header, device, error);
    }

    bool RouteInput(Ptr<const Packet> packet,
                    const typename Types::Header& header,
                    Ptr<const NetDevice> device,
                    compat::RouteInputParameter<3, Protocol> forward,
                    compat::RouteInputParameter<4, Protocol> multicast,
                    compat::RouteInputParameter<5, Protocol> deliver,
                    compat::RouteInputParameter<6, Protocol> fail) override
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

    void NotifyAddAddress(uint32_t interface, typename Types::InterfaceAddress address) override
    {
        m_protocol->NotifyAddAddress(interface, address);
    }

    void NotifyRemoveAddress(uint32_t interface, typename Types::InterfaceAddress address) override
    {
        m_protocol->NotifyRemoveAddress(interface, address);
    }

    void PrintRoutingTable(Ptr<OutputStreamWrapper> stream, Time::Unit unit) const override
    {
        m_protocol->PrintRoutingTable(stream, unit);
    }

  private:
    void DoDispose() override
    {
        m_protocol = nullptr;
        Protocol::DoDispose();
    }

    Ptr<Protocol> m_protocol;
};

template <typename Types>
class AttachedProtocol;

template <>
class AttachedProtocol<Ipv4Types> : public StandIn<Ipv4Types>
{
  public:
    using StandIn::StandIn;

    void SetIpv4(Ptr<Ipv4> /*ipv4*/) override
    {
    }
};

template <>
class AttachedProtocol<Ipv6Types> : public StandIn<Ipv6Types>
{
  public:
    using StandIn::StandIn;

    void SetIpv6(Ptr<Ipv6> /*ipv6*/) override
    {
    }

    void NotifyAddRoute(Ipv6Address network,
                        Ipv6Prefix mask,
                        Ipv6Address gateway,
                        uint32_t interface,
                        Ipv6Address source) override
    {
        Get()->NotifyAddRoute(network, mask, gateway, interface, source);
    }

    void NotifyRemoveRoute(Ipv6Address network,
                           Ipv6Prefix mask,
                           Ipv6Address gateway,
                           uint32_t interface,
                           Ipv6Address source) override
    {
        Get()->NotifyRemoveRoute(network, mask, gateway, interface, source);
    }
};

/// Shows the protocol behind a stand-in, so that ns-3's helpers still find it.
template <typename Types>
class LateList : public Side<Types>::List
{
  public:
    Ptr<typename Types::Protocol> GetRoutingProtocol(uint32_t index,
                                                     int16_t& priority) const override
    {
        const Ptr<typename Types::Protocol> protocol =
            Side<Types>::List::GetRoutingProtocol(index, priority);
        const Ptr<StandIn<Types>> attached = DynamicCast<StandIn<Types>>(protocol);
        return attached ? attached->Get() : protocol;
    }
};

/// The outer list has delivered such a packet by now, and no router may forward it.
class LinkLocalGuard : public AttachedProtocol<Ipv4Types>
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

/// By name, since the class of global routing differs between releases.
bool
IsStaticOrGlobal(const Object& protocol)
{
    const std::string name = protocol.GetInstanceTypeId().GetName();
    return name.find("StaticRouting") != std::string::npos ||
           name.find("GlobalRouting") != std::string::npos;
}

/// \return a list's protocols in the order of asking, with their priorities.
template <typename Types>
std::vector<std::pair<Ptr<typename Types::Protocol>, int16_t>>
ListProtocols(const typename Side<Types>::Stack& stack)
{
    const auto list = DynamicCast<typename Side<Types>::List>(stack.GetRoutingProtocol());
    std::vector<std::pair<Ptr<typename Types::Protocol>, int16_t>> protocols(
        list ? list->GetNRoutingProtocols() : 0);
    for (uint32_t index = 0; index < protocols.size(); ++index)
    {
        protocols[index].first = list->GetRoutingProtocol(index, protocols[index].second);
    }
    return protocols;
}

} // namespace

template <typename Types>
void
AddToList(typename Side<Types>::Stack& stack, const Ptr<typename Types::Protocol>& protocol)
{
    const Ptr<typename Types::Protocol> present = stack.GetRoutingProtocol();
    auto list = DynamicCast<typename Side<Types>::List>(present);
    if (!list)
    {
        list = CreateObject<LateList<Types>>();
        stack.SetRoutingProtocol(list);
        if (present)
        {
            // Stock global routing leaves a node with another protocol alone, and so do we.
            list->AddRoutingProtocol(CreateObject<AttachedProtocol<Types>>(present),
                                     IsStaticOrGlobal(*present) ? 0 : PRIORITY + 1);
        }
    }
    list->AddRoutingProtocol(protocol, PRIORITY);
}

template <typename Types>
std::string
FindRivalProtocol(const typename Side<Types>::Stack& stack)
{
    for (const auto& [protocol, priority] : ListProtocols<Types>(stack))
    {
        if (DynamicCast<Routing<Types>>(protocol))
        {
            break;
        }
        if (!IsStaticOrGlobal(*protocol) && priority != INT16_MAX)
        {
            return protocol->GetInstanceTypeId().GetName();
        }
    }
    return "";
}

template void AddToList<Ipv4Types>(Ipv4&, const Ptr<Ipv4RoutingProtocol>&);
template void AddToList<Ipv6Types>(Ipv6&, const Ptr<Ipv6RoutingProtocol>&);
template std::string FindRivalProtocol<Ipv4Types>(const Ipv4&);
template std::string FindRivalProtocol<Ipv6Types>(const Ipv6&);

void
GuardNestedLists(const Ipv4& stack)
{
    for (const auto& [protocol, priority] : ListProtocols<Ipv4Types>(stack))
    {
        if (priority == INT16_MAX)
        {
            return;
        }
        if (DynamicCast<Ipv4ListRouting>(protocol))
        {
            DynamicCast<Ipv4ListRouting>(stack.GetRoutingProtocol())
                ->AddRoutingProtocol(CreateObject<LinkLocalGuard>(), INT16_MAX);
            return;
        }
    }
}

} // namespace ns3::ospfte
