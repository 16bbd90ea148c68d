// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-frontier.h"

#include "../network/ospf-te-weight-groups.h"
#include "../support/ospf-te-checks.h"
#include "../support/ospf-te-deadline.h"
#include "../weights/ospf-te-impact.h"
#include "../weights/ospf-te-policy.h"

#include "ns3/ospf-te-weights.h"

#include <set>

namespace ns3::ospfte
{

namespace
{

std::set<uint32_t>
ListLimits(uint32_t planned, uint32_t most)
{
    std::set<uint32_t> limits{0, 3, planned};
    for (uint32_t power = 1; power <= std::max(planned, 10U); power *= 10)
    {
        limits.insert({power, 2 * power, 5 * power});
    }
    limits.erase(limits.upper_bound(std::min(std::max(planned, 10U), most)), limits.end());
    return limits;
}

} // namespace

void
RequireFrontierOptions(const PlanOptions& options)
{
    const TuneOptions& tuning = options.tuning;
    if (tuning.target || tuning.againstFailures || tuning.goal == TuneGoal::Blocking ||
        options.method == WeightMethod::OptimalSplit)
    {
        throw InputError("--frontier looks for the lowest utilisation under an even split, and "
                         "does not go with --target, "
                         "--tune-failures, --tune=blocking or optimal-split");
    }
}

std::vector<FrontierPoint>
FindFrontier(const Network& network,
             const PlanOptions& options,
             const WeightPlan& plan,
             const NoteSink& onNote)
{
    const Weights today = TodaysWeights(network);
    const Network weighted = HasGivenWeights(network) ? network : WithWeights(network, today);
    const uint32_t planned = CountChanges(network, today, plan.weights);
    const std::set<uint32_t> limits = ListLimits(
        planned,
        options.tuning.maxChanges.value_or(static_cast<uint32_t>(ListInterfaces(network).size())));
    const Deadline deadline(options.tuning.seconds, options.tuning.interrupt);
    std::optional<FrontierPoint> best;
    const auto consider = [&](const WeightPlan& found) {
        if (!best || found.maxUtilization < best->maxUtilization * (1 - 1e-9))
        {
            best = {0,
                    CountChanges(network, today, found.weights),
                    found.maxUtilization,
                    found.weights};
        }
    };
    std::vector<FrontierPoint> points;
    std::vector<std::string> cutShort;
    for (auto limit = limits.begin(); limit != limits.end(); ++limit)
    {
        Tell(options.onStage, "frontier, " + Count(*limit, "change"));
        TuneOptions tuning = options.tuning;
        tuning.maxChanges = *limit;
        if (tuning.seconds)
        {
            tuning.seconds =
                deadline.GetSecondsLeft() / static_cast<double>(std::distance(limit, limits.end()));
        }
        try
        {
            if (!best || best->maxUtilization > plan.utilizationBound * (1 + 1e-6))
            {
                const WeightPlan found = WeightPlanner::PlanInTime(
                    weighted,
                    ChoosePlan(options.method == WeightMethod::Tuned ? options.start
                                                                     : options.method,
                               TuneGoal::Utilization,
                               tuning));
                consider(found);
                if (!found.cutShort.empty())
                {
                    cutShort.push_back(std::to_string(*limit));
                }
            }
        }
        catch (const InputError& error)
        {
            Tell(onNote,
                 "no search succeeded with " + Count(*limit, "change") + ": " + error.what());
        }
        if (*limit == planned)
        {
            consider(plan);
        }
        if (best)
        {
            best->limit = *limit;
            points.push_back(*best);
        }
    }
    if (!cutShort.empty())
    {
        Tell(onNote,
             "on the frontier, the searches for these numbers of changes were cut short: " +
                 ListSome(cutShort, 20));
    }
    return points;
}

} // namespace ns3::ospfte
