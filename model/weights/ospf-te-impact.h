// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_IMPACT_H
#define OSPF_TE_IMPACT_H

#include "../network/ospf-te-load-meter.h"

#include "ns3/ospf-te-planner.h"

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

/// \return the peak or the mean of the maximum utilisations of a series.
double Summarize(const std::vector<double>& utilizations, Over over);

/// Today's figures, to set beside those of a plan.
struct Baseline
{
    double utilization; ///< For a series, its peak or mean.
    Impact ofToday;
    Impact ofPlan;
};

Baseline CompareWithToday(const Network& network,
                          const WeightPlan& plan,
                          Over over,
                          uint32_t threads);

/// \return the weights with their own on the arcs that are fixed, and 65535 on no other.
Weights KeepFixed(const Topology& topology, Weights weights);

/// \return whether today's weights compete with numbers that we do not set, which then fix their
/// scale.
bool KeepsScale(const Network& network);

/// KeepFixed(), after bringing the weights' median near today's if the network keeps its scale.
Weights FitToToday(const Network& network, Weights weights);

/// \return how many interfaces differ.
uint32_t CountChanges(const Topology& topology, const Weights& before, const Weights& after);

} // namespace ns3::ospfte

#endif // OSPF_TE_IMPACT_H
