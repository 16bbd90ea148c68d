// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-area.h"

#include "../network/ospf-te-ecmp.h"
#include "../network/ospf-te-network-checks.h"

#include "ns3/node.h"
#include "ns3/simulator.h"

namespace ns3::ospfte
{

namespace
{

using Tree = ShortestPathTree<int64_t>;

} // namespace

Area::Area(const Network& network, const NodeContainer& routers, const std::vector<Port>& ports)
    : m_network(network)
{
    m_network.ClearDemands();
    for (NodeId node = 0; node < network.GetNodeCount(); ++node)
    {
        m_stacks.push_back(routers.Get(node)->GetObject<Ipv4>());
    }
    for (ArcId arc = 0; arc < ports.size(); ++arc)
    {
        Link& link =
            m_links.emplace_back(Link{network.GetArc(arc).source, network.GetArc(arc).target});
        if (ports[arc].device)
        {
            link.exists = true;
            link.interface = static_cast<uint32_t>(
                m_stacks[link.source]->GetInterfaceForDevice(ports[arc].device));
            link.peerInterface = static_cast<uint32_t>(
                m_stacks[link.target]->GetInterfaceForDevice(ports[arc].peer));
        }
    }
}

void
Area::SetMetrics(const Weights& weights)
{
    RequireWeights(m_network, weights);
    for (ArcId arc = 0; arc < weights.size(); ++arc)
    {
        if (m_links[arc].exists)
        {
            m_stacks[m_links[arc].source]->SetMetric(m_links[arc].interface, weights[arc]);
        }
    }
}

Weights
Area::GetMetrics() const
{
    Weights weights;
    for (const Link& link : m_links)
    {
        weights.push_back(link.exists ? m_stacks[link.source]->GetMetric(link.interface) : 1);
    }
    return weights;
}

void
Area::Recompute()
{
    ReadLinks();
    ReadPrefixes();
    FillTables();
}

void
Area::NoteChange()
{
    ReadLinks();
    if (m_delay.IsZero())
    {
        Recompute();
    }
    else if (!std::exchange(m_isConverging, true))
    {
        Simulator::Schedule(m_delay, &Area::Converge, shared_from_this());
    }
}

void
Area::Converge(std::shared_ptr<Area> area)
{
    area->m_isConverging = false;
    area->Recompute();
}

void
Area::ReadLinks()
{
    bool changed = false;
    for (Link& link : m_links)
    {
        const Ptr<Ipv4>& own = m_stacks[link.source];
        const Ptr<Ipv4>& peer = m_stacks[link.target];
        const bool isUp =
            link.exists && own->IsUp(link.interface) && peer->IsUp(link.peerInterface) &&
            own->GetNAddresses(link.interface) > 0 && peer->GetNAddresses(link.peerInterface) > 0;
        if (isUp)
        {
            link.gateway = peer->GetAddress(link.peerInterface, 0).GetLocal();
        }
        changed = std::exchange(link.isUp, isUp) != isUp || changed;
    }
    for (size_t listener = 0; changed && listener < m_listeners.size(); ++listener)
    {
        m_listeners[listener]();
    }
}

void
Area::Advertise(const Prefix& prefix)
{
    m_advertised.push_back({prefix.address.CombineMask(prefix.mask), prefix.mask, prefix.owner});
    NoteChange();
}

void
Area::ReadPrefixes()
{
    m_prefixes = m_advertised;
    std::vector<std::vector<bool>> isTransit;
    for (const Ptr<Ipv4>& stack : m_stacks)
    {
        isTransit.emplace_back(stack->GetNInterfaces());
    }
    for (const Link& link : m_links)
    {
        isTransit[link.source][link.interface] = link.exists;
        isTransit[link.target][link.peerInterface] = link.exists;
    }
    for (NodeId node = 0; node < m_stacks.size(); ++node)
    {
        const Ptr<Ipv4>& stack = m_stacks[node];
        for (uint32_t interface = 0; interface < isTransit[node].size(); ++interface)
        {
            for (uint32_t index = 0; index < stack->GetNAddresses(interface); ++index)
            {
                const Ipv4InterfaceAddress address = stack->GetAddress(interface, index);
                if (address.GetLocal().IsLocalhost())
                {
                    continue;
                }
                // Each address names its router, so it is reached by the weighted path, link up or
                // down.
                m_prefixes.push_back({address.GetLocal(), Ipv4Mask::GetOnes(), node});
                if (!isTransit[node][interface] && stack->IsUp(interface) &&
                    address.GetMask() != Ipv4Mask::GetOnes())
                {
                    m_prefixes.push_back({address.GetLocal().CombineMask(address.GetMask()),
                                          address.GetMask(),
                                          node});
                }
            }
        }
    }
    std::stable_sort(
        m_prefixes.begin(),
        m_prefixes.end(),
        [](const Prefix& left, const Prefix& right) { return left.mask.Get() > right.mask.Get(); });
    m_ownersByMask.clear();
    for (const Prefix& prefix : m_prefixes)
    {
        if (m_ownersByMask.empty() || m_ownersByMask.back().first != prefix.mask.Get())
        {
            m_ownersByMask.emplace_back().first = prefix.mask.Get();
        }
        m_ownersByMask.back().second.emplace(prefix.address.Get(), prefix.owner);
    }
}

void
Area::FillTables()
{
    const Weights metrics = GetMetrics();
    RequireWeights(m_network, metrics);
    m_lengths.clear();
    for (ArcId arc = 0; arc < metrics.size(); ++arc)
    {
        m_lengths.push_back(m_links[arc].isUp ? metrics[arc] : Tree::UNREACHED);
    }
    // By neighbour, so that a random pick does not depend on the order of links in a file.
    std::vector<std::vector<std::pair<NodeId, ArcId>>> neighbours(m_stacks.size());
    for (ArcId arc = 0; arc < m_links.size(); ++arc)
    {
        neighbours[m_links[arc].source].emplace_back(m_links[arc].target, arc);
    }
    for (auto& list : neighbours)
    {
        std::sort(list.begin(), list.end());
    }
    Tree tree(m_network, Direction::ToRoot);
    m_entries.resize(m_stacks.size());
    for (NodeId destination = 0; destination < m_entries.size(); ++destination)
    {
        tree.Grow(destination, m_lengths);
        Entries& entries = m_entries[destination];
        entries.first.assign(neighbours.size() + 1, 0);
        entries.arcs.clear();
        for (NodeId router = 0; router < neighbours.size(); ++router)
        {
            for (const auto& [next, arc] : neighbours[router])
            {
                if (IsOnShortestPath(tree.GetDistance(router),
                                     m_lengths[arc],
                                     tree.GetDistance(next)))
                {
                    entries.arcs.push_back(arc);
                }
            }
            entries.first[router + 1] = static_cast<uint32_t>(entries.arcs.size());
        }
    }
}

std::optional<NodeId>
Area::FindOwner(Ipv4Address address) const
{
    for (const auto& [mask, owners] : m_ownersByMask)
    {
        if (const auto entry = owners.find(address.Get() & mask); entry != owners.end())
        {
            return entry->second;
        }
    }
    return std::nullopt;
}

uint64_t
Area::GetCost(NodeId router, NodeId destination) const
{
    int64_t cost = 0;
    for (NextHops hops{}; (hops = GetNextHops(router, destination)).count > 0;
         router = m_links[hops.arcs[0]].target)
    {
        cost += m_lengths[hops.arcs[0]];
    }
    return static_cast<uint64_t>(cost);
}

} // namespace ns3::ospfte
