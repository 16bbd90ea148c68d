// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-paper-round.h"

#include "../../../model/network/ospf-te-renumbering.h"
#include "../../../model/solver/ospf-te-pricer.h"
#include "../../../model/support/ospf-te-deadline.h"
#include "../ospf-te-simulation-cache.h"

#include "ns3/ospf-te-weights.h"
#include "ns3/rng-seed-manager.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <random>

namespace ns3::ospfte
{

namespace
{

constexpr std::array<uint64_t, 8> ITERATIONS{1, 2, 5, 10, 20, 50, 100, 200};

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
    Weights weights;
    for (const double length : lengths)
    {
        weights.push_back(
            static_cast<Weight>(std::min<double>(std::round(length * scale), MAX_WEIGHT)));
    }
    return weights;
}

/// Computes the weights of one round, each set from scratch.
class RoundSolver
{
  public:
    explicit RoundSolver(const Network& network)
        : m_network(network),
          m_graph(MakePathGraph(network, PathsOf(MaximumCostFlow(network))))
    {
    }

    PaperMeasurement BySimplex()
    {
        SolverOptions options;
        options.method = SolverMethod::Simplex;
        options.mergeSources = false;
        const Stopwatch stopwatch;
        const Solution solution = Solve(m_graph.network, options);
        m_optimum = solution.objective;
        return {"simplex",
                0,
                SnapWeights(m_network, ToLengths(solution.multipliers), 0).weights,
                stopwatch.GetSeconds(),
                1,
                solution.iterations};
    }

    PaperMeasurement ByRelaxation(const std::string& name, uint64_t iterations) const
    {
        SolverOptions options;
        options.method = name == "augmented" ? SolverMethod::Augmented : SolverMethod::Subgradient;
        options.subproblem = name == "subgradient-cycle" ? Subproblem::Cycle : Subproblem::Dijkstra;
        options.iterations = iterations;
        options.threads = 1;
        options.start = m_graph.flow;
        options.step = 1;
        std::vector<double> iterate;
        options.onIteration = [&](const Iteration& iteration) { iterate = iteration.multipliers; };
        const Stopwatch stopwatch;
        const double bound = Solve(m_graph.network, options).lowerBound;
        const std::vector<double> lengths = ToLengths(iterate);
        return {name,
                iterations,
                name == "subgradient-raw" ? ScaleToWeights(lengths)
                                          : SnapWeights(m_network, lengths).weights,
                stopwatch.GetSeconds(),
                bound / m_optimum};
    }

  private:
    /// \return 1 + w in the path graph, and infinity outside it.
    std::vector<double> ToLengths(const std::vector<double>& multipliers) const
    {
        return IdMap(m_graph.originalArcs, m_network.GetArcCount())
            .Widen(PricedCosts(m_graph.network, multipliers),
                   std::numeric_limits<double>::infinity());
    }

    const Network& m_network;
    PathGraph m_graph;
    double m_optimum{1};
};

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
    RoundSolver solver(network);
    PaperRound measurements{solver.BySimplex()};
    for (const char* const name :
         {"subgradient", "subgradient-cycle", "subgradient-raw", "augmented"})
    {
        for (const uint64_t iterations : ITERATIONS)
        {
            measurements.push_back(solver.ByRelaxation(name, iterations));
        }
    }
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
