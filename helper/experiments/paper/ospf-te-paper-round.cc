// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-paper-round.h"

#include "../../../model/network/ospf-te-renumbering.h"
#include "../../../model/solver/ospf-te-pricer.h"
#include "../../../model/support/ospf-te-deadline.h"
#include "../ospf-te-simulation-cache.h"

#include "ns3/ospf-te-weights.h"
#include "ns3/rng-seed-manager.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace ns3::ospfte
{

namespace
{

/// \return the lengths scaled to fill the range of weights, and rounded with no care for ties.
Weights
ScaleToWeights(const std::vector<double>& lengths)
{
    double total = 1;
    for (const double length : lengths)
    {
        total += std::isfinite(length) ? length : 0;
    }
    // Even all arcs in a row then weigh less than one that must stay unused.
    const double scale = std::max(1.0, std::floor(MAX_WEIGHT / total));
    return Collect<Weight>(lengths, [&](double length) {
        return static_cast<Weight>(std::min<double>(std::round(length * scale), MAX_WEIGHT));
    });
}

/// \return 1 + w in the path graph, and infinity outside it.
std::vector<double>
LengthsInWhole(const Network& network,
               const PathGraph& graph,
               const std::vector<double>& multipliers)
{
    return IdMap(graph.originalArcs, network.GetArcCount())
        .Widen(PricedCosts(graph.network, multipliers), std::numeric_limits<double>::infinity());
}

/// \return the measurement, with the bound itself in place of its share of the optimum.
PaperMeasurement
MeasureRelaxation(const Network& network,
                  const PathGraph& graph,
                  const std::string& name,
                  uint64_t iterations)
{
    SolverOptions options;
    options.method = name == "augmented" ? SolverMethod::Augmented : SolverMethod::Subgradient;
    options.subproblem = name == "subgradient-cycle" ? Subproblem::Cycle : Subproblem::Dijkstra;
    options.iterations = iterations;
    options.threads = 1;
    options.start = graph.flow;
    options.step = 1;
    std::vector<double> iterate;
    options.onIteration = [&](const Iteration& iteration) { iterate = iteration.multipliers; };
    const Stopwatch stopwatch;
    const double bound = Solve(graph.network, options).lowerBound;
    const std::vector<double> lengths = LengthsInWhole(network, graph, iterate);
    const Weights weights =
        name == "subgradient-raw" ? ScaleToWeights(lengths) : SnapWeights(network, lengths).weights;
    return {name, iterations, weights, stopwatch.GetSeconds(), bound};
}

/// \return the weights of simplex and of the relaxations, each set computed from scratch.
PaperRound
MeasureSolvers(const Network& network)
{
    const PathGraph graph = MakePathGraph(network, PathsOf(MaximumCostFlow(network)));
    SolverOptions options{SolverMethod::Simplex};
    options.mergeSources = false;
    const Stopwatch stopwatch;
    const Solution exact = Solve(graph.network, options);
    const Weights weights =
        SnapWeights(network, LengthsInWhole(network, graph, exact.multipliers), 0).weights;
    PaperRound measurements{{"simplex", 0, weights, stopwatch.GetSeconds(), 1, exact.iterations}};
    for (const char* const name :
         {"subgradient", "subgradient-cycle", "subgradient-raw", "augmented"})
    {
        for (const uint64_t iterations : {1, 2, 5, 10, 20, 50, 100, 200})
        {
            measurements.push_back(MeasureRelaxation(network, graph, name, iterations));
            measurements.back().bound /= exact.objective;
        }
    }
    return measurements;
}

} // namespace

std::string
NameBuild(const std::string& release, const std::string& simplex)
{
    return "ospf-te " + release + " with " + simplex;
}

Network
PaperNetwork(const PaperOptions& options, uint32_t round)
{
    const uint64_t run = RngSeedManager::GetRun();
    std::seed_seq seeds{uint64_t{RngSeedManager::GetSeed()}, run, run >> 32U, uint64_t{round}};
    Network network = RandomNetwork(options.network, std::mt19937_64(seeds)());
    const std::vector<Demand> pairs = network.GetDemands();
    const std::vector<double> volumes = MaximumThroughput(network);
    network.ClearDemands();
    for (DemandId demand = 0; demand < pairs.size(); ++demand)
    {
        network.AddDemand({pairs[demand].source, pairs[demand].target, volumes[demand]});
    }
    return network;
}

PaperRound
RunPaperRound(const PaperOptions& options, uint32_t round)
{
    return RunPaperRound(options, round, PAPER_FORMAT);
}

PaperRound
RunPaperRound(const PaperOptions& options, uint32_t round, int format)
{
    const Network network = PaperNetwork(options, round);
    const CallModel model{options.load, 1, options.admission};
    PaperRound measurements = MeasureSolvers(network);
    const PaperMeasurement relaxed = measurements.back();
    measurements.push_back({"hop", 0, HopWeights(network)});
    measurements.push_back({"inverse-capacity", 0, InverseCapacityWeights(network)});
    TuneOptions tuning{TuneGoal::Blocking, model, options.moves};
    tuning.threads = 1;
    const Stopwatch stopwatch;
    measurements.push_back({"tuned",
                            0,
                            TuneWeights(network, relaxed.weights, tuning),
                            relaxed.seconds + stopwatch.GetSeconds()});

    if (format > 1)
    {
        const Stopwatch levelling;
        const WeightPlanner planner(network, 1);
        const double shared = levelling.GetSeconds();
        for (const WeightMethod method : {WeightMethod::EvenSplit, WeightMethod::OptimalSplit})
        {
            const WeightPlan plan = planner.Plan({method, {}, tuning});
            measurements.push_back({ToString(method), 0, plan.weights, shared + plan.seconds});
            measurements.back().shares = plan.shares;
        }
    }

    CallSimulation simulation(network);
    SimulationCache cache(simulation, {model, options.calls, int64_t{3} * round});
    for (PaperMeasurement& measurement : measurements)
    {
        const Blocking blocking = cache.Run(measurement.weights, measurement.shares).blocking;
        measurement.blocking = blocking.ratio;
        measurement.ci95 = blocking.ci95;
        measurement.madeBy = NameThisBuild();
    }
    return measurements;
}

} // namespace ns3::ospfte
