// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-network.h"

#include "ospf-te-network-checks.h"

namespace ns3::ospfte
{

void
Traffic::Add(const Demand& demand)
{
    RequireNonNegative(demand.volume, "demand");
    if (demand.volume == 0 || demand.source == demand.target)
    {
        return;
    }
    FindOrAdd(demand.source, demand.target).volume += demand.volume;
}

Demand&
Traffic::FindOrAdd(NodeId source, NodeId target)
{
    const Demand demand{source, target, 0};
    const auto key = [](const Demand& pair) { return uint64_t{pair.source} << 32U | pair.target; };
    if (m_rising == m_demands.size() && (m_demands.empty() || key(demand) > key(m_demands.back())))
    {
        ++m_rising;
        return m_demands.emplace_back(demand);
    }
    for (size_t id = m_demandByPair.size(); id < m_demands.size(); ++id)
    {
        m_demandByPair.emplace(key(m_demands[id]), id);
    }
    const auto [entry, isNew] = m_demandByPair.emplace(key(demand), m_demands.size());
    return isNew ? m_demands.emplace_back(demand) : m_demands[entry->second];
}

Traffic
MeanTraffic(const TrafficSeries& series)
{
    Traffic mean;
    for (const Traffic& traffic : series)
    {
        for (const auto& [source, target, volume] : traffic.GetDemands())
        {
            mean.Add({source, target, volume / static_cast<double>(series.size())});
        }
    }
    return mean;
}

Traffic
PeakTraffic(const TrafficSeries& series)
{
    std::map<std::pair<NodeId, NodeId>, double> highest;
    for (const Traffic& traffic : series)
    {
        for (const auto& [source, target, volume] : traffic.GetDemands())
        {
            highest[{source, target}] = std::max(highest[{source, target}], volume);
        }
    }
    Traffic peak;
    for (const auto& [pair, volume] : highest)
    {
        peak.Add({pair.first, pair.second, volume});
    }
    return peak;
}

Network::Network(Topology topology, Traffic traffic)
    : Topology(std::move(topology)),
      m_traffic(std::move(traffic))
{
    for (const Demand& demand : GetDemands())
    {
        RequireEnds(demand);
    }
}

void
Network::AddDemand(const Demand& demand)
{
    RequireEnds(demand);
    m_traffic.Add(demand);
}

void
Network::RequireEnds(const Demand& demand) const
{
    const bool isDestination = demand.target >= GetNodeCount() && demand.target < GetTargetCount();
    RequireNodes(demand.source, isDestination ? demand.source : demand.target);
}

bool
Network::IsFlat() const
{
    const auto endsAtNode = [&](const Demand& demand) { return demand.target < GetNodeCount(); };
    return !HasAreas() && (GetTargetCount() == GetNodeCount() || all_of(GetDemands(), endsAtNode));
}

double
Network::GetTotalDemand() const
{
    return Sum<double>(GetDemands(), &Demand::volume);
}

Network
WithArcs(const Network& network, const std::vector<Arc>& arcs)
{
    RequireNoSharing(network, "WithArcs()");
    if (network.HasAreas())
    {
        throw InputError("WithArcs() would lose the areas of this network");
    }
    Network changed(SelectArcs(network, {}), network.GetTraffic());
    for (const Arc& arc : arcs)
    {
        changed.AddArc(arc);
    }
    return changed;
}

} // namespace ns3::ospfte
