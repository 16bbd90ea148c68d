// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PROGRESS_H
#define OSPF_TE_PROGRESS_H

#include "../support/ospf-te-deadline.h"

#include "ns3/ospf-te-solver.h"

#include <algorithm>

namespace ns3::ospfte
{

/// Relative differences below this are put down to rounding.
constexpr double EXACT = 1e-9;

/// The bookkeeping that all solvers share: limits, the best bound, the callback, the result.
class Progress
{
  public:
    Progress(const Network& network, const SolverOptions& options);

    /// Counts an iteration, keeps its multipliers if their bound is the best, and reports it.
    void Record(const std::vector<double>& multipliers, double bound);

    double GetBound() const
    {
        return m_bound;
    }

    const std::vector<double>& GetMultipliers() const
    {
        return m_multipliers;
    }

    /// \return the gap that was asked for, or the least that can be had.
    double GetTargetGap() const
    {
        return std::max(m_options.gap, EXACT);
    }

    const Deadline& GetDeadline() const
    {
        return m_deadline;
    }

    /// \return the limit that has been reached, if any.
    std::optional<Status> GetLimit() const;

    /// \return the options for a side problem that must end within the same time limit.
    SolverOptions GetSideOptions() const;

    /// \return the relative gap of these loads, their overloads charged at the multipliers.
    double GetGap(const std::vector<double>& loads) const;

    /// \return whether the best multipliers prove these loads optimal, as far as was asked.
    bool Proves(const std::vector<double>& loads) const;

    Solution Conclude(Status status, Flow flow) const;
    Solution ConcludeInfeasible(Congestion congestion) const;

  private:
    const Network& m_network;
    const SolverOptions& m_options;
    Stopwatch m_stopwatch;
    Deadline m_deadline;
    double m_negligibleCost;
    uint64_t m_iterations{0};
    double m_bound{0};
    std::vector<double> m_multipliers;
};

/// \return the default options with this time limit, interrupt and number of threads.
SolverOptions Within(const Deadline& deadline, uint32_t threads);

/// \return the volume that counts as 1 in a linear program. Its solver's tolerances are
/// absolute, so the smallest capacity must not look like 0.
double FlowUnit(const Network& network);

/// \return the mean cost of an arc, or 1 if all are free: the scale of the multipliers.
double CostUnit(const Network& network);

} // namespace ns3::ospfte

#endif // OSPF_TE_PROGRESS_H
