// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../model/network/ospf-te-shortest-paths.h"
#include "bench.h"

#include "ns3/ospf-te-compare.h"
#include "ns3/ospf-te-paths.h"
#include "ns3/ospf-te-weights.h"

#include <iostream>

namespace ns3::ospfte::bench
{
namespace
{

/// The maximum utilisations that peers reached in separate runs of 10 s.
struct Recorded
{
    std::string name;
    double tabu;
    double annealing;
};

const std::vector<Recorded> RECORDED{{"rf1755_real_hard", 1.261, 0.765},
                                     {"rf3967_real_hard", 1.038, 0.759},
                                     {"rf1221_real_hard", 1.12, 0.888},
                                     {"synth50_opt_hard", 0.936, 0.911},
                                     {"Abilene", 0.901, 0.901},
                                     {"Geant2012", 1.087, 0.974},
                                     {"Uninett2010", 0.9, 0.9},
                                     {"Colt", 0.935, 0.899}};

std::vector<Path>
AllShortestPaths(const Network& network, const Weights& weights)
{
    ShortestPathTree<int64_t> tree(network, Direction::FromRoot);
    std::vector<Path> all;
    for (NodeId source = 0; source < network.GetNodeCount(); ++source)
    {
        tree.Grow(source, weights);
        std::vector<std::vector<Path>> paths(network.GetNodeCount());
        paths[source].emplace_back();
        for (const NodeId node : tree.GetOrder())
        {
            for (const ArcId arc : network.GetOutArcs(node))
            {
                const NodeId next = network.GetArc(arc).target;
                for (size_t index = 0;
                     tree.GetDistance(node) + weights[arc] == tree.GetDistance(next) &&
                     index < paths[node].size();
                     ++index)
                {
                    paths[next].emplace_back(paths[node][index]).push_back(arc);
                    all.push_back(paths[next].back());
                }
            }
        }
    }
    return all;
}

} // namespace

void
BenchTuning(const Settings& settings)
{
    PrintRow({"instance",
              "own weights",
              "TabuIGPWO",
              "plain annealing",
              "tuned, 10 s",
              "bound",
              "tuned ÷ bound"},
             true);
    double sum = 0;
    for (const auto& [name, tabu, annealing] : RECORDED)
    {
        const WeightPlanner planner(ReadRepetita(settings, name));
        PlanOptions options;
        options.tuning.seconds = 10;
        const WeightPlan plan = planner.Plan(options);
        sum += plan.maxUtilization / plan.utilizationBound;
        PrintRow({name.substr(0, name.find('_')),
                  FormatFixed(planner.Plan({WeightMethod::Given}).maxUtilization, 3),
                  FormatFixed(tabu, 3),
                  FormatFixed(annealing, 3),
                  FormatFixed(plan.maxUtilization, 3),
                  FormatFixed(plan.utilizationBound, 3),
                  FormatFixed(plan.maxUtilization / plan.utilizationBound, 3)});
    }
    PrintRow(
        {"mean", "", "", "", "", "", FormatFixed(sum / static_cast<double>(RECORDED.size()), 3)});
}

void
BenchEstimate(const Settings& settings)
{
    PrintRow({"estimate / simulation",
              "own weights, hop",
              "tuned, hop",
              "own weights, any",
              "tuned, any"},
             true);
    for (const auto& [name, tabu, annealing] : RECORDED)
    {
        const Network network = ReadRepetita(settings, name);
        const WeightPlanner planner(network);
        CallSimulation simulation(network);
        std::vector<std::string> row{name.substr(0, name.find('_'))};
        for (const Admission admission : {Admission::Hop, Admission::Any})
        {
            const CallModel model{1, {}, admission};
            for (const WeightMethod method : {WeightMethod::Given, WeightMethod::Tuned})
            {
                const Weights weights =
                    planner.Plan({method, {}, {TuneGoal::Blocking, model}}).weights;
                row.push_back(FormatFixed(EstimateBlocking(network, weights, model), 4) + " / " +
                              FormatFixed(simulation.Run(weights, {model}).blocking.ratio, 4));
            }
        }
        PrintRow(row);
    }
}

void
BenchPaths(const Settings& settings)
{
    const Network network = ReadRepetita(settings, "rf1239_real_hard");
    const std::vector<Path> paths = AllShortestPaths(network, GivenWeights(network));
    const Cost cost = Measure([&] {
        const Representation result = RepresentPaths(network, paths);
        Check(result.verdict == Verdict::Representable &&
                  AllShortestPaths(network, result.weights).size() == paths.size(),
              "the paths");
        std::cout << '\n' << Explain(network, result) << std::flush;
    });
    std::cout << "All " << paths.size()
              << " shortest paths of rf1239: " << FormatFixed(cost.seconds, 1) << " s, "
              << FormatFixed(cost.megabytes, 0) << " MB beyond the paths themselves.\n";
}

} // namespace ns3::ospfte::bench
