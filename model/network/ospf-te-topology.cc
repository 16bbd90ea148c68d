// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-topology.h"

#include "../support/ospf-te-ranges.h"
#include "ospf-te-network-checks.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

namespace ns3::ospfte
{

NodeId
Topology::AddNode(const std::string& name)
{
    if (name.empty())
    {
        throw InputError("a node needs a name");
    }
    if (HasAreas() || GetTargetCount() > GetNodeCount())
    {
        throw InputError("add all nodes before any exit, and before UseAreas()");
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

void
Topology::CheckArc(const Arc& arc) const
{
    RequireNodes(arc.source, arc.target);
    RequireNonNegative(arc.cost, "cost");
    RequireNonNegative(arc.delay, "delay");
    if (arc.weight == 0)
    {
        throw InputError("weight must be in 1..65535, not 0");
    }
}

/// Adds an arc whose crossings are at the end of the list.
ArcId
Topology::Append(const Arc& arc, ArcId interface)
{
    const ArcId id = GetArcCount();
    m_hasSharing = m_hasSharing || interface != id || m_crossings.size() != id + 1 ||
                   m_crossings.back().medium != id || m_crossings.back().times != 1;
    m_firstCrossings.push_back(static_cast<uint32_t>(m_crossings.size()));
    m_interfaces.push_back(interface);
    m_outArcs[arc.source].push_back(id);
    m_arcs.push_back(arc);
    m_arcs.back().capacity = FindCapacity(id);
    return id;
}

double
Topology::FindCapacity(ArcId arc) const
{
    double least = std::numeric_limits<double>::infinity();
    for (const auto& [medium, times] : GetCrossings(arc))
    {
        least = std::min(least, m_capacities[medium] / times);
    }
    return least;
}

ArcId
Topology::AddArc(const Arc& arc)
{
    CheckArc(arc);
    m_crossings.push_back({AddMedium(arc.capacity)});
    return Append(arc, GetArcCount());
}

MediumId
Topology::AddMedium(double capacity)
{
    RequirePositive(capacity, "capacity");
    m_capacities.push_back(capacity);
    return GetMediumCount() - 1;
}

ArcId
Topology::AddSharedArc(Arc arc,
                       const std::vector<Crossing>& crossings,
                       std::optional<ArcId> sibling)
{
    CheckArc(arc);
    const auto isSound = [&](const Crossing& crossing) {
        return crossing.medium < GetMediumCount() && crossing.times > 0 &&
               boost::count_if(crossings, [&](const Crossing& other) {
                   return other.medium == crossing.medium;
               }) == 1;
    };
    if (crossings.empty() || !all_of(crossings, isSound))
    {
        throw InputError("an arc needs at least one medium from AddMedium(), each listed once");
    }
    if (sibling && (*sibling >= GetArcCount() || m_arcs[*sibling].source != arc.source))
    {
        throw InputError("arcs that share an interface must leave the same node");
    }
    arc.weight = sibling ? m_arcs[*sibling].weight : arc.weight;
    m_crossings.insert(m_crossings.end(), crossings.begin(), crossings.end());
    return Append(arc, sibling ? GetInterface(*sibling) : GetArcCount());
}

MediumId
Topology::AddLan(const std::vector<NodeId>& nodes, double capacity)
{
    if (nodes.size() < 2 || std::set(nodes.begin(), nodes.end()).size() < nodes.size())
    {
        throw InputError("a LAN needs at least two nodes, each listed once");
    }
    RequireNodes(nodes.front(), *boost::max_element(nodes));
    const MediumId medium = AddMedium(capacity);
    for (const NodeId source : nodes)
    {
        std::optional<ArcId> sibling;
        for (const NodeId target : nodes)
        {
            if (target != source)
            {
                sibling = AddSharedArc({source, target}, {{medium}}, sibling);
            }
        }
    }
    return medium;
}

void
Topology::SetCapacities(const std::vector<double>& capacities)
{
    RequireOnePerMedium(*this, capacities.size(), "capacities");
    for (const double capacity : capacities)
    {
        RequirePositive(capacity, "capacity");
    }
    m_capacities = capacities;
    for (ArcId arc = 0; arc < m_arcs.size(); ++arc)
    {
        m_arcs[arc].capacity = FindCapacity(arc);
    }
}

void
Topology::SetCosts(double cost)
{
    RequireNonNegative(cost, "cost");
    for (Arc& arc : m_arcs)
    {
        arc.cost = cost;
    }
}

void
Topology::SetWeights(const Weights& weights)
{
    RequireWeights(*this, weights);
    for (ArcId arc = 0; arc < m_arcs.size(); ++arc)
    {
        m_arcs[arc].weight = weights[arc];
    }
    m_weightFault.clear();
    for (auto& [arc, facts] : m_interfaceFacts)
    {
        facts.isWeightAssumed = false;
    }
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
Topology::SetInterfaceFacts(ArcId arc, const InterfaceFacts& facts)
{
    RequireArc(*this, arc);
    if (facts.address.empty() && !facts.area && !facts.isWeightAssumed && facts.rows.empty() &&
        !facts.configuredCost && !facts.sharesName && !facts.isVirtual)
    {
        m_interfaceFacts.erase(arc);
        return;
    }
    m_interfaceFacts[arc] = facts;
}

InterfaceFacts
Topology::GetInterfaceFacts(ArcId arc) const
{
    const auto entry = m_interfaceFacts.find(arc);
    return entry == m_interfaceFacts.end() ? InterfaceFacts() : entry->second;
}

void
Topology::SetPartners(ArcId one, ArcId other)
{
    RequireArc(*this, std::max(one, other));
    if (one == other || m_arcs[one].source != m_arcs[other].target ||
        m_arcs[one].target != m_arcs[other].source ||
        m_partners.count(one) + m_partners.count(other) > 0)
    {
        throw InputError("partners must be two opposite arcs that have none yet");
    }
    m_partners[one] = other;
    m_partners[other] = one;
}

void
Topology::SetInterfaceName(ArcId arc, const std::string& name)
{
    RequireArc(*this, arc);
    if (name.empty())
    {
        m_interfaceNames.erase(arc);
        return;
    }
    m_interfaceNames[arc] = name;
}

void
Topology::AddToRiskGroup(ArcId arc, const std::string& group)
{
    if (arc >= GetArcCount() || group.empty())
    {
        throw InputError("a shared-risk group needs a name, and arcs that exist");
    }
    m_riskGroups[group].push_back(arc);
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
    return Select(GetOutArcs(source), [&](ArcId arc) { return m_arcs[arc].target == target; });
}

double
Topology::GetTotalCapacity() const
{
    return boost::accumulate(m_capacities, 0.0);
}

std::string
Topology::Describe(NodeId source, NodeId target) const
{
    return Printable(GetName(source)) + " -> " + Printable(GetName(target));
}

std::string
Topology::DescribeMedium(MediumId medium) const
{
    constexpr size_t MOST_NAMED = 4;
    std::vector<ArcId> users;
    std::set<NodeId> nodes;
    for (ArcId arc = 0; arc < m_arcs.size(); ++arc)
    {
        for (const Crossing& crossing : GetCrossings(arc))
        {
            if (crossing.medium == medium)
            {
                users.push_back(arc);
                nodes.insert({m_arcs[arc].source, m_arcs[arc].target});
            }
        }
    }
    if (users.size() == 1)
    {
        return DescribeArc(users.front());
    }
    // The port of a switch serves every node, but only one of them is on it.
    for (const NodeId node : {users.empty() ? 0 : m_arcs[users.front()].source,
                              users.empty() ? 0 : m_arcs[users.front()].target})
    {
        if (nodes.size() > 2 && all_of(users, [&](ArcId arc) {
                return m_arcs[arc].source == node || m_arcs[arc].target == node;
            }))
        {
            return "the port of " + Printable(GetName(node));
        }
    }
    const std::vector<std::string> names =
        Collect<std::string>(nodes, [&](NodeId node) { return GetName(node); });
    return "the medium of " + ListSome(names, MOST_NAMED);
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

} // namespace ns3::ospfte
