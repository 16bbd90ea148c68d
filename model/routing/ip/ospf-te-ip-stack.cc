// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-ip-stack.h"

#include "../../io/text/ospf-te-addresses.h"
#include "../../support/ospf-te-ranges.h"
#include "ospf-te-routing-list.h"

#include "ns3/boolean.h"
#include "ns3/global-router-interface.h"
#include "ns3/queue-disc.h"
#include "ns3/traffic-control-layer.h"

namespace ns3::ospfte
{
namespace
{

#if __has_include("ns3/ipv6-global-routing-helper.h")
using StockRouter = Ipv4GlobalRouter; // A template since 3.48.
#else
using StockRouter = GlobalRouter;
#endif

/// What is the same in both families, but for the types.
template <typename Types>
class StackOf : public IpStack
{
  public:
    using Own = Side<Types>;

    explicit StackOf(const Ptr<typename Own::Stack>& ip)
        : m_ip(ip)
    {
    }

    Family GetFamily() const override
    {
        return Own::FAMILY;
    }

    Ptr<Node> GetNode() const override
    {
        return m_ip->template GetObject<Node>();
    }

    uint32_t GetNInterfaces() const override
    {
        return m_ip->GetNInterfaces();
    }

    Ptr<NetDevice> GetNetDevice(uint32_t interface) const override
    {
        return m_ip->GetNetDevice(interface);
    }

    int32_t GetInterfaceForDevice(const Ptr<const NetDevice>& device) const override
    {
        return m_ip->GetInterfaceForDevice(device);
    }

    bool IsUp(uint32_t interface) const override
    {
        return m_ip->IsUp(interface);
    }

    void SetUp(uint32_t interface, bool isUp) override
    {
        if (isUp && !IsUp(interface))
        {
            m_ip->SetUp(interface);
        }
        else if (!isUp && IsUp(interface))
        {
            m_ip->SetDown(interface);
        }
    }

    bool IsForwarding(uint32_t interface) const override
    {
        return m_ip->IsForwarding(interface);
    }

    Weight GetMetric(uint32_t interface) const override
    {
        return m_ip->GetMetric(interface);
    }

    void SetMetric(uint32_t interface, Weight metric) override
    {
        m_ip->SetMetric(interface, metric);
    }

    Addresses ListAddresses(uint32_t interface) const override
    {
        Addresses all;
        for (uint32_t index = 0; index < m_ip->GetNAddresses(interface); ++index)
        {
            if (const Prefix own = Own::Describe(m_ip->GetAddress(interface, index));
                Own::IsRouted(Own::ToAddress(own.address)))
            {
                all.push_back(own);
            }
        }
        return all;
    }

    IpAddress SelectSource(uint32_t interface, IpAddress destination) const override
    {
        return ToBits(m_ip->SourceAddressSelection(interface, Own::ToAddress(destination)));
    }

    Router* FindRouter() const override
    {
        return PeekPointer(m_ip->template GetObject<typename Own::Ours>());
    }

    Router& AddRouter() override
    {
        const auto routing = CreateObject<typename Own::Ours>();
        m_ip->AggregateObject(routing);
        AddToList<Types>(*m_ip, routing);
        return *FindRouter();
    }

    std::string FindRivalProtocol() const override
    {
        return ospfte::FindRivalProtocol<Types>(*m_ip);
    }

    StaticMatch MatchStaticRoutes(IpAddress destination,
                                  const Ptr<NetDevice>& device) const override
    {
        typename Types::Header header;
        header.SetDestination(Own::ToAddress(destination));
        Socket::SocketErrno error = Socket::ERROR_NOTERROR;
        const auto route =
            FindStatic() ? m_static->RouteOutput(nullptr, header, device, error) : nullptr;
        if (!route)
        {
            return StaticMatch::None;
        }
        if (route->GetDestination().IsAny())
        {
            // A route shows its network but not its mask, and 0.0.0.0/1 is no default route.
            const auto isShort = [&](uint32_t index) {
                const Prefix prefix = Own::Describe(m_static->GetRoute(index));
                return prefix.mask != 0 && prefix.address == 0 && prefix.Holds(destination);
            };
            return any_of(irange(m_static->GetNRoutes()), isShort) ? StaticMatch::Specific
                                                                   : StaticMatch::Default;
        }
        const auto isIt = [&](const Prefix& own) {
            return (own.address & own.mask) == ToBits(route->GetDestination());
        };
        return route->GetGateway().IsAny() &&
                       any_of(ListAddresses(static_cast<uint32_t>(
                                  GetInterfaceForDevice(route->GetOutputDevice()))),
                              isIt)
                   ? StaticMatch::None
                   : StaticMatch::Specific;
    }

    bool HasStaticGateway() const override
    {
        return FindStatic() && any_of(irange(m_static->GetNRoutes()), [&](uint32_t index) {
                   return m_static->GetRoute(index).IsGateway() ||
                          m_static->GetRoute(index).IsDefault();
               });
    }

  protected:
    void FollowChanges()
    {
        m_hasSoughtStatic = false;
        // ns-3 never starts the queue of a link that is added while it runs, and crashes on its
        // first packet.
        const auto layer = m_ip->template GetObject<TrafficControlLayer>();
        for (uint32_t interface = 0;
             layer && layer->IsInitialized() && interface < GetNInterfaces();
             ++interface)
        {
            if (const Ptr<QueueDisc> queue =
                    layer->GetRootQueueDiscOnDevice(GetNetDevice(interface));
                queue && !queue->IsInitialized())
            {
                layer->ScanDevices();
                queue->Initialize();
            }
        }
    }

