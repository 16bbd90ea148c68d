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
          m_outages(ListLinkOutages(network))
    {
    }

    /// \return what `measure` gives while the link with this first arc is down.
    template <typename Measure>
    auto While(ArcId failed, IncrementalEcmp& ecmp, Measure measure) const
    {
        const IncrementalEcmp::Checkpoint intact = ecmp.GetCheckpoint();
        for (const ArcId arc : FindOutage(failed))
        {
            ecmp.SetWeight(arc, IncrementalEcmp::ABSENT);
        }
        auto result = measure();
        ecmp.Undo(intact);
        return result;
    }

    /// \return the failure of each link, the highest utilisation first.
    std::vector<Failure> AssessAll(IncrementalEcmp& ecmp) const;

  private:
    const Outage& FindOutage(ArcId first) const;

    const Network& m_network;
    std::vector<Outage> m_outages;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_FAILURES_H
