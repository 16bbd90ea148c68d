// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_FAILURES_H
#define OSPF_TE_FAILURES_H

#include "ospf-te-incremental-ecmp.h"

#include "ns3/ospf-te-tuning.h"

namespace ns3::ospfte
{

/// Fails links, one at a time, in a routing.
class FailureTester
{
  public:
    explicit FailureTester(const Network& network)
        : m_network(network),
          m_reverse(PairArcs(network))
    {
    }

    /// \return what `measure` gives while the arc and its reverse are down.
    template <typename Measure>
    auto While(ArcId failed, IncrementalEcmp& ecmp, Measure measure) const
    {
        const IncrementalEcmp::Checkpoint intact = ecmp.GetCheckpoint();
        ecmp.SetWeight(failed, IncrementalEcmp::ABSENT);
        ecmp.SetWeight(m_reverse[failed].value_or(failed), IncrementalEcmp::ABSENT);
        auto result = measure();
        ecmp.Undo(intact);
        return result;
    }

    /// \return the failure of each link, the highest utilisation first.
    std::vector<Failure> AssessAll(IncrementalEcmp& ecmp) const;

  private:
    const Network& m_network;
    std::vector<std::optional<ArcId>> m_reverse;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_FAILURES_H
