// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../model/network/ospf-te-shortest-paths.h"
#include "../../model/support/ospf-te-ranges.h"
#include "bench.h"

#include "ns3/ospf-te-paper.h"

#include <cmath>
#include <glpk.h>
#include <iostream>
#include <malloc.h>

namespace ns3::ospfte::bench
{
namespace
{

constexpr double GAP = 1e-4;
constexpr size_t RACES = 3;

/// Larger arc formulations take longer to build than their time limit.
constexpr uint64_t MOST_VARIABLES = 2'000'000;

/// Spoorendonk and Petersen's best times on CPUs (arXiv:2509.24656), on 16 cores of another
/// machine.
const std::vector<std::pair<std::string, double>> PUBLISHED{{"grid7", 0.223},
                                                            {"grid8", 1.2},
                                                            {"grid10", 4.1},
                                                            {"grid13", 6.7},
                                                            {"grid15", 10.9},
                                                            {"planar100", 0.29},
                                                            {"planar150", 2.87},
                                                            {"planar300", 1.06},
                                                            {"planar800", 3.77},
                                                            {"planar1000", 35.1},
                                                            {"planar2500", 909}};

void
CheckProof(const Network& network, const Solution& solution, double gap)
{
    CheckFlow(network, solution.flow);
    const std::vector<double> loads = ArcLoads(network, solution.flow);
    Check(MaxUtilization(network, loads) <= 1 + 1e-6, "an overload");
    Check(FlowCost(network, loads) <= LagrangianBound(network, solution.multipliers) * (1 + gap),
          "the gap");
}

struct Ratio
{
    double value;
    bool isAtLeast; ///< The peer ran into its time limit.

