// SPDX-License-Identifier: GPL-2.0-or-later

#include "../model/support/ospf-te-checks.h"
#include "command.h"

#include <cmath>
#include <nlohmann/json.hpp>

namespace ns3::ospfte::cli
{
namespace
{

std::string
Tabulate(const Network& network, const Solution& solution, SolverMethod method)
{
    std::vector<std::vector<std::string>> rows{{"status", ToString(solution.status)}};
    if (std::isnan(solution.objective))
    {
        rows.push_back({"objective", "none: it stopped before it had a flow"});
        rows.push_back({"lower bound", FormatNumber(solution.lowerBound, 12)});
    }
    else if (solution.status != Status::Infeasible)
    {
        rows.push_back({"objective", FormatNumber(solution.objective, 12)});
        rows.push_back({"lower bound", FormatNumber(solution.lowerBound, 12)});
        rows.push_back({"max overload", FormatNumber(solution.maxOverload, 3)});
    }
    else if (solution.unreachable.empty())
    {
        rows.push_back({"capacity needed",
                        FormatNumber(1 + solution.maxOverload, 7) + " times what there is"});
    }
    for (const ArcId arc : solution.bottlenecks)
    {
        rows.push_back({"bottleneck", network.DescribeArc(arc)});
    }
    for (const DemandId id : solution.unreachable)
    {
        rows.push_back(
            {"no path for",
             network.Describe(network.GetDemands()[id].source, network.GetDemands()[id].target)});
    }
    if (method == SolverMethod::Simplex)
    {
        rows.push_back({"solver", SimplexSolverName()});
    }
    rows.push_back({"iterations", std::to_string(solution.iterations)});
    rows.push_back({"seconds", FormatFixed(solution.seconds, 3)});
    return FormatTextTable(rows, 2);
}

Json
ToJson(const Network& network, const Solution& solution)
{
    Json unreachable = Json::array();
    for (const DemandId id : solution.unreachable)
    {
        unreachable.push_back(Json::array({network.GetName(network.GetDemands()[id].source),
                                           network.GetName(network.GetDemands()[id].target)}));
    }
    return {{"status", ToString(solution.status)},
            {"objective", solution.objective},
            {"lower_bound", solution.lowerBound},
            {"max_overload", solution.maxOverload},
            {"multipliers", solution.multipliers},
            {"arc_load", solution.arcLoads},
            {"iterations", solution.iterations},
            {"seconds", solution.seconds},
            {"bottlenecks", solution.bottlenecks},
            {"unreachable", unreachable},
            {"simplex_solver", SimplexSolverName()}};
}

class SolveCommand : public Command
{
  public:
    SolveCommand()
    {
        name = "solve";
        summary = "Find the minimum-cost multicommodity flow";
        example =
            "examples/data/fish.csv --demands=examples/data/fish-demands.csv --method=simplex";
        DeclareNetwork();
        Add("--method NAME", "augmented (default), subgradient or simplex")
            .Sets(m_solver.method, ParseSolverMethod);
        Add("--gap SHARE", "Stop when the bound is this near the cost (1e-6); 0 is exact")
            .Sets(m_solver.gap, AsNonNegative);
        Add("--iterations N", "Stop after so many (subgradient: 1000)")
            .Sets(m_solver.iterations, AsCount);
        Add("--seconds S", "Stop after this time").Sets(m_solver.seconds, AsNonNegative);
        Add("--threads N", "Default: one a core; the result is the same")
            .Sets(m_solver.threads, AsSmallCount);
        Add("--subproblem NAME", "For subgradient: dijkstra (default), or cycle as in the paper")
            .Sets(m_solver.subproblem, ParseSubproblem);
        Add("--step SIZE",
            "For subgradient: iteration n steps SIZE/n (default: mean cost / capacity)")
            .Sets(m_solver.step, AsPositive);
        Add("--no-restart", "For subgradient: keep the first feasible flow as the start")
            .Sets(m_noRestart);
        Add("--trace", "Walk through the paper's method, cycle by cycle").Sets(m_trace);
        Add("--write-lp FILE", "Save the problem in CPLEX LP format").Sets(m_lpFile, AsText);
        DeclareOutput();
    }

    Exit Run() override
    {
        Network network = ReadFiles(Use::Flows);
        EnsureDemands(network);
        const std::optional<Output> output = OpenOutput();
        if (m_lpFile)
        {
            SaveFile(*m_lpFile, FormatLp(network));
        }
        m_solver.restart = !m_noRestart;
        m_solver.interrupt = CatchInterrupt();
        const std::optional<Trace> trace =
            m_trace ? std::optional(TraceMethod(network, m_solver)) : std::nullopt;
        const Solution solution =
            trace ? trace->solution : InView("solving", [&] { return Solve(network, m_solver); });
        Print(ToJson(network, solution), Tabulate(network, solution, m_solver.method), trace);
        if (output)
        {
            SaveSolution(network, solution, trace, *output);
        }
        return solution.status == Status::Infeasible ? Exit::No : Exit::Done;
    }

  private:
    SolverOptions m_solver;
    bool m_noRestart{false};
    bool m_trace{false};
    std::optional<std::string> m_lpFile;
};

} // namespace

std::unique_ptr<Command>
MakeSolve()
{
    return std::make_unique<SolveCommand>();
}

} // namespace ns3::ospfte::cli
