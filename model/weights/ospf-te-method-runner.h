// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_METHOD_RUNNER_H
#define OSPF_TE_METHOD_RUNNER_H

#include "ospf-te-plan-log.h"
#include "ospf-te-planning-problem.h"

namespace ns3::ospfte
{

/// Runs a method of choosing weights, stage by stage, on the normal form of a network.
class MethodRunner
{
  public:
    MethodRunner(const PlanningProblem& problem, const PlanOptions& options, PlanLog& log)
        : m_problem(problem),
          m_options(options),
          m_log(log)
    {
    }

    /// Tuned gives only its start here. \param usesAllTime see EvenSplitLimits
    /// \return weights and shares for the whole network, and what the solver had to say.
    WeightPlan Run(WeightMethod method, const Deadline& deadline, bool usesAllTime) const;

    /// \param start weights for the whole network, as is the result
    Weights Tune(const Weights& start, const Deadline& deadline) const;

  private:
    WeightPlan RunSolver(SolverMethod method, const Deadline& deadline) const;
    WeightPlan RunEvenSplit(const Deadline& deadline, bool usesAllTime) const;
    WeightPlan RunOptimalSplit(const Deadline& deadline) const;

    const PlanningProblem& m_problem;
    const PlanOptions& m_options;
    PlanLog& m_log;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_METHOD_RUNNER_H
