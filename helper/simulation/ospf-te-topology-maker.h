// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_TOPOLOGY_MAKER_H
#define OSPF_TE_TOPOLOGY_MAKER_H

#include "../../model/network/ospf-te-host-split.h"
#include "ospf-te-port-map.h"

namespace ns3::ospfte
{

/// All that a Topology is made from, for one reading of a simulation.
struct Findings
{
    const NodeContainer& routers;
    const Wiring& wiring;
    const std::vector<FoundMedium>& media;
    const PortMap& ports;
    const std::vector<const FoundArc*>& arcs; ///< Null where the link has gone.
    const Topology& before;                   ///< Such an arc keeps the capacity that it had here.
    const Topology& built; ///< What Build() was given. Its names, delays and exact capacities stay.
    bool keepsBuiltWeights; ///< Or else its arcs, like all others, take their interfaces' metrics.
};

struct MadeTopology
{
    Topology topology;
    HostSplit hosts{};
    Ptr<NetDevice> rateless{}; ///< The first device whose rate is not known, if any.
};

MadeTopology MakeTopology(const Findings& findings);

} // namespace ns3::ospfte

#endif // OSPF_TE_TOPOLOGY_MAKER_H
