// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../support/ospf-te-ranges.h"
#include "../tune/ospf-te-incremental-ecmp.h"
#include "ospf-te-transition.h"

namespace ns3::ospfte
{
namespace
{

Network
SendFromAllToAll(const Topology& topology)
{
    Traffic traffic;
    for (NodeId router = 0; router < topology.GetNodeCount(); ++router)
    {
        for (NodeId target = 0; target < topology.GetTargetCount(); ++target)
        {
            traffic.Add({router, target, 1});
        }
    }
    return {topology, std::move(traffic)};
}

/// Every router sends to every target, so the flows show all next hops, before a change and after
/// it.
class AreaTransition : public Transition
{
  public:
    AreaTransition(const Topology& topology, const Weights& weights)
        : m_probe(SendFromAllToAll(topology)),
          m_before(m_probe, weights),
          m_after(m_probe, weights)
    {
    }

    bool IsSafe(const Weights& next) override
    {
        SetWeights(next, m_after);
        const bool isSafe = none_of(irange(m_after.GetDestinations().size()), [&](size_t index) {
            return m_after.MayHaveMoved(m_after.GetDestinations()[index]) &&
                   MayLoop(m_before.GetDestinations()[index], m_after.GetDestinations()[index]);
        });
        m_after.Undo({});
        return isSafe;
    }

    void MoveTo(const Weights& next) override
    {
        for (IncrementalEcmp* const ecmp : {&m_before, &m_after})
        {
            SetWeights(next, *ecmp);
            ecmp->Commit();
        }
    }

  private:
    static void SetWeights(const Weights& weights, IncrementalEcmp& ecmp)
    {
        for (ArcId arc = 0; arc < weights.size(); ++arc)
        {
            ecmp.SetWeight(arc, weights[arc]);
        }
    }

    bool MayLoop(const TargetFlows& before, const TargetFlows& after) const
    {
        ForwardingGraph graph;
        for (NodeId router = 0; router < m_probe.GetNodeCount(); ++router)
        {
            // The new tables may have a loop all by themselves.
            if (after.traffic[router] > 0 && after.distances[router] == IncrementalEcmp::ABSENT &&
                before.distances[router] != IncrementalEcmp::ABSENT)
            {
                return true;
            }
            graph.AddNode(false);
            for (const auto& [next, arc] : m_before.GetLeaving().At(router))
            {
                if (before.flows[arc] > 0 || after.flows[arc] > 0)
                {
                    graph.AddHop({next, arc});
                }
            }
        }
        return !graph.Sort();
    }

    Network m_probe;
    IncrementalEcmp m_before;
    IncrementalEcmp m_after;
};

} // namespace

std::unique_ptr<Transition>
MakeAreaTransition(const Topology& topology, const Weights& weights)
{
    return std::make_unique<AreaTransition>(topology, weights);
}

} // namespace ns3::ospfte
