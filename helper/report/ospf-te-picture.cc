// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-picture.h"

#include "../../model/io/text/ospf-te-addresses.h"
#include "../../model/network/areas/ospf-te-autonomous-system.h"
#include "../../model/network/ospf-te-weight-groups.h"
#include "ospf-te-layout.h"
#include "ospf-te-page.h"

#include <cmath>
#include <nlohmann/json.hpp>

namespace ns3::ospfte
{

namespace
{

using Json = nlohmann::json;

/// A report whose routes would take more bits than this cannot pick out paths.
constexpr double MOST_ROUTE_BITS = 64e6;

double
Rounded(double value)
{
    return std::round(value * 1e4) / 1e4;
}

/// \return by target, which arcs are next hops: four arcs to a letter from "a" to "p", the first in
/// its lowest bit.
Json
RouteData(const Situation& situation)
{
    const Network& network = situation.GetNetwork();
    Json routes = Json::object();
    for (const DemandGroup& group : GroupDemands(network, Direction::ToRoot))
    {
        const ForwardingGraph graph = situation.GetForwarding(group.root);
        std::string letters((network.GetArcCount() + 3) / 4, 'a');
        for (NodeId node = 0; node < network.GetNodeCount(); ++node)
        {
            for (const ForwardingGraph::Hop& hop : graph.GetNextHops(node))
            {
                letters[hop.arc / 4] = static_cast<char>(letters[hop.arc / 4] + (1 << hop.arc % 4));
            }
        }
        routes[std::to_string(group.root)] = letters;
    }
    return routes;
}

Json
ViewData(const Network& network, const View& view, bool hasRoutes)
{
    const Edits edits = view.edits.value_or(Edits(network, view.weights));
    Topology resized = network;
    resized.SetCapacities(edits.capacities);
    Json data{
        {"name", view.name},
        {"weights", view.weights},
        {"utilization",
         Collect<double>(view.loads.empty() ? view.loads : ArcUtilizations(resized, view.loads),
                         Rounded)},
        {"blocking", Json::array()},
        {"down", edits.down},
        {"failed", edits.failedRouters}};
    for (const Blocking& arc : view.blocking)
    {
        data["blocking"].push_back({arc.blocked, arc.blocked > 0 ? FormatBlocking(arc) : ""});
    }
    if (hasRoutes && !view.weights.empty())
    {
        data["routes"] = RouteData(Situation(network, edits));
    }
    return data;
}

Json
StepData(const Network& network, const Trace& trace, size_t index)
{
    const TraceStep& step = trace.steps[index];
    Json lengths(network.GetArcCount(), nullptr);
    Json utilization = lengths;
    for (ArcId arc = 0; arc < trace.originalArcs.size(); ++arc)
    {
        lengths[trace.originalArcs[arc]] =
            std::round(100 * (trace.network.GetArc(arc).cost + step.multipliers[arc])) / 100;
        utilization[trace.originalArcs[arc]] =
            Rounded(step.loads[arc] / trace.network.GetArc(arc).capacity);
    }
    Json marked = Json::array();
    for (const CancelledCycle& cycle : step.cycles)
    {
        for (const CancelledCycle::Step& arc : cycle.steps)
        {
            marked.push_back(trace.originalArcs[arc.arc]);
        }
    }
    return {{"weights", lengths},
            {"utilization", utilization},
            {"marked", marked},
            {"text", DescribeStep(trace, index)}};
}

/// A dump has many externals. Only the default route and those with traffic make a router an exit.
void
AddExits(const Network& network, Json& nodes)
{
    const auto demanded =
        boost::copy_range<std::set<NodeId>>(Collect<NodeId>(network.GetDemands(), &Demand::target));
    for (NodeId id = network.GetNodeCount(); id < network.GetTargetCount(); ++id)
    {
        const Target& target = network.GetSystem().targets[id - network.GetNodeCount()];
        std::set<NodeId> exits;
        for (const Advertisement& owner : target.advertisements)
        {
            if (owner.type >= PathType::Type1External && !owner.isRelay &&
                owner.router < network.GetNodeCount())
            {
                exits.insert(owner.router);
            }
        }
        const std::optional<Prefix> prefix = ToPrefixOfEitherFamily(target.name);
        if (prefix && prefix->mask != 0 && demanded.count(id) == 0)
        {
            continue;
        }
        for (const NodeId exit : exits)
        {
            nodes[exit]["exits"].push_back(target.name);
        }
    }
}

Json
NodeData(const Network& network, bool hasRoutes, const NoteSink& onNote)
{
    Json nodes = Json::array();
    for (const Position& position : LayOut(network, onNote))
    {
        nodes.push_back({{"name", network.GetName(static_cast<NodeId>(nodes.size()))},
                         {"x", std::round(position.x)},
                         {"y", std::round(position.y)},
                         {"targets", Json::array()},
                         {"exits", Json::array()}});
    }
    if (hasRoutes)
    {
        for (const Demand& demand : network.GetDemands())
        {
            nodes[demand.source]["targets"].push_back(demand.target);
        }
    }
    AddExits(network, nodes);
    return nodes;
}

Json
ArcData(const Network& network)
{
    const std::vector<std::optional<ArcId>> reverse = PairArcs(network);
    const WeightGroups links = WeightGroups::OfLinks(network);
    return Collect<Json>(irange(network.GetArcCount()), [&](ArcId id) {
        const Arc& arc = network.GetArc(id);
        return Json{{"source", arc.source},
                    {"target", arc.target},
                    {"capacity", arc.capacity},
                    {"reverse", reverse[id].value_or(id)},
                    {"interface", network.GetInterface(id)},
                    {"port", network.GetInterfaceName(id)},
                    {"lan", links.Of(id).size() > 2 ? Json(links.Of(id).front()) : Json()},
                    {"area", network.HasAreas() ? Json(GetArea(network, id)) : Json()}};
    });
}

} // namespace

std::string
FormatPictureData(const Network& network,
                  const std::vector<View>& views,
                  const std::optional<Trace>& trace,
                  const NoteSink& onNote)
{
    const bool hasRoutes =
        !views.empty() &&
        static_cast<double>(views.size() * GroupDemands(network, Direction::ToRoot).size()) *
                network.GetArcCount() <=
            MOST_ROUTE_BITS;
    const Json data{
        {"nodes", NodeData(network, hasRoutes, onNote)},
        {"arcs", ArcData(network)},
        {"names",
         Collect<std::string>(irange(network.GetTargetCount()),
                              [&](NodeId target) { return network.GetName(target); })},
        {"views",
         Collect<Json>(views,
                       [&](const View& view) { return ViewData(network, view, hasRoutes); })},
        {"steps", Collect<Json>(irange(trace ? trace->steps.size() : 0), [&](size_t step) {
             return StepData(network, *trace, step);
         })}};
    return data.dump(-1, ' ', false, Json::error_handler_t::replace);
}

} // namespace ns3::ospfte
