// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SPF_H
#define OSPF_TE_SPF_H

#include "../network/ospf-te-shortest-paths.h"
#include "ospf-te-routing-table.h"

namespace ns3::ospfte
{

/**
 * The shortest-path calculation of RFC 2328, 16.1: from a database to one router's table.
 *
 * A vertex is a router or a transit network. A router that does not forward on some interface has
 * a second vertex, which paths can end at but not leave.
 */
class ShortestPathFirst
{
  public:
    explicit ShortestPathFirst(std::shared_ptr<const LinkStateDatabase> database);

    RoutingTable Run(NodeId root);

  private:
    struct Edges
    {
        explicit Edges(const LinkStateDatabase& database);

        void Add(NodeId from, NodeId to, int64_t length);
        NodeId GetVertex(const Attachment& arrival) const;

        uint32_t vertexCount;
        std::vector<NodeId> endVertices; ///< Where paths to each router end.
        std::vector<Arc> arcs;
        std::vector<int64_t> lengths;
    };

    /// A neighbour, and the edge that leads straight to it.
    struct FirstHop
    {
        Neighbour neighbour;
        NodeId vertex;
        int64_t length;
    };

    std::vector<FirstHop> ListFirstHops(NodeId root) const;
    uint32_t FindHopSet(NodeId vertex, RoutingTable::HopSets& sets);

    std::shared_ptr<const LinkStateDatabase> m_database;
    Edges m_edges;
    ArcLists m_entering;
    ShortestPathTree<int64_t> m_tree;
    std::vector<std::vector<std::pair<const LinkState*, const Attachment*>>>
        m_attachments;                               ///< By router.
    std::vector<std::vector<uint32_t>> m_directHops; ///< By vertex; emptied as it is used.
    std::vector<uint32_t> m_hopSets;                 ///< By vertex.
};

/// \return the table of each of these routers, computed on all cores if there are many.
std::vector<std::shared_ptr<const RoutingTable>> ComputeTables(
    const std::shared_ptr<const LinkStateDatabase>& database,
    const std::vector<NodeId>& routers);

} // namespace ns3::ospfte

#endif // OSPF_TE_SPF_H
