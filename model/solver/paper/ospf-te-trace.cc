// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-trace.h"

#include "../../network/ospf-te-network-checks.h"
#include "../ospf-te-methods.h"

#include <numeric>

namespace ns3::ospfte
{

namespace
{

std::string
Short(double value)
{
    return FormatNumber(value, 5);
}

std::string
DescribeCycle(const Network& network, CancelledCycle cycle)
{
    // Start where the flow leaves its old path.
    const auto isFork = [](const CancelledCycle::Step& before, const CancelledCycle::Step& step) {
        return !before.isForward && step.isForward;
    };
    if (const auto fork = std::adjacent_find(cycle.steps.begin(), cycle.steps.end(), isFork);
        fork != cycle.steps.end())
    {
        std::rotate(cycle.steps.begin(), fork + 1, cycle.steps.end());
    }
    std::string text;
    for (const auto& [id, isForward] : cycle.steps)
    {
        const Arc& arc = network.GetArc(id);
        text += text.empty() ? Printable(network.GetName(isForward ? arc.source : arc.target)) : "";
        text += (isForward ? " -> " : " <- ") +
                Printable(network.GetName(isForward ? arc.target : arc.source));
    }
    const Demand& demand = network.GetDemands()[cycle.demand];
    return "  demand " + network.Describe(demand.source, demand.target) + ": cycle " + text +
           ", mean cost " + Short(cycle.meanCost) + ", move " + Short(cycle.volume) + '\n';
}

/// \return what `describe` says of each arc, or "none" if it says nothing.
template <typename Describer>
std::string
ListArcs(const Network& network, Describer describe)
{
    std::string text;
    for (ArcId arc = 0; arc < network.GetArcCount(); ++arc)
    {
        if (const std::string value = describe(arc); !value.empty())
        {
            text += (text.empty() ? "" : ", ") + network.DescribeArc(arc) + value;
        }
    }
    return text.empty() ? "none" : text;
}

} // namespace

Trace
TraceMethod(const Network& network, SolverOptions options)
{
    RequireRoutableDemands(network);
    RequireFlat(network, "a trace of the paper's method");
    RequireNoSharing(network, "a trace of the paper's method");
    if (network.GetNodeCount() > 100 || network.GetDemandCount() > 500)
    {
        throw InputError("a trace is for small networks, of up to 100 nodes and 500 demands");
    }
    options.method = SolverMethod::Subgradient;
    options.subproblem = Subproblem::Cycle;
    options.iterations = options.iterations.value_or(20);
    Trace trace;
    trace.network = network;
    trace.originalArcs.resize(network.GetArcCount());
    std::iota(trace.originalArcs.begin(), trace.originalArcs.end(), 0);
    trace.solution = SolveAndTrace(network, options, &trace.steps);
    trace.startCost =
        FlowCost(network,
                 ArcLoads(network, options.start ? *options.start : LeastCongestion(network).flow));
    return trace;
}

Trace
TraceMethod(const Network& network, const std::vector<Path>& paths, SolverOptions options)
{
    const PathGraph graph = MakePathGraph(network, paths);
    options.start = graph.flow;
    options.step = options.step.value_or(1);
    Trace trace = TraceMethod(graph.network, options);
    trace.originalArcs = graph.originalArcs;
    return trace;
}

std::string
DescribeStep(const Trace& trace, size_t step)
{
    const Network& network = trace.network;
    const TraceStep& now = trace.steps.at(step);
    std::string text =
        "Iteration " + std::to_string(step + 1) + "\n  multipliers above 0: " +
        ListArcs(network,
                 [&](ArcId arc) {
                     return now.multipliers[arc] > 0 ? " = " + Short(now.multipliers[arc]) : "";
                 }) +
        '\n';
    for (const CancelledCycle& cycle : now.cycles)
    {
        text += DescribeCycle(network, cycle);
    }
    if (now.cycles.empty())
    {
        text += "  no demand has a negative cycle\n";
    }
    text += "  overloaded: " + ListArcs(network, [&](ArcId arc) {
                const double capacity = network.GetArc(arc).capacity;
                return now.loads[arc] > capacity * (1 + 10 * EXACT)
                           ? " (" + Short(now.loads[arc]) + " of " + Short(capacity) + ")"
                           : "";
            });
    text += "\n  cost " + Short(FlowCost(network, now.loads)) + ", bound L(w) " + Short(now.bound) +
            '\n';
    return text + (now.improves ? "  this flow fits, and is the cheapest so far\n" : "");
}

std::string
Describe(const Trace& trace)
{
    if (trace.solution.status == Status::Infeasible)
    {
        return "The demands do not fit, so the method has no feasible flow to start from.\n";
    }
    std::string text = "The start y costs " + Short(trace.startCost) +
                       ". In a cycle, -> adds flow to an arc, and <- takes flow off the arc that "
                       "points that way.\n";
    for (size_t step = 0; step < trace.steps.size(); ++step)
    {
        text += DescribeStep(trace, step);
    }
    const std::string cost = Short(trace.solution.objective);
    return text +
           (trace.solution.status == Status::Optimal
                ? "The bound meets the cost of a feasible flow, " + cost +
                      ", so that flow is optimal.\n"
                : "Stopped with a feasible flow of cost " + cost + "; none can cost less than " +
                      Short(trace.solution.lowerBound) + ".\n");
}

} // namespace ns3::ospfte
