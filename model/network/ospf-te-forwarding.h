// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_FORWARDING_H
#define OSPF_TE_FORWARDING_H

#include "../support/ospf-te-ranges.h"

#include "ns3/ospf-te-topology.h"

namespace ns3::ospfte
{

/**
 * Where each node sends the traffic for one destination.
 *
 * Each router decides by its own table, so the graph need not be one of shortest paths. It may
 * have several owners, dead ends, and loops.
 */
class ForwardingGraph
{
  public:
    struct Hop
    {
        NodeId node;
        ArcId arc;
        uint32_t share{1}; ///< Relative to the other next hops.
    };

    /// Adds the next node by number. An owner keeps the traffic, and has no next hops.
    void AddNode(bool isOwner)
    {
        m_first.push_back(m_first.back());
        m_isOwner.push_back(isOwner);
    }

    /// Gives the newest node a next hop.
    void AddHop(const Hop& hop)
    {
        m_hops.push_back(hop);
        ++m_first.back();
    }

    bool IsOwner(NodeId node) const
    {
        return m_isOwner[node];
    }

    Span<Hop> GetNextHops(NodeId node) const
    {
        return {m_hops.data() + m_first[node], m_hops.data() + m_first[node + 1]};
    }

    /// \return the nodes, each before its next hops; nothing if there is a loop.
    std::optional<std::vector<NodeId>> Sort() const;

    /// \return for each node, whether all of its traffic gets to an owner.
    std::vector<bool> FindServed() const;

    /// \return the graph in which only those nodes keep their next hops. It has no loop.
    ForwardingGraph KeepServed() const;

    /// Adds to the arcs' loads. \param traffic what enters at each node
    /// \return how much of it meets a dead end. \throws InputError if there is a loop.
    double Spread(std::vector<double> traffic, std::vector<double>& loads) const;

  private:
    std::vector<uint32_t> m_first{0};
    std::vector<Hop> m_hops;
    std::vector<bool> m_isOwner;
};

inline double
SumShares(Span<ForwardingGraph::Hop> hops)
{
    return Sum<double>(hops, &ForwardingGraph::Hop::share);
}

} // namespace ns3::ospfte

#endif // OSPF_TE_FORWARDING_H
