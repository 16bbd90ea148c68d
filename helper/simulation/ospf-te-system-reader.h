// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SYSTEM_READER_H
#define OSPF_TE_SYSTEM_READER_H

#include "../../model/network/ospf-te-host-split.h"
#include "../../model/routing/ospf-te-wiring.h"
#include "ospf-te-port-map.h"

namespace ns3::ospfte
{

/// The names that Build() was given for prefixes, in the order of its targets.
using PrefixNames = std::vector<std::pair<Prefix, std::string>>;

/// All that the areas and prefixes of one reading of a simulation follow from.
struct SystemFindings
{
    const Wiring& wiring;
    const RouterConfigs& configs;
    const PortMap& ports;
    const HostSplit& hosts;
    const PrefixNames& names;
};

/// Gives a topology the areas, prefixes and exits of the simulated routers, so that plans follow
/// their routes. \return what each target is to those routers
std::vector<TableTarget> ReadSystem(const SystemFindings& findings, Topology& topology);

} // namespace ns3::ospfte

#endif // OSPF_TE_SYSTEM_READER_H
