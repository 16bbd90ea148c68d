// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-network.h"

#include "../support/ospf-te-checks.h"

#include <cmath>

namespace ns3::ospfte
{

NodeId
Network::AddNode(const std::string& name)
{
    if (name.empty())
    {
        throw InputError("a node needs a name");
    }
    const NodeId node = GetNodeCount();
    if (!m_nodeByName.emplace(name, node).second)
    {
        throw InputError("there is already a node called " + Quote(name));
    }
    m_names.push_back(name);
    m_outArcs.emplace_back();
    return node;
}

ArcId
Network::AddArc(const Arc& arc)
{
    RequireNodes(arc.source, arc.target);
    RequirePositive(arc.capacity, "capacity");
    RequireNonNegative(arc.cost, "cost");
    RequireNonNegative(arc.delay, "delay");
    if (arc.weight == 0)
    {
        throw InputError("weight must be in 1..65535, not 0");
    }
    m_outArcs[arc.source].push_back(GetArcCount());
    m_arcs.push_back(arc);
    return GetArcCount() - 1;
}

ArcId
Network::AddLink(const Arc& arc)
{
    Arc reverse = arc;
    std::swap(reverse.source, reverse.target);
    const ArcId forward = AddArc(arc);
    AddArc(reverse);
    return forward;
}

void
Network::AddDemand(const Demand& demand)
{
    RequireNodes(demand.source, demand.target);
    RequireNonNegative(demand.volume, "demand");
    if (demand.volume == 0 || demand.source == demand.target)
    {
        return;
    }
    const auto [entry, isNew] =
        m_demandByPair.emplace(uint64_t{demand.source} << 32U | demand.target, GetDemandCount());
    if (isNew)
    {
        m_demands.push_back(demand);
    }
    else
    {
        m_demands[entry->second].volume += demand.volume;
    }
}

void
Network::ClearDemands()
{
    m_demands.clear();
    m_demandByPair.clear();
}

void
Network::SetRateUnit(double bitsPerSecond)
{
    RequirePositive(bitsPerSecond, "rate unit");
    m_rateUnit = bitsPerSecond;
}

void
Network::SetPosition(NodeId node, Position position)
{
    RequireNodes(node, node);
    if (!std::isfinite(position.x) || !std::isfinite(position.y))
    {
        throw InputError("the coordinates of " + Quote(GetName(node)) + " must be finite");
    }
    m_positions[node] = position;
}

std::optional<Position>
Network::GetPosition(NodeId node) const
{
    const auto entry = m_positions.find(node);
    return entry == m_positions.end() ? std::nullopt : std::optional(entry->second);
}

void
Network::SetInterfaceName(ArcId arc, const std::string& name)
{
    if (arc >= GetArcCount())
    {
        throw InputError("there is no arc " + std::to_string(arc));
    }
    m_interfaceNames[arc] = name;
}

std::string
Network::GetInterfaceName(ArcId arc) const
{
    const auto entry = m_interfaceNames.find(arc);
    return entry == m_interfaceNames.end() ? "" : entry->second;
}

std::optional<NodeId>
Network::FindNode(const std::string& name) const
{
    const auto entry = m_nodeByName.find(name);
    return entry == m_nodeByName.end() ? std::nullopt : std::optional(entry->second);
}

std::vector<ArcId>
Network::FindArcs(NodeId source, NodeId target) const
{
    std::vector<ArcId> found;
    for (const ArcId arc : GetOutArcs(source))
    {
        if (m_arcs[arc].target == target)
        {
            found.push_back(arc);
        }
    }
    return found;
}

double
Network::GetTotalDemand() const
{
    double total = 0;
    for (const Demand& demand : m_demands)
    {
        total += demand.volume;
    }
    return total;
}

double
Network::GetTotalCapacity() const
{
    double total = 0;
    for (const Arc& arc : m_arcs)
    {
        total += arc.capacity;
    }
    return total;
}

std::string
Network::Describe(NodeId source, NodeId target) const
{
    return Printable(GetName(source)) + " -> " + Printable(GetName(target));
}

void
Network::RequireNodes(NodeId source, NodeId target) const
{
    for (const NodeId node : {source, target})
    {
        if (node >= GetNodeCount())
        {
            throw InputError("there is no node " + std::to_string(node) + " among " +
                             std::to_string(GetNodeCount()) + " nodes counted from 0");
        }
    }
}

Network
WithArcs(const Network& network, const std::vector<Arc>& arcs)
{
    Network changed;
    changed.SetRateUnit(network.GetRateUnit());
    for (NodeId node = 0; node < network.GetNodeCount(); ++node)
    {
        changed.AddNode(network.GetName(node));
        if (const std::optional<Position> position = network.GetPosition(node))
        {
            changed.SetPosition(node, *position);
        }
    }
    for (const Arc& arc : arcs)
    {
        changed.AddArc(arc);
    }
    for (const Demand& demand : network.GetDemands())
    {
        changed.AddDemand(demand);
    }
    return changed;
}

} // namespace ns3::ospfte
