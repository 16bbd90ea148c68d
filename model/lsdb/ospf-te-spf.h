// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SPF_H
#define OSPF_TE_SPF_H

#include "../network/ospf-te-shortest-paths.h"
#include "ospf-te-area-tree.h"

namespace ns3::ospfte
{

/// The route calculation of RFC 2328, 16, for one area: from its graph to one router's table.
class ShortestPathFirst
{
  public:
    explicit ShortestPathFirst(std::shared_ptr<const AreaGraph> graph);

    RoutingTable Run(NodeId root);

  private:
    void AddNeighbors(NodeId root, RoutingTable& table);
    uint32_t FindHopSet(NodeId vertex, RoutingTable& table);

    std::shared_ptr<const AreaGraph> m_graph;
    ArcLists m_leaving;
    ArcLists m_entering;
    ShortestPathTree<int64_t> m_tree;
    std::vector<std::vector<uint32_t>> m_directHops; ///< By vertex; emptied as it is used.
    std::vector<uint32_t> m_hopSets;                 ///< By vertex.
};

/// \return the table of each of these routers, computed on all cores if there are many.
RoutingTables ComputeTables(const std::shared_ptr<const AreaGraph>& graph,
                            const std::vector<NodeId>& routers,
                            const std::map<NodeId, RouterShares>& shares);

} // namespace ns3::ospfte

#endif // OSPF_TE_SPF_H
