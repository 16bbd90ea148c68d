// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SPF_H
#define OSPF_TE_SPF_H

#include "../network/ospf-te-shortest-paths.h"
#include "ospf-te-routing-table.h"

namespace ns3::ospfte
{

/// The first stage of the route calculation (RFC 2328, 16.1): from an area's graph to one router's
/// tree.
class ShortestPathFirst
{
  public:
    explicit ShortestPathFirst(std::shared_ptr<const AreaGraph> graph);

    AreaTree Run(NodeId root);

  private:
    void AddNeighbors(NodeId root, AreaTree& table);
    uint32_t FindHopSet(NodeId vertex, AreaTree& table);

    std::shared_ptr<const AreaGraph> m_graph;
    ArcLists m_leaving;
    ArcLists m_entering;
    ShortestPathTree<int64_t> m_tree;
    std::vector<std::vector<uint32_t>> m_directHops; ///< By vertex; emptied as it is used.
    std::vector<uint32_t> m_hopSets;                 ///< By vertex.
};

/// All that one router knows.
struct RouterView
{
    NodeId router;
    std::shared_ptr<const RouterConfig> config;
    std::vector<std::shared_ptr<const AreaGraph>> graphs{}; ///< One for each of its areas.
};

/// \return the table of each of these routers, computed on all cores if there are many.
RoutingTables ComputeTables(const std::vector<RouterView>& views,
                            const std::map<NodeId, RouterShares>& shares = {});

} // namespace ns3::ospfte

#endif // OSPF_TE_SPF_H
