// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-progress.h"

#include "../support/ospf-te-ranges.h"

#include <algorithm>

namespace ns3::ospfte
{

Progress::Progress(const Network& network, const SolverOptions& options)
    : m_network(network),
      m_options(options),
      m_deadline(options.seconds, options.interrupt),
      m_negligibleCost(1e-6 * CostUnit(network) * network.GetTotalDemand()),
      m_multipliers(network.GetMediumCount())
{
}

void
Progress::Record(const std::vector<double>& multipliers, double bound)
{
    if (m_iterations++ == 0 || bound >= m_bound)
    {
        m_bound = bound;
        m_multipliers = multipliers;
    }
    if (m_options.onIteration && m_options.method != SolverMethod::Simplex)
    {
        m_options.onIteration(
            {m_iterations, multipliers, bound, m_bound, m_stopwatch.GetSeconds()});
    }
}

std::optional<Status>
Progress::GetLimit() const
{
    const uint64_t usual =
        m_options.method == SolverMethod::Subgradient ? 1000 : std::numeric_limits<uint64_t>::max();
    if (m_iterations >= m_options.iterations.value_or(usual))
    {
        return Status::IterationLimit;
    }
    if (m_deadline.IsInterrupted())
    {
        return Status::Interrupted;
    }
    if (m_deadline.IsOver())
    {
        return Status::TimeLimit;
    }
    return std::nullopt;
}

SolverOptions
Progress::GetSideOptions() const
{
    return Within(m_deadline, m_options.threads);
}

double
Progress::GetGap(const std::vector<double>& loads) const
{
    double cost = FlowCost(m_network, loads);
    const std::vector<double> carried = MediumLoads(m_network, loads);
    for (MediumId medium = 0; medium < carried.size(); ++medium)
    {
        cost += m_multipliers[medium] *
                std::max(0.0, carried[medium] - m_network.GetCapacities()[medium]);
    }
    // A gap relative to an optimum of 0 could never close.
    return (cost - m_bound) / (m_bound > 0 ? m_bound : m_negligibleCost);
}

bool
Progress::Proves(const std::vector<double>& loads) const
{
    return GetGap(loads) <= GetTargetGap() &&
           MaxUtilization(m_network, loads) <= 1 + std::clamp(m_options.gap, 10 * EXACT, 1e-6);
}

Solution
Progress::Conclude(Status status, Flow flow) const
{
    const auto isEmpty = [](const PathFlow& path) { return path.volume <= 0; };
    for (std::vector<PathFlow>& paths : flow)
    {
        boost::remove_erase_if(paths, isEmpty);
    }
    Solution solution;
    solution.status = status;
    solution.arcLoads = ArcLoads(m_network, flow);
    solution.flow = std::move(flow);
    solution.objective = FlowCost(m_network, solution.arcLoads);
    solution.maxOverload = std::max(0.0, MaxUtilization(m_network, solution.arcLoads) - 1);
    if (solution.flow.empty() && m_network.GetDemandCount() > 0 && status != Status::Infeasible)
    {
        solution.objective = solution.maxOverload = std::numeric_limits<double>::quiet_NaN();
    }
    solution.multipliers = m_multipliers;
    solution.lowerBound = m_bound;
    solution.iterations = m_iterations;
    solution.seconds = m_stopwatch.GetSeconds();
    return solution;
}

Solution
Progress::ConcludeInfeasible(Congestion congestion) const
{
    Solution solution = Conclude(Status::Infeasible, std::move(congestion.flow));
    solution.multipliers = std::move(congestion.multipliers);
    solution.multipliers.resize(m_network.GetMediumCount());
    solution.lowerBound = std::numeric_limits<double>::infinity();
    solution.bottlenecks = std::move(congestion.bottlenecks);
    return solution;
}

SolverOptions
Within(const Deadline& deadline, uint32_t threads)
{
    SolverOptions options;
    options.seconds = deadline.GetSecondsLeft();
    options.interrupt = deadline.GetInterrupt();
    options.threads = threads;
    return options;
}

double
FlowUnit(const Network& network)
{
    const double total = network.GetTotalDemand();
    double unit = total / network.GetDemandCount();
    for (const Arc& arc : network.GetArcs())
    {
        unit = std::min(unit, arc.capacity);
    }
    // Nor may rounding in the largest sums exceed those tolerances.
    return std::max(unit, 1e-7 * total);
}

double
CostUnit(const Network& network)
{
    const auto total = Sum<double>(network.GetArcs(), &Arc::cost);
    return total > 0 ? total / network.GetArcCount() : 1;
}

} // namespace ns3::ospfte