    std::string Format() const
    {
        return (isAtLeast ? "> " : "") + FormatFixed(value, value < 10 ? 1 : 0);
    }
};

Ratio
Race(const std::function<PeerResult()>& peer, double limit, const Solution& ours)
{
    PeerResult result;
    const double seconds = MedianSeconds([&] { result = peer(); });
    Check(result.isSolved ? std::abs(result.objective / ours.objective - 1) <= 1.01 * GAP
                          : seconds >= 0.9 * limit,
          "a peer's objective");
    return {(result.isSolved ? seconds : limit) / ours.seconds, !result.isSolved};
}

/// Each race times both sides anew. One that reaches the limit is not repeated. \return by rising
/// ratio
std::vector<Ratio>
RaceColumns(const Network& network, double limit, Solution ours)
{
    std::vector<Ratio> ratios;
    while (ratios.size() < RACES && (ratios.empty() || !ratios.back().isAtLeast))
    {
        ours.seconds = MedianSeconds([&] { Solve(network, {SolverMethod::Augmented, GAP}); });
        ratios.push_back(
            Race([&] { return GenerateColumnsWithClp(network, GAP, limit); }, limit, ours));
    }
    boost::sort(ratios,
                [](const Ratio& left, const Ratio& right) { return left.value < right.value; });
    return ratios;
}

std::string
FormatRange(const Ratio& lowest, const Ratio& highest)
{
    return lowest.Format() + (lowest.value == highest.value ? "" : " to " + highest.Format());
}

/// For each demand, on one thread: Dijkstra's algorithm with a binary heap, stopped at the target.
double
SumPlainDistances(const Network& network)
{
    const ArcLists leaving(network, Direction::FromRoot);
    const std::vector<double> costs = Collect<double>(network.GetArcs(), &Arc::cost);
    std::vector<double> distances(network.GetNodeCount(), HUGE_VAL);
    double total = 0;
    for (const auto& [source, target, volume] : network.GetDemands())
    {
        std::vector<NodeId> touched{source};
        NodeHeap<double> heap;
        for (heap.emplace(distances[source] = 0, source); heap.top().second != target;)
        {
            const auto [distance, node] = heap.top();
            heap.pop();
            if (distance > distances[node])
            {
                continue;
            }
            for (const ArcLists::Step& step : leaving.At(node))
            {
                if (distance + costs[step.arc] < distances[step.node])
                {
                    touched.push_back(step.node);
                    heap.emplace(distances[step.node] = distance + costs[step.arc], step.node);
                }
            }
        }
        total += volume * distances[target];
        for (const NodeId node : touched)
        {
            distances[node] = HUGE_VAL;
        }
    }
    return total;
}

PeerResult
SolveArcsWithGlpk(const Network& network, double seconds)
{
    const Solution solution = Solve(network, {SolverMethod::Simplex, GAP, {}, seconds});
    return {solution.status == Status::Optimal, solution.objective};
}

size_t
HeapInUse()
{
    return mallinfo2().uordblks + mallinfo2().hblkhd;
}

struct Totals
{
    double ours{0};
    double glpk{0};
    double pivots{0};
    double glpkBytes{0};
    double subgradientBytes{0};
};

void
AddPathGraph(const PathGraph& graph, Totals& totals)
{
    SolverOptions options{SolverMethod::Augmented, 0};
    options.start = graph.flow;
    Solution ours;
    totals.ours += MedianSeconds([&] { ours = Solve(graph.network, options); });
    CheckProof(graph.network, ours, 2e-9);

    options.method = SolverMethod::Simplex;
    options.mergeSources = false;
    glp_free_env();
    Solution simplex;
    totals.glpk += MedianSeconds([&] { simplex = Solve(graph.network, options); });
    Check(std::abs(simplex.objective / ours.objective - 1) < 1e-7, "GLPK's objective");
    size_t peak = 0;
    glp_mem_usage(nullptr, nullptr, nullptr, &peak);
    totals.pivots += static_cast<double>(simplex.iterations);
    totals.glpkBytes += static_cast<double>(peak);

    const size_t before = HeapInUse();
    peak = before;
    options = {SolverMethod::Subgradient,
               0,
               100,
               options.seconds,
               1,
               nullptr,
               graph.flow,
               [&](const Iteration& /*iteration*/) { peak = std::max(peak, HeapInUse()); }};
    options.step = 1;
    Solve(graph.network, options);
    totals.subgradientBytes += static_cast<double>(peak - before);
}

} // namespace

void
BenchFlows(const Settings& settings)
{
    std::vector<std::string> names = settings.instances;
    if (names.empty())
    {
        // The last takes minutes, and runs only if it is asked for.
        names = Collect<std::string>(PUBLISHED, [](const auto& entry) { return entry.first; });
        names.pop_back();
    }
    PrintRow({"instance",
              "ours, s",
              "published, s",
              "CLP columns ÷ ours",
              "CLP arcs ÷ ours",
              "GLPK arcs ÷ ours"},
             true);
    std::array<Ratio, 2> means{{{1, false}, {1, false}}};
    for (const std::string& name : names)
    {
        const Network network = ReadNetwork(
            LoadFile(name.find('/') == std::string::npos ? settings.data + "/mcf/" + name : name));
        Solution ours;
        const double seconds = MedianSeconds([&] {
            ours = Solve(network, {SolverMethod::Augmented, GAP});
        });
        ours.seconds = seconds;
        CheckProof(network, ours, GAP);
        const std::vector<Ratio> columns = RaceColumns(network, settings.limit, ours);
        for (const auto& [mean, ratio] :
             {std::pair(&means.front(), columns.front()), {&means.back(), columns.back()}})
        {
            *mean = {mean->value * std::pow(ratio.value, 1.0 / static_cast<double>(names.size())),
                     mean->isAtLeast || ratio.isAtLeast};
        }
        const auto raceOnArcs = [&](auto peer) {
            const bool fits = uint64_t{std::min(network.GetNodeCount(), network.GetDemandCount())} *
                                  network.GetArcCount() <=
                              MOST_VARIABLES;
            return fits ? Race([&] { return peer(network, settings.arcLimit); },
                               settings.arcLimit,
                               ours)
                              .Format()
                        : "not run";
        };
        const auto published =
            boost::find_if(PUBLISHED, [&](const auto& entry) { return entry.first == name; });
        PrintRow({name,
                  FormatNumber(seconds, 3),
                  published == PUBLISHED.end() ? "" : FormatNumber(published->second),
                  FormatRange(columns.front(), columns.back()),
                  raceOnArcs(SolveArcsWithClp),
                  raceOnArcs(SolveArcsWithGlpk)});
    }
    PrintRow({"geometric mean", "", "", FormatRange(means[0], means[1]), "", ""});
    std::cout
        << "\n\">\": the peer reached its limit, " << settings.limit << " s for columns and "
        << settings.arcLimit
        << " s for arcs. Published times are those on CPUs, from another machine, with 16 cores.\n";
}

void
BenchTransit(const Settings& settings)
{
    PrintRow({"instance", "one plain pass, s", "reading, s", "solving, s", "both ÷ the pass"},
             true);
    for (const char* const name : {"BUS-2632-0", "SUBWAY-308-0"})
    {
        Network network;
        Solution ours;
        double shortest = 0;
        const double reading = MedianSeconds(
            [&] { network = ReadNetwork(LoadFile(settings.data + "/mcf/" + name + ".txt")); });
        const double solving = MedianSeconds([&] {
            ours = Solve(network, {SolverMethod::Augmented, GAP});
        });
        const double pass = MedianSeconds([&] { shortest = SumPlainDistances(network); });
        CheckFlow(network, ours.flow);
        Check(ours.status == Status::Optimal && shortest <= ours.objective * (1 + 1e-9),
              "the objective");
        PrintRow({name,
                  FormatNumber(pass, 2),
                  FormatNumber(reading, 2),
                  FormatNumber(solving, 2),
                  FormatFixed((reading + solving) / pass, 2)});
    }
}

void
BenchPathGraphs(const Settings& /*settings*/)
{
    constexpr uint32_t ROUNDS = 50;
    PrintRow({"nodes, arcs, demands",
              "augmented, ms",
              "GLPK, ms",
              "GLPK ÷ ours",
              "GLPK's pivots",
              "GLPK, kB",
              "subgradient, kB"},
             true);
    for (const RandomNetworkOptions& size :
         {RandomNetworkOptions{40, 120, 18}, RandomNetworkOptions{60, 180, 35}})
    {
        Totals totals;
        for (uint32_t round = 1; round <= ROUNDS; ++round)
        {
            const Network network = PaperNetwork({size}, round);
            AddPathGraph(MakePathGraph(network, PathsOf(MaximumCostFlow(network))), totals);
        }
        PrintRow({std::to_string(size.nodes) + ", " + std::to_string(size.arcs) + ", " +
                      std::to_string(size.demands),
                  FormatNumber(1000 * totals.ours / ROUNDS, 3),
                  FormatNumber(1000 * totals.glpk / ROUNDS, 3),
                  FormatFixed(totals.glpk / totals.ours, 0),
                  FormatFixed(totals.pivots / ROUNDS, 0),
                  FormatFixed(totals.glpkBytes / 1000 / ROUNDS, 0),
                  FormatFixed(totals.subgradientBytes / 1000 / ROUNDS, 0)});
    }
}

} // namespace ns3::ospfte::bench
