// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-method-runner.h"

#include "../support/ospf-te-checks.h"
#include "ospf-te-stages.h"
#include "ospf-te-time-budget.h"
#include "tune/ospf-te-search.h"

namespace ns3::ospfte
{

namespace
{

/// Other weights that load the network alike are no reason to touch a router.
void
KeepTodaysIfAlike(const Network& network, uint32_t threads, WeightPlan& plan)
{
    if (!HasGivenWeights(network))
    {
        return;
    }
    const Weights today = GivenWeights(network);
    const std::vector<double> loads = MeasureLoads(network, plan.weights, plan.shares, threads);
    const std::vector<double> before = MeasureLoads(network, today, {}, threads);
    if (std::equal(loads.begin(), loads.end(), before.begin(), [](double one, double other) {
            return std::abs(one - other) <= 1e-9 * other;
        }))
    {
        plan.weights = today;
        plan.shares.clear();
    }
}

} // namespace

WeightPlan
MethodRunner::Run(WeightMethod method, const Deadline& deadline, bool usesAllTime) const
{
    WeightPlan plan;
    if (const std::optional<Weights> weights = WeightsWithoutDemands(m_problem.network, method))
    {
        plan.weights = *weights;
        return plan;
    }
    if (method == WeightMethod::OptimalSplit)
    {
        plan = RunOptimalSplit(deadline);
    }
    else if (method == WeightMethod::EvenSplit || method == WeightMethod::Tuned)
    {
        plan = RunEvenSplit(deadline, usesAllTime);
    }
    else
    {
        plan = RunSolver(ParseSolverMethod(ToString(method)), deadline);
    }
    plan.weights = m_problem.form.arcs.Widen(plan.weights, MAX_WEIGHT);
    plan.shares = m_problem.form.Widen(plan.shares);
    KeepTodaysIfAlike(m_problem.network, m_problem.threads, plan);
    return plan;
}

WeightPlan
MethodRunner::RunSolver(SolverMethod method, const Deadline& deadline) const
{
    Tell(m_options.onStage, "relaxation");
    SolverOptions solver{method};
    solver.threads = m_problem.threads;
    solver.iterations = m_options.iterations;
    WeightPlan plan = Relax(m_problem.form.GetNetwork(), m_problem.levels, solver, deadline);
    const bool isCut = plan.status == Status::TimeLimit || plan.status == Status::Interrupted;
    m_log.NoteCutIf(isCut, "relaxation");
    m_log.NoteCutIf(!plan.tiesKept &&
                        (isCut || deadline.HasTimeLimit() || deadline.IsInterrupted()),
                    "snapping");
    if (plan.status != Status::Optimal && !isCut)
    {
        m_log.NoteShortOfOptimum(method, plan.status);
    }
    return plan;
}

WeightPlan
MethodRunner::RunEvenSplit(const Deadline& deadline, bool usesAllTime) const
{
    const auto& [network, threads, form, levels] = m_problem;
    const Network& normal = form.GetNetwork();
    WeightPlan plan;
    std::vector<Weights> rivals{
        form.arcs.Narrow(FitToToday(network, InverseCapacityWeights(network))),
        FitToToday(normal, HopWeights(normal)),
        TodaysWeights(normal)};
    // Without true levels the relaxation has nothing to aim at.
    m_log.NoteCutIf(levels.isRough, "relaxation");
    if (!levels.isRough)
    {
        plan = RunSolver(SolverMethod::Augmented, deadline.Share(TimeBudget::RELAXATION_SHARE));
        std::swap(rivals[0], rivals[1]);
        rivals.insert(rivals.begin(), plan.weights);
    }
    Tell(m_options.onStage, "even split");
    plan.weights = FindEvenSplitWeights(normal,
                                        Ranking(normal, levels),
                                        rivals,
                                        {threads, deadline, !levels.isRough, usesAllTime});
    m_log.NoteCutIf(deadline.IsOver(), "even split");
    plan.tiesKept = true;
    return plan;
}

WeightPlan
MethodRunner::RunOptimalSplit(const Deadline& deadline) const
{
    Tell(m_options.onStage, "shares");
    const auto& [network, threads, form, levels] = m_problem;
    const Network& normal = form.GetNetwork();
    const Deadline own = deadline.Share(TimeBudget::SPLITTING_SHARE);
    SplitWeights split = SplitAtLevels(normal, levels, threads, own);
    if (m_options.tuning.goal == TuneGoal::Blocking && !own.IsOver())
    {
        CallModel calls = m_options.tuning.calls;
        calls.callSize = form.Normalize(CallSize(network, calls));
        split = SplitForBlocking(normal, calls, split, threads, deadline);
        m_log.NoteCutIf(deadline.IsOver(), "shares");
    }
    else if (const double reached =
                 MaxUtilization(normal, EcmpLoads(normal, split.weights, split.shares));
             reached > 1.02 * levels.levels.front().bound || own.IsOver())
    {
        const bool mayBeCut = deadline.HasTimeLimit() || deadline.IsInterrupted();
        m_log.NoteCutIf(mayBeCut, "shares");
        if (!mayBeCut)
        {
            m_log.NoteFlowOffShortestPaths();
        }
        PlanLog aside(m_options); // The note above covers this rival's stages.
        const Weights even =
            MethodRunner(m_problem, m_options, aside).RunEvenSplit(deadline, false).weights;
        if (MaxUtilization(normal, EcmpLoads(normal, even)) < reached)
        {
            split = {even, {}};
        }
    }
    WeightPlan plan;
    plan.weights = std::move(split.weights);
    plan.shares = std::move(split.shares);
    return plan;
}

Weights
MethodRunner::Tune(const Weights& start, const Deadline& deadline) const
{
    Tell(m_options.onStage, "tuning");
    // A drained arc takes over when others fail, so it must then be in the search.
    std::optional<PlanningProblem> withIdle;
    if (m_options.tuning.againstFailures &&
        m_problem.form.GetNetwork().GetArcCount() < m_problem.network.GetArcCount())
    {
        withIdle.emplace(m_problem.network,
                         true,
                         m_problem.threads,
                         deadline.Share(TimeBudget::LEVELS_SHARE));
    }
    const auto& [network, threads, form, levels] = withIdle ? *withIdle : m_problem;
    TuneOptions tuning = form.Normalize(m_options.tuning, network);
    if (tuning.seconds)
    {
        tuning.seconds = deadline.GetSecondsLeft();
    }
    tuning.threads = tuning.threads > 0 ? tuning.threads : threads;
    return form.arcs.Widen(TuneAtLevels(form.GetNetwork(), form.arcs.Narrow(start), tuning, levels),
                           MAX_WEIGHT);
}

} // namespace ns3::ospfte
