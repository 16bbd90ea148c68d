// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_WIRING_H
#define OSPF_TE_WIRING_H

#include "../lsdb/ospf-te-announcements.h"
#include "ip/ospf-te-ip-stack.h"

namespace ns3::ospfte
{

/// An IP interface of one of a domain's routers.
struct Endpoint
{
    NodeId router;
    uint32_t interface;

    bool operator<(const Endpoint& other) const
    {
        return std::pair(router, interface) < std::pair(other.router, other.interface);
    }
};

/// Interfaces that can hear each other, whether or not they are up.
struct Wire
{
    std::vector<Endpoint> endpoints;
    bool isLan;
    std::optional<NodeId> onlySender{}; ///< Of a one-way link.
    bool isMultipoint{false};           ///< It is a LAN whose members may not all hear each other.
};

/// How a domain's routers are joined. Hosts count as routers.
struct Wiring
{
    Family family{Family::Ipv4};
    std::vector<StackPtr> stacks;
    std::vector<std::string> names;
    std::vector<Wire> wires;
    std::map<NodeId, RouterShares> shares;

    Ptr<NetDevice> GetDevice(Endpoint endpoint) const
    {
        return stacks[endpoint.router]->GetNetDevice(endpoint.interface);
    }

    bool Forwards(Endpoint endpoint) const
    {
        return stacks[endpoint.router]->IsForwarding(endpoint.interface);
    }

    /// \return the wire of each interface that has one.
    std::map<Endpoint, const Wire*> IndexWires() const;

    /// \return whether the interface is up and has an address.
    bool IsUp(Endpoint endpoint) const;

    /// \return what is wrong with the interface's metric, and how to mend it; empty if nothing.
    std::string FindMetricFault(Endpoint endpoint) const;
};

/// \return whether a node forwards on an interface that has an address.
bool IsRouter(const IpStack& stack);

/// \return whether the address's subnet is one of its router's externals. It then gets no stub
/// link.
bool LeadsOutOfOspf(const IpStack& stack, const Prefix& own);

/// \return the highest address. One on the loopback interface comes first, since it outlasts any
/// link.
IpAddress ChooseOwnAddress(const IpStack& stack);

/// \return whether a script has set areas, externals or the like on any node.
bool HasSetup(const Wiring& wiring);

/// \return by router, what a script has set, with the defaults filled in.
RouterConfigs ReadConfigs(const Wiring& wiring);

/// \return each router's addresses, subnets and advertised prefixes, as they are now.
std::vector<std::vector<StubLink>> ReadStubs(const Wiring& wiring, const RouterConfigs& configs);

/// What routers must agree on to become neighbours (RFC 2328, 8.2 and 10.5).
struct AreaTerms
{
    AreaId area;
    bool takesType5;
    bool takesType7;

    bool operator<(const AreaTerms& other) const
    {
        return std::tie(area, takesType5, takesType7) <
               std::tie(other.area, other.takesType5, other.takesType7);
    }
};

/// \return the wire, or its parts if its routers disagree.
std::map<AreaTerms, Wire> SplitByArea(const Wiring& wiring,
                                      const RouterConfigs& configs,
                                      const Wire& wire);

/// \return the interfaces on a wire that are up. A metric of 0 counts as 1, with a note.
std::vector<Attachment> ReadAttachments(const Wiring& wiring,
                                        const RouterConfigs& configs,
                                        const Wire& wire,
                                        const NoteSink& onNote);

/// \return what flooding would tell each router, from the state that their stacks have now.
std::vector<RouterView> ReadViews(const Wiring& wiring, const NoteSink& onNote = {});

} // namespace ns3::ospfte

#endif // OSPF_TE_WIRING_H
