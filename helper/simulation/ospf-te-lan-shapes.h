// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_LAN_SHAPES_H
#define OSPF_TE_LAN_SHAPES_H

#include "ns3/ospf-te-topology.h"

namespace ns3::ospfte
{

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

} // namespace ns3::ospfte

#endif // OSPF_TE_LAN_SHAPES_H
