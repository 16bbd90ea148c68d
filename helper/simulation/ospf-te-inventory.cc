// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-inventory.h"

#include "../../model/network/ospf-te-ecmp.h"
#include "../../model/network/ospf-te-network-checks.h"
#include "../../model/routing/ospf-te-domain.h"

#include "ns3/channel-list.h"
#include "ns3/ipv6.h"
#include "ns3/node-list.h"

#include <set>

namespace ns3::ospfte
{

namespace
{

void
RequireFewRouters(uint32_t count)
{
    if (count > RoutingDomain::MOST_ROUTERS)
    {
        throw InputError(Count(count, "router") + " are above the limit of " +
                         std::to_string(RoutingDomain::MOST_ROUTERS) + " for a simulation");
    }
}

void
RequireAlive(const Ptr<Node>& node)
{
    if (!node)
    {
        throw InputError("a node is a null pointer");
    }
    if (node->GetId() >= NodeList::GetNNodes() || NodeList::GetNode(node->GetId()) != node)
    {
        throw InputError("node " + std::to_string(node->GetId()) +
                         " is of a simulation that has been destroyed; call ClearDemands() and "
                         "ClearPaths(), and give the new nodes");
    }
}

NodeId
AddNodeNamedLike(Topology& topology, std::string name, const Ptr<Node>& node)
{
    while (topology.FindNode(name))
    {
        name += "_" + std::to_string(node->GetId());
    }
    return topology.AddNode(name);
}

std::vector<Crossing>
CrossingsOf(const FoundArc* arc)
{
    return arc != nullptr ? arc->crossings : std::vector<Crossing>();
}

/// An arc that has lost its medium keeps the capacity that it had.
double
KeptCapacity(const Topology& before, ArcId id, const Arc& arc)
{
    return id < before.GetArcCount() ? before.GetArc(id).capacity : arc.capacity;
}

/// Those that still face each other.
void
CopyPartners(const Topology& built, Topology& topology)
{
    for (const auto& [one, other] : built.GetPartners())
    {
        const bool areOpposite = topology.GetArc(one).target == topology.GetArc(other).source &&
                                 topology.GetArc(other).target == topology.GetArc(one).source;
        if (one < other && areOpposite)
        {
            topology.SetPartners(one, other);
        }
    }
}

} // namespace

Inventory::Inventory()
{
    Topology none;
    none.SetRateUnit(1);
    m_built = std::make_shared<const Topology>(std::move(none));
}

Inventory
Inventory::Build(const Network& network, NodeContainer nodes)
{

    RequireFewRouters(network.GetNodeCount());
    nodes.Create(network.GetNodeCount() - nodes.GetN());
    Inventory inventory;
    inventory.m_built = std::make_shared<const Topology>(network);
    inventory.m_traffic = network.GetTraffic();
    inventory.m_ports = BuildLinks(network, nodes);
    for (ArcId arc = 0; arc < network.GetArcCount(); ++arc)
    {
        inventory.m_lastSet.push_back(
            inventory.m_ports[arc] ? network.GetArc(arc).weight.value_or(1) : 1);
        if (const std::optional<Port>& port = inventory.m_ports[arc])
        {
            inventory.m_arcByPort[*port] = arc;
        }
    }
    inventory.Read(nodes, {});
    return inventory;
}

void
Inventory::Read(const NodeContainer& nodes, const GivenRates& rates)
{
    AddRouters(nodes);
    if (m_built->GetArcCount() == 0 || GetMetrics() != m_lastSet)
    {
        m_lastSet.clear();
    }
    Discovery found = Discover(m_nodes, rates);
    const std::vector<const FoundArc*> byArc = NumberArcs(found);
    for (Wire& wire : found.wires)
    {
        const Port port{wire.endpoints.front(), wire.endpoints.back()};
        if (const bool goes = m_arcByPort.count(port) > 0;
            goes != (m_arcByPort.count({port.to, port.from}) > 0))
        {
            wire.onlySender = goes ? port.from.router : port.to.router;
        }
    }
    m_wiring.wires = found.wires;
    m_warnings = found.warnings;
    m_parts = CountParts();
    Topology topology = ListNodes();
    AddArcs(topology, found, byArc);
    m_network = Network(std::move(topology), ToEndNodes(m_traffic));
}

size_t
Inventory::CountParts() const
{
    size_t parts = ChannelList::GetNChannels();
    for (const Ptr<Ipv4>& stack : m_wiring.stacks)
    {
        parts += stack->GetNInterfaces();
    }
    return parts;
}

void
Inventory::AddRouters(const NodeContainer& nodes)
{
    if (nodes.GetN() == 0)
    {
        throw InputError("the container given to OspfTeHelper::Install() has no nodes");
    }
    RequireAllOf(nodes);
    bool hasIp = false;
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        RequireAlive(*node);
        const Ptr<Ipv4> ipv4 = (*node)->GetObject<Ipv4>();
        hasIp = hasIp || ipv4 || (*node)->GetObject<Ipv6>();
        if (ipv4 && m_routerByNode.emplace(*node, m_nodes.GetN()).second)
        {
            m_nodes.Add(*node);
            m_wiring.stacks.push_back(ipv4);
        }
    }
    if (!hasIp)
    {
        throw InputError(
            "none of these nodes has an IP stack; call InternetStackHelper::Install() first");
    }
    RequireFewRouters(m_nodes.GetN());
}

