// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_TRANSITION_H
#define OSPF_TE_TRANSITION_H

#include "../../network/ospf-te-forwarding.h"
#include "../../network/ospf-te-shortest-paths.h"

namespace ns3::ospfte
{

/// The next hops that the routers of one flat area may use while they move from the present weights
/// to others. Each router may have heard of any of the changes.
class Transition
{
  public:
    Transition(const Topology& topology, const Weights& weights);

    const Weights& GetWeights() const
    {
        return m_weights;
    }

    /// Sets the weights to move to.
    void Propose(const Weights& next);

    /// \return nothing if no table changes. It is exact if one interface changes; for more, it may
    /// hold next hops that no router would take.
    std::optional<ForwardingGraph> ListPossibleHops(NodeId target);

    void MoveTo(const Weights& next);

  private:
    using Distances = std::vector<int64_t>;

    bool IsAffected(NodeId target) const;
    Distances Measure(NodeId target, const Weights& weights);

    const Topology& m_topology;
    ArcLists m_leaving;
    ShortestPathTree<int64_t> m_tree;
    Weights m_weights;
    std::vector<Distances> m_distances; ///< By target, under the present weights.
    std::vector<ArcId> m_changes;
    Weights m_low; ///< Of each arc's present and proposed weight, the lower.
    Weights m_high;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_TRANSITION_H
