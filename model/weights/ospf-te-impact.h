// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_IMPACT_H
#define OSPF_TE_IMPACT_H

#include "../network/ospf-te-load-meter.h"

#include "ns3/ospf-te-tuning.h"

namespace ns3::ospfte
{

/// \return the delay of each arc; 1 on all if none has any.
std::vector<double> ListDelays(const Topology& topology);

PathFigures MeasurePaths(const Network& network,
                         const Weights& weights,
                         const Shares& shares = {},
                         uint32_t threads = 1);

/// EcmpLoads(), on several threads if the split is even.
std::vector<double> MeasureLoads(const Network& network,
                                 const Weights& weights,
                                 const Shares& shares,
                                 uint32_t threads);

/// AssessImpact(), for a caller that has measured the paths under today's weights and under these.
Impact CompareWithToday(const Network& network,
                        const Weights& weights,
                        const PathFigures& before,
                        const PathFigures& after);

/// \return the weights with 65535 on the arcs that are drained, and on no other.
Weights KeepDrained(const Topology& topology, Weights weights);

/// \return how many interfaces differ.
uint32_t CountChanges(const Topology& topology, const Weights& before, const Weights& after);

} // namespace ns3::ospfte

#endif // OSPF_TE_IMPACT_H
