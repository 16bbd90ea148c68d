// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-routing-table.h"

#include <algorithm>

namespace ns3::ospfte
{

/// Gives each target with shares a set of its own, of the next hops that have one.
void
RoutingTable::ApplyShares()
{
    const auto own = m_database->GetShares().find(m_router);
    if (own == m_database->GetShares().end())
    {
        return;
    }
    m_hopSets.shares.assign(m_hopSets.hops.size(), 1);
    for (const auto& [target, shares] : own->second)
    {
        const std::vector<uint32_t> hops(GetNextHops(target).begin(), GetNextHops(target).end());
        for (const uint32_t hop : hops)
        {
            for (const auto& [interface, neighbour, share] : shares)
            {
                if (interface == m_neighbours[hop].interface &&
                    neighbour == m_neighbours[hop].router)
                {
                    m_hopSets.hops.push_back(hop);
                    m_hopSets.shares.push_back(share);
                }
            }
        }
        if (m_hopSets.hops.size() > m_hopSets.first.back())
        {
            m_ways[target].hopSet = static_cast<uint32_t>(m_hopSets.first.size() - 1);
            m_hopSets.first.push_back(static_cast<uint32_t>(m_hopSets.hops.size()));
        }
    }
}

std::optional<TableEntry>
RoutingTable::Resolve(const Announcement& prefix) const
{
    const auto costOf = [this](const PrefixOwner& owner) {
        const uint32_t cost = m_ways[owner.router].cost;
        return cost == NO_ROUTE ? std::numeric_limits<uint64_t>::max()
                                : uint64_t{cost} + owner.metric;
    };
    const PrefixOwner& nearest =
        *std::min_element(prefix.owners.begin(),
                          prefix.owners.end(),
                          [&](const PrefixOwner& left, const PrefixOwner& right) {
                              return costOf(left) < costOf(right);
                          });
    if (m_ways[nearest.router].cost == NO_ROUTE)
    {
        return std::nullopt;
    }
    TableEntry entry{&prefix, nearest.router, costOf(nearest), {}};
    std::vector<uint32_t> hops;
    size_t ownerCount = 0;
    for (const PrefixOwner& owner : prefix.owners)
    {
        if (costOf(owner) != entry.cost)
        {
            continue;
        }
        if (owner.router == m_router)
        {
            entry.owner = m_router;
            return entry;
        }
        ++ownerCount;
        hops.insert(hops.end(), GetNextHops(owner.router).begin(), GetNextHops(owner.router).end());
    }
    std::sort(hops.begin(), hops.end());
    hops.erase(std::unique(hops.begin(), hops.end()), hops.end());
    // Shares are for one target, so a prefix with several nearest owners is split evenly.
    const bool hasShares = ownerCount == 1 && !m_hopSets.shares.empty();
    uint32_t place = m_hopSets.first[m_ways[entry.owner].hopSet];
    for (const uint32_t hop : hops)
    {
        entry.nextHops.push_back(m_neighbours[hop]);
        entry.nextHops.back().share = hasShares ? m_hopSets.shares[place++] : 1;
    }
    return entry;
}

std::optional<TableEntry>
RoutingTable::Find(Ipv4Address address) const
{
    std::optional<TableEntry> entry;
    m_database->Match(address, [&](const Announcement& prefix) {
        return (entry = Resolve(prefix)).has_value();
    });
    return entry;
}

std::vector<TableEntry>
RoutingTable::List() const
{
    std::vector<TableEntry> entries;
    for (const Announcement& prefix : m_database->GetPrefixes())
    {
        if (std::optional<TableEntry> entry = Resolve(prefix); entry && !entry->nextHops.empty())
        {
            entries.push_back(std::move(*entry));
        }
    }
    std::stable_sort(entries.begin(),
                     entries.end(),
                     [](const TableEntry& left, const TableEntry& right) {
                         return left.prefix->mask.Get() > right.prefix->mask.Get();
                     });
    return entries;
}

bool
operator==(const TableEntry& left, const TableEntry& right)
{
    return left.prefix->address == right.prefix->address &&
           left.prefix->mask == right.prefix->mask && left.cost == right.cost &&
           std::equal(left.nextHops.begin(),
                      left.nextHops.end(),
                      right.nextHops.begin(),
                      right.nextHops.end(),
                      [](const Neighbour& one, const Neighbour& other) {
                          return one.interface == other.interface && one.address == other.address &&
                                 one.share == other.share;
                      });
}

} // namespace ns3::ospfte