/// \return what was found of each arc; null if it is not there.
std::vector<const FoundArc*>
Inventory::NumberArcs(const Discovery& found)
{
    std::vector<const FoundArc*> byArc(m_ports.size());
    for (const FoundArc& arc : found.arcs)
    {
        if (const auto known = m_arcByPort.find(arc.port); known != m_arcByPort.end())
        {
            byArc[known->second] = &arc;
            continue;
        }
        const auto reverse = m_arcByPort.find({arc.port.to, arc.port.from});
        const bool isBuiltOneWay =
            reverse != m_arcByPort.end() && reverse->second < m_built->GetArcCount();
        if (!isBuiltOneWay)
        {
            m_arcByPort.emplace(arc.port, byArc.size());
            m_ports.emplace_back(arc.port);
            byArc.push_back(&arc);
        }
    }
    m_isLinked.clear();
    for (const FoundArc* const arc : byArc)
    {
        m_isLinked.push_back(arc != nullptr);
    }
    return byArc;
}

bool
Inventory::Forwards(Endpoint endpoint) const
{
    return m_wiring.stacks[endpoint.router]->IsForwarding(endpoint.interface);
}

Topology
Inventory::ListNodes()
{
    Topology topology = SelectArcs(*m_built, {});
    m_wiring.names.clear();
    for (NodeId router = 0; router < m_nodes.GetN(); ++router)
    {
        if (router >= m_built->GetNodeCount())
        {
            AddNodeNamedLike(topology, NameOfNode(m_nodes.Get(router)), m_nodes.Get(router));
        }
        m_wiring.names.push_back(topology.GetName(router));
    }
    std::vector<uint32_t> linked(m_nodes.GetN());
    std::vector<uint32_t> closed(m_nodes.GetN());
    for (const Wire& wire : m_wiring.wires)
    {
        for (const Endpoint& endpoint : wire.endpoints)
        {
            ++linked[endpoint.router];
            closed[endpoint.router] += Forwards(endpoint) ? 0 : 1;
        }
    }
    m_endRouters.clear();
    m_isHalfHost.clear();
    for (NodeId router = 0; router < m_nodes.GetN(); ++router)
    {
        m_isHalfHost.push_back(closed[router] > 0 && closed[router] < linked[router]);
        if (closed[router] > 0 && linked[router] > 1)
        {
            AddNodeNamedLike(topology, topology.GetName(router) + " (in)", m_nodes.Get(router));
            m_endRouters.push_back(router);
        }
    }
    return topology;
}

