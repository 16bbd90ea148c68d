// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../model/network/ospf-te-shortest-paths.h"
#include "bench.h"

#include "ns3/ospf-te-compare.h"
#include "ns3/ospf-te-instances.h"
#include "ns3/ospf-te-paths.h"
#include "ns3/ospf-te-weights.h"

#include <filesystem>
#include <iostream>

namespace ns3::ospfte::bench
{
namespace
{

/// A hard instance, and the maximum utilisations that peers reached in separate runs of 10 s.
struct Trial
{
    std::string name;
    double seconds;
    std::optional<double> tabu{};
    std::optional<double> annealing{};
};

const std::vector<Trial> TRIALS{{"rf1755_real_hard", 2, 1.261, 0.765},
                                {"rf3967_real_hard", 2, 1.038, 0.759},
                                {"rf1221_real_hard", 2, 1.12, 0.888},
                                {"rf6461_real_hard", 2},
                                {"Geant2012", 2, 1.087, 0.974},
                                {"synth50_opt_hard", 10, 0.936, 0.911},
                                {"synth100_opt_hard", 10},
                                {"ASN2k", 10}};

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
                if (tree.GetDistance(node) + weights[arc] != tree.GetDistance(next))
                {
                    continue;
                }
                for (const Path& path : paths[node])
                {
                    paths[next].emplace_back(path).push_back(arc);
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
    PrintRow({"÷ bound", "seconds", "median", "best", "worst", "TabuIGPWO", "plain annealing"},
             true);
    for (const auto& [name, seconds, tabu, annealing] : TRIALS)
    {
        const std::string bare = settings.data + "/teal/" + name + ".json";
        Network network = std::filesystem::exists(bare) ? ReadNetwork(LoadFile(bare))
                                                        : ReadRepetita(settings, name);
        if (network.GetDemandCount() == 0)
        {
            SetGravityDemands(network);
        }
        const double bound = LeastCongestion(network).lowerBound;
        std::vector<double> reached;
        PlanOptions options;
        options.tuning.seconds = seconds;
        for (options.tuning.seed = 1; options.tuning.seed <= 5; ++options.tuning.seed)
        {
            reached.push_back(WeightPlanner::PlanInTime(network, options).maxUtilization);
        }
        boost::sort(reached);
        const auto show = [&](std::optional<double> utilization) {
            return utilization ? FormatFixed(*utilization / bound, 3) : "";
        };
        PrintRow({name.substr(0, name.find('_')),
                  FormatNumber(seconds),
                  show(reached[2]),
                  show(reached.front()),
                  show(reached.back()),
                  show(tabu),
                  show(annealing)});
    }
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
    for (const std::string name : {"rf1755_real_hard",
                                   "rf3967_real_hard",
                                   "rf1221_real_hard",
                                   "synth50_opt_hard",
                                   "Abilene",
                                   "Geant2012",
                                   "Uninett2010",
                                   "Colt"})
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
