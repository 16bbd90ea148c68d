// SPDX-License-Identifier: GPL-2.0-or-later

// The paper's baseline: the simplex method on the arc formulation (1)-(4). The duals of the
// bundle constraints are the w of (15)-(17).

#include "../ospf-te-methods.h"
#include "../ospf-te-pricer.h"
#include "ospf-te-arc-program.h"

namespace ns3::ospfte
{
namespace
{

using Lp = LinearProgram;

/// Puts on a shortest path whatever the program's tolerances let it leave out of a demand.
void
TopUp(std::vector<PathFlow>& paths, const Demand& demand, const PricedPath& route)
{
    double missing = demand.volume;
    for (const PathFlow& path : paths)
    {
        missing -= path.volume;
    }
    if (missing > 1e-10 * demand.volume)
    {
        paths.push_back({route.GetPath(), missing});
    }
}

Solution
Interpret(const Network& network,
          const ArcProgram& program,
          Lp::Outcome outcome,
          Progress& progress)
{
    if (outcome == Lp::Outcome::Infeasible)
    {
        return progress.ConcludeInfeasible(SolveCongestion(network, progress.GetSideOptions()));
    }
    const bool solved = outcome == Lp::Outcome::Optimal;
    Flow flow = solved ? program.GetFlow() : Flow{};
    const std::vector<double> multipliers = program.GetMultipliers();
    const double routed =
        Pricer(network, 1)
            .Price(PricedCosts(network, multipliers),
                   [&](DemandId id, const PricedPath& route, uint32_t /*worker*/) {
                       if (solved)
                       {
                           TopUp(flow[id], network.GetDemands()[id], route);
                       }
                   });
    progress.Record(multipliers, routed - PricedCapacity(network, multipliers));

    Status status = Status::PrecisionLimit;
    if (solved && progress.Proves(ArcLoads(network, flow)))
    {
        status = Status::Optimal;
    }
    else if (outcome == Lp::Outcome::PivotLimit)
    {
        status = Status::IterationLimit;
    }
    else if (outcome == Lp::Outcome::TimeLimit)
    {
        status = progress.GetDeadline().IsInterrupted() ? Status::Interrupted : Status::TimeLimit;
    }
    return progress.Conclude(status, std::move(flow));
}

} // namespace

std::string
SimplexSolverName()
{
    return LinearProgram::GetSolverName();
}

Solution
SolveBySimplex(const Network& network, const SolverOptions& options, Progress& progress)
{
    if (const std::optional<Status> limit = progress.GetLimit())
    {
        return progress.Conclude(*limit, {});
    }
    try
    {
        ArcProgram program(network, ArcProgram::Objective::LeastCost, options.mergeSources);
        Lp::Limits limits;
        limits.deadline = progress.GetDeadline();
        limits.pivots = options.iterations.value_or(limits.pivots);
        Solution solution = Interpret(network, program, program.Solve(limits), progress);
        solution.iterations = program.GetPivots();
        return solution;
    }
    catch (const std::bad_alloc&)
    {
        throw InputError(
            "the simplex method ran out of memory; the augmented method needs far less");
    }
}

} // namespace ns3::ospfte