    Ptr<typename Own::Stack> m_ip;

  private:
    bool FindStatic() const
    {
        if (!std::exchange(m_hasSoughtStatic, true))
        {
            m_static =
                Own::Helper::template GetRouting<typename Own::Static>(m_ip->GetRoutingProtocol());
        }
        return PeekPointer(m_static) != nullptr;
    }

    mutable Ptr<typename Own::Static> m_static;
    mutable bool m_hasSoughtStatic{false};
};

/// ns-3 takes the upper address of a /31 for the broadcast address, against RFC 3021.
/// \return false if this release has no way to mend that.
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

class Ipv4Stack : public StackOf<Ipv4Types>
{
  public:
    using StackOf::StackOf;

    std::optional<Prefix> FindLinkAddress(uint32_t interface) const override
    {
        return m_ip->GetNAddresses(interface) > 0
                   ? std::optional(Own::Describe(m_ip->GetAddress(interface, 0)))
                   : std::nullopt;
    }

    bool IsToDeliver(IpAddress destination, uint32_t interface) const override
    {
        return m_ip->IsDestinationAddress(Own::ToAddress(destination), interface);
    }

    void Enlist(bool isHost, uint32_t /*firstNew*/) override
    {
        if (isHost)
        {
            m_ip->SetAttribute("IpForward", BooleanValue(false));
        }
    }

    std::vector<std::string> Mend(bool speaksOspf) override
    {
        FollowChanges();
        if (speaksOspf)
        {
            GuardNestedLists(*m_ip);
        }
        if (MendSlash31(m_ip))
        {
            return {};
        }
        return {"this release of ns-3 takes the upper address of a /31 for a broadcast address, so "
                "nothing reaches it; use /30 or /32"};
    }

    std::vector<Prefix> ListInjected() const override
    {
        const Ptr<StockRouter> stock = m_ip->GetObject<StockRouter>();
        return Collect<Prefix>(
            irange(stock ? stock->GetNInjectedRoutes() : 0),
            [&](uint32_t index) { return Own::Describe(*stock->GetInjectedRoute(index)); });
    }
};

class Ipv6Stack : public StackOf<Ipv6Types>
{
  public:
    using StackOf::StackOf;

    std::optional<Prefix> FindLinkAddress(uint32_t interface) const override
    {
        for (uint32_t index = 0; index < m_ip->GetNAddresses(interface); ++index)
        {
            if (const Ipv6InterfaceAddress own = m_ip->GetAddress(interface, index);
                own.GetAddress().IsLinkLocal())
            {
                return Own::Describe(own);
            }
        }
        return std::nullopt;
    }

    bool IsToDeliver(IpAddress destination, uint32_t /*interface*/) const override
    {
        return HasAddress(destination);
    }

    /// As stock global routing does, since ns-3's defaults for IPv6 are those of a host.
    void Enlist(bool isHost, uint32_t firstNew) override
    {
        m_ip->SetAttribute("StrongEndSystemModel", BooleanValue(false));
        // While tables change, a packet may turn back. A redirect would then leave a static route
        // for good.
        m_ip->SetAttribute("SendIcmpv6Redirect", BooleanValue(false));
        for (uint32_t interface = isHost ? 0 : firstNew; interface < GetNInterfaces(); ++interface)
        {
            m_ip->SetForwarding(interface, !isHost);
        }
    }

    std::vector<std::string> Mend(bool /*speaksOspf*/) override
    {
        FollowChanges();
        const auto isDocumentation = [](const Prefix& own) {
            return Own::ToAddress(own.address).IsDocumentation();
        };
        if (GetNInterfaces() <= LOOPBACK + 2 ||
            none_of(irange(GetNInterfaces()), [&](uint32_t interface) {
                return any_of(ListAddresses(interface), isDocumentation);
            }))
        {
            return {};
        }
        return {"ns-3 forwards no packet for 2001:db8::/32, which is Ipv6AddressHelper's default; "
                "give SetBase() another prefix"};
    }

    std::vector<Prefix> ListInjected() const override
    {
        return {};
    }
};

} // namespace

std::string
ToString(Family family)
{
    return family == Family::Ipv4 ? "IPv4" : "IPv6";
}

Prefix
RequirePrefix(const Prefix& given)
{
    if (given.HasGaps())
    {
        throw InputError("the mask " + FormatAddress(given.mask) +
                         " is no prefix: its ones must come first");
    }
    return Prefix::Around(given.address, given.mask);
}

StackPtr
IpStack::Of(const Ptr<Object>& node, Family family)
{
    if (family == Family::Ipv4)
    {
        const Ptr<Ipv4> ipv4 = node->GetObject<Ipv4>();
        return ipv4 ? std::make_shared<Ipv4Stack>(ipv4) : nullptr;
    }
    const Ptr<Ipv6> ipv6 = node->GetObject<Ipv6>();
    return ipv6 ? std::make_shared<Ipv6Stack>(ipv6) : nullptr;
}

bool
IpStack::HasAddress(IpAddress address) const
{
    return any_of(irange(GetNInterfaces()), [&](uint32_t interface) {
        return any_of(ListAddresses(interface),
                      [&](const Prefix& own) { return own.address == address; });
    });
}

bool
IpStack::IsOnLink(uint32_t interface, IpAddress address) const
{
    return IsUp(interface) &&
           any_of(ListAddresses(interface), [&](const Prefix& own) { return own.Holds(address); });
}

} // namespace ns3::ospfte
