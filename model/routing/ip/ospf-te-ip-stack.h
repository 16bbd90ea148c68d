// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_IP_STACK_H
#define OSPF_TE_IP_STACK_H

#include "../../lsdb/ospf-te-lsa.h"

#include "ns3/node.h"
#include "ns3/ospf-te-routing.h"

#include <boost/container/small_vector.hpp>

namespace ns3::ospfte
{

/// The first interface of every stack.
constexpr uint32_t LOOPBACK = 0;

/// What a stack's static routes, apart from those to its own networks, say of a destination.
enum class StaticMatch
{
    None,
    Default,
    Specific
};

/// \return "IPv4" or "IPv6".
std::string ToString(Family family);

/// A node's IPv4 or IPv6, so that the code above it need not know which. The names are ns-3's.
class IpStack
{
  public:
    /// Each keeps its host bits.
    using Addresses = boost::container::small_vector<Prefix, 2>;

    /// \param node or any part of it \return null if the node lacks that family.
    static std::shared_ptr<IpStack> Of(const Ptr<Object>& node, Family family);

    virtual ~IpStack() = default;

    virtual Family GetFamily() const = 0;
    virtual Ptr<Node> GetNode() const = 0;
    virtual uint32_t GetNInterfaces() const = 0;
    virtual Ptr<NetDevice> GetNetDevice(uint32_t interface) const = 0;
    virtual int32_t GetInterfaceForDevice(const Ptr<const NetDevice>& device) const = 0;
    virtual bool IsUp(uint32_t interface) const = 0;
    virtual void SetUp(uint32_t interface, bool isUp) = 0;
    virtual bool IsForwarding(uint32_t interface) const = 0;
    virtual Weight GetMetric(uint32_t interface) const = 0;
    virtual void SetMetric(uint32_t interface, Weight metric) = 0;

    /// \return those that are not link-local.
    virtual Addresses ListAddresses(uint32_t interface) const = 0;

    /// \return the address that its neighbours send to, and the mask that they must share. For IPv6
    /// that is the link-local one.
    virtual std::optional<Prefix> FindLinkAddress(uint32_t interface) const = 0;

    virtual IpAddress SelectSource(uint32_t interface, IpAddress destination) const = 0;

    /// \return whether a packet that comes in by this interface is the node's own.
    virtual bool IsToDeliver(IpAddress destination, uint32_t interface) const = 0;

    /// Makes it a host, or readies a router's interfaces from this one on.
    virtual void Enlist(bool isHost, uint32_t firstNew) = 0;

    /// \return ours; null if it has none.
    virtual Router* FindRouter() const = 0;

    /// Gives it one, ahead of static and global routing.
    virtual Router& AddRouter() = 0;

    /// Works round faults of ns-3. \return a warning for each that it cannot.
    virtual std::vector<std::string> Mend(bool speaksOspf) = 0;

    /// \return the type of another dynamic protocol that it asks before ours; empty if none.
    virtual std::string FindRivalProtocol() const = 0;

    /// \param device if not null, only routes that leave by it count
    virtual StaticMatch MatchStaticRoutes(IpAddress destination,
                                          const Ptr<NetDevice>& device) const = 0;

    virtual bool HasStaticGateway() const = 0;

    /// \return what stock GlobalRouter::InjectRoute() has added.
    virtual std::vector<Prefix> ListInjected() const = 0;

    bool HasAddress(IpAddress address) const;

    /// \return whether the interface is up, and has the address in one of its subnets.
    bool IsOnLink(uint32_t interface, IpAddress address) const;
};

using StackPtr = std::shared_ptr<IpStack>;

/// \return whether the address is 127.0.0.1 or ::1, or one like them.
inline bool
IsLocalhost(const Prefix& own)
{
    return own.IsIpv6() ? own.address == 1 : own.address >> 24U == 127;
}

} // namespace ns3::ospfte

#endif // OSPF_TE_IP_STACK_H
