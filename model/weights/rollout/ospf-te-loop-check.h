// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_LOOP_CHECK_H
#define OSPF_TE_LOOP_CHECK_H

#include "../../network/ospf-te-shortest-paths.h"

namespace ns3::ospfte
{

/// Tells whether routers can loop while they move from the present weights to others.
class LoopCheck
{
  public:
    LoopCheck(const Topology& topology, const Weights& weights);

    const Weights& GetWeights() const
    {
        return m_weights;
    }

    /// Each router may have heard of any of the changes. The answer is exact if one interface
    /// changes; for more, it may be no where no loop can in fact arise.
    bool IsSafe(const Weights& next);

    void MoveTo(const Weights& next);

  private:
    using Distances = std::vector<int64_t>;

    std::vector<ArcId> ListChanges(const Weights& next) const;
    bool IsAffected(NodeId target, const std::vector<ArcId>& changes, const Weights& next) const;
    Distances Measure(NodeId target, const Weights& weights);

    template <typename Test>
    bool HasCycle(Test mayBeUsed);

    const Topology& m_topology;
    ArcLists m_leaving;
    ShortestPathTree<int64_t> m_tree;
    Weights m_weights;
    std::vector<Distances> m_distances; ///< By target, under the present weights.
    NodeId m_lastLooped{0};             ///< The likeliest target to loop again.
};

} // namespace ns3::ospfte

#endif // OSPF_TE_LOOP_CHECK_H
