// SPDX-License-Identifier: GPL-2.0-or-later

#include "../support/ospf-te-ranges.h"
#include "ospf-te-impact.h"
#include "ospf-te-planning-problem.h"

#include "ns3/ospf-te-weights.h"

namespace ns3::ospfte
{

namespace
{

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
NameBottlenecks(const PlanningProblem& problem, WeightPlan& plan)
{
    const auto& [network, threads, form, levels] = problem;
    std::vector<double> shares = MediumUtilizations(network, plan.arcLoads);
    const size_t count = CountBottlenecks(levels.levels);
    for (size_t index = 0; index < count; ++index)
    {
        Bottleneck& bottleneck = plan.bottlenecks.emplace_back();
        bottleneck.media = form.media.ToOriginal(levels.levels[index].media);
        bottleneck.utilization = Highest(bottleneck.media, [&](MediumId medium) {
            return std::exchange(shares[medium], 0);
        });
        bottleneck.bound = std::min(levels.levels[index].bound, bottleneck.utilization);
    }
    plan.restUtilization = *boost::max_element(shares);
    plan.restBound = std::min(levels.levels[count].bound, plan.restUtilization);
}

} // namespace

void
PlanningProblem::Assess(const TuneOptions& tuning, WeightPlan& plan) const
{
    plan.arcLoads = MeasureLoads(network, plan.weights, plan.shares, threads);
    plan.maxUtilization = MaxUtilization(network, plan.arcLoads);
    // For a series too: the least congestion is convex.
    plan.utilizationBound = levels.levels.front().bound;
    NameBottlenecks(*this, plan);

    plan.seriesUtilizations = AssessSeries(network, plan.weights, tuning.series, plan.shares);
    plan.todaysSeriesUtilizations = AssessSeries(network, TodaysWeights(network), tuning.series);
    const std::vector<double>& all = plan.seriesUtilizations;
    if (!all.empty())
    {
        plan.maxUtilization = Summarize(all, tuning.over);
    }
    if (!all.empty() && tuning.over == Over::Peak && plan.maxUtilization > 0)
    {
        const auto worst = static_cast<size_t>(boost::max_element(all) - all.begin());
        const Network busiest(form.GetNetwork(), form.Normalize(tuning.series[worst]));
        plan.utilizationBound =
            std::max(plan.utilizationBound, LeastCongestion(busiest, threads).lowerBound);
    }
    plan.utilizationBound = std::min(plan.utilizationBound, plan.maxUtilization);
}

} // namespace ns3::ospfte
