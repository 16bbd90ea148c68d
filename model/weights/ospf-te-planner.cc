// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-planner.h"

#include "../network/ospf-te-network-checks.h"
#include "../support/ospf-te-names.h"
#include "ospf-te-assessment.h"
#include "ospf-te-even-split.h"
#include "ospf-te-impact.h"
#include "ospf-te-normal-form.h"
#include "ospf-te-policy.h"
#include "ospf-te-relaxation.h"
#include "split/ospf-te-optimal-split.h"
#include "tune/ospf-te-search.h"

#include "ns3/ospf-te-weights.h"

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

/// Of the time that is left, what a stage may take if others follow it.
constexpr double LEVELS_SHARE = 0.35;
constexpr double RELAXATION_SHARE = 0.3;
constexpr double START_SHARE = 0.4;

/// In passes, each of which finds the loads once: what it takes to judge and report a plan, and to
/// make and remake the tables of local search.
constexpr double REPORT_PASSES = 5;
constexpr double SEARCH_PASSES = 1000;

/// \return 0 if there is no time limit to divide.
double
TimeOnePass(const Network& network, uint32_t threads, const Deadline& deadline)
{
    if (!deadline.HasTimeLimit())
    {
        return 0;
    }
    const Stopwatch stopwatch;
    MeasureLoads(network, InverseCapacityWeights(network), {}, threads);
    return stopwatch.GetSeconds();
}

void
Announce(const PlanOptions& options, const std::string& stage)
{
    if (options.onStage)
    {
        options.onStage(stage);
    }
}

void
NoteIfCut(bool isCut, const std::string& stage, WeightPlan& plan)
{
    plan.cutShort.insert(plan.cutShort.end(), isCut ? 1 : 0, stage);
}

void
ExplainCuts(const Levels& levels, const Deadline& deadline, WeightPlan& plan)
{
    plan.cutShort.insert(plan.cutShort.begin(), levels.isCutShort ? 1 : 0, "levels");
    plan.cutShort.insert(plan.cutShort.begin(), levels.isRough ? 1 : 0, "least congestion");
    if (!plan.cutShort.empty())
    {
        plan.status = deadline.IsInterrupted() ? Status::Interrupted : Status::TimeLimit;
        plan.notes.push_back(
            std::string("cut short by the ") +
            (deadline.IsInterrupted() ? "interrupt: " : "time limit: ") +
            ListSome(plan.cutShort, 10) +
            (levels.isRough ? ". The bound holds, but may be far too low" : "") +
            (plan.fallback ? ". These are the weights of " + ToString(*plan.fallback) : ""));
    }
}

WeightPlan
RelaxBy(SolverOptions solver,
        const Network& network,
        const Levels& levels,
        const PlanOptions& options,
        const Deadline& deadline)
{
    Announce(options, "relaxation");
    solver.iterations = options.iterations;
    WeightPlan plan = Relax(network, levels, solver, deadline);
    const bool isCut = plan.status == Status::TimeLimit || plan.status == Status::Interrupted;
    NoteIfCut(isCut, "relaxation", plan);
    NoteIfCut(!plan.tiesKept && (isCut || deadline.HasTimeLimit() || deadline.IsInterrupted()),
              "snapping",
              plan);
    if (plan.status != Status::Optimal && !isCut)
    {
        plan.notes.push_back(
            ToString(solver.method) + " stopped short of the optimum (" + ToString(plan.status) +
            "); " +
            (options.method == WeightMethod::Tuned || options.method == WeightMethod::EvenSplit
                 ? "the search starts"
                 : "these weights are") +
            " from the multipliers that it had by then");
    }
    return plan;
}

} // namespace

struct WeightPlanner::Problem
{
    NormalForm form;
    Levels levels;

    static Problem Make(const Network& network,
                        bool withIdle,
                        uint32_t threads,
                        const Deadline& deadline)
    {
        NormalForm form(network, withIdle);
        Levels levels = FindLevels(form.GetNetwork(), threads, deadline);
        return {std::move(form), std::move(levels)};
    }
};

