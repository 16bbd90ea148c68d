// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_WIRING_H
#define OSPF_TE_WIRING_H

#include "../lsdb/ospf-te-area-tree.h"

#include "ns3/ipv4.h"
#include "ns3/net-device.h"

namespace ns3::ospfte
{

/// The first interface of every stack.
constexpr uint32_t LOOPBACK = 0;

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
};

/// How a domain's routers are joined. Hosts count as routers.
struct Wiring
{
    std::vector<Ptr<Ipv4>> stacks;
    std::vector<std::string> names;
    std::vector<Wire> wires;
    std::map<NodeId, RouterShares> shares;

    Ptr<NetDevice> GetDevice(Endpoint endpoint) const
    {
        return stacks[endpoint.router]->GetNetDevice(endpoint.interface);
    }

    /// \return the wire of each interface that has one.
    std::map<Endpoint, const Wire*> IndexWires() const;

    /// \return whether the interface is up and has an address.
    bool IsUp(Endpoint endpoint) const;

    /// \return what is wrong with the interface's metric, and how to mend it; empty if nothing.
    std::string FindMetricFault(Endpoint endpoint) const;
};

/// \return each router's addresses, subnets and advertised prefixes, as they are now.
std::vector<std::vector<StubLink>> ReadStubs(const Wiring& wiring);

/// \return the interfaces on a wire that are up. A metric of 0 counts as 1, with a note.
std::vector<Attachment> ReadAttachments(const Wiring& wiring,
                                        const Wire& wire,
                                        const NoteSink& onNote);

/// \return what flooding would tell every router, from the state that their stacks have now.
LinkStateDatabase ReadDatabase(const Wiring& wiring, const NoteSink& onNote = {});

} // namespace ns3::ospfte

#endif // OSPF_TE_WIRING_H
