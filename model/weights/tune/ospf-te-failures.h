// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_FAILURES_H
#define OSPF_TE_FAILURES_H

#include "ospf-te-incremental-ecmp.h"

#include "ns3/ospf-te-tuning.h"

namespace ns3::ospfte
{

/// Puts the routing through one failure at a time.
class FailureTester
{
  public:
    FailureTester(const Network& network, const std::vector<FailureKind>& kinds);

    size_t GetCount() const
    {
        return m_outages.size();
    }

    /// \return what `measure` gives during a failure.
    template <typename Measure>
    auto While(size_t failure, IncrementalEcmp& ecmp, Measure measure) const
    {
        const IncrementalEcmp::Checkpoint intact = ecmp.GetCheckpoint();
        for (const ArcId arc : m_outages[failure])
        {
            ecmp.SetWeight(arc, IncrementalEcmp::ABSENT);
        }
        auto result = measure();
        ecmp.Undo(intact);
        return result;
    }

    /// \return what fails, with no figures yet.
    const Failure& Describe(size_t failure) const
    {
        return m_failures[failure];
    }

  private:
    std::vector<Outage> m_outages;
    std::vector<Failure> m_failures;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_FAILURES_H
