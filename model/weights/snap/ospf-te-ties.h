// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_TIES_H
#define OSPF_TE_TIES_H

#include "../../network/ospf-te-shortest-paths.h"

namespace ns3::ospfte
{

/// The arcs that traffic to one node takes from its sources.
struct DestinationGraph
{
    NodeId target;
    std::vector<NodeId> sources;
    std::vector<ArcId> arcs; ///< In rising order.
};

using DestinationGraphs = std::vector<DestinationGraph>;

/// Two paths with the same ends, as the arcs of one (+1) and of the other (-1), in rising order.
/// They tie when the signed sum of the weights is 0.
using TieCycle = std::vector<std::pair<ArcId, int>>;

/// \return the arcs of the demands' paths that are within the tolerance of the shortest.
DestinationGraphs NearShortestGraphs(const Network& network,
                                     const std::vector<double>& lengths,
                                     double tolerance);

/// \return the routing that takes these paths.
DestinationGraphs DestinationGraphsOf(const Network& network, const std::vector<Path>& paths);

/// \return whether the sources' shortest paths use exactly these arcs, in integer arithmetic.
bool Realizes(const Network& network, const Weights& weights, const DestinationGraphs& graphs);

/// One way on to a destination from each node, against which other ways are measured.
class ReferenceTree
{
  public:
    static constexpr ArcId NONE = std::numeric_limits<ArcId>::max();

    explicit ReferenceTree(const Network& network);

    /// Takes a tree within the graph; nodes outside it get no arc.
    void Span(const DestinationGraph& graph);

    /// \return the way that starts with this arc (+1) against the tree's own way (-1).
    TieCycle GetCycle(ArcId arc);

    std::vector<ArcId> arcs; ///< By node: its way on, or NONE.

  private:
    const Network& m_network;
    ArcLists m_entering;
    std::vector<int> m_signs;
};

/// \return distinct cycles, shortest first, that all tie exactly if the graphs' paths do.
/// Two arcs of one interface count as such a cycle.
std::vector<TieCycle> ListTies(const Network& network, const DestinationGraphs& graphs);

double SignedLength(const TieCycle& cycle, const std::vector<double>& lengths);
void SortShortestFirst(std::vector<TieCycle>& cycles);

} // namespace ns3::ospfte

#endif // OSPF_TE_TIES_H
