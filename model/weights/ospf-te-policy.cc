// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-policy.h"

#include "ns3/ospf-te-weights.h"

namespace ns3::ospfte
{

namespace
{

/// These rules refuse moves, or judge them by more than the loads that they give.
bool
HasRulesOnMoves(const TuneOptions& tuning)
{
    return tuning.againstFailures || tuning.maxChanges || tuning.maxPaths || tuning.maxStretch;
}

} // namespace

bool
HasRules(const TuneOptions& tuning)
{
    return HasRulesOnMoves(tuning) || tuning.symmetric || tuning.target;
}

bool
ThrivesOnTies(const TuneOptions& tuning)
{
    return tuning.goal == TuneGoal::Utilization && tuning.series.empty() &&
           !HasRulesOnMoves(tuning);
}

bool
IsPlain(const TuneOptions& tuning)
{
    return ThrivesOnTies(tuning) && !HasRules(tuning) && tuning.maxWeight >= MAX_LIVE_WEIGHT;
}

bool
MissesTarget(const WeightPlan& plan, const TuneOptions& tuning)
{
    return tuning.target && plan.maxUtilization > *tuning.target * (1 + 1e-8);
}

PlanOptions
ChoosePlan(WeightMethod method, std::optional<TuneGoal> goal, TuneOptions tuning)
{
    const bool hasRules = HasRules(tuning) || tuning.maxWeight < MAX_WEIGHT;
    tuning.goal = goal.value_or(method == WeightMethod::Tuned || hasRules ? TuneGoal::Utilization
                                                                          : TuneGoal::None);
    const WeightMethod start = method == WeightMethod::Tuned ? WeightMethod::EvenSplit : method;
    if ((tuning.goal == TuneGoal::None || method == WeightMethod::OptimalSplit) && !hasRules)
    {
        return {start, {}, std::move(tuning)};
    }
    return {WeightMethod::Tuned, {}, std::move(tuning), start};
}

WeightMethod
ChooseTodaysMethod(const Network& network)
{
    return HasGivenWeights(network) || !network.GetWeightFault().empty() ? WeightMethod::Given
                                                                         : WeightMethod::Hop;
}

} // namespace ns3::ospfte
