// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_WEIGHTS_H
#define OSPF_TE_WEIGHTS_H

#include "ns3/ospf-te-flow.h"

/**
 * \file
 * Link weights and the routing that they give. OSPF splits traffic evenly at each router over
 * the next hops whose costs tie exactly, so every weight here is a whole number.
 */
namespace ns3::ospfte
{

/// \addtogroup ospf-te-weights
/// @{

/// \return 1 on every arc.
Weights HopWeights(const Network& network);

/// \return the smallest weights that are within 1% of inverse proportion to the capacities, as
/// far as 65535 allows.
Weights InverseCapacityWeights(const Network& network);

/// \return whether every arc has a weight of its own.
bool HasGivenWeights(const Network& network);

/// \return the arcs' own weights. \throws InputError if one has none.
Weights GivenWeights(const Network& network);

/// \return the network with these weights as its own.
Network WithWeights(const Network& network, const Weights& weights);

/// What SnapWeights() found.
struct SnappedWeights
{
    Weights weights; ///< In 1..65535.
    /// False if the lengths were plainly rounded, because too many near ties contradict each other
    /// or 65535 is too small to keep them.
    bool tiesKept{true};
};

/**
 * Turns real lengths, such as 1 + w, into weights. The demands' paths that are nearly shortest
 * are made to tie exactly, by the smallest change of the lengths that a linear program finds.
 * Then the lengths are scaled and rounded so that those ties hold in integers.
 *
 * \param network the network and its demands
 * \param lengths one an arc, each at least 1; infinity for an arc that must stay unused
 * \param tolerance how far above the shortest a path may be and still count; below 1
 */
SnappedWeights SnapWeights(const Network& network,
                           const std::vector<double>& lengths,
                           double tolerance = 0.5);

/// \return weights for the flow of fewest hops that fits the capacities, found by improving a
/// feasible flow: the paper's improvement problem.
SnappedWeights ImproveWeights(const Network& network, const Flow& current);

/// @}

} // namespace ns3::ospfte

#endif // OSPF_TE_WEIGHTS_H
