// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ROLLOUT_H
#define OSPF_TE_ROLLOUT_H

#include "ns3/ospf-te-network.h"

namespace ns3::ospfte
{

/// \addtogroup ospf-te-weights
/// @{

/// Changes that routers may learn in any order, and at any pace, without a loop.
struct RolloutStep
{
    Weights weights;               ///< All weights after this step.
    std::vector<ArcId> interfaces; ///< Those that it changes, each by its first arc.
    /// After this step, at the peak of a series; 0 if the network has no demands.
    double maxUtilization{0};
};

/// Steps, each of which must have converged before the next begins.
using Rollout = std::vector<RolloutStep>;

/**
 * Orders the changes from one set of weights to another, with weights in between where a change
 * is too large (Francois, Shand and Bonaventure, INFOCOM 2007). Within a step, no mix of tables
 * sends a packet in a circle, whether it is for a router, a link's subnet, an exit or another
 * prefix. With areas, each router is taken to hear the summaries of one step together. Of the
 * orders that it tries, it takes the one with the lowest peak of utilisation.
 *
 * \throws InputError if the weights do not fit the network, or it has over 5,000 nodes.
 */
Rollout PlanRollout(const Network& network, const Weights& from, const Weights& to);

/// The same for a series of matrices, of which the demands must be the mean.
Rollout PlanRollout(const Network& network,
                    const Weights& from,
                    const Weights& to,
                    const TrafficSeries& series);

/// @}

} // namespace ns3::ospfte

#endif // OSPF_TE_ROLLOUT_H
