// SPDX-License-Identifier: GPL-2.0-or-later

#include "../helper/report/ospf-te-page.h"
#include "../model/support/ospf-te-checks.h"
#include "weights-answer.h"

#include "ns3/ospf-te-weights.h"

#include <iostream>
#include <nlohmann/json.hpp>

namespace ns3::ospfte::cli
{
namespace
{

std::vector<double>
AsLoads(const std::string& text)
{
    std::vector<double> parts = Collect<double>(Split(text, ":"), [&](std::string_view part) {
        return AsPositive(std::string(part));
    });
    if (parts.size() == 1)
    {
        return parts;
    }
    const double steps = parts.size() == 3 ? (parts[1] - parts[0]) / parts[2] + 1e-9 : -1;
    if (steps < 0 || steps >= 1000)
    {
        throw InputError("a sweep is FIRST:LAST:STEP, rising, with at most 1000 loads");
    }
    std::vector<double> loads;
    for (int step = 0; step <= steps; ++step)
    {
        loads.push_back(AsPositive(
            FormatNumber(parts[0] + step * parts[2], 12))); // 0.6, not 0.6000000000000001
    }
    return loads;
}

Json
ToJson(const Comparison& comparison)
{
    Json methods = Json::object();
    for (const auto& [method, plan, simulation] : comparison.methods)
    {
        methods[ToString(method)] = {{"weights", plan.weights},
                                     {"blocking", simulation.blocking.ratio},
                                     {"ci95", simulation.blocking.ci95},
                                     {"offered", simulation.blocking.offered},
                                     {"blocked", simulation.blocking.blocked},
                                     {"shortfall", simulation.shortfall},
                                     {"max_utilization", plan.maxUtilization},
                                     {"seconds", plan.seconds},
                                     {"status", ToString(plan.status)},
                                     {"notes", plan.notes}};
        if (method == WeightMethod::OptimalSplit)
        {
            methods[ToString(method)]["shares"] = ListShares(plan.shares);
        }
    }
    const MethodResult& first = comparison.methods.front();
    return {{"load", comparison.load},
            {"call_size", first.simulation.callSize},
            {"utilization_bound", first.plan.utilizationBound},
            {"simplex_solver", SimplexSolverName()},
            {"methods", methods}};
}

std::string
Tabulate(const Comparison& comparison)
{
    std::vector<std::vector<std::string>> rows{
        {"method", "blocking", "max utilisation", "seconds"}};
    for (const auto& [method, plan, simulation] : comparison.methods)
    {
        rows.push_back({ToString(method),
                        FormatBlocking(simulation.blocking),
                        FormatFixed(plan.maxUtilization, 3),
                        FormatFixed(plan.seconds, 3)});
    }
    const MethodResult& first = comparison.methods.front();
    return FormatTextTable(rows, 2) + "\nLoad " + FormatNumber(comparison.load) + ", " +
           CountCalls(comparison) + " of size " + FormatNumber(first.simulation.callSize, 6) +
           ". No routing has a utilisation below " + FormatFixed(first.plan.utilizationBound, 3) +
           ".\n";
}

std::string
TabulateSweep(const std::vector<Comparison>& comparisons, bool showsIntervals)
{
    std::vector<std::vector<std::string>> rows{{"load"}};
    for (const MethodResult& result : comparisons.front().methods)
    {
        rows.front().push_back(ToString(result.method));
    }
    double widest = 0;
    for (const Comparison& comparison : comparisons)
    {
        rows.push_back({FormatNumber(comparison.load)});
        for (const MethodResult& result : comparison.methods)
        {
            rows.back().push_back(showsIntervals
                                      ? FormatBlocking(result.simulation.blocking)
                                      : FormatFixed(result.simulation.blocking.ratio, 4));
            widest = std::max(widest, result.simulation.blocking.ci95);
        }
    }
    return FormatTextTable(rows) + "\nBlocking" +
           (showsIntervals ? "" : ", each within ± " + FormatFixed(widest, 4) + ',') +
           " for calls of size " +
           FormatNumber(comparisons.front().methods.front().simulation.callSize, 6) + ".\n";
}

class CompareCommand : public Command
{
  public:
    CompareCommand()
    {
        name = "compare";
        summary = "Compute weights by every method and measure their blocking";
        example = "examples/data/abilene.csv --demands=examples/data/abilene-demands.csv "
                  "--output=results/abilene";
        DeclareNetwork();
        Add("--load FACTOR", "The factor on all demands (1), or a sweep such as 0.4:1.2:0.1")
            .Sets(m_options.loads, AsLoads);
        DeclareSimulation(m_options.simulation);
        Add("--methods LIST", "Only these, such as hop,simplex,tuned (default: all that are quick)")
            .Sets(m_options.methods, AsListOf(ParseWeightMethod));
        Add("--weights FILE", "Weights for the row \"given\", in place of the network's own")
            .Sets(m_weights, AsText);
        Add("--tune GOAL", "For tuned and optimal-split: blocking (default) or utilization")
            .Sets(m_options.tuning.goal, ParseTuneGoal);
        Add("--moves N", "The moves to try in tuning").Sets(m_options.tuning.moves, AsCount);
        Add("--seconds S", "The time for tuning").Sets(m_options.tuning.seconds, AsNonNegative);
        Add("--threads N", "Default: one a core; the result is the same")
            .Sets(m_options.threads, AsSmallCount);
        DeclareOutput();
    }

    Exit Run() override
    {
        Network network = ReadFiles();
        EnsureDemands(network);
        if (m_weights)
        {
            network = WithWeights(network, ChooseWeights(network, *m_weights));
        }
        const std::optional<Output> output = OpenOutput();
        m_options.onNote = Note;
        if (m_options.tuning.seconds || m_options.tuning.moves)
        {
            m_options.tuning.interrupt = CatchInterrupt();
        }
        const std::vector<Comparison> comparisons =
            InView("comparing", [&] { return Compare(network, m_options); });
        WarnIfShort(comparisons.back().methods.front().simulation);
        const bool isSweep = comparisons.size() > 1;
        if (m_json)
        {
            Json json = ToJson(NearestToFullLoad(comparisons));
            if (isSweep)
            {
                for (const Comparison& comparison : comparisons)
                {
                    json["sweep"].push_back(ToJson(comparison));
                }
            }
            PrintJson(json);
        }
        else
        {
            const std::string& caveat = comparisons.front().caveat;
            std::cout << (isSweep ? TabulateSweep(comparisons,
                                                  m_options.simulation.precision.has_value())
                                  : Tabulate(comparisons.front()))
                      << caveat << (caveat.empty() ? "" : "\n");
        }
        if (output)
        {
            SaveComparisons(network, comparisons, *output);
        }
        return Exit::Done;
    }

  private:
    CompareOptions m_options;
    std::optional<std::string> m_weights;
};

} // namespace

std::unique_ptr<Command>
MakeCompare()
{
    return std::make_unique<CompareCommand>();
}

} // namespace ns3::ospfte::cli
