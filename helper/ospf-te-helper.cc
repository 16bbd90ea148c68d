// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-helper.h"

#include "../model/network/ospf-te-network-checks.h"
#include "ospf-te-discovery.h"

#include "ns3/boolean.h"
#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/ipv4-list-routing.h"
#include "ns3/ospf-te-paths.h"
#include "ns3/ospf-te-routing.h"
#include "ns3/ospf-te-weights.h"
#include "ns3/simulator.h"

#include OSPF_TE_GLOBAL_ROUTING_HEADER

#include <set>

namespace ns3
{

using namespace ospfte;

namespace
{

/// Above static routing's 0, whose route to a neighbour's subnet would ignore the weights.
constexpr int16_t PRIORITY = 10;

Ptr<OspfTeRouting>
FindOrAddRouting(const Ptr<Node>& node, const OspfTeRoutingHelper& helper)
{
    if (!node->GetObject<OspfTeRouting>())
    {
        const Ptr<Ipv4ListRouting> list =
            DynamicCast<Ipv4ListRouting>(node->GetObject<Ipv4>()->GetRoutingProtocol());
        if (!list)
        {
            throw InputError("node " + Quote(NameOfNode(node)) +
                             " has another routing protocol and no list; give InternetStackHelper "
                             "its default routing, a list, or an OspfTeRoutingHelper");
        }
        list->AddRoutingProtocol(helper.Create(node), PRIORITY);
    }
    return node->GetObject<OspfTeRouting>();
}

void
PrepareGlobalRouting(const Deployment& topology)
{
    const std::vector<std::optional<ArcId>> reverse = PairArcs(topology.network);
    for (ArcId id = 0; id < reverse.size(); ++id)
    {
        if (const Arc& arc = topology.network.GetArc(id); !reverse[id] && arc.source != arc.target)
        {
            throw InputError("global routing cannot keep " +
                             topology.network.Describe(arc.source, arc.target) + " one-way");
        }
    }
    for (auto node = topology.nodes.Begin(); node != topology.nodes.End(); ++node)
    {
        const Ptr<Ipv4GlobalRouting> global = Ipv4RoutingHelper::GetRouting<Ipv4GlobalRouting>(
            (*node)->GetObject<Ipv4>()->GetRoutingProtocol());
        if (!global)
        {
            throw InputError(
                "node " + Quote(NameOfNode(*node)) +
                " has no Ipv4GlobalRouting; leave InternetStackHelper its default routing");
        }
        global->SetAttribute("RandomEcmpRouting", BooleanValue(true));
        global->SetAttribute("RespondToInterfaceEvents", BooleanValue(true));
    }
}

} // namespace

NodeContainer
OspfTeHelper::Build(const Network& network)
{
    return Build(network, {});
}

NodeContainer
OspfTeHelper::Build(const Network& network, const NodeContainer& nodes)
{
    if (m_topology)
    {
        throw InputError("this OspfTeHelper has a topology already; use one helper for each");
    }
    m_topology = std::make_shared<Deployment>(BuildTopology(network, nodes));
    return m_topology->nodes;
}

void
OspfTeHelper::AddDemand(const Ptr<Node>& source, const Ptr<Node>& target, const DataRate& rate)
{
    m_newDemands.push_back({source, target, static_cast<double>(rate.GetBitRate())});
}

void
OspfTeHelper::ClearDemands()
{
    m_newDemands.clear();
    if (m_topology)
    {
        m_topology->network.ClearDemands();
    }
}

void
OspfTeHelper::AddPath(const std::vector<Ptr<Node>>& nodes)
{
    if (nodes.size() < 2)
    {
        throw InputError("a path needs at least two nodes");
    }
    m_paths.push_back(nodes);
}

void
OspfTeHelper::UseGlobalRouting()
{
    if (m_area)
    {
        throw InputError("call UseGlobalRouting() before Install()");
    }
    m_useGlobalRouting = true;
}

void
OspfTeHelper::SetConvergenceDelay(const Time& delay)
{
    if (delay.IsStrictlyNegative())
    {
        throw InputError("the convergence delay cannot be negative");
    }
    m_convergenceDelay = delay;
    if (m_area)
    {
        m_area->SetConvergenceDelay(delay);
    }
}

OspfTeResult
OspfTeHelper::Install(const NodeContainer& nodes)
{
    Adopt(nodes);
    OspfTeResult result = Plan();
    Install(nodes, result.weights);
    return result;
}

void
OspfTeHelper::Install(const NodeContainer& nodes, const Weights& weights)
{
    Adopt(nodes);
    RequireWeights(m_topology->network, weights);
    if (!m_area)
    {
        AttachRouters();
    }
    m_area->SetMetrics(weights);
    RecomputeRoutingTables();
}

void
OspfTeHelper::Adopt(const NodeContainer& nodes)
{
    // Kept only once all is well, so that a script can mend its mistake and call again.
    const std::shared_ptr<Deployment> topology =
        m_topology ? m_topology : std::make_shared<Deployment>(ReadTopology(nodes));
    if (m_topology)
    {
        RequireSameNodes(nodes);
    }
    std::vector<Demand> demands;
    for (const auto& [source, target, bitsPerSecond] : m_newDemands)
    {
        demands.push_back({topology->Require(source),
                           topology->Require(target),
                           bitsPerSecond / topology->network.GetRateUnit()});
    }
    for (const Demand& demand : demands)
    {
        topology->network.AddDemand(demand);
    }
    m_newDemands.clear();
    m_topology = topology;
}

void
OspfTeHelper::RequireSameNodes(const NodeContainer& nodes) const
{
    std::set<uint32_t> ids;
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        ids.insert((*node)->GetId());
    }
    const std::map<uint32_t, NodeId>& known = GetTopology().nodeByNs3Id;
    if (!std::equal(ids.begin(),
                    ids.end(),
                    known.begin(),
                    known.end(),
                    [](uint32_t id, const auto& entry) { return id == entry.first; }))
    {
        throw InputError(
            "these are not the " + Count(known.size(), "node") +
            " of the OspfTeHelper's first Build() or Install(); pass the same container");
    }
}

