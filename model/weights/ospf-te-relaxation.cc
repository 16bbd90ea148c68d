// SPDX-License-Identifier: GPL-2.0-or-later

#include "../network/ospf-te-shortest-paths.h"
#include "../solver/ospf-te-flow-network.h"
#include "../solver/ospf-te-pricer.h"
#include "../support/ospf-te-ranges.h"
#include "ospf-te-impact.h"
#include "ospf-te-stages.h"

#include "ns3/ospf-te-weights.h"

namespace ns3::ospfte
{

namespace
{

/// Here a problem in which many media only just fit would take minutes.
bool
IsLarge(const Network& network)
{
    return GroupDemands(network, Direction::FromRoot).size() * network.GetArcCount() > 300'000;
}

} // namespace

Network
ProblemAtLevels(const Network& network, const Levels& levels, size_t depth)
{
    // The allowance keeps rounding from making it infeasible. Levels that were solved roughly get
    // more, since a problem in which many media only just fit is slow.
    constexpr double EXACT_ALLOWANCE = 1 + 1e-6;
    const double roughAllowance = IsLarge(network) ? 1.05 : 1.002;
    double allowance = EXACT_ALLOWANCE;
    for (size_t index = 1; index < depth; ++index)
    {
        allowance = levels.levels[index].isForced ? allowance : roughAllowance;
    }
    const double top = levels.levels.front().utilization * EXACT_ALLOWANCE;
    std::vector<double> capacities = network.GetCapacities();
    for (MediumId medium = 0; medium < capacities.size(); ++medium)
    {
        const double allowed =
            std::max(levels.utilizations[medium], levels.levels[depth - 1].utilization);
        capacities[medium] *=
            std::min(allowed * allowance,
                     std::max(top, levels.utilizations[medium] * EXACT_ALLOWANCE));
    }
    Network problem = network;
    problem.SetCapacities(capacities);
    problem.SetCosts(1);
    return problem;
}

std::vector<size_t>
ListDepths(const Network& network, const Levels& levels)
{
    const std::vector<Level>& all = levels.levels;
    const auto isDecided = [](const Level& level) { return !level.isForced; };
    auto last = boost::find_if(all, isDecided);
    const auto next = last == all.end() ? last : std::find_if(last + 1, all.end(), isDecided);
    // With nothing but forced levels below, there is nothing more to keep to.
    return next == all.end() || IsLarge(network)
               ? std::vector{all.size()}
               : std::vector{all.size(), static_cast<size_t>(last - all.begin()) + 1};
}

WeightPlan
Relax(const Network& network, const Levels& levels, SolverOptions options, const Deadline& deadline)
{
    if (options.method == SolverMethod::Subgradient)
    {
        options.iterations = options.iterations.value_or(100);
        options.start = levels.flow;
    }
    options.interrupt = deadline.GetInterrupt();
    const Ranking ranking(network, levels);
    const double total = network.GetTotalDemand();
    WeightPlan best;
    std::vector<double> bestLoads;
    for (const size_t depth : ListDepths(network, levels))
    {
        WeightPlan plan;
        options.onIteration = [&](const Iteration& iteration) {
            plan.bounds.push_back(iteration.bound / total);
        };
        const Network problem = ProblemAtLevels(network, levels, depth);
        options.seconds = deadline.Share(0.7).GetSecondsLeft();
        const Solution solution = Solve(problem, options);
        // A simplex vertex has its ties already, and is the baseline: it is taken as it is.
        const SnappedWeights snapped =
            SnapWithin(deadline,
                       FlattenAlong(problem, solution.flow.empty() ? levels.flow : solution.flow),
                       PricedCosts(problem, solution.multipliers),
                       options.method == SolverMethod::Simplex ? 0 : 0.5);
        plan.weights = FitToToday(network, snapped.weights);
        plan.tiesKept = snapped.tiesKept;
        plan.status = solution.status;
        std::vector<double> loads =
            MediumLoads(network, MeasureLoads(network, plan.weights, {}, options.threads));
        if (bestLoads.empty() || ranking.Compare(bestLoads, loads) < 0)
        {
            best = std::move(plan);
            bestLoads = std::move(loads);
        }
        if (deadline.IsOver())
        {
            break;
        }
    }
    return best;
}

} // namespace ns3::ospfte
