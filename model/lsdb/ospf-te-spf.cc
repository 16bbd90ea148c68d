// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-spf.h"

#include "../network/ospf-te-ecmp.h"
#include "../support/ospf-te-workers.h"

#include <numeric>

namespace ns3::ospfte
{

namespace
{

/// Edges that cost nothing get a fraction of a metric, so that every vertex is settled after all
/// that lead to it. The fractions of a path never add up to a whole.
constexpr int64_t STEPS_PER_METRIC = 4;
constexpr int64_t FROM_NETWORK = 2;
constexpr int64_t TO_END_VERTEX = 1;

int64_t
ArrivalLength(const Attachment& arrival)
{
    return arrival.forwards ? 0 : TO_END_VERTEX;
}

} // namespace

ShortestPathFirst::Edges::Edges(const LinkStateDatabase& database)
    : vertexCount(static_cast<uint32_t>(database.GetRouterNames().size())),
      endVertices(vertexCount)
{
    std::iota(endVertices.begin(), endVertices.end(), 0);
    for (const LinkState& link : database.GetLinks())
    {
        for (const Attachment& end : link.attachments)
        {
            if (!end.forwards && endVertices[end.router] == end.router)
            {
                endVertices[end.router] = vertexCount++;
                Add(end.router, endVertices[end.router], TO_END_VERTEX);
            }
        }
        const NodeId network = link.isLan ? vertexCount++ : 0;
        for (const Attachment& end : link.attachments)
        {
            const Attachment& peer = &end == &link.attachments.front() ? link.attachments.back()
                                                                       : link.attachments.front();
            if (link.isLan)
            {
                Add(end.router, network, STEPS_PER_METRIC * end.metric - FROM_NETWORK);
                Add(network, GetVertex(end), FROM_NETWORK + ArrivalLength(end));
            }
            else if (end.sends)
            {
                Add(end.router,
                    GetVertex(peer),
                    STEPS_PER_METRIC * end.metric + ArrivalLength(peer));
            }
        }
    }
}

void
ShortestPathFirst::Edges::Add(NodeId from, NodeId to, int64_t length)
{
    arcs.push_back({from, to});
    lengths.push_back(length);
}

NodeId
ShortestPathFirst::Edges::GetVertex(const Attachment& arrival) const
{
    return arrival.forwards ? arrival.router : endVertices[arrival.router];
}

ShortestPathFirst::ShortestPathFirst(std::shared_ptr<const LinkStateDatabase> database)
    : m_database(std::move(database)),
      m_edges(*m_database),
      m_entering(m_edges.vertexCount, m_edges.arcs, Direction::ToRoot),
      m_tree(m_edges.vertexCount, m_edges.arcs, Direction::FromRoot),
      m_attachments(m_edges.endVertices.size()),
      m_directHops(m_edges.vertexCount),
      m_hopSets(m_edges.vertexCount)
{
    for (const LinkState& link : m_database->GetLinks())
    {
        for (const Attachment& end : link.attachments)
        {
            m_attachments[end.router].emplace_back(&link, &end);
        }
    }
}

RoutingTable
ShortestPathFirst::Run(NodeId root)
{
    m_tree.Grow(root, m_edges.lengths);

    // 16.1.1: each router on an attached network is a next hop of its own.
    std::vector<Neighbour> neighbours;
    for (const auto& [neighbour, vertex, length] : ListFirstHops(root))
    {
        if (IsOnShortestPath(m_tree.GetDistance(vertex), length, 0))
        {
            m_directHops[vertex].push_back(static_cast<uint32_t>(neighbours.size()));
        }
        neighbours.push_back(neighbour);
    }
    RoutingTable::HopSets sets;
    for (const NodeId vertex : m_tree.GetOrder())
    {
        m_hopSets[vertex] = FindHopSet(vertex, sets);
    }

    std::vector<RoutingTable::Way> ways(m_edges.endVertices.size());
    for (NodeId router = 0; router < ways.size(); ++router)
    {
        if (const NodeId end = m_edges.endVertices[router]; m_tree.Reaches(end))
        {
            ways[router] = {static_cast<uint32_t>(m_tree.GetDistance(end) / STEPS_PER_METRIC),
                            m_hopSets[end]};
        }
    }
    return {m_database, root, std::move(neighbours), std::move(ways), std::move(sets)};
}

std::vector<ShortestPathFirst::FirstHop>
ShortestPathFirst::ListFirstHops(NodeId root) const
{
    std::vector<FirstHop> hops;
    for (const auto& [link, own] : m_attachments[root])
    {
        for (const Attachment& far : link->attachments)
        {
            if (far.router != root && own->sends)
            {
                hops.push_back(
                    {{far.router, own->interface, far.interface, far.address, far.forwards},
                     m_edges.GetVertex(far),
                     STEPS_PER_METRIC * own->metric + ArrivalLength(far)});
            }
        }
    }
    // By neighbour, so that a random pick does not depend on the order of links in a file.
    std::stable_sort(hops.begin(), hops.end(), [](const FirstHop& left, const FirstHop& right) {
        return std::pair(left.neighbour.router, left.neighbour.interface) <
               std::pair(right.neighbour.router, right.neighbour.interface);
    });
    return hops;
}

/// A vertex has its direct next hops, and those of every vertex just before it on a shortest path.
uint32_t
ShortestPathFirst::FindHopSet(NodeId vertex, RoutingTable::HopSets& sets)
{
    std::vector<uint32_t>& hops = m_directHops[vertex];
    uint32_t largest = 0;
    for (const auto& [before, edge] : m_entering.At(vertex))
    {
        if (IsOnShortestPath(m_tree.GetDistance(vertex),
                             m_edges.lengths[edge],
                             m_tree.GetDistance(before)) &&
            m_hopSets[before] != largest)
        {
            uint32_t other = m_hopSets[before];
            if (sets[other].size() > sets[largest].size())
            {
                std::swap(other, largest);
            }
            hops.insert(hops.end(), sets[other].begin(), sets[other].end());
        }
    }
    if (hops.empty())
    {
        return largest;
    }
    hops.insert(hops.end(), sets[largest].begin(), sets[largest].end());
    std::sort(hops.begin(), hops.end());
    hops.erase(std::unique(hops.begin(), hops.end()), hops.end());
    if (hops.size() > sets[largest].size())
    {
        largest = static_cast<uint32_t>(sets.first.size() - 1);
        sets.hops.insert(sets.hops.end(), hops.begin(), hops.end());
        sets.first.push_back(static_cast<uint32_t>(sets.hops.size()));
    }
    hops.clear();
    return largest;
}

std::vector<std::shared_ptr<const RoutingTable>>
ComputeTables(const std::shared_ptr<const LinkStateDatabase>& database,
              const std::vector<NodeId>& routers)
{
    constexpr size_t WORTH_THREADS = 100;
    Workers workers(routers.size() < WORTH_THREADS ? 1 : 0);
    std::vector<ShortestPathFirst> searches(workers.GetCount(), ShortestPathFirst(database));
    std::vector<std::shared_ptr<const RoutingTable>> tables(routers.size());
    workers.ForEach(routers.size(), [&](size_t index, uint32_t worker) {
        tables[index] = std::make_shared<const RoutingTable>(searches[worker].Run(routers[index]));
    });
    return tables;
}

} // namespace ns3::ospfte
