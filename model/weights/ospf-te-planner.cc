// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-planner.h"

#include "../network/ospf-te-network-checks.h"
#include "../solver/ospf-te-flow-network.h"
#include "../support/ospf-te-names.h"
#include "ospf-te-method-runner.h"
#include "ospf-te-policy.h"
#include "ospf-te-stages.h"
#include "ospf-te-time-budget.h"
#include "tune/ospf-te-exit-rule.h"
#include "tune/ospf-te-incremental-ecmp.h"

namespace ns3::ospfte
{

namespace
{

constexpr NameTable<WeightMethod, 9> METHODS{{
    {WeightMethod::Hop, "hop"},
    {WeightMethod::InverseCapacity, "inverse-capacity"},
    {WeightMethod::Given, "given"},
    {WeightMethod::Simplex, "simplex"},
    {WeightMethod::Subgradient, "subgradient"},
    {WeightMethod::Augmented, "augmented"},
    {WeightMethod::EvenSplit, "even-split"},
    {WeightMethod::OptimalSplit, "optimal-split"},
    {WeightMethod::Tuned, "tuned"},
}};

/// Runs a method other than Tuned. If its weights do harm that the figures would hide, tuning from
/// today's takes its place.
WeightPlan
RunUntuned(const PlanningProblem& problem, PlanOptions options, const Deadline& end, PlanLog& log)
{
    WeightPlan plan = MethodRunner(problem, options, log).Run(options.method, end, false);
    const std::optional<std::string> harm = FindHiddenHarm(problem.network, plan.weights);
    if (!harm)
    {
        return plan;
    }
    // The simple methods are baselines, and must stay what they are.
    if (WeightsWithoutDemands(problem.network, options.method))
    {
        log.Note("these weights " + *harm);
        return plan;
    }
    log.Note("the weights of " + ToString(options.method) + " would " + *harm +
             "; these are tuned from today's instead");
    options.tuning.goal =
        options.tuning.goal == TuneGoal::None ? TuneGoal::Utilization : options.tuning.goal;
    plan = {};
    plan.weights = MethodRunner(problem, options, log).Tune(TodaysWeights(problem.network), end);
    plan.fallback = WeightMethod::Tuned;
    return plan;
}

/// Takes the method through its stages, and decides whether there is time for tuning.
WeightPlan
ChooseWeights(const PlanningProblem& problem,
              const PlanOptions& options,
              const TimeBudget& budget,
              PlanLog& log)
{
    const MethodRunner runner(problem, options, log);
    const Deadline& end = budget.GetEnd();
    if (options.method != WeightMethod::Tuned)
    {
        return RunUntuned(problem, options, end, log);
    }
    // Weights from afar would hardly keep every router's exits.
    const WeightMethod start =
        KeepsExits(problem.network) && options.start == WeightMethod::EvenSplit
            ? WeightMethod::Given
            : options.start;
    const bool maySkipSearch = IsPlain(options.tuning) && start == WeightMethod::EvenSplit;
    const bool skipsSearch = maySkipSearch && !budget.AffordsSearch();
    WeightPlan plan =
        runner.Run(start, skipsSearch ? end : end.Share(TimeBudget::START_SHARE), skipsSearch);
    const bool isTooLate = end.IsOver();
    if (skipsSearch || (maySkipSearch && isTooLate))
    {
        plan.fallback = WeightMethod::EvenSplit;
    }
    else
    {
        plan.weights = runner.Tune(plan.weights, end);
        plan.tiesKept = plan.tiesKept || options.tuning.goal != TuneGoal::None;
    }
    log.NoteCutIf(plan.fallback || isTooLate || end.IsInterrupted() ||
                      (options.tuning.moves && end.IsOver()),
                  "tuning");
    return plan;
}

WeightPlan
PlanWithin(const Deadline& deadline, const PlanningProblem& problem, const PlanOptions& options)
{
    const Stopwatch stopwatch;
    if (options.method == WeightMethod::Tuned && options.start == WeightMethod::OptimalSplit)
    {
        throw InputError("tuning and its rules are for routers that split evenly, and do not go "
                         "with optimal-split");
    }
    RequireNonNegative(options.tuning.seconds.value_or(0), "the time limit");
    PlanLog log(options);
    log.NoteCutIf(problem.levels.isRough, "least congestion");
    log.NoteCutIf(problem.levels.isCutShort, "levels");
    const TimeBudget budget(problem.network, problem.threads, deadline);
    WeightPlan plan = ChooseWeights(problem, options, budget, log);
    plan.seconds = stopwatch.GetSeconds();
    problem.Assess(options.tuning, plan);
    log.Conclude(problem.network, deadline, problem.levels.isRough, plan);
    return plan;
}

} // namespace

WeightPlanner::WeightPlanner(const Network& network, uint32_t threads)
{
    RequireRoutableDemands(network);
    m_problem = std::make_shared<const PlanningProblem>(network, false, threads, Deadline());
}

WeightPlan
WeightPlanner::PlanInTime(const Network& network, const PlanOptions& options)
{
    const Deadline deadline(options.tuning.seconds, options.tuning.interrupt);
    Tell(options.onStage, "least congestion");
    const Deadline forLevels = deadline.Share(TimeBudget::LEVELS_SHARE);
    RequireRoutableDemands(network);
    return PlanWithin(deadline, {network, false, options.tuning.threads, forLevels}, options);
}

WeightPlan
WeightPlanner::Plan(const PlanOptions& options) const
{
    const Deadline deadline(options.tuning.seconds, options.tuning.interrupt);
    return PlanWithin(options.method == WeightMethod::Tuned ? deadline : Deadline(),
                      *m_problem,
                      options);
}

Network
WeightPlanner::GetProblem() const
{
    const auto& [network, threads, form, levels] = *m_problem;
    const Network& normal = form.GetNetwork();
    const Network tight = ProblemAtLevels(normal, levels, levels.levels.size());
    std::vector<double> factors = tight.GetCapacities();
    for (MediumId medium = 0; medium < factors.size(); ++medium)
    {
        factors[medium] =
            factors[medium] / normal.GetCapacities()[medium] * (1 + 1e-9) / (1 + 1e-6);
    }
    // A drained arc that no demand needs keeps its number, but next to nothing of its capacity.
    std::vector<double> capacities =
        form.media.Widen(factors, 1e-9 * levels.levels.back().utilization);
    for (MediumId medium = 0; medium < capacities.size(); ++medium)
    {
        capacities[medium] *= network.GetCapacities()[medium];
    }
    Network problem = network;
    problem.SetCapacities(capacities);
    problem.SetCosts(1);
    return problem;
}

std::optional<std::string>
WeightPlanner::FindObstacle(WeightMethod method) const
{
    const Network& network = m_problem->network;
    if (method == WeightMethod::Given && !HasGivenWeights(network))
    {
        return network.GetWeightFault().empty() ? "the network has no weights of its own"
                                                : network.GetWeightFault();
    }
    if (method == WeightMethod::Tuned && !IncrementalEcmp::Fits(network))
    {
        return "its tables would not fit in memory";
    }
    if (method != WeightMethod::Simplex)
    {
        return std::nullopt;
    }
    // The pivots grow with the rows, and the work of each with the columns.
    const Network flat = network.IsFlat() ? network : FlowNetwork(network).Get();
    const uint64_t sources = GroupDemands(flat, Direction::FromRoot).size();
    const uint64_t columns = sources * flat.GetArcCount();
    if (static_cast<double>(columns) * static_cast<double>(sources * flat.GetNodeCount()) > 2e9)
    {
        return "with " + Count(columns, "variable") + " it would take minutes";
    }
    return std::nullopt;
}

std::optional<Weights>
WeightsWithoutDemands(const Network& network, WeightMethod method)
{
    switch (method)
    {
    case WeightMethod::Hop:
        return KeepFixed(network, HopWeights(network));
    case WeightMethod::InverseCapacity:
        return KeepFixed(network, InverseCapacityWeights(network));
    case WeightMethod::Given:
        return GivenWeights(network);
    default:
        return std::nullopt;
    }
}

WeightPlan
AssessWeights(const Network& network, const Weights& weights)
{
    WeightPlan plan;
    plan.weights = weights;
    plan.arcLoads = EcmpLoads(network, weights);
    plan.maxUtilization = MaxUtilization(network, plan.arcLoads);
    plan.utilizationBound = network.GetDemandCount() > 0
                                ? std::min(LeastCongestion(network).lowerBound, plan.maxUtilization)
                                : 0;
    return plan;
}

WeightPlan
AtLoad(WeightPlan plan, double load)
{

    plan.maxUtilization *= load;
    plan.utilizationBound *= load;
    plan.restUtilization *= load;
    plan.restBound *= load;
    plan.lostVolume *= load;
    for (Bottleneck& bottleneck : plan.bottlenecks)
    {
        bottleneck.bound *= load;
        bottleneck.utilization *= load;
    }
    for (auto* const figures :
         {&plan.arcLoads, &plan.seriesUtilizations, &plan.todaysSeriesUtilizations})
    {
        for (double& figure : *figures)
        {
            figure *= load;
        }
    }
    return plan;
}

std::string
ToString(WeightMethod method)
{
    return NameOf(METHODS, method);
}

WeightMethod
ParseWeightMethod(const std::string& name)
{
    return ValueOf(METHODS, name, "method");
}

} // namespace ns3::ospfte
