// SPDX-License-Identifier: GPL-2.0-or-later

// The paper's relaxation with a quadratic term. Pricing gives paths and the bound; the method of
// multipliers balances flow on those paths; and where that crawls, a small linear program over
// the live paths finishes exactly. The same search finds the least congestion.

#include "../../support/ospf-te-ranges.h"
#include "../ospf-te-methods.h"
#include "ospf-te-path-program.h"
#include "ospf-te-schedule.h"

namespace ns3::ospfte
{
namespace
{

/// \return a cost that no feasible flow exceeds, so that a bound above it shows there is none.
double
CostCeiling(const Network& network)
{
    const double total = network.GetTotalDemand();
    double ceiling = EXACT * CostUnit(network) * total;
    for (const Arc& arc : network.GetArcs())
    {
        ceiling += arc.cost * std::min(arc.capacity, total);
    }
    return ceiling * (1 + EXACT);
}

class AugmentedSearch
{
  public:
    AugmentedSearch(const Network& network,
                    Goal goal,
                    const SolverOptions& options,
                    Progress& progress,
                    const std::vector<bool>& held = {})
        : m_network(network),
          m_progress(progress),
          m_pool(network, goal, options, progress, held),
          m_multiplierMethod(m_pool),
          m_start(options.start),
          m_startLoads(m_start ? ArcLoads(network, *m_start) : std::vector<double>())
    {
    }

    Solution Run()
    {
        const std::optional<Status> status = Relax();
        return Conclude(status ? *status : Finish());
    }

    /// The method of multipliers alone.
    Solution RunRoughly()
    {
        return Conclude(Relax().value_or(Status::PrecisionLimit));
    }

  private:
    Solution Conclude(Status status)
    {
        if (status == Status::Infeasible)
        {
            return m_progress.ConcludeInfeasible(std::move(m_congestion.value()));
        }
        return m_progress.Conclude(status, IsStartProved() ? *m_start : m_pool.TakeFlow());
    }

    /// A start that is optimal already needs only the bound to catch up.
    bool IsStartProved() const
    {
        return m_start && m_pool.goal == Goal::Cost && m_progress.Proves(m_startLoads);
    }

    std::optional<Status> GetVerdict()
    {
        return IsStartProved() ? Status::Optimal : m_pool.GetVerdict();
    }

    /// The method of multipliers. \return nothing if it stalls.
    std::optional<Status> Relax()
    {
        const bool forCost = m_pool.goal == Goal::Cost;
        const double ceiling = CostCeiling(m_network);
        Schedule schedule(m_pool, m_progress);
        for (;;)
        {
            m_pool.Price(m_multiplierMethod.GetMultipliers(), PathPool::Upkeep::Tidy);
            if (const std::optional<Status> verdict = GetVerdict())
            {
                return verdict;
            }
            if (forCost && (m_progress.GetBound() > ceiling || schedule.SuspectsInfeasible()) &&
                IsInfeasible())
            {
                return Status::Infeasible;
            }
            const std::optional<MultiplierMethod::Settings> settings = schedule.Next();
            if (!settings)
            {
                return std::nullopt;
            }
            m_multiplierMethod.Run(*settings, m_progress.GetDeadline());
        }
    }

    /// Column generation from the live paths.
    Status Finish()
    {
        PathProgram program(m_pool, m_multiplierMethod.GetMultipliers());
        for (;;)
        {
            const LinearProgram::Outcome outcome = program.Solve(m_progress);
            if (outcome != LinearProgram::Outcome::Optimal)
            {
                return outcome == LinearProgram::Outcome::TimeLimit
                           ? m_progress.GetLimit().value_or(Status::TimeLimit)
                           : Status::PrecisionLimit;
            }
            const bool added = m_pool.Price(program.GetMultipliers(), PathPool::Upkeep::KeepAll);

            if (const std::optional<Status> verdict = GetVerdict())
            {
                return *verdict;
            }
            if (added)
            {
                continue;
            }
            // No path helps, so arcs overflow: either they must, or the penalty is too low.
            if (m_pool.goal == Goal::Cost && IsInfeasible())
            {
                return Status::Infeasible;
            }
            if (!program.RaisePenalty())
            {
                return Status::PrecisionLimit;
            }
        }
    }

    bool IsInfeasible()
    {
        if (m_start && MaxUtilization(m_network, m_startLoads) <= 1 + EXACT)
        {
            return false;
        }
        if (!m_congestion)
        {
            m_congestion = SolveCongestion(m_network, m_progress.GetSideOptions());
        }
        return ProvesInfeasible(*m_congestion);
    }

    const Network& m_network;
    Progress& m_progress;
    PathPool m_pool;
    MultiplierMethod m_multiplierMethod;
    const std::optional<Flow>& m_start;
    std::vector<double> m_startLoads;
    std::optional<Congestion> m_congestion;
};

} // namespace

Solution
SolveByAugmented(const Network& network, const SolverOptions& options, Progress& progress)
{
    return AugmentedSearch(network, Goal::Cost, options, progress).Run();
}

Solution
SolveBelowHeld(const Network& network, const std::vector<bool>& held, const SolverOptions& options)
{
    Progress progress(network, options);
    return AugmentedSearch(network, Goal::Congestion, options, progress, held).RunRoughly();
}

Congestion
SolveCongestion(const Network& network, const SolverOptions& options)
{
    Progress progress(network, options);
    Solution solution = AugmentedSearch(network, Goal::Congestion, options, progress).Run();

    Congestion congestion;
    congestion.utilization = MaxUtilization(network, solution.arcLoads);
    congestion.lowerBound = solution.lowerBound;
    congestion.flow = std::move(solution.flow);
    congestion.multipliers = std::move(solution.multipliers);
    for (ArcId arc = 0; arc < network.GetArcCount(); ++arc)
    {
        const Span<Crossing> crossings = network.GetCrossings(arc);
        if (any_of(crossings, [&](const Crossing& crossing) {
                return congestion.multipliers[crossing.medium] *
                           network.GetCapacities()[crossing.medium] >
                       1e-6;
            }))
        {
            congestion.bottlenecks.push_back(arc);
        }
    }
    return congestion;
}

} // namespace ns3::ospfte