WeightPlanner::WeightPlanner(const Network& network, uint32_t threads)
    : WeightPlanner(network, threads, {})
{
}

WeightPlanner::WeightPlanner(const Network& network, uint32_t threads, const Deadline& deadline)
    : m_network(network),
      m_threads(threads)
{
    RequireRoutableDemands(network);
    m_problem = std::make_shared<const Problem>(Problem::Make(network, false, threads, deadline));
}

WeightPlan
WeightPlanner::PlanInTime(const Network& network, const PlanOptions& options)
{
    const Deadline deadline(options.tuning.seconds, options.tuning.interrupt);
    Announce(options, "least congestion");
    return WeightPlanner(network, options.tuning.threads, deadline.Share(LEVELS_SHARE))
        .Plan(options, deadline);
}

WeightPlan
WeightPlanner::Plan(const PlanOptions& options) const
{
    return Plan(options,
                options.method == WeightMethod::Tuned
                    ? Deadline(options.tuning.seconds, options.tuning.interrupt)
                    : Deadline());
}

WeightPlan
WeightPlanner::Plan(const PlanOptions& options, const Deadline& deadline) const
{
    const Stopwatch stopwatch;
    const bool isTuned = options.method == WeightMethod::Tuned;
    if (isTuned && options.start == WeightMethod::OptimalSplit)
    {
        throw InputError("tuning and its rules are for routers that split evenly, and do not go "
                         "with optimal-split");
    }
    RequireNonNegative(options.tuning.seconds.value_or(0), "the time limit");
    const double pass = TimeOnePass(m_network, m_threads, deadline);
    const Deadline end = deadline.Leaving(REPORT_PASSES * pass);
    const bool maySkipSearch =
        isTuned && IsPlain(options.tuning) && options.start == WeightMethod::EvenSplit;
    const bool steersOnly = maySkipSearch && end.GetSecondsLeft() < SEARCH_PASSES * pass;
    WeightPlan plan = Solve(isTuned ? options.start : options.method,
                            options,
                            isTuned && !steersOnly ? end.Share(START_SHARE) : end,
                            steersOnly);
    const bool isTooLate = end.IsOver();
    if (steersOnly || (maySkipSearch && isTooLate))
    {
        plan.fallback = WeightMethod::EvenSplit;
    }
    else if (isTuned)
    {
        Announce(options, "tuning");
        plan.weights = Tune(options, plan, end);
        plan.tiesKept = plan.tiesKept || options.tuning.goal != TuneGoal::None;
    }
    NoteIfCut(isTuned && (plan.fallback || isTooLate || deadline.IsInterrupted() ||
                          (options.tuning.moves && end.IsOver())),
              "tuning",
              plan);
    ExplainCuts(m_problem->levels, deadline, plan);
    plan.seconds = stopwatch.GetSeconds();
    AssessPlan(m_network, m_problem->form, m_problem->levels, options, m_threads, plan);
    return plan;
}

/// \return weights and shares for the normal form.
WeightPlan
WeightPlanner::Split(const PlanOptions& options, const Deadline& deadline) const
{
    Announce(options, "shares");
    const Network& normal = m_problem->form.GetNetwork();
    const Deadline own = deadline.Share(0.7);
    SplitWeights split = SplitAtLevels(normal, m_problem->levels, m_threads, own);
    WeightPlan plan;
    if (options.tuning.goal == TuneGoal::Blocking && !own.IsOver())
    {
        CallModel calls = options.tuning.calls;
        calls.callSize = m_problem->form.Normalize(CallSize(m_network, calls));
        split = SplitForBlocking(normal, calls, split, m_threads, deadline);
        NoteIfCut(deadline.IsOver(), "shares", plan);
    }
    else if (const double reached =
                 MaxUtilization(normal, EcmpLoads(normal, split.weights, split.shares));
             reached > 1.02 * m_problem->levels.levels.front().bound || own.IsOver())
    {
        const bool mayBeCut = deadline.HasTimeLimit() || deadline.IsInterrupted();
        NoteIfCut(mayBeCut, "shares", plan);
        plan.notes.insert(
            plan.notes.end(),
            mayBeCut ? 0 : 1,
            "no weights were found that put all of the best flow on shortest paths, as happens "
            "where the arcs of a LAN share a weight");
        const Weights even = Steer(options, deadline, false).weights;
        split = MaxUtilization(normal, EcmpLoads(normal, even)) < reached ? SplitWeights{even, {}}
                                                                          : split;
    }
    plan.weights = std::move(split.weights);
    plan.shares = std::move(split.shares);
    return plan;
}

