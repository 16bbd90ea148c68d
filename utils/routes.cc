// SPDX-License-Identifier: GPL-2.0-or-later

#include "../model/io/ospf-te-target-finder.h"
#include "../model/network/areas/ospf-te-route-calculation.h"
#include "../model/support/ospf-te-names.h"
#include "command.h"

#include <nlohmann/json.hpp>

namespace ns3::ospfte::cli
{
namespace
{

/// The calculation keeps a tree for each target, so it starts afresh after so many.
constexpr size_t TARGETS_AT_ONCE = 1000;

struct Row
{
    NodeId target;
    std::optional<CalculatedRoute> route;
};

class Routes : public Command
{
  public:
    Routes()
    {
        name = "routes";
        summary = "Print routers' tables, or all routers' routes to one destination";
        example = "examples/data/areas.csv --exits=examples/data/areas-exits.csv --to=Internet";
        DeclareNetwork();
        DeclareWeights(m_weights);
        Add("--router NAME", "Only this router's table").Sets(m_router, AsText);
        Add("--to DESTINATION", "Only the routes to this router, exit, prefix or address")
            .Sets(m_to, AsText);
    }

    Exit Run() override
    {
        Network network = ReadFiles();
        const Weights weights = ChooseWeights(network, m_weights);
        Json list = Json::array();
        std::vector<std::vector<std::string>> lines{
            {"router", "destination", "type", "cost", "next hops"}};
        for (const auto& [router, rows] : Calculate(network, weights))
        {
            for (const auto& [target, route] : rows)
            {
                if (!m_json)
                {
                    lines.push_back(ToLine(network, router, target, route));
                }
                else if (route)
                {
                    list.push_back(ToJson(network, router, target, *route));
                }
            }
        }
        Print({{"routes", list}}, FormatTextTable(lines, 5));
        return Exit::Done;
    }

  private:
    std::vector<NodeId> ListTargets(const Network& network) const
    {
        if (m_to)
        {
            NodeFinder nodes(network);
            return {TargetFinder(network, nodes).Require(*m_to)};
        }
        return Select(irange(network.GetTargetCount()), [&](NodeId target) {
            return target < network.GetNodeCount() ||
                   network.GetSystem().targets[target - network.GetNodeCount()].kind ==
                       Target::Kind::Prefix;
        });
    }

    /// A table holds only what the router has a route of its own to. For one destination, a shorter
    /// prefix counts too.
    std::map<NodeId, std::vector<Row>> Calculate(const Network& network,
                                                 const Weights& weights) const
    {
        const NodeId first = m_router ? NodeFinder(network).Require(*m_router) : 0;
        const std::vector<NodeId> targets = ListTargets(network);
        std::map<NodeId, std::vector<Row>> tables;
        std::optional<RouteCalculation> calculation;
        for (size_t index = 0; index < targets.size(); ++index)
        {
            if (index % TARGETS_AT_ONCE == 0)
            {
                calculation.emplace(network, weights);
            }
            for (const NodeId router : irange(first, m_router ? first + 1 : network.GetNodeCount()))
            {
                const CalculatedRoute* const route = calculation->FindRoute(router, targets[index]);
                if (route != nullptr && (m_to || route->match == targets[index]))
                {
                    tables[router].push_back({targets[index], *route});
                }
                else if (m_to)
                {
                    tables[router].push_back({targets[index], std::nullopt});
                }
            }
        }
        return tables;
    }

    static Json ToJson(const Network& network,
                       NodeId router,
                       NodeId target,
                       const CalculatedRoute& route)
    {
        std::set<std::string> names;
        for (const ArcLists::Step& hop : route.nextHops)
        {
            names.insert(network.GetName(hop.node));
        }
        Json json{{"router", network.GetName(router)},
                  {"destination", network.GetName(target)},
                  {"type", ToString(route.type)},
                  {"cost", route.cost},
                  {"next_hops", names},
                  {"arcs", Collect<ArcId>(route.nextHops, &ArcLists::Step::arc)}};
        if (route.type == PathType::Type2External)
        {
            json["type2_cost"] = route.type2Cost;
        }
        if (route.match != target)
        {
            json["match"] = network.GetName(route.match);
        }
        return json;
    }

    static std::vector<std::string> ToLine(const Network& network,
                                           NodeId router,
                                           NodeId target,
                                           const std::optional<CalculatedRoute>& route)
    {
        if (!route)
        {
            return {network.GetName(router), network.GetName(target), "no route", "", ""};
        }
        std::string hops;
        for (const auto& [next, arc] : route->nextHops)
        {
            const std::string interface = network.GetInterfaceName(arc);
            hops += (hops.empty() ? "" : ", ") + network.GetName(next) +
                    (interface.empty() ? "" : " (" + interface + ")");
        }
        if (hops.empty())
        {
            hops = route->type == PathType::InterArea ? "(in an area that the dump lacks)"
                                                      : "(its own)";
        }
        const std::string cost = std::to_string(route->cost);
        return {network.GetName(router),
                network.GetName(route->match),
                ToString(route->type),
                route->type == PathType::Type2External
                    ? std::to_string(route->type2Cost) + ", at distance " + cost
                    : cost,
                hops};
    }

    std::string m_weights;
    std::optional<std::string> m_router;
    std::optional<std::string> m_to;
};

} // namespace

std::unique_ptr<Command>
MakeRoutes()
{
    return std::make_unique<Routes>();
}

} // namespace ns3::ospfte::cli
