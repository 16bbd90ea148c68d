// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SETUP_FAULTS_H
#define OSPF_TE_SETUP_FAULTS_H

#include "../../model/routing/ospf-te-wiring.h"

namespace ns3::ospfte
{

/// \return a sentence for each link whose routers cannot become neighbours, and each setting that
/// has no effect.
std::vector<std::string> FindSetupFaults(const Wiring& wiring, const RouterConfigs& configs);

} // namespace ns3::ospfte

#endif // OSPF_TE_SETUP_FAULTS_H
