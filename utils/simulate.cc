// SPDX-License-Identifier: GPL-2.0-or-later

#include "../helper/report/ospf-te-page.h"
#include "../model/support/ospf-te-checks.h"
#include "../model/support/ospf-te-ranges.h"
#include "command.h"

#include <iostream>
#include <nlohmann/json.hpp>
#include <numeric>

namespace ns3::ospfte::cli
{
namespace
{

/// \return a table of the arcs or demands with the most blocked calls.
template <typename Pair>
std::string
ListWorst(const Network& network,
          const std::string& title,
          const std::vector<Pair>& pairs,
          const std::vector<Blocking>& results)
{
    std::vector<uint32_t> order = OrderBy(results.size(), [&](size_t at) {
        return -static_cast<double>(results[at].blocked);
    });
    order.resize(std::min<size_t>(order.size(), 5));
    std::vector<std::vector<std::string>> rows{{title, "blocking", "calls blocked"}};
    for (const size_t index : order)
    {
        if (results[index].blocked > 0)
        {
            rows.push_back({network.Describe(pairs[index].source, pairs[index].target),
                            FormatBlocking(results[index]),
                            std::to_string(results[index].blocked)});
        }
    }
    return rows.size() > 1 ? '\n' + FormatTextTable(rows, 2) : "";
}

template <typename Pair>
Json
ListAll(const Network& network,
        const std::vector<Pair>& pairs,
        const std::vector<Blocking>& results)
{
    Json list = Json::array();
    for (size_t index = 0; index < pairs.size(); ++index)
    {
        list.push_back({{"source", network.GetName(pairs[index].source)},
                        {"target", network.GetName(pairs[index].target)},
                        {"blocking", results[index].ratio},
                        {"ci95", results[index].ci95},
                        {"offered", results[index].offered},
                        {"blocked", results[index].blocked}});
    }
    return list;
}

class Simulate : public Command
{
  public:
    Simulate()
    {
        name = "simulate";
        summary = "Install weights in ns-3 routers and measure call blocking";
        example =
            "examples/data/abilene.csv --demands=examples/data/abilene-demands.csv --weights=hop";
        DeclareNetwork();
        DeclareWeights(m_weights);
        Add("--load FACTOR", "The factor on all demands (1)")
            .Sets(m_options.model.load, AsPositive);
        DeclareSimulation(m_options);
        DeclareOutput();
    }

    Exit Run() override
    {
        Network network = ReadFiles();
        EnsureDemands(network);
        const std::optional<Output> output = OpenOutput();
        const WeightPlan routing = ChooseRouting(network, m_weights);

        const SimulationResult result = InView("simulating", [&] {
            return CallSimulation(network).Run(routing.weights, routing.shares, m_options);
        });
        const Blocking& total = result.blocking;
        WarnIfShort(result);
        if (!result.shortfall.empty())
        {
            Note(result.shortfall);
        }
        else if (!m_options.precision && total.ci95 > total.ratio)
        {
            Note("too few calls were blocked to tell more than a bound (--calls, --precision)");
        }
        if (m_json)
        {
            PrintJson({{"blocking", total.ratio},
                       {"ci95", total.ci95},
                       {"offered", total.offered},
                       {"blocked", total.blocked},
                       {"shortfall", result.shortfall},
                       {"call_size", result.callSize},
                       {"load", m_options.model.load},
                       {"per_demand", ListAll(network, network.GetDemands(), result.byDemand)},
                       {"per_arc", ListAll(network, network.GetArcs(), result.byArc)}});
        }
        else
        {
            std::cout << FormatTextTable({{"blocking", FormatBlocking(total)},
                                          {"calls",
                                           std::to_string(total.blocked) + " blocked of " +
                                               std::to_string(total.offered)},
                                          {"call size", FormatNumber(result.callSize)}},
                                         2)
                      << ListWorst(network, "worst links", network.GetArcs(), result.byArc)
                      << ListWorst(network, "worst demands", network.GetDemands(), result.byDemand);
        }
        if (output)
        {
            const double load = m_options.model.load;
            const bool isEven = routing.shares.empty();
            const MethodResult row{
                isEven ? WeightMethod::Given : WeightMethod::OptimalSplit,
                AtLoad(isEven ? AssessWeights(network, routing.weights) : routing, load),
                result};
            SaveComparisons(network, {{load, {row}}}, *output);
        }
        return Exit::Done;
    }

  private:
    std::string m_weights;
    SimulationOptions m_options;
};

} // namespace

std::unique_ptr<Command>
MakeSimulate()
{
    return std::make_unique<Simulate>();
}

} // namespace ns3::ospfte::cli
