// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PLANNING_PROBLEM_H
#define OSPF_TE_PLANNING_PROBLEM_H

#include "../solver/ospf-te-levels.h"
#include "ospf-te-normal-form.h"

#include "ns3/ospf-te-planner.h"

namespace ns3::ospfte
{

/// What all plans for one network share.
struct PlanningProblem
{
    /// \param withIdle see NormalForm
    PlanningProblem(const Network& whole,
                    bool withIdle,
                    uint32_t threadCount,
                    const Deadline& deadline)
        : network(whole),
          threads(threadCount),
          form(whole, withIdle),
          levels(FindLevels(form.GetNetwork(), threads, deadline))
    {
    }

    /// Fills in how the plan's weights carry the demands: loads, bounds and bottlenecks.
    void Assess(const TuneOptions& tuning, WeightPlan& plan) const;

    Network network;
    uint32_t threads;
    NormalForm form;
    Levels levels; ///< Of the normal form.
};

} // namespace ns3::ospfte

#endif // OSPF_TE_PLANNING_PROBLEM_H
