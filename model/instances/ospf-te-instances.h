// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_INSTANCES_H
#define OSPF_TE_INSTANCES_H

#include "ns3/ospf-te-solver.h"

/**
 * \file
 * Making problems: random networks, synthetic traffic, and the steps of the paper's Section IV.
 */
namespace ns3::ospfte
{

/// \addtogroup ospf-te-solvers
/// @{

/// The size of a random network. The defaults are the paper's, but for the capacities.
struct RandomNetworkOptions
{
    uint32_t nodes{40};         ///< At least 2.
    uint32_t arcs{120};         ///< Twice the links, all duplex and none parallel.
    uint32_t demands{18};       ///< Distinct pairs, each of volume 1.
    uint32_t leastCapacity{50}; ///< Capacities are whole numbers, uniform in this range.
    uint32_t mostCapacity{150}; ///< See leastCapacity.
};

/// \return a random tree with further random links. \throws InputError on impossible sizes.
Network RandomNetwork(const RandomNetworkOptions& options, uint64_t seed);

/// Settings of SetGravityDemands().
struct GravityOptions
{
    double share{0.8};           ///< The part of what the network can carry: the least congestion.
    uint64_t seed{1};            ///< For the nodes' masses.
    uint32_t mostDemands{10000}; ///< In a larger network, a random sample of about so many pairs.
};

/// Replaces the demands by a gravity model: each node gets a random mass, and each pair that a
/// path joins a volume in proportion to the product of its two.
void SetGravityDemands(Network& network, const GravityOptions& options = {});

/// \return the volume for each demand that gives the largest total within the capacities.
std::vector<double> MaximumThroughput(const Network& network);

/// \return the paper's bad start: the feasible flow of most cost, with its cycles dropped.
/// \throws InputError if the demands do not fit.
Flow MaximumCostFlow(const Network& network);

/// @}

} // namespace ns3::ospfte

#endif // OSPF_TE_INSTANCES_H
