// SPDX-License-Identifier: GPL-2.0-or-later

// The paper's relaxation with a quadratic term. Pricing gives paths and the bound; the method of
// multipliers balances flow on those paths; and where that crawls, a small linear program over
// the live paths finishes exactly. The same search finds the least congestion.

#include "ospf-te-balancer.h"
#include "ospf-te-methods.h"
#include "ospf-te-path-program.h"

#include <cmath>

namespace ns3::ospfte
{
namespace
{

/// Sets the balancer for each round, and tells when it has stopped paying.
class Schedule
{
  public:
    Schedule(const PathPool& pool, const Progress& progress)
        : m_pool(pool),
          m_progress(progress)
    {
    }

    /// \return nothing once the error has stopped halving.
    std::optional<Balancer::Settings> Next()
    {
        const double gap = m_pool.GetGap();
        const double error = m_pool.GetError();
        ++m_round;
        if (error < m_error / 2)
        {
            m_error = error;
            m_halvedAt = m_round;
        }
        if (m_round - m_halvedAt > GetPatience())
        {
            return std::nullopt;
        }
        // Early paths are soon outdated, so early rounds are short.
        const uint32_t sweeps = std::min(m_round, 40U);
        if (m_pool.GetGoal() == Goal::Congestion)
        {
            return {{sweeps, 100, 0}};
        }
        // A stiff penalty drives out the overload; a soft one gives steadier multipliers, and so a
        // better bound, unless they have far to climb.
        const bool isSlow = m_round - m_halvedAt > 6 && m_round - m_halvedAt < 20;
        const bool isClosed = gap <= m_progress.GetTargetGap();
        m_closedRounds = isClosed ? m_closedRounds + 1 : std::max(0, m_closedRounds - 1);

        m_stiffness =
            std::clamp(m_stiffness * (isClosed || isSlow || error > 3 * gap ? 1.3 : 1 / 1.3),
                       1.0,
                       200.0);
        return {{sweeps, m_stiffness, GetMargin()}};
    }

    /// \return whether an overload is so slow to shrink that the demands may not fit.
    bool SuspectsInfeasible() const
    {
        return m_round - m_halvedAt > 6 && m_pool.GetError() > 1e-3;
    }

  private:
    /// The linear program is quick only when it is small.
    uint32_t GetPatience() const
    {
        return 15 + m_pool.GetNetwork().GetArcCount() / 20;
    }

    /// Loads near their capacities from both sides. Aiming a hair lower, at the price of a third of
    /// the gap, makes them feasible early. If that stalls, there is no such room.
    double GetMargin() const
    {
        const double priced = PricedCapacity(m_pool.GetNetwork(), m_progress.GetMultipliers());
        const double affordable = m_progress.GetTargetGap() / 3 * m_progress.GetBound();
        return (affordable < 1e-3 * priced ? affordable / priced : 1e-3) /
               std::pow(2, std::max(0, m_closedRounds - 12));
    }

    const PathPool& m_pool;
    const Progress& m_progress;
    uint32_t m_round{0};
    uint32_t m_halvedAt{0};
    double m_error{std::numeric_limits<double>::infinity()};
    int m_closedRounds{0};
    double m_stiffness{1};
};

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

class Search
{
  public:
    Search(const Network& network, Goal goal, const SolverOptions& options, Progress& progress)
        : m_network(network),
          m_progress(progress),
          m_pool(network, goal, options, progress),
          m_balancer(m_pool),
          m_start(options.start),
          m_startLoads(m_start ? ArcLoads(network, *m_start) : std::vector<double>())
    {
    }

    Status Run()
    {
        const std::optional<Status> status = Relax();
        return status ? *status : Finish();
    }

    Flow TakeFlow()
    {
        return IsStartProved() ? *m_start : m_pool.TakeFlow();
    }

    /// \return the proof of Status::Infeasible.
    Congestion TakeCongestion()
    {
        return std::move(*m_congestion);
    }

  private:
    /// A start that is optimal already needs only the bound to catch up.
    bool IsStartProved() const
    {
        return m_start && m_progress.Proves(m_startLoads);
    }

    std::optional<Status> GetVerdict()
    {
        return IsStartProved() ? Status::Optimal : m_pool.GetVerdict();
    }

    /// The method of multipliers. \return nothing if it stalls.
    std::optional<Status> Relax()
    {
        const bool forCost = m_pool.GetGoal() == Goal::Cost;
        const double ceiling = CostCeiling(m_network);
        Schedule schedule(m_pool, m_progress);
        for (;;)
        {
            m_pool.Price(m_balancer.GetMultipliers(), PathPool::Upkeep::Tidy);
            if (const std::optional<Status> verdict = GetVerdict())
            {
                return verdict;
            }
            if (forCost && (m_progress.GetBound() > ceiling || schedule.SuspectsInfeasible()) &&
                IsInfeasible())
            {
                return Status::Infeasible;
            }
            const std::optional<Balancer::Settings> settings = schedule.Next();
            if (!settings)
            {
                return std::nullopt;
            }
            m_balancer.Run(*settings);
        }
    }

    /// Column generation from the live paths.
    Status Finish()
    {
        PathProgram program(m_pool, m_balancer.GetMultipliers());
        for (;;)
        {
            const LinearProgram::Outcome outcome = program.Solve(m_progress);
            if (outcome != LinearProgram::Outcome::Optimal)
            {
                return outcome == LinearProgram::Outcome::TimeLimit ? Status::TimeLimit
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
            if (m_pool.GetGoal() == Goal::Cost && IsInfeasible())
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
    Balancer m_balancer;
    const std::optional<Flow>& m_start;
    std::vector<double> m_startLoads;
    std::optional<Congestion> m_congestion;
};

} // namespace

Solution
SolveByAugmented(const Network& network, const SolverOptions& options, Progress& progress)
{
    Search search(network, Goal::Cost, options, progress);
    const Status status = search.Run();
    return status == Status::Infeasible ? progress.ConcludeInfeasible(search.TakeCongestion())
                                        : progress.Conclude(status, search.TakeFlow());
}

Congestion
SolveCongestion(const Network& network, const SolverOptions& options)
{
    Progress progress(network, options);
    Search search(network, Goal::Congestion, options, progress);
    const Status status = search.Run();
    Solution solution = progress.Conclude(status, search.TakeFlow());

    Congestion congestion;
    congestion.utilization = MaxUtilization(network, solution.arcLoads);
    congestion.lowerBound = solution.lowerBound;
    congestion.flow = std::move(solution.flow);
    congestion.multipliers = std::move(solution.multipliers);
    for (ArcId arc = 0; arc < network.GetArcCount(); ++arc)
    {
        if (congestion.multipliers[arc] * network.GetArc(arc).capacity > 1e-6)
        {
            congestion.bottlenecks.push_back(arc);
        }
    }
    return congestion;
}

} // namespace ns3::ospfte
