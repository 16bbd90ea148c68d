// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-area-tree.h"

#include "../support/ospf-te-ranges.h"

#include <algorithm>
#include <tuple>

namespace ns3::ospfte
{

/// Shares are for one target, so the traffic for several best owners is split evenly.
void
Route::Merge(const Route& other)
{
    if (nextHops.empty() || other.nextHops.empty())
    {
        *this = nextHops.empty() ? *this : other;
        return;
    }
    std::vector<NextHop> all;
    std::set_union(nextHops.begin(),
                   nextHops.end(),
                   other.nextHops.begin(),
                   other.nextHops.end(),
                   std::back_inserter(all));
    for (NextHop& hop : all)
    {
        hop.share = 1;
    }
    nextHops = std::move(all);
}

const std::string&
Route::GetOwnerName() const
{
    return tree->GetGraph().names[owner];
}

void
AreaTree::ApplyShares(const RouterShares& shares)
{
    m_shares.assign(m_hops.size(), 1);
    for (const auto& [target, wanted] : shares)
    {
        const Span<uint32_t> set = GetHopSet(m_routers[target].hopSet);
        for (const uint32_t hop : std::vector<uint32_t>(set.begin(), set.end()))
        {
            for (const auto& [interface, neighbor, share] : wanted)
            {
                if (interface == m_neighbors[hop].interface && neighbor == m_neighbors[hop].router)
                {
                    m_hops.push_back(hop);
                    m_shares.push_back(share);
                }
            }
        }
        if (m_hops.size() > m_firstHops.back())
        {
            m_routers[target].hopSet = EndHopSet();
        }
    }
}

std::vector<NextHop>
AreaTree::ListNextHops(NodeId router) const
{
    const uint32_t set = m_routers[router].hopSet;
    std::vector<NextHop> hops;
    for (uint32_t at = m_firstHops[set]; at < m_firstHops[set + 1]; ++at)
    {
        hops.emplace_back(m_neighbors[m_hops[at]]).share = m_shares.empty() ? 1 : m_shares[at];
    }
    return hops;
}

/// The second stage of 16.1 for stub networks, and 16.2 (4) to (7) for summaries.
std::optional<Route>
AreaTree::FindRoute(const Destination& destination, PathType type) const
{
    std::optional<Route> best;
    for (const Owner& owner : destination.owners)
    {
        const uint64_t distance = m_routers[owner.router].distance;
        const bool isOwnSummary =
            owner.router == m_router && type == PathType::InterArea; // 16.2 (2)
        if (owner.type != type || distance == UNREACHABLE || isOwnSummary ||
            (best && best->cost < distance + owner.metric))
        {
            continue;
        }
        Route route{this,
                    owner.router,
                    type,
                    0,
                    distance + owner.metric,
                    ListNextHops(owner.router)};
        if (best && best->cost == route.cost)
        {
            best->Merge(route);
        }
        else
        {
            best = std::move(route);
        }
    }
    return best;
}

} // namespace ns3::ospfte
