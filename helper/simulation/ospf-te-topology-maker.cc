// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-topology-maker.h"

namespace ns3::ospfte
{

namespace
{

void
AddNodeNamedLike(Topology& topology, std::string name, const Ptr<Node>& node)
{
    while (topology.FindNode(name))
    {
        name += "_" + std::to_string(node->GetId());
    }
    topology.AddNode(name);
}

} // namespace

TopologyMaker::TopologyMaker(const Topology& built, const Wiring& wiring, const Discovery& found)
    : m_built(built),
      m_wiring(wiring),
      m_found(found),
      m_topology(SelectArcs(built, {})),
      m_media(found.media.size())
{
}

bool
TopologyMaker::Forwards(Endpoint endpoint) const
{
    return m_wiring.stacks[endpoint.router]->IsForwarding(endpoint.interface);
}

const HostSplit&
TopologyMaker::AddNodes(const NodeContainer& routers)
{
    for (NodeId router = m_built.GetNodeCount(); router < routers.GetN(); ++router)
    {
        AddNodeNamedLike(m_topology, NameOfNode(routers.Get(router)), routers.Get(router));
    }
    std::vector<HostSplit::Interfaces> interfaces(routers.GetN());
    for (const Wire& wire : m_found.wires)
    {
        for (const Endpoint& endpoint : wire.endpoints)
        {
            interfaces[endpoint.router].Add(Forwards(endpoint));
        }
    }
    m_hosts = HostSplit(interfaces);
    for (const NodeId host : m_hosts.GetHosts())
    {
        AddNodeNamedLike(m_topology, m_topology.GetName(host) + " (in)", routers.Get(host));
    }
    return m_hosts;
}

/// \param leg of the next arc, which crosses the medium there
MediumId
TopologyMaker::NumberMedium(MediumId found, size_t leg)
{
    if (m_media[found])
    {
        return *m_media[found];
    }
    const auto& [rate, sender] = m_found.media[found];
    double capacity =
        (rate > 0 ? static_cast<double>(rate) : UNKNOWN_RATE) / m_topology.GetRateUnit();
    // A device's rate is whole; the file's capacity is exact for as long as that stands.
    if (const ArcId arc = m_topology.GetArcCount();
        arc < m_built.GetArcCount() && leg < m_built.GetCrossings(arc).size())
    {
        const MediumId built = m_built.GetCrossings(arc).begin()[leg].medium;
        if (GetBuiltRate(m_built, built).GetBitRate() == rate)
        {
            capacity = m_built.GetCapacities()[built];
        }
    }
    if (rate == 0 && !m_rateless)
    {
        m_rateless = sender;
    }
    return m_media[found].emplace(m_topology.AddMedium(capacity));
}

void
TopologyMaker::AddArc(const std::optional<Port>& port,
                      const FoundArc* found,
                      bool keepsWeight,
                      std::optional<double> capacityBefore)
{
    const ArcId id = m_topology.GetArcCount();
    const bool isBuilt = id < m_built.GetArcCount();
    Arc arc = isBuilt ? m_built.GetArc(id) : Arc{};
    if (port)
    {
        arc.source = port->from.router;
        arc.target = m_hosts.GetArrival(port->to.router, Forwards(port->to));
    }
    if (port && !(isBuilt && keepsWeight))
    {
        const Weight metric = m_wiring.stacks[arc.source]->GetMetric(port->from.interface);
        arc.weight = metric > 0 ? std::optional(metric) : std::nullopt;
    }
    // Both directions of a channel have one delay, but a file may give two.
    if (!isBuilt && found != nullptr)
    {
        arc.delay = found->delay;
    }
    std::vector<Crossing> crossings = found != nullptr ? found->crossings : std::vector<Crossing>();
    for (size_t leg = 0; leg < crossings.size(); ++leg)
    {
        crossings[leg].medium = NumberMedium(crossings[leg].medium, leg);
    }
    if (crossings.empty())
    {
        crossings.push_back({m_topology.AddMedium(capacityBefore.value_or(arc.capacity))});
    }
    std::optional<ArcId> alone;
    std::optional<ArcId>& sibling = port ? m_lastArcs[port->from] : alone;
    sibling = m_topology.AddSharedArc(arc, crossings, sibling);
    m_topology.SetInterfaceName(id, m_built.GetInterfaceName(id));
    m_topology.SetInterfaceFacts(id, m_built.GetInterfaceFacts(id));
}

Topology
TopologyMaker::Finish()
{
    for (const auto& [one, other] : m_built.GetPartners())
    {
        // An arc into a host no longer faces its partner.
        if (one < other && m_topology.GetArc(one).target == m_topology.GetArc(other).source &&
            m_topology.GetArc(other).target == m_topology.GetArc(one).source)
        {
            m_topology.SetPartners(one, other);
        }
    }
    return std::move(m_topology);
}

} // namespace ns3::ospfte
