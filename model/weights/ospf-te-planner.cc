// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-planner.h"

#include "../network/ospf-te-network-checks.h"
#include "../support/ospf-te-names.h"
#include "ospf-te-even-split.h"
#include "ospf-te-impact.h"
#include "ospf-te-normal-form.h"
#include "ospf-te-relaxation.h"
#include "split/ospf-te-optimal-split.h"
#include "tune/ospf-te-search.h"

#include "ns3/ospf-te-weights.h"

#include <numeric>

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

/// \return how many of the first levels are bottlenecks: the forced ones above all that routing
/// decides, and cuts that stand apart and are the highest or overloaded.
size_t
CountBottlenecks(const std::vector<Level>& levels)
{
    size_t count = 0;
    for (size_t index = 0; index + 1 < levels.size(); ++index)
    {
        const Level& level = levels[index];
        const double ratio = level.utilization / levels[index + 1].utilization;
        const bool hasChoiceBelow = std::any_of(levels.begin() + static_cast<ptrdiff_t>(index),
                                                levels.end(),
                                                [](const Level& lower) { return !lower.isForced; });
        const bool standsOut = count == 0 || level.utilization > 1;
        if (!(level.isForced
                  ? hasChoiceBelow || standsOut
                  : ratio >= LEVEL_GAP && standsOut && (index == 0 || level.utilization > 1)))
        {
            break;
        }
        count = ratio > 1 + 1e-3 ? index + 1 : count;
    }
    return count;
}

void
NameBottlenecks(const Network& network,
                const NormalForm& form,
                const Levels& levels,
                WeightPlan& plan)
{
    std::vector<double> shares = MediumLoads(network, plan.arcLoads);
    std::transform(shares.begin(),
                   shares.end(),
                   network.GetCapacities().begin(),
                   shares.begin(),
                   std::divides());
    const size_t count = CountBottlenecks(levels.levels);
    for (size_t index = 0; index < count; ++index)
    {
        Bottleneck& bottleneck = plan.bottlenecks.emplace_back();
        for (const MediumId medium : levels.levels[index].media)
        {
            bottleneck.media.push_back(form.Widen(medium));
            bottleneck.utilization =
                std::max(bottleneck.utilization, std::exchange(shares[form.Widen(medium)], 0));
        }
        bottleneck.bound = std::min(levels.levels[index].bound, bottleneck.utilization);
    }
    plan.restUtilization = *std::max_element(shares.begin(), shares.end());
    plan.restBound = std::min(levels.levels[count].bound, plan.restUtilization);
}

void
NoteDrained(const Network& network, WeightPlan& plan)
{
    std::vector<std::string> drained;
    std::vector<std::string> used;
    for (ArcId arc = 0; arc < network.GetArcCount(); ++arc)
    {
        if (network.IsDrained(arc))
        {
            (plan.arcLoads[arc] > 0 ? used : drained)
                .push_back(
                    network.Describe(network.GetArc(arc).source, network.GetArc(arc).target));
        }
    }
    if (!drained.empty())
    {
        plan.notes.push_back("drained, and left at 65535: " + ListSome(drained, 6));
    }
    if (!used.empty())
    {
        plan.notes.push_back(
            "drained and left at 65535, but carrying traffic that has no cheaper way: " +
            ListSome(used, 6));
    }
}

} // namespace

struct WeightPlanner::Problem
{
    NormalForm form;
    double bound;
    Levels levels;

    static Problem Make(const Network& network, bool withIdle, uint32_t threads)
    {
        NormalForm form(network, withIdle);
        const Congestion congestion = LeastCongestion(form.GetNetwork(), threads);
        Levels levels = FindLevels(form.GetNetwork(), congestion, threads);
        return {std::move(form), congestion.lowerBound, std::move(levels)};
    }
};

WeightPlanner::WeightPlanner(const Network& network, uint32_t threads)
    : m_network(network),
      m_threads(threads)
{
    RequireRoutableDemands(network);
    m_problem = std::make_shared<const Problem>(Problem::Make(network, false, threads));
}

WeightPlan
WeightPlanner::Plan(const PlanOptions& options) const
{
    const Stopwatch stopwatch;
    const bool isTuned = options.method == WeightMethod::Tuned;
    if (isTuned && options.start == WeightMethod::OptimalSplit)
    {
        throw InputError("tuning and its rules are for routers that split evenly, and do not go "
                         "with optimal-split");
    }
    WeightPlan plan = Solve(isTuned ? options.start : options.method, options);
    if (isTuned)
    {
        plan.weights = Tune(options, plan, stopwatch.GetSeconds());
        plan.tiesKept = plan.tiesKept || options.tuning.goal != TuneGoal::None;
    }
    plan.seconds = stopwatch.GetSeconds();
    Assess(options, plan);
    return plan;
}