OspfTeResult
OspfTeHelper::Plan() const
{
    const Network& network = m_topology->network;
    if (!m_paths.empty())
    {
        return AssessWeights(network, RepresentPaths());
    }
    if (network.GetDemandCount() > 0)
    {
        return WeightPlanner(network).Plan(m_options);
    }
    if (const std::optional<Weights> weights = WeightsWithoutDemands(network, m_options.method))
    {
        return AssessWeights(network, *weights);
    }
    throw InputError("there is nothing to compute weights from; call AddDemand() or AddPath() "
                     "before Install(), or SetMethod() with Hop, InverseCapacity or Given");
}

Weights
OspfTeHelper::RepresentPaths() const
{
    const Network& network = m_topology->network;
    std::vector<Path> paths;
    for (const std::vector<Ptr<Node>>& nodes : m_paths)
    {
        Path& path = paths.emplace_back();
        for (size_t hop = 1; hop < nodes.size(); ++hop)
        {
            const NodeId from = m_topology->Require(nodes[hop - 1]);
            const NodeId to = m_topology->Require(nodes[hop]);
            const std::vector<ArcId> arcs = network.FindArcs(from, to);
            if (arcs.empty())
            {
                throw InputError("path " + std::to_string(paths.size()) + " needs a link " +
                                 network.Describe(from, to) + ", and there is none");
            }
            path.push_back(arcs.front());
        }
    }
    RepresentOptions options;
    options.maxWeight = m_options.tuning.maxWeight;
    const Representation representation = ospfte::RepresentPaths(network, paths, options);
    if (representation.weights.empty())
    {
        throw InputError(Explain(network, representation));
    }
    return representation.weights;
}

void
OspfTeHelper::AttachRouters()
{
    const auto area =
        std::make_shared<Area>(m_topology->network, m_topology->nodes, m_topology->ports);
    area->SetConvergenceDelay(m_convergenceDelay);
    std::vector<Ptr<OspfTeRouting>> routers;
    if (m_useGlobalRouting)
    {
        PrepareGlobalRouting(*m_topology);
    }
    for (NodeId node = 0; !m_useGlobalRouting && node < m_topology->nodes.GetN(); ++node)
    {
        routers.push_back(FindOrAddRouting(m_topology->nodes.Get(node), m_routing));
        if (routers.back()->m_area)
        {
            throw InputError("node " + Quote(NameOfNode(m_topology->nodes.Get(node))) +
                             " belongs to another OspfTeHelper; call Install() again on that one");
        }
    }
    for (NodeId node = 0; node < routers.size(); ++node)
    {
        routers[node]->m_area = area;
        routers[node]->m_router = node;
    }
    m_area = area;
}

void
OspfTeHelper::RecomputeRoutingTables()
{
    GetArea().Recompute();
    if (m_useGlobalRouting)
    {
        Ipv4GlobalRoutingHelper::RecomputeRoutingTables(); // Populating twice would duplicate
                                                           // routes.
    }
}

void
OspfTeHelper::ScheduleLinkDown(const Time& delay,
                               const Ptr<Node>& first,
                               const Ptr<Node>& second) const
{
    ScheduleLinkState(delay, first, second, false);
}

void
OspfTeHelper::ScheduleLinkUp(const Time& delay,
                             const Ptr<Node>& first,
                             const Ptr<Node>& second) const
{
    ScheduleLinkState(delay, first, second, true);
}

void
OspfTeHelper::ScheduleLinkState(const Time& delay,
                                const Ptr<Node>& first,
                                const Ptr<Node>& second,
                                bool up) const
{
    const Deployment& topology = GetTopology();
    const NodeId one = topology.Require(first);
    const NodeId other = topology.Require(second);
    bool found = false;
    for (const Area::Link& link : GetArea().GetLinks())
    {
        if (link.exists && std::minmax(link.source, link.target) == std::minmax(one, other))
        {
            found = true;
            Simulator::Schedule(delay,
                                up ? &Ipv4::SetUp : &Ipv4::SetDown,
                                topology.nodes.Get(link.source)->GetObject<Ipv4>(),
                                link.interface);
        }
    }
    if (!found)
    {
        throw InputError("there is no link " + topology.network.Describe(one, other));
    }
}

const Network&
OspfTeHelper::GetNetwork() const
{
    return GetTopology().network;
}

Weights
OspfTeHelper::GetWeights() const
{
    return GetArea().GetMetrics();
}

Ptr<NetDevice>
OspfTeHelper::GetDevice(ArcId arc) const
{
    return GetTopology().ports.at(arc).device;
}

int64_t
OspfTeHelper::AssignStreams(int64_t stream)
{
    GetArea();
    int64_t used = 0;
    for (auto node = m_topology->nodes.Begin(); node != m_topology->nodes.End(); ++node)
    {
        if (const Ptr<OspfTeRouting> routing = (*node)->GetObject<OspfTeRouting>())
        {
            used += routing->AssignStreams(stream + used);
        }
    }
    return used;
}

Deployment&
OspfTeHelper::GetTopology() const
{
    if (!m_topology)
    {
        throw InputError("call OspfTeHelper::Install() first");
    }
    return *m_topology;
}

Area&
OspfTeHelper::GetArea() const
{
    if (!m_area)
    {
        throw InputError("call OspfTeHelper::Install() first");
    }
    return *m_area;
}

} // namespace ns3
