// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-inventory.h"

#include "../../model/io/ospf-te-prefixes.h"
#include "../../model/network/areas/ospf-te-area-faults.h"
#include "../../model/network/ospf-te-ecmp.h"
#include "../../model/network/ospf-te-network-checks.h"
#include "../../model/protocol/ospf-te-speakers.h"
#include "../../model/routing/ospf-te-setup.h"
#include "../../model/support/ospf-te-ranges.h"
#include "ospf-te-setup-faults.h"
#include "ospf-te-system-builder.h"
#include "ospf-te-topology-maker.h"

#include "ns3/channel-list.h"
#include "ns3/ospf-te-protocol.h"

#include <boost/range/algorithm_ext/push_back.hpp>

namespace ns3::ospfte
{

namespace
{

Network
WithSeparateLinks(const Network& network)
{
    Topology separate = SelectArcs(network, {});
    for (ArcId arc = 0; arc < network.GetArcCount(); ++arc)
    {
        separate.SetInterfaceFacts(separate.AddArc(network.GetArc(arc)),
                                   network.GetInterfaceFacts(arc));
    }
    separate.EditSystem() = network.GetSystem();
    return {std::move(separate), network.GetTraffic()};
}

/// Only routers that speak OSPF can tell.
bool
IsOutOfRange(const Wiring& wiring, const Port& port)
{
    const Ptr<OspfTeProtocol> near = ospf::FindProtocol(*wiring.stacks[port.from.router]);
    const Ptr<OspfTeProtocol> far = ospf::FindProtocol(*wiring.stacks[port.to.router]);
    const auto speaks = [](const Ptr<OspfTeProtocol>& protocol) {
        return protocol && protocol->GetSpeaker() != nullptr;
    };
    return speaks(near) && speaks(far) &&
           none_of(near->GetNeighbors(), [&](const NeighborInfo& neighbor) {
               return neighbor.interface == port.from.interface &&
                      neighbor.routerId == far->GetRouterId() &&
                      neighbor.state >= NeighborState::TwoWay;
           });
}

} // namespace

Inventory::Inventory(Family family)
    : m_routers(family)
{
    m_wiring.family = family;
    Topology none;
    none.SetRateUnit(1);
    m_built = std::make_shared<const Topology>(std::move(none));
}

Inventory
Inventory::Build(const Network& network, NodeContainer nodes, Family family, const NoteSink& onNote)
{
    const auto hasRouterId = [&](NodeId router) {
        return ToAddress(network.GetName(router)).has_value();
    };
    if (all_of(irange(network.GetNodeCount()), hasRouterId) && !CanBuild(network))
    {
        Tell(onNote,
             "the dump has an interface with several neighbours that is no LAN, so each pair of "
             "neighbours gets a link of its own");
        return Build(WithSeparateLinks(network), nodes, family, onNote);
    }
    RouterList::RequireFew(network.GetNodeCount());
    const SystemBuilder system(network, family);
    nodes.Create(network.GetNodeCount() - nodes.GetN());
    Inventory inventory(family);
    inventory.m_ports = PortMap(BuildLinks(network, nodes, family, system.GetAddresses()));
    Topology links = network;
    links.EditSystem() = {};
    links.EditSystem().tunedArea = network.GetSystem().tunedArea;
    inventory.m_built = std::make_shared<const Topology>(std::move(links));
    inventory.m_traffic = network.GetTraffic();
    if (system.IsNeeded())
    {
        for (const std::string& warning : system.SetUp(nodes, inventory.m_ports.List()))
        {
            Tell(onNote, warning);
        }
        for (const auto& [target, prefix] : system.GetPrefixes())
        {
            inventory.m_prefixNames.emplace_back(prefix, network.GetName(target));
        }
        inventory.m_traffic = {};
        for (const auto& [source, target, volume] : network.GetDemands())
        {
            if (target < network.GetNodeCount())
            {
                inventory.m_traffic.Add({source, target, volume});
            }
            else
            {
                inventory.m_prefixDemands.push_back(
                    {source, system.GetPrefixes().at(target), volume});
            }
        }
    }
    for (const Arc& arc : network.GetArcs())
    {
        inventory.m_lastSet.push_back(arc.source != arc.target ? arc.weight.value_or(1) : 1);
    }
    inventory.Read(nodes, {});
    return inventory;
}

void
Inventory::Read(const NodeContainer& nodes, const GivenFacts& given)
{
    m_routers.Add(nodes);
    const NodeContainer& routers = m_routers.GetNodes();
    for (auto router = static_cast<NodeId>(m_wiring.stacks.size()); router < routers.GetN();
         ++router)
    {
        m_wiring.stacks.push_back(IpStack::Of(routers.Get(router), m_wiring.family));
    }
    m_interfaceCounts.resize(routers.GetN());
    for (NodeId router = 0; router < routers.GetN(); ++router)
    {
        IpStack& stack = *m_wiring.stacks[router];
        stack.Enlist(given.hosts.count(routers.Get(router)) > 0,
                     std::exchange(m_interfaceCounts[router], stack.GetNInterfaces()));
    }
    if (GetMetrics() != m_lastSet)
    {
        m_lastSet.clear();
    }
    Discovery found = Discover(m_wiring, given);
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
    ReadAreas(topology);
    m_network = Network(std::move(topology), WithPrefixDemands(ToEndNodes(m_traffic)));
}

void
Inventory::ReadAreas(Topology& topology)
{
    m_targets.clear();
    if (!HasSetup(m_wiring) && m_prefixDemands.empty())
    {
        return;
    }
    const RouterConfigs configs = ReadConfigs(m_wiring);
    m_targets = ReadSystem({m_wiring, configs, m_ports, m_hosts, m_prefixNames}, topology);
    boost::push_back(m_warnings, FindSetupFaults(m_wiring, configs));
    boost::push_back(m_warnings, FindAreaFaults(topology));
    for (ArcId arc = 0; arc < m_isLinked.size(); ++arc)
    {
        const std::optional<Port>& port = m_ports.List()[arc];
        m_isLinked[arc] =
            m_isLinked[arc] && port &&
            SplitByArea(m_wiring, configs, {{port->from, port->to}, false}).size() == 1;
    }
}

Traffic
Inventory::WithPrefixDemands(Traffic traffic) const
{
    PrefixIndex targets;
    for (NodeId target = 0; target < m_targets.size(); ++target)
    {
        if (const Prefix* const prefix = std::get_if<Prefix>(&m_targets[target]))
        {
            targets.Add(*prefix, target);
        }
    }
    for (const auto& [source, prefix, volume] : m_prefixDemands)
    {
        const std::optional<NodeId> target = targets.FindLongest(prefix);
        if (!target)
        {
            throw InputError("a demand goes to " + FormatCidr(prefix) +
                             ", and no router announces that or a prefix around it; call "
                             "AddExternal() or ClearDemands()");
        }
        traffic.Add({source, *target, volume});
    }
    return traffic;
}

void
Inventory::AddDemands(const std::vector<PrefixDemand>& demands)
{
    if (demands.empty())
    {
        return;
    }
    Inventory changed = *this;
    boost::push_back(changed.m_prefixDemands, demands);
    Topology topology = m_network;
    if (m_targets.empty())
    {
        changed.ReadAreas(topology);
    }
    changed.m_network =
        Network(std::move(topology), changed.WithPrefixDemands(ToEndNodes(m_traffic)));
    *this = std::move(changed);
}

bool
Inventory::IsInMaintenance(NodeId router) const
{
    return NodeSetup::Of(*m_wiring.stacks[router]).config.isInMaintenance;
}

size_t
Inventory::CountParts() const
{
    size_t parts = ChannelList::GetNChannels();
    for (const StackPtr& stack : m_wiring.stacks)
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
    m_network = Network(m_network, WithPrefixDemands(ToEndNodes(traffic)));
    m_traffic = std::move(traffic);
}

void
Inventory::ClearDemands()
{
    m_traffic = Traffic();
    m_prefixDemands.clear();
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
    const std::map<Endpoint, const Wire*> wires = m_wiring.IndexWires();
    const auto isDown = [&](ArcId arc) {
        const std::optional<Port>& port = m_ports.List()[arc];
        return port && (!IsUp(arc) ||
                        (wires.at(port->from)->isMultipoint && IsOutOfRange(m_wiring, *port)));
    };
    return {m_network.GetTraffic(), Select(irange(m_network.GetArcCount()), isDown)};
}

Weights
Inventory::GetMetrics() const
{
    return Collect<Weight>(m_ports.List(), [&](const std::optional<Port>& port) -> Weight {
        if (port && IsInMaintenance(port->from.router))
        {
            return MAX_WEIGHT;
        }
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
    if (!shares.empty() && !m_network.IsFlat())
    {
        throw InputError("routers split by shares only in one area, with demands between routers; "
                         "take another method than optimal-split");
    }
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
        // A router in maintenance keeps the costs that it will come back with.
        if (const std::optional<Port>& port = m_ports.List()[arc];
            port && !(weights[arc] == MAX_WEIGHT && IsInMaintenance(port->from.router)))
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
