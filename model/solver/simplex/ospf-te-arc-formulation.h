// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ARC_FORMULATION_H
#define OSPF_TE_ARC_FORMULATION_H

#include "../../lp/ospf-te-linear-program.h"
#include "../../network/ospf-te-shortest-paths.h"

namespace ns3::ospfte
{

/// \return the commodities of the arc formulation: one a source, or one a demand.
std::vector<DemandGroup> ListCommodities(const Network& network, bool mergeSources);

/// \return t^k of (2): what each node takes in of the commodity, less what it sends.
std::vector<double> NetInflows(const Network& network, const DemandGroup& commodity);

/// \return the volume that counts as 1 in a linear program. Its solver's tolerances are
/// absolute, so the smallest capacity must not look like 0.
double FlowUnit(const Network& network);

} // namespace ns3::ospfte

#endif // OSPF_TE_ARC_FORMULATION_H
