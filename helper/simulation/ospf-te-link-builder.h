// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_LINK_BUILDER_H
#define OSPF_TE_LINK_BUILDER_H

#include "../../model/routing/ospf-te-wiring.h"

#include "ns3/data-rate.h"
#include "ns3/node-container.h"

#include <tuple>

namespace ns3::ospfte
{

/// The two interfaces of an arc.
struct Port
{
    Endpoint from;
    Endpoint to;

    bool operator<(const Port& other) const
    {
        return std::tie(from, to) < std::tie(other.from, other.to);
    }
};

/// A LAN of a topology, as it can be built from devices.
struct LanShape
{
    struct Member
    {
        ArcId interface;
        MediumId sending;
        MediumId receiving; ///< On a bus, all members send and receive on one medium.
    };

    std::vector<Member> members;
    std::vector<ArcId> arcs;

    bool IsBus() const
    {
        return members.front().sending == members.front().receiving;
    }
};

/// \return the buses and the switches. All other arcs have a medium and an interface to themselves.
/// \throws InputError if the topology shares media or interfaces in any other way.
std::vector<LanShape> FindLanShapes(const Topology& topology);

/// \return whether FindLanShapes() takes the topology.
bool CanBuild(const Topology& topology);

/// Addresses with their masks, by the first arc of an interface.
using GivenAddresses = std::map<ArcId, Prefix>;

/// Joins the nodes by a topology's links and LANs, with IP on all and its weights as their metrics.
/// \return the port of each arc; a self-loop has none
std::vector<std::optional<Port>> BuildLinks(const Topology& topology,
                                            const NodeContainer& nodes,
                                            Family family,
                                            const GivenAddresses& addresses);

/// \return the rate that BuildLinks() gives a medium of this capacity.
DataRate GetBuiltRate(const Topology& topology, double capacity);

} // namespace ns3::ospfte

#endif // OSPF_TE_LINK_BUILDER_H
