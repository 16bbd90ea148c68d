// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_AREA_FAULTS_H
#define OSPF_TE_AREA_FAULTS_H

#include "ospf-te-autonomous-system.h"

namespace ns3::ospfte
{

/// \return a sentence for each thing in the layout of the areas that leaves routers without routes.
std::vector<std::string> FindAreaFaults(const Topology& topology);

} // namespace ns3::ospfte

#endif // OSPF_TE_AREA_FAULTS_H