/// \return the plan's weights and shares, for the whole network, and what the solver had to say.
WeightPlan
WeightPlanner::Solve(WeightMethod method, const PlanOptions& options) const
{
    const NormalForm& form = m_problem->form;
    const Network& normal = form.GetNetwork();
    const Levels& levels = m_problem->levels;
    WeightPlan plan;
    if (const std::optional<Weights> weights = WeightsWithoutDemands(m_network, method))
    {
        plan.weights = *weights;
        return plan;
    }
    if (method == WeightMethod::OptimalSplit)
    {
        SplitWeights split = SplitAtLevels(normal, levels, m_threads);
        if (options.tuning.goal == TuneGoal::Blocking)
        {
            CallModel calls = options.tuning.calls;
            calls.callSize = form.Normalize(CallSize(m_network, calls));
            split = SplitForBlocking(normal, calls, split, m_threads);
        }
        else if (const double reached =
                     MaxUtilization(normal, EcmpLoads(normal, split.weights, split.shares));
                 reached > 1.02 * m_problem->bound)
        {
            const WeightPlan even = Solve(WeightMethod::EvenSplit, options);
            const Weights narrow = form.Narrow(even.weights);
            split = MaxUtilization(normal, EcmpLoads(normal, narrow)) < reached
                        ? SplitWeights{narrow, {}}
                        : split;
            plan.notes.emplace_back(
                "no weights were found that put all of the best flow on shortest paths, as happens "
                "where the arcs of a LAN share a weight");
        }
        plan.weights = form.Widen(split.weights);
        plan.shares = form.Widen(split.shares);
    }
    else
    {
        const bool isSteered = method == WeightMethod::EvenSplit || method == WeightMethod::Tuned;
        SolverOptions solver;
        solver.method = isSteered ? SolverMethod::Augmented : ParseSolverMethod(ToString(method));
        solver.threads = m_threads;
        solver.iterations = options.iterations;
        plan = Relax(normal, levels, solver);
        if (isSteered)
        {
            plan.weights = SteerByEvenSplit(
                normal,
                Ranking(normal, levels),
                {plan.weights,
                 KeepDrained(normal, HopWeights(normal)),
                 form.Narrow(KeepDrained(m_network, InverseCapacityWeights(m_network))),
                 TodaysWeights(normal)},
                m_threads);
            plan.tiesKept = true;
        }
        if (plan.status != Status::Optimal)
        {
            plan.notes.push_back(ToString(solver.method) + " stopped short of the optimum (" +
                                 ToString(plan.status) + "); " +
                                 (isSteered ? "the search starts" : "these weights are") +
                                 " from the multipliers that it had by then");
        }
        plan.weights = form.Widen(plan.weights);
    }
    // Other weights that load the network alike are no reason to touch a router.
    if (HasGivenWeights(m_network))
    {
        const Weights today = GivenWeights(m_network);
        const std::vector<double> loads = EcmpLoads(m_network, plan.weights, plan.shares);
        const std::vector<double> before = EcmpLoads(m_network, today);
        if (std::equal(loads.begin(), loads.end(), before.begin(), [](double one, double other) {
                return std::abs(one - other) <= 1e-9 * other;
            }))
        {
            plan.weights = today;
            plan.shares.clear();
        }
    }
    return plan;
}

Weights
WeightPlanner::Tune(const PlanOptions& options, const WeightPlan& start, double secondsSpent) const
{
    TuneOptions tuning = options.tuning;
    // A drained arc takes over when others fail, so it must then be in the search.
    const bool needsIdle = tuning.againstFailures &&
                           m_problem->form.GetNetwork().GetArcCount() < m_network.GetArcCount();
    const std::shared_ptr<const Problem> problem =
        needsIdle ? std::make_shared<const Problem>(Problem::Make(m_network, true, m_threads))
                  : m_problem;
    const NormalForm& form = problem->form;
    if (tuning.seconds)
    {
        RequireNonNegative(*tuning.seconds, "the time limit");
        tuning.seconds = std::max(0.0, *tuning.seconds - secondsSpent);
    }
    tuning.threads = tuning.threads > 0 ? tuning.threads : m_threads;
    tuning.calls.callSize = form.Normalize(CallSize(m_network, tuning.calls));
    for (Traffic& traffic : tuning.series)
    {
        traffic = form.Normalize(traffic);
    }
    return form.Widen(
        TuneAtLevels(form.GetNetwork(), form.Narrow(start.weights), tuning, problem->levels));
}