/// \return weights for the normal form.
WeightPlan
WeightPlanner::Steer(const PlanOptions& options, const Deadline& deadline, bool usesAllTime) const
{
    const Network& normal = m_problem->form.GetNetwork();
    const Levels& levels = m_problem->levels;
    WeightPlan plan;
    std::vector<Weights> rivals{
        m_problem->form.Narrow(KeepDrained(m_network, InverseCapacityWeights(m_network))),
        KeepDrained(normal, HopWeights(normal)),
        TodaysWeights(normal)};
    // Without true levels the relaxation has nothing to aim at.
    NoteIfCut(levels.isRough, "relaxation", plan);
    if (!levels.isRough)
    {
        SolverOptions solver;
        solver.threads = m_threads;
        plan = RelaxBy(solver, normal, levels, options, deadline.Share(RELAXATION_SHARE));
        std::swap(rivals[0], rivals[1]);
        rivals.insert(rivals.begin(), plan.weights);
    }
    Announce(options, "even split");
    plan.weights = FindEvenSplitWeights(normal,
                                        Ranking(normal, levels),
                                        rivals,
                                        {m_threads, deadline, !levels.isRough, usesAllTime});
    NoteIfCut(deadline.IsOver(), "even split", plan);
    plan.tiesKept = true;
    return plan;
}

/// \return the plan's weights and shares, for the whole network, and what the solver had to say.
WeightPlan
WeightPlanner::Solve(WeightMethod method,
                     const PlanOptions& options,
                     const Deadline& deadline,
                     bool usesAllTime) const
{
    const NormalForm& form = m_problem->form;
    WeightPlan plan;
    if (const std::optional<Weights> weights = WeightsWithoutDemands(m_network, method))
    {
        plan.weights = *weights;
        return plan;
    }
    if (method == WeightMethod::OptimalSplit)
    {
        plan = Split(options, deadline);
    }
    else if (method == WeightMethod::EvenSplit || method == WeightMethod::Tuned)
    {
        plan = Steer(options, deadline, usesAllTime);
    }
    else
    {
        SolverOptions solver{ParseSolverMethod(ToString(method))};
        solver.threads = m_threads;
        plan = RelaxBy(solver, form.GetNetwork(), m_problem->levels, options, deadline);
    }
    plan.weights = form.Widen(plan.weights);
    plan.shares = form.Widen(plan.shares);
    // Other weights that load the network alike are no reason to touch a router.
    if (HasGivenWeights(m_network))
    {
        const Weights today = GivenWeights(m_network);
        const std::vector<double> loads =
            MeasureLoads(m_network, plan.weights, plan.shares, m_threads);
        const std::vector<double> before = MeasureLoads(m_network, today, {}, m_threads);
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
WeightPlanner::Tune(const PlanOptions& options,
                    const WeightPlan& start,
                    const Deadline& deadline) const
{
    TuneOptions tuning = options.tuning;
    // A drained arc takes over when others fail, so it must then be in the search.
    const bool needsIdle = tuning.againstFailures &&
                           m_problem->form.GetNetwork().GetArcCount() < m_network.GetArcCount();
    const std::shared_ptr<const Problem> problem =
        needsIdle ? std::make_shared<const Problem>(
                        Problem::Make(m_network, true, m_threads, deadline.Share(LEVELS_SHARE)))
                  : m_problem;
    const NormalForm& form = problem->form;
    if (tuning.seconds)
    {
        tuning.seconds = deadline.GetSecondsLeft();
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
