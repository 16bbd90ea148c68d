// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_TIME_BUDGET_H
#define OSPF_TE_TIME_BUDGET_H

#include "../support/ospf-te-deadline.h"
#include "ospf-te-impact.h"

#include "ns3/ospf-te-weights.h"

namespace ns3::ospfte
{

/// Shares one time limit out among the stages of a plan.
class TimeBudget
{
  public:
    /// Of the time that is left, what a stage may take if others follow it.
    static constexpr double LEVELS_SHARE = 0.35;
    static constexpr double RELAXATION_SHARE = 0.3;
    static constexpr double SPLITTING_SHARE = 0.7;
    static constexpr double START_SHARE = 0.4;

    /// With a time limit it measures one pass, which finds the loads once.
    TimeBudget(const Network& network, uint32_t threads, const Deadline& deadline)
    {
        if (deadline.HasTimeLimit())
        {
            const Stopwatch stopwatch;
            MeasureLoads(network, InverseCapacityWeights(network), {}, threads);
            m_pass = stopwatch.GetSeconds();
        }
        m_end = deadline.Leaving(REPORT_PASSES * m_pass);
    }

    /// \return when the weights must be ready, so that the report is on time.
    const Deadline& GetEnd() const
    {
        return m_end;
    }

    bool AffordsSearch() const
    {
        return m_end.GetSecondsLeft() >= SEARCH_PASSES * m_pass;
    }

  private:
    static constexpr double REPORT_PASSES = 5;    ///< To judge and report a plan.
    static constexpr double SEARCH_PASSES = 1000; ///< To make and remake local search's tables.

    double m_pass{0};
    Deadline m_end;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_TIME_BUDGET_H
