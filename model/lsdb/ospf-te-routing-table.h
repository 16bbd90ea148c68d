// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ROUTING_TABLE_H
#define OSPF_TE_ROUTING_TABLE_H

#include "ospf-te-database.h"

#include <limits>
#include <memory>

namespace ns3::ospfte
{

/// Another router, as one interface sees it. A LAN gives one for each router on it.
struct Neighbour
{
    NodeId router;
    uint32_t interface;
    uint32_t farInterface;
    Ipv4Address address;
    bool forwards;
    uint32_t share{1}; ///< As a next hop, relative to the others.
};

/// What a table holds for one prefix.
struct TableEntry
{
    const Announcement* prefix;
    NodeId owner; ///< The nearest; the first of them if several tie.
    uint64_t cost;
    std::vector<Neighbour> nextHops; ///< Empty if this router is the owner.
};

/// One router's table: the cost and all next hops to every router, and through them to every
/// prefix of the database that it was computed from.
class RoutingTable
{
  public:
    static constexpr uint32_t NO_ROUTE = std::numeric_limits<uint32_t>::max();

    /// The way to one router.
    struct Way
    {
        uint32_t cost{NO_ROUTE};
        uint32_t hopSet{0};
    };

    /// Sets of next hops, end to end. Most routers share theirs with many others.
    struct HopSets
    {
        std::vector<uint32_t> first{0, 0}; ///< Set 0 is the empty one.
        std::vector<uint32_t> hops;
        std::vector<uint32_t> shares; ///< One a hop; empty if the router always splits evenly.

        Span<uint32_t> operator[](uint32_t set) const
        {
            return {hops.data() + first[set], hops.data() + first[set + 1]};
        }
    };

    RoutingTable(std::shared_ptr<const LinkStateDatabase> database,
                 NodeId router,
                 std::vector<Neighbour> neighbours,
                 std::vector<Way> ways,
                 HopSets hopSets)
        : m_ways(std::move(ways)),
          m_hopSets(std::move(hopSets)),
          m_neighbours(std::move(neighbours)),
          m_database(std::move(database)),
          m_router(router)
    {
        ApplyShares();
    }

    /// \return all neighbours, by router and then by interface.
    const std::vector<Neighbour>& GetNeighbours() const
    {
        return m_neighbours;
    }

    /// \return the next hops to a router, as rising positions among the neighbours.
    Span<uint32_t> GetNextHops(NodeId destination) const
    {
        return m_hopSets[m_ways[destination].hopSet];
    }

    const std::vector<Way>& GetWays() const
    {
        return m_ways;
    }

    const HopSets& GetHopSets() const
    {
        return m_hopSets;
    }

    /// \return the entry for the longest prefix of the address that has an owner within reach.
    std::optional<TableEntry> Find(Ipv4Address address) const;

    /// \return the entries that have next hops, longest prefix first.
    std::vector<TableEntry> List() const;

    const std::string& GetName(NodeId router) const
    {
        return m_database->GetRouterNames()[router];
    }

  private:
    void ApplyShares();
    std::optional<TableEntry> Resolve(const Announcement& prefix) const;

    std::vector<Way> m_ways;
    HopSets m_hopSets;
    std::vector<Neighbour> m_neighbours;
    std::shared_ptr<const LinkStateDatabase> m_database;
    NodeId m_router;
};

/// \return whether two entries send the same prefix the same ways at the same cost.
bool operator==(const TableEntry& left, const TableEntry& right);

} // namespace ns3::ospfte

#endif // OSPF_TE_ROUTING_TABLE_H