/// \return the arc without its capacity.
Arc
Inventory::DescribeArc(ArcId id, const FoundArc* found) const
{
    const bool isBuilt = id < m_built->GetArcCount();
    Arc arc = isBuilt ? m_built->GetArc(id) : Arc{};
    const std::optional<Port>& port = m_ports[id];
    if (!port)
    {
        return arc;
    }
    arc.source = port->from.router;
    arc.target = Forwards(port->to) ? port->to.router : GetEndNode(port->to.router);
    // Both directions of a channel have one delay, but a file may give two.
    arc.delay = isBuilt || found == nullptr ? arc.delay : found->delay;
    if (!isBuilt || m_lastSet.empty())
    {
        const Weight metric = m_wiring.stacks[arc.source]->GetMetric(port->from.interface);
        arc.weight = metric > 0 ? std::optional(metric) : std::nullopt;
    }
    return arc;
}

void
Inventory::AddArcs(Topology& topology,
                   const Discovery& found,
                   const std::vector<const FoundArc*>& byArc)
{
    m_rateless.clear();
    std::vector<std::optional<MediumId>> numbers(found.media.size());
    const auto number = [&](MediumId medium, ArcId user, size_t leg) {
        if (!numbers[medium])
        {
            const auto& [rate, sender] = found.media[medium];
            // A device's rate is whole; the file's capacity is exact for as long as that stands.
            const bool isBuilt =
                user < m_built->GetArcCount() && leg < m_built->GetCrossings(user).size();
            const MediumId built = isBuilt ? m_built->GetCrossings(user).begin()[leg].medium : 0;
            const bool isAsBuilt = isBuilt && GetBuiltRate(*m_built, built).GetBitRate() == rate;
            const double capacity =
                (rate > 0 ? static_cast<double>(rate) : UNKNOWN_RATE) / topology.GetRateUnit();
            numbers[medium] =
                topology.AddMedium(isAsBuilt ? m_built->GetCapacities()[built] : capacity);
            m_rateless.insert(m_rateless.end(), rate > 0 ? 0 : 1, sender);
        }
        return *numbers[medium];
    };
    std::map<Endpoint, std::optional<ArcId>> siblings;
    for (ArcId id = 0; id < byArc.size(); ++id)
    {
        const Arc arc = DescribeArc(id, byArc[id]);
        const std::optional<Port>& port = m_ports[id];
        std::vector<Crossing> crossings = CrossingsOf(byArc[id]);
        for (size_t leg = 0; leg < crossings.size(); ++leg)
        {
            crossings[leg].medium = number(crossings[leg].medium, id, leg);
        }
        if (crossings.empty())
        {
            crossings.push_back({topology.AddMedium(KeptCapacity(m_network, id, arc))});
        }
        std::optional<ArcId> alone;
        std::optional<ArcId>& sibling = port ? siblings[port->from] : alone;
        sibling = topology.AddSharedArc(arc, crossings, sibling);
        topology.SetInterfaceName(id, m_built->GetInterfaceName(id));
        topology.SetInterfaceFacts(id, m_built->GetInterfaceFacts(id));
    }
    CopyPartners(*m_built, topology);
}

NodeId
Inventory::GetEndNode(NodeId router) const
{
    const auto entry = std::lower_bound(m_endRouters.begin(), m_endRouters.end(), router);
    return entry != m_endRouters.end() && *entry == router
               ? m_nodes.GetN() + static_cast<NodeId>(entry - m_endRouters.begin())
               : router;
}

Traffic
Inventory::ToEndNodes(const Traffic& traffic) const
{
    if (m_endRouters.empty())
    {
        return traffic;
    }
    Traffic moved;
    for (const auto& [source, target, volume] : traffic.GetDemands())
    {
        if (m_isHalfHost[target])
        {
            throw InputError(
                "a demand ends at node " + Quote(m_wiring.names[target]) +
                ", which forwards on some interfaces only; set Ipv4::SetForwarding() alike on all");
        }
        moved.Add({source, GetEndNode(target), volume});
    }
    return moved;
}

