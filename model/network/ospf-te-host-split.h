// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_HOST_SPLIT_H
#define OSPF_TE_HOST_SPLIT_H

#include "ns3/ospf-te-topology.h"

namespace ns3::ospfte
{

/// Keeps paths from leading through hosts. A node with several interfaces, of which some do not
/// forward, gets a second node, which paths can end at but not leave. These come after all routers.
class HostSplit
{
  public:
    /// Of one router.
    struct Interfaces
    {
        uint32_t forwarding{0};
        uint32_t closed{0};

        void Add(bool forwards)
        {
            forwarding += forwards ? 1 : 0;
            closed += forwards ? 0 : 1;
        }
    };

    HostSplit() = default;

    explicit HostSplit(const std::vector<Interfaces>& byRouter)
    {
        for (const auto& [forwarding, closed] : byRouter)
        {
            auto end = static_cast<NodeId>(m_ends.size());
            if (closed > 0 && forwarding + closed > 1)
            {
                m_hosts.push_back(end);
                end = static_cast<NodeId>(byRouter.size() + m_hosts.size() - 1);
            }
            m_ends.push_back(end);
            m_forwardsPartly.push_back(closed > 0 && forwarding > 0);
        }
    }

    /// \return the routers that have a second node, in the order of those nodes.
    const std::vector<NodeId>& GetHosts() const
    {
        return m_hosts;
    }

    /// \return the node at which paths to a router end.
    NodeId GetEnd(NodeId router) const
    {
        return m_ends[router];
    }

    /// \return the node that an arc into one of a router's interfaces leads to.
    NodeId GetArrival(NodeId router, bool forwards) const
    {
        return forwards ? router : m_ends[router];
    }

    /// \return the router that a node stands for.
    NodeId GetRouter(NodeId node) const
    {
        return node < m_ends.size() ? node : m_hosts[node - m_ends.size()];
    }

    /// \return whether arcs lead to both of a router's nodes.
    bool ForwardsPartly(NodeId router) const
    {
        return m_forwardsPartly[router];
    }

  private:
    std::vector<NodeId> m_ends;
    std::vector<NodeId> m_hosts;
    std::vector<bool> m_forwardsPartly;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_HOST_SPLIT_H
