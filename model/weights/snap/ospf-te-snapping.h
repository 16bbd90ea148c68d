// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SNAPPING_H
#define OSPF_TE_SNAPPING_H

#include "../../support/ospf-te-deadline.h"

#include "ns3/ospf-te-weights.h"

namespace ns3::ospfte
{

/// SnapWeights(), which rounds plainly if the deadline leaves too little time for the ties.
SnappedWeights SnapWithin(const Deadline& deadline,
                          const Network& network,
                          const std::vector<double>& lengths,
                          double tolerance);

} // namespace ns3::ospfte

#endif // OSPF_TE_SNAPPING_H