void
WeightPlanner::Assess(const PlanOptions& options, WeightPlan& plan) const
{
    const TuneOptions& tuning = options.tuning;
    plan.arcLoads = EcmpLoads(m_network, plan.weights, plan.shares);
    plan.maxUtilization = MaxUtilization(m_network, plan.arcLoads);
    plan.utilizationBound = m_problem->bound; // For a series too: the least congestion is convex.
    NameBottlenecks(m_network, m_problem->form, m_problem->levels, plan);
    NoteDrained(m_network, plan);

    plan.seriesUtilizations = AssessSeries(m_network, plan.weights, tuning.series, plan.shares);
    plan.todaysSeriesUtilizations =
        AssessSeries(m_network, TodaysWeights(m_network), tuning.series);
    if (const std::vector<double>& all = plan.seriesUtilizations;
        !all.empty() && tuning.over == Over::Mean)
    {
        plan.maxUtilization =
            std::accumulate(all.begin(), all.end(), 0.0) / static_cast<double>(all.size());
    }
    else if (const auto worst = std::max_element(all.begin(), all.end());
             worst != all.end() && *worst > 0)
    {
        plan.maxUtilization = *worst;
        const Network busiest(
            m_problem->form.GetNetwork(),
            m_problem->form.Normalize(tuning.series[static_cast<size_t>(worst - all.begin())]));
        plan.utilizationBound =
            std::max(plan.utilizationBound, LeastCongestion(busiest, m_threads).lowerBound);
    }
    plan.utilizationBound = std::min(plan.utilizationBound, plan.maxUtilization);

    if (options.method == WeightMethod::Tuned &&
        plan.maxUtilization > tuning.target.value_or(plan.maxUtilization) * (1 + 1e-8))
    {
        plan.notes.push_back("the target is not reached" +
                             std::string(plan.utilizationBound > tuning.target
                                             ? ", and no routing can reach it"
                                             : "") +
                             "; these are the best weights found");
    }
}

Network
WeightPlanner::GetProblem() const
{
    const Levels& levels = m_problem->levels;
    const Network& normal = m_problem->form.GetNetwork();
    const Network tight = ProblemAtLevels(normal, levels, levels.levels.size());
    // A drained arc that no demand needs keeps its number, but next to nothing of its capacity.
    std::vector<double> factors(m_network.GetMediumCount(),
                                1e-9 * levels.levels.back().utilization);
    for (MediumId medium = 0; medium < normal.GetMediumCount(); ++medium)
    {
        factors[m_problem->form.Widen(medium)] = tight.GetCapacities()[medium] /
                                                 normal.GetCapacities()[medium] * (1 + 1e-9) /
                                                 (1 + 1e-6);
    }
    std::transform(factors.begin(),
                   factors.end(),
                   m_network.GetCapacities().begin(),
                   factors.begin(),
                   std::multiplies());
    Network problem = m_network;
    problem.SetCapacities(factors);
    problem.SetCosts(1);
    return problem;
}

std::optional<std::string>
WeightPlanner::FindObstacle(WeightMethod method) const
{
    if (method == WeightMethod::Given && !HasGivenWeights(m_network))
    {
        return m_network.GetWeightFault().empty() ? "the network has no weights of its own"
                                                  : m_network.GetWeightFault();
    }
    if (method == WeightMethod::Tuned && !IncrementalEcmp::Fits(m_network))
    {
        return "its tables would not fit in memory";
    }
    // The pivots grow with the rows, and the work of each with the columns.
    const uint64_t sources = GroupDemands(m_network, Direction::FromRoot).size();
    const uint64_t columns = sources * m_network.GetArcCount();
    if (method == WeightMethod::Simplex &&
        static_cast<double>(columns) * static_cast<double>(sources * m_network.GetNodeCount()) >
            2e9)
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
        return KeepDrained(network, HopWeights(network));
    case WeightMethod::InverseCapacity:
        return KeepDrained(network, InverseCapacityWeights(network));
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
    for (double& arcLoad : plan.arcLoads)
    {
        arcLoad *= load;
    }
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
    for (std::vector<double>* series : {&plan.seriesUtilizations, &plan.todaysSeriesUtilizations})
    {
        for (double& utilization : *series)
        {
            utilization *= load;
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
