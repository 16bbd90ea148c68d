// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../network/ospf-te-network-checks.h"
#include "../../network/ospf-te-renumbering.h"
#include "../../network/ospf-te-weight-groups.h"
#include "../../solver/ospf-te-pricer.h"
#include "../snap/ospf-te-weight-program.h"
#include "ospf-te-exchange.h"
#include "ospf-te-extra-paths.h"

namespace ns3::ospfte
{

namespace
{

/// The iterations after which to look for a yes for the first time.
constexpr uint64_t FIRST_GLANCE = 20;

void
RestoreArcs(const IdMap& arcs, Representation& result)
{
    const auto restore = [&](auto& items) {
        for (auto& item : items)
        {
            item.path = arcs.ToOriginal(item.path);
        }
    };
    restore(result.conflict.given);
    restore(result.conflict.replacements);
    restore(result.improved);
    for (Path& path : result.extraPaths)
    {
        path = arcs.ToOriginal(path);
    }
}

/// Proposition 1: solves the path graph from the given paths. The exchange gets the paths it meets.
Solution
SolvePathGraph(const PathGraph& graph, SolverOptions options, PathExchange& exchange)
{
    options.start = graph.flow;
    options.step = options.step.value_or(1);
    Pricer pricer(graph.network, 1);
    if (options.method == SolverMethod::Subgradient)
    {
        // Its iterates are seldom feasible, but a mix of their paths may be.
        options.onIteration = [&, report = options.onIteration](const Iteration& iteration) {
            pricer.Price(PricedCosts(graph.network, iteration.multipliers),
                         [&](DemandId demand, const PricedPath& route, uint32_t /*worker*/) {
                             exchange.AddCandidate(demand, route.GetPath());
                         });
            if (report)
            {
                report(iteration);
            }
        };
    }
    Solution solution = Solve(graph.network, options);
    exchange.AddCandidates(solution.flow);
    return solution;
}

/// \return whether the multipliers make the given paths shortest, or nearly so.
bool
SuggestsYes(const PathGraph& graph, const Solution& solution)
{
    if (solution.status == Status::Optimal)
    {
        return solution.objective > graph.network.GetTotalCapacity() * (1 - 1e-5);
    }
    const std::vector<double> lengths = PricedCosts(graph.network, solution.multipliers);
    bool near = true;
    Pricer(graph.network, 1)
        .Price(lengths, [&](DemandId demand, const PricedPath& route, uint32_t /*worker*/) {
            for (const PathFlow& given : graph.flow[demand])
            {
                near = near && PathLength(given.path, lengths) <= route.GetLength() + 0.5;
            }
        });
    return near;
}

/// Fills in the conflict and the improved set, if the solver's paths hold them.
bool
ProveNo(const PathGraph& graph, const PathExchange& exchange, Representation& result)
{
    std::optional<Conflict> conflict = exchange.FindConflict();
    if (!conflict)
    {
        return false;
    }
    result.verdict = Verdict::NotRepresentable;
    result.conflict = std::move(*conflict);
    result.improved = exchange.FindImproved();
    RestoreArcs(IdMap(graph.originalArcs, graph.originalArcs.back() + 1), result);
    return true;
}

/// Fills in the weights. \return false if there are none at any size.
bool
ProveYes(const Network& network,
         const std::vector<Path>& paths,
         Weight maxWeight,
         Representation& result)
{
    WeightProgram program(network, DestinationGraphsOf(network, paths));
    if (!program.Solve())
    {
        return false;
    }
    std::optional<Weights> weights = program.FindIntegers(maxWeight);
    std::optional<ExtraPaths> extra =
        weights ? FindExtraPaths(network, *weights, paths) : std::nullopt;
    result.leastMaxWeight = static_cast<uint32_t>(std::min(program.GetLeastLargest(), 4e9));
    if (weights && extra)
    {
        result.verdict = Verdict::Representable;
        result.foundMaxWeight = *boost::max_element(*weights);
        result.weights = result.foundMaxWeight <= maxWeight ? std::move(*weights) : Weights();
        result.extraPathCount = std::move(extra->count);
        result.extraPaths = std::move(extra->first);
    }
    return true;
}

Representation
Decide(const Network& network, const std::vector<Path>& paths, const RepresentOptions& options)
{
    const PathGraph graph = MakePathGraph(network, paths);
    Representation result;
    // The proofs settle the matter, so a rough solution is enough unless neither comes of it. With
    // many ties the bound may take minutes to close, long after the multipliers point to a yes.
    const Deadline deadline(options.solver.seconds, options.solver.interrupt);
    const bool mayGlance =
        options.solver.method == SolverMethod::Augmented && !options.solver.iterations;
    SolverOptions solver = options.solver;
    solver.gap = 1e-6;
    solver.iterations = mayGlance ? FIRST_GLANCE : options.solver.iterations;
    for (;;)
    {
        PathExchange exchange(graph);
        const Solution solution = SolvePathGraph(graph, solver, exchange);
        if (SuggestsYes(graph, solution) && ProveYes(network, paths, options.maxWeight, result))
        {
            return result;
        }
        if (mayGlance && solution.status == Status::IterationLimit)
        {
            solver.iterations =
                solver.iterations == FIRST_GLANCE ? std::optional(4 * FIRST_GLANCE) : std::nullopt;
        }
        else if (ProveNo(graph, exchange, result) || solution.status != Status::Optimal)
        {
            return result;
        }
        else if (std::exchange(solver.gap, 0) == 0)
        {
            break;
        }
        solver.seconds = deadline.GetSecondsLeft();
    }
    if (ListInterfaces(network).size() < network.GetArcCount())
    {
        // Proposition 1 lets every arc have its own weight, so it has no conflict to show here.
        throw InputError("these paths would need different weights for arcs that leave by one "
                         "interface, but OSPF gives a router one cost for a LAN");
    }
    return result;
}

Representation
DecideAndImprove(const Network& network,
                 const std::vector<Path>& paths,
                 const RepresentOptions& options)
{
    Representation result = Decide(network, paths, options);
    // The paths of an optimal flow are representable (Corollary 2). A set of whole paths may fall
    // short of optimal, and then needs another turn.
    bool improvable = options.improve && result.verdict == Verdict::NotRepresentable;
    for (int turn = 0; improvable && turn < 100 && !result.improved.empty(); ++turn)
    {
        Representation next = Decide(network, PathsOf(result.improved), options);
        improvable = next.verdict == Verdict::NotRepresentable;
        next.verdict = result.verdict;
        next.conflict = std::move(result.conflict);
        if (!improvable)
        {
            next.improved = std::move(result.improved);
        }
        result = std::move(next);
    }
    return result;
}

} // namespace

Representation
RepresentPaths(const Network& network,
               const std::vector<Path>& paths,
               const RepresentOptions& options)
{
    if (paths.empty() || options.maxWeight == 0)
    {
        throw InputError(paths.empty() ? "there are no paths"
                                       : "the largest weight must be at least 1");
    }
    RequireLoopFreePaths(network, paths);
    const Renumbering order = OrderByName(network);
    std::vector<Path> sorted =
        Collect<Path>(paths, [&](const Path& path) { return order.arcs.ToNew(path); });
    boost::sort(sorted);
    Representation result = DecideAndImprove({order.Narrow(network), {}}, sorted, options);
    RestoreArcs(order.arcs, result);
    if (!result.weights.empty())
    {
        result.weights = order.arcs.Widen(result.weights);
    }
    return result;
}

} // namespace ns3::ospfte
