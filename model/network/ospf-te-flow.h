// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_FLOW_H
#define OSPF_TE_FLOW_H

#include "ns3/ospf-te-network.h"

namespace ns3::ospfte
{

/// \addtogroup ospf-te-networks
/// @{

/// Arcs in the order of travel.
using Path = std::vector<ArcId>;

/// Traffic on one path.
struct PathFlow
{
    Path path;        ///< From a demand's source to its target.
    double volume{0}; ///< The part of the demand that takes it.
};

/// A multicommodity flow: the paths of each demand, by DemandId.
using Flow = std::vector<std::vector<PathFlow>>;

/// \return the paths alone.
std::vector<Path> PathsOf(const std::vector<PathFlow>& paths);

/// \return the paths of all demands.
std::vector<Path> PathsOf(const Flow& flow);

/// \return the total flow on each arc.
std::vector<double> ArcLoads(const Network& network, const Flow& flow);

/// \return the traffic on each arc under per-hop ECMP. \throws InputError if a demand has no path.
std::vector<double> EcmpLoads(const Network& network, const Weights& weights);

/// A router's part of its traffic to one target that it sends on one arc.
struct Share
{
    NodeId target{0};  ///< Where the traffic goes.
    ArcId arc{0};      ///< One of the router's next hops to there.
    uint32_t share{1}; ///< Relative to the router's other entries for the target; at least 1.
};

/// Weighted ECMP. A router with no entry for a target splits evenly. With some, its other next hops
/// get nothing, unless none of those listed is a next hop any more.
using Shares = std::vector<Share>;

/// \return the traffic on each arc when routers split by these shares.
std::vector<double> EcmpLoads(const Network& network, const Weights& weights, const Shares& shares);

/// \return the cost (1) of these arc loads.
double FlowCost(const Network& network, const std::vector<double>& loads);

/// \return the traffic on each medium, from that on each arc.
std::vector<double> MediumLoads(const Topology& topology, const std::vector<double>& arcLoads);

/// \return the ratio of load to capacity on each medium, from the loads of the arcs.
std::vector<double> MediumUtilizations(const Topology& topology,
                                       const std::vector<double>& arcLoads);

/// \return for each arc, the ratio of load to capacity on the fullest medium that it crosses.
std::vector<double> ArcUtilizations(const Topology& topology, const std::vector<double>& arcLoads);

/// \return the largest ratio of load to capacity on any medium, from the loads of the arcs.
double MaxUtilization(const Network& network, const std::vector<double>& loads);

/// Checks constraints (2) and (4): each demand's paths join its ends and carry its volume.
/// \throws InputError naming the first demand that breaks them.
void CheckFlow(const Network& network, const Flow& flow);

/**
 * Path decomposition of the arc flow of one commodity. Flow that runs in cycles is dropped.
 *
 * \param network the network
 * \param demands the demands that the commodity serves; they share a source
 * \param arcFlow the commodity's flow on each arc
 * \return the loop-free paths of each of these demands, in their order; they carry less than a
 *         demand's volume only if the flow does
 */
std::vector<std::vector<PathFlow>> DecomposeFlow(const Network& network,
                                                 const std::vector<DemandId>& demands,
                                                 std::vector<double> arcFlow);

/// @}

} // namespace ns3::ospfte

#endif // OSPF_TE_FLOW_H
