// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-inventory.h"

#include "../../model/network/ospf-te-ecmp.h"
#include "../../model/network/ospf-te-network-checks.h"
#include "../../model/support/ospf-te-ranges.h"
#include "ospf-te-topology-maker.h"

#include "ns3/channel-list.h"

namespace ns3::ospfte
{

Inventory::Inventory()
{
    Topology none;
    none.SetRateUnit(1);
    m_built = std::make_shared<const Topology>(std::move(none));
}

Inventory
Inventory::Build(const Network& network, NodeContainer nodes)
{
    RouterList::RequireFew(network.GetNodeCount());
    nodes.Create(network.GetNodeCount() - nodes.GetN());
    Inventory inventory;
    inventory.m_built = std::make_shared<const Topology>(network);
    inventory.m_traffic = network.GetTraffic();
    inventory.m_ports = PortMap(BuildLinks(network, nodes));
    for (const Arc& arc : network.GetArcs())
    {
        inventory.m_lastSet.push_back(arc.source != arc.target ? arc.weight.value_or(1) : 1);
    }
    inventory.Read(nodes, {});
    return inventory;
}

void
Inventory::Read(const NodeContainer& nodes, const GivenRates& rates)
{
    m_routers.Add(nodes);
    const NodeContainer& routers = m_routers.GetNodes();
    for (auto router = static_cast<NodeId>(m_wiring.stacks.size()); router < routers.GetN();
         ++router)
    {
        m_wiring.stacks.push_back(routers.Get(router)->GetObject<Ipv4>());
    }
    if (GetMetrics() != m_lastSet)
    {
        m_lastSet.clear();
    }
    Discovery found = Discover(routers, rates);
    const std::vector<const FoundArc*> byArc = m_ports.Update(found);
    m_wiring.wires = found.wires;
    m_warnings = found.warnings;
    m_parts = CountParts();

    m_isLinked.assign(byArc.begin(), byArc.end());
    auto [topology, hosts, rateless] = MakeTopology(
        {routers, m_wiring, found.media, m_ports, byArc, m_network, *m_built, !m_lastSet.empty()});
    m_hosts = std::move(hosts);
    m_rateless = rateless;
    m_wiring.names.clear();
    for (NodeId router = 0; router < routers.GetN(); ++router)
    {
        m_wiring.names.push_back(topology.GetName(router));
    }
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

Traffic
Inventory::ToEndNodes(const Traffic& traffic) const
{
    if (m_hosts.GetHosts().empty())
    {
        return traffic;
    }
    Traffic moved;
    for (const auto& [source, target, volume] : traffic.GetDemands())
    {
        if (m_hosts.ForwardsPartly(target))
        {
            throw InputError(
                "a demand ends at node " + Quote(m_wiring.names[target]) +
                ", which forwards on some interfaces only; set Ipv4::SetForwarding() alike on all");
        }
        moved.Add({source, m_hosts.GetEnd(target), volume});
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
Inventory::RequireRates() const
{
    if (m_rateless)
    {
        throw InputError(
            "device " + std::to_string(m_rateless->GetIfIndex()) + " of node " +
            Quote(NameOfNode(m_rateless->GetNode())) + ", a " +
            m_rateless->GetInstanceTypeId().GetName() +
            ", has no fixed data rate; give one with OspfTeHelper::SetCapacity(device, rate), or "
            "for all such devices with the attribute ns3::OspfTeHelper::DefaultCapacity");
    }
}

bool
Inventory::IsUp(ArcId arc) const
{
    const std::optional<Port>& port = m_ports.List()[arc];
    return port && m_isLinked[arc] && m_wiring.IsUp(port->from) && m_wiring.IsUp(port->to);
}

Scenario
Inventory::GetScenario() const
{
    const auto isDown = [&](ArcId arc) { return m_ports.List()[arc] && !IsUp(arc); };
    return {m_network.GetTraffic(), Select(irange(m_network.GetArcCount()), isDown)};
}

Weights
Inventory::GetMetrics() const
{
    return Collect<Weight>(m_ports.List(), [&](const std::optional<Port>& port) {
        return port ? m_wiring.stacks[port->from.router]->GetMetric(port->from.interface) : 1;
    });
}

void
Inventory::RequireMetrics() const
{
    for (ArcId id = 0; id < m_network.GetArcCount(); ++id)
    {
        const std::optional<Port>& port = m_ports.List()[id];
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
        if (const std::optional<Port>& port = m_ports.List()[arc])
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
        if (const std::optional<Port>& port = m_ports.List()[arc])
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
