// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-solver.h"

#include "../network/ospf-te-network-checks.h"
#include "../support/ospf-te-names.h"
#include "ospf-te-flow-network.h"
#include "ospf-te-methods.h"

namespace ns3::ospfte
{
namespace
{

constexpr NameTable<Status, 6> STATUSES{{
    {Status::Interrupted, "interrupted"},
    {Status::Optimal, "optimal"},
    {Status::Infeasible, "infeasible"},
    {Status::IterationLimit, "iteration-limit"},
    {Status::TimeLimit, "time-limit"},
    {Status::PrecisionLimit, "precision-limit"},
}};

constexpr NameTable<SolverMethod, 3> METHODS{{
    {SolverMethod::Augmented, "augmented"},
    {SolverMethod::Subgradient, "subgradient"},
    {SolverMethod::Simplex, "simplex"},
}};

constexpr NameTable<Subproblem, 2> SUBPROBLEMS{{
    {Subproblem::Dijkstra, "dijkstra"},
    {Subproblem::Cycle, "cycle"},
}};

void
CheckOptions(const Network& network, const SolverOptions& options)
{
    RequireNonNegative(options.gap, "gap");
    if (options.iterations == 0U)
    {
        throw InputError("the iteration limit must be at least 1");
    }
    if (options.seconds != std::numeric_limits<double>::infinity())
    {
        RequireNonNegative(options.seconds, "the time limit");
    }
    if (options.step)
    {
        RequirePositive(*options.step, "step");
    }
    if (options.start)
    {
        CheckFlow(network, *options.start);
    }
}

Solution
SolveOnFlowNetwork(const Network& network, SolverOptions options)
{
    const FlowNetwork flat(network);
    if (options.start)
    {
        options.start = flat.Narrow(*options.start);
    }
    Solution solution = Solve(flat.Get(), options);
    solution.flow = flat.Widen(solution.flow);
    solution.arcLoads = ArcLoads(network, solution.flow);
    solution.bottlenecks = flat.WidenArcs(solution.bottlenecks);
    return solution;
}

} // namespace

Solution
Solve(const Network& network, const SolverOptions& options)
{
    return SolveAndTrace(network, options, nullptr);
}

Solution
SolveAndTrace(const Network& network, const SolverOptions& options, std::vector<TraceStep>* trace)
{
    CheckOptions(network, options);
    Progress progress(network, options);
    if (network.GetDemandCount() == 0)
    {
        return progress.Conclude(Status::Optimal, {});
    }
    std::vector<DemandId> unreachable = FindUnreachableDemands(network);
    if (!unreachable.empty())
    {
        Solution solution = progress.ConcludeInfeasible({});
        solution.unreachable = std::move(unreachable);
        return solution;
    }
    if (!network.IsFlat())
    {
        return SolveOnFlowNetwork(network, options);
    }
    switch (options.method)
    {
    case SolverMethod::Subgradient:
        return SolveBySubgradient(network, options, progress, trace);
    case SolverMethod::Simplex:
        return SolveBySimplex(network, options, progress);
    case SolverMethod::Augmented:
        break;
    }
    return SolveByAugmented(network, options, progress);
}

Congestion
LeastCongestion(const Network& network, uint32_t threads)
{
    RequireRoutableDemands(network);
    if (network.IsFlat())
    {
        return SolveCongestion(network, Within(Deadline(), threads));
    }
    const FlowNetwork flat(network);
    Congestion congestion = LeastCongestion(flat.Get(), threads);
    congestion.flow = flat.Widen(congestion.flow);
    congestion.bottlenecks = flat.WidenArcs(congestion.bottlenecks);
    return congestion;
}

std::string
ToString(Status status)
{
    return NameOf(STATUSES, status);
}

std::string
ToString(SolverMethod method)
{
    return NameOf(METHODS, method);
}

SolverMethod
ParseSolverMethod(const std::string& name)
{
    return ValueOf(METHODS, name, "method");
}

Subproblem
ParseSubproblem(const std::string& name)
{
    return ValueOf(SUBPROBLEMS, name, "subproblem solver");
}

} // namespace ns3::ospfte
