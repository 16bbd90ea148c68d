// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../model/support/ospf-te-ranges.h"
#include "../../model/weights/ospf-te-impact.h"
#include "bench.h"

#include "ns3/ospf-te-planner.h"
#include "ns3/ospf-te-weights.h"

#include <algorithm>

namespace ns3::ospfte::bench
{

namespace
{

double
OverBound(const WeightPlan& plan)
{
    return plan.maxUtilization / plan.utilizationBound;
}

/// \return the network with a site that sends three times what its links carry, and too little to
/// matter elsewhere.
Network
WithSite(Network network, uint32_t homes)
{
    const uint32_t nodes = network.GetNodeCount();
    const double capacity = *boost::min_element(network.GetCapacities()) / 1000;
    const NodeId site = network.AddNode("site");
    for (uint32_t home = 0; home < homes; ++home)
    {
        network.AddLink({site, home * nodes / 2, capacity, 1, 10});
    }
    network.AddDemand({site, nodes - 1, 3 * capacity * homes});
    return network;
}

/// By Bellman and Ford's method on pairs of weight and delay, so it shares nothing with the search.
/// \return the delay of the slowest shortest path from each node.
std::vector<double>
SlowestDelays(const Network& network, const Weights& weights, NodeId target)
{
    std::vector<std::pair<double, double>> best(network.GetNodeCount(),
                                                {std::numeric_limits<double>::infinity(), 0});
    best[target] = {0, 0};
    for (uint32_t round = 0; round < network.GetNodeCount(); ++round)
    {
        for (ArcId id = 0; id < network.GetArcCount(); ++id)
        {
            const Arc& arc = network.GetArc(id);
            best[arc.source] = std::min(
                best[arc.source],
                {best[arc.target].first + weights[id], best[arc.target].second - arc.delay});
        }
    }
    return Collect<double>(best, [](const auto& pair) { return -pair.second; });
}

double
WorstStretch(const Network& network, const Weights& weights)
{
    std::vector<std::vector<double>> before;
    std::vector<std::vector<double>> after;
    for (NodeId target = 0; target < network.GetNodeCount(); ++target)
    {
        before.push_back(SlowestDelays(network, GivenWeights(network), target));
        after.push_back(SlowestDelays(network, weights, target));
    }
    double worst = 1;
    for (const auto& [source, target, volume] : network.GetDemands())
    {
        if (after[target][source] > 0)
        {
            worst = std::max(worst, after[target][source] / before[target][source]);
        }
    }
    return worst;
}

} // namespace

void
BenchMethods(const Settings& settings)
{
    Tabulate(settings,
             {"inverse-capacity",
              "augmented",
              "even-split",
              "optimal-split",
              "tuned",
              "levels, s",
              "even-split, s",
              "tuned, s"},
             [](const Network& network) {
                 const Stopwatch stopwatch;
                 const WeightPlanner planner(network);
                 const double levels = stopwatch.GetSeconds();
                 const WeightPlan even = planner.Plan({WeightMethod::EvenSplit});
                 const WeightPlan tuned = planner.Plan();
                 return std::vector{OverBound(planner.Plan({WeightMethod::InverseCapacity})),
                                    OverBound(planner.Plan({WeightMethod::Augmented})),
                                    OverBound(even),
                                    OverBound(planner.Plan({WeightMethod::OptimalSplit})),
                                    OverBound(tuned),
                                    levels,
                                    even.seconds,
                                    tuned.seconds};
             });
}

void
BenchSites(const Settings& settings)
{
    Tabulate(settings,
             {"even-split, 1 home",
              "2 homes",
              "optimal-split, 1 home",
              "2 homes",
              "tuned, 1 home",
              "2 homes"},
             [](const Network& network) {
                 std::vector<double> rises;
                 for (const WeightMethod method :
                      {WeightMethod::EvenSplit, WeightMethod::OptimalSplit, WeightMethod::Tuned})
                 {
                     const double before = WeightPlanner(network).Plan({method}).maxUtilization;
                     for (const uint32_t homes : {1, 2})
                     {
                         std::vector<double> loads =
                             WeightPlanner(WithSite(network, homes)).Plan({method}).arcLoads;
                         loads.resize(network.GetArcCount());
                         rises.push_back(MaxUtilization(network, loads) / before);
                     }
                 }
                 return rises;
             });
}

void
BenchStarts(const Settings& settings)
{
    Tabulate(settings,
             {"from hop, seed 1", "2", "3", "from even-split, seed 1", "2", "3"},
             [](const Network& network) {
                 const WeightPlanner planner(network);
                 std::vector<double> figures;
                 for (const WeightMethod start : {WeightMethod::Hop, WeightMethod::EvenSplit})
                 {
                     PlanOptions options;
                     options.start = start;
                     for (options.tuning.seed = 1; options.tuning.seed <= 3; ++options.tuning.seed)
                     {
                         figures.push_back(OverBound(planner.Plan(options)));
                     }
                 }
                 return figures;
             });
}

void
BenchStretch(const Settings& settings)
{
    Tabulate(settings,
             {"own weights", "tuned within 1.5", "its worst stretch"},
             [](const Network& network) {
                 const WeightPlanner planner(network);
                 PlanOptions options;
                 options.tuning.maxStretch = 1.5;
                 const WeightPlan plan = planner.Plan(options);
                 const double stretch = WorstStretch(network, plan.weights);
                 Check(stretch <= 1.5 * (1 + 1e-9), "the stretch");
                 return std::vector{OverBound(planner.Plan({WeightMethod::Given})),
                                    OverBound(plan),
                                    stretch};
             });
}

void
BenchSeries(const Settings& settings)
{
    const Network links = ReadNetwork(LoadFile(settings.data + "/series/Abilene"));
    const TrafficSeries week = ReadSeries(LoadFile(settings.data + "/series/AbileneTM"), links);
    const auto middle = week.begin() + static_cast<ptrdiff_t>(week.size() / 2);
    const TrafficSeries seen(week.begin(), middle);
    const TrafficSeries unseen(middle, week.end());
    const std::vector<double> real = AssessSeries(links, GivenWeights(links), unseen);
    const WeightPlanner planner(Network(links, MeanTraffic(seen)));
    PrintRow({"tuned for", "mean ÷ real, seed 1", "2", "3", "peak ÷ real, seed 1", "2", "3"}, true);
    for (const std::optional<Over> over : {std::optional<Over>(), {Over::Peak}, {Over::Mean}})
    {
        std::vector<std::string> row(7,
                                     over ? "`--over=" + ToString(*over) + '`'
                                          : "`--snapshot=mean`");
        PlanOptions options;
        options.tuning.series = over ? seen : TrafficSeries();
        options.tuning.over = over.value_or(Over::Peak);
        for (uint64_t& seed = options.tuning.seed; seed <= 3; ++seed)
        {
            const std::vector<double> ours =
                AssessSeries(links, planner.Plan(options).weights, unseen);
            row[seed] = FormatFixed(Summarize(ours, Over::Mean) / Summarize(real, Over::Mean), 3);
            row[3 + seed] =
                FormatFixed(Summarize(ours, Over::Peak) / Summarize(real, Over::Peak), 3);
        }
        PrintRow(row);
    }
}

} // namespace ns3::ospfte::bench
