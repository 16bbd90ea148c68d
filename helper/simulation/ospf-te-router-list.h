// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ROUTER_LIST_H
#define OSPF_TE_ROUTER_LIST_H

#include "../../model/routing/ip/ospf-te-ip-stack.h"

#include "ns3/node-container.h"
#include "ns3/ospf-te-topology.h"

namespace ns3::ospfte
{

/// The nodes with IPv4 that a helper has been given, numbered as they came.
class RouterList
{
  public:
    explicit RouterList(Family family)
        : m_family(family)
    {
    }

    /// \throws InputError if a simulation cannot take so many routers.
    static void RequireFew(uint32_t count);

    /// \param nodes all that it had before, and any more
    void Add(const NodeContainer& nodes);

    /// \throws InputError if some of its nodes are not among these.
    void RequireAllOf(const NodeContainer& nodes) const;

    /// \return the router of a node. \throws InputError if it is none.
    NodeId Require(const Ptr<Node>& node) const;

    const NodeContainer& GetNodes() const
    {
        return m_nodes;
    }

  private:
    Family m_family;
    NodeContainer m_nodes;
    std::map<Ptr<Node>, NodeId> m_routerByNode;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_ROUTER_LIST_H
