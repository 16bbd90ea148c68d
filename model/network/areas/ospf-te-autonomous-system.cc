// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-autonomous-system.h"

#include "../../support/ospf-te-ranges.h"
#include "../ospf-te-network-checks.h"

namespace ns3::ospfte
{

NodeId
AutonomousSystem::FindOrAddTarget(const std::string& name, uint32_t routerCount, Target::Kind kind)
{
    const auto [entry, isNew] = targetByName.emplace(name, routerCount + targets.size());
    if (isNew)
    {
        targets.emplace_back(Target{name}).kind = kind;
    }
    return entry->second;
}

AreaType
AutonomousSystem::GetAreaType(AreaId area) const
{
    const auto entry = areaTypes.find(area);
    return entry == areaTypes.end() ? AreaType::Normal : entry->second;
}

bool
AutonomousSystem::HasRivalMetrics() const
{
    return any_of(targets, [](const Target& target) {
        const auto isFixed = [](const SummaryRule& rule) {
            return rule.kind == SummaryRule::Kind::Fixed;
        };
        const auto isRival = [&](const Advertisement& other) {
            return other.arcs.empty() && other.router != target.advertisements.front().router;
        };
        return any_of(target.advertisements, isRival) || boost::count_if(target.rules, isFixed) > 1;
    });
}

AreaId
GetArea(const Topology& topology, ArcId arc)
{
    const std::optional<AreaId>& flatArea = topology.GetSystem().flatArea;
    return flatArea ? *flatArea : topology.GetInterfaceFacts(arc).area.value_or(BACKBONE);
}

const AutonomousSystem&
Topology::GetSystem() const
{
    static const AutonomousSystem flat;
    return m_system ? *m_system : flat;
}

AutonomousSystem&
Topology::EditSystem()
{
    // Copies of a topology share one until they change it.
    if (m_system.use_count() != 1)
    {
        m_system = std::make_shared<AutonomousSystem>(GetSystem());
    }
    return *m_system;
}

bool
Topology::HasAreas() const
{
    return !GetSystem().flatArea;
}

uint32_t
Topology::GetTargetCount() const
{
    return GetNodeCount() + static_cast<uint32_t>(GetSystem().targets.size());
}

const std::string&
Topology::GetName(NodeId node) const
{
    return node < GetNodeCount() ? m_names[node]
                                 : GetSystem().targets.at(node - GetNodeCount()).name;
}

std::optional<NodeId>
Topology::FindTarget(const std::string& name) const
{
    const auto entry = GetSystem().targetByName.find(name);
    return entry == GetSystem().targetByName.end() ? FindNode(name) : entry->second;
}

bool
Topology::IsFixed(ArcId arc) const
{
    if (IsDrained(arc))
    {
        return true;
    }
    // A virtual link ends at borders, so most networks are spared the lookup.
    const bool mayBeFixed = m_system && (m_system->tunedArea || !m_system->borders.empty());
    const auto facts = mayBeFixed ? m_interfaceFacts.find(arc) : m_interfaceFacts.end();
    return facts != m_interfaceFacts.end() &&
           (facts->second.isVirtual ||
            (m_system->tunedArea && facts->second.area != m_system->tunedArea));
}

void
Topology::UseAreas()
{
    std::vector<std::set<AreaId>> areasByRouter(GetNodeCount());
    for (ArcId id = 0; id < GetArcCount(); ++id)
    {
        InterfaceFacts& facts = m_interfaceFacts[id];
        facts.area = facts.area.value_or(BACKBONE);
        areasByRouter[m_arcs[id].source].insert(*facts.area);
        areasByRouter[m_arcs[id].target].insert(*facts.area);
    }
    AutonomousSystem& system = EditSystem();
    system.flatArea.reset();
    system.addresses.clear();
    for (NodeId router = 0; router < GetNodeCount(); ++router)
    {
        const std::set<AreaId>& areas = areasByRouter[router];
        const AreaId lowest = areas.empty() ? BACKBONE : *areas.begin();
        system.addresses.push_back({"", {{{router}, lowest}}});
        // RFC 3509: a router with no link in the backbone summarises nothing.
        if (lowest == BACKBONE && areas.size() > 1)
        {
            system.borders.insert(router);
        }
    }
}

NodeId
Topology::AddExit(const std::string& destination, NodeId router, uint32_t metric, ExternalType type)
{
    RequireNodes(router, router);
    if (destination.empty() || FindNode(destination))
    {
        throw InputError("a destination needs a name that no router has, not " +
                         Quote(destination) +
                         "; if that node only stands for the outside, remove its links");
    }
    if (metric >= LS_INFINITY)
    {
        throw InputError("an exit's metric must be below 16777215, not " + std::to_string(metric));
    }
    const NodeId target = EditSystem().FindOrAddTarget(destination, GetNodeCount());
    m_system->targets[target - GetNodeCount()].advertisements.push_back(
        {{router,
          metric,
          type == ExternalType::Type1 ? PathType::Type1External : PathType::Type2External}});
    return target;
}

} // namespace ns3::ospfte