void
Inventory::AddDemands(const std::vector<Demand>& demands)
{
    if (demands.empty())
    {
        return;
    }
    Traffic traffic = m_traffic;
    for (const Demand& demand : demands)
    {
        traffic.Add(demand);
    }
    m_network = Network(m_network, ToEndNodes(traffic));
    m_traffic = std::move(traffic);
}

void
Inventory::ClearDemands()
{
    m_traffic = Traffic();
    m_network.ClearDemands();
}

void
Inventory::RequireAllOf(const NodeContainer& nodes) const
{
    const std::set<Ptr<Node>> given(nodes.Begin(), nodes.End());
    if (!std::all_of(m_nodes.Begin(), m_nodes.End(), [&](const Ptr<Node>& node) {
            return given.count(node) > 0;
        }))
    {
        throw InputError(
            "some of the " + Count(m_nodes.GetN(), "node") +
            " of this OspfTeHelper are missing; pass the same container, or one with more nodes");
    }
}

NodeId
Inventory::Require(const Ptr<Node>& node) const
{
    RequireAlive(node);
    const auto entry = m_routerByNode.find(node);
    if (entry == m_routerByNode.end())
    {
        throw InputError("node " + Quote(NameOfNode(node)) +
                         " is not among the nodes with IPv4 given to OspfTeHelper::Install(); add "
                         "it to that container");
    }
    return entry->second;
}

void
Inventory::RequireRates() const
{
    if (!m_rateless.empty())
    {
        const Ptr<NetDevice>& device = m_rateless.front();
        throw InputError(
            "device " + std::to_string(device->GetIfIndex()) + " of node " +
            Quote(NameOfNode(device->GetNode())) + ", a " + device->GetInstanceTypeId().GetName() +
            ", has no fixed data rate; give one with OspfTeHelper::SetCapacity(device, rate), or "
            "for all such devices with the attribute ns3::OspfTeHelper::DefaultCapacity");
    }
}

bool
Inventory::IsUp(ArcId arc) const
{
    const std::optional<Port>& port = m_ports[arc];
    return port && m_isLinked[arc] && m_wiring.IsUp(port->from) && m_wiring.IsUp(port->to);
}

Scenario
Inventory::GetScenario() const
{
    Scenario scenario{m_network.GetTraffic()};
    for (ArcId arc = 0; arc < m_ports.size(); ++arc)
    {
        if (m_ports[arc] && !IsUp(arc))
        {
            scenario.down.push_back(arc);
        }
    }
    return scenario;
}

Weights
Inventory::GetMetrics() const
{
    Weights weights;
    for (const std::optional<Port>& port : m_ports)
    {
        weights.push_back(port ? m_wiring.stacks[port->from.router]->GetMetric(port->from.interface)
                               : 1);
    }
    return weights;
}

void
Inventory::RequireMetrics() const
{
    for (ArcId id = 0; id < m_ports.size(); ++id)
    {
        const std::optional<Port>& port = m_ports[id];
        if (const std::string fault = port ? m_wiring.FindMetricFault(port->from) : "";
            !fault.empty())
        {
            const Arc& arc = m_network.GetArc(id);
            throw InputError("the weight of " + m_network.Describe(arc.source, arc.target) +
                             " must be in 1..65535: " + fault);
        }
    }
}

void
Inventory::SetShares(const Shares& shares)
{
    const ShareTable checked(m_network, shares);
    m_wiring.shares.clear();
    for (const auto& [target, arc, share] : shares)
    {
        if (const std::optional<Port>& port = m_ports[arc])
        {
            m_wiring.shares[port->from.router][GetRouter(target)].push_back(
                {port->from.interface, port->to.router, share});
        }
    }
}

void
Inventory::SetMetrics(const Weights& weights)
{
    RequireWeights(m_network, weights);
    for (ArcId arc = 0; arc < weights.size(); ++arc)
    {
        if (const std::optional<Port>& port = m_ports[arc])
        {
            m_wiring.stacks[port->from.router]->SetMetric(port->from.interface, weights[arc]);
        }
    }
    if (!m_lastSet.empty())
    {
        m_lastSet = GetMetrics();
    }
}

} // namespace ns3::ospfte
