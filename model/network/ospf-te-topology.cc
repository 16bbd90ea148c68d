// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-topology.h"

#include "../support/ospf-te-checks.h"

#include <cmath>

namespace ns3::ospfte
{

NodeId
Topology::AddNode(const std::string& name)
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
Topology::AddArc(const Arc& arc)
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
Topology::AddLink(const Arc& arc)
{
    Arc reverse = arc;
    std::swap(reverse.source, reverse.target);
    const ArcId forward = AddArc(arc);
    AddArc(reverse);
    return forward;
}

void
Topology::SetRateUnit(double bitsPerSecond)
{
    RequirePositive(bitsPerSecond, "rate unit");
    m_rateUnit = bitsPerSecond;
}

void
Topology::SetPosition(NodeId node, Position position)
{
    RequireNodes(node, node);
    if (!std::isfinite(position.x) || !std::isfinite(position.y))
    {
        throw InputError("the coordinates of " + Quote(GetName(node)) + " must be finite");
    }
    m_positions[node] = position;
}

std::optional<Position>
Topology::GetPosition(NodeId node) const
{
    const auto entry = m_positions.find(node);
    return entry == m_positions.end() ? std::nullopt : std::optional(entry->second);
}

void
Topology::SetInterfaceName(ArcId arc, const std::string& name)
{
    if (arc >= GetArcCount())
    {
        throw InputError("there is no arc " + std::to_string(arc));
    }
    if (name.empty())
    {
        m_interfaceNames.erase(arc);
        return;
    }
    m_interfaceNames[arc] = name;
}

std::string
Topology::GetInterfaceName(ArcId arc) const
{
    const auto entry = m_interfaceNames.find(arc);
    return entry == m_interfaceNames.end() ? "" : entry->second;
}

std::optional<NodeId>
Topology::FindNode(const std::string& name) const
{
    const auto entry = m_nodeByName.find(name);
    return entry == m_nodeByName.end() ? std::nullopt : std::optional(entry->second);
}

std::vector<ArcId>
Topology::FindArcs(NodeId source, NodeId target) const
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
Topology::GetTotalCapacity() const
{
    double total = 0;
    for (const Arc& arc : m_arcs)
    {
        total += arc.capacity;
    }
    return total;
}

std::string
Topology::Describe(NodeId source, NodeId target) const
{
    return Printable(GetName(source)) + " -> " + Printable(GetName(target));
}

void
Topology::RequireNodes(NodeId source, NodeId target) const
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

Topology
SelectArcs(const Topology& topology, const std::vector<ArcId>& arcs)
{
    Topology selected;
    selected.SetRateUnit(topology.GetRateUnit());
    for (NodeId node = 0; node < topology.GetNodeCount(); ++node)
    {
        selected.AddNode(topology.GetName(node));
        if (const std::optional<Position> position = topology.GetPosition(node))
        {
            selected.SetPosition(node, *position);
        }
    }
    for (const ArcId arc : arcs)
    {
        selected.SetInterfaceName(selected.AddArc(topology.GetArc(arc)),
                                  topology.GetInterfaceName(arc));
    }
    return selected;
}

} // namespace ns3::ospfte
