// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_NODE_FINDER_H
#define OSPF_TE_NODE_FINDER_H

#include "ns3/ospf-te-network.h"

#include <string_view>

namespace ns3::ospfte
{

/// Finds the nodes that a second file names, and suggests the nearest name for one misspelt.
class NodeFinder
{
  public:
    explicit NodeFinder(const Network& network);

    std::optional<NodeId> Find(std::string_view name) const;

    /// \throws InputError if there is no such node.
    NodeId Require(std::string_view name) const;

  private:
    const Network& m_network;
    std::unordered_map<std::string, NodeId> m_byCleanName;
};

/// \return the error for an unknown node, with the nearest of the known names as a hint.
InputError UnknownNode(std::string_view name, const std::vector<std::string_view>& known);

} // namespace ns3::ospfte

#endif // OSPF_TE_NODE_FINDER_H
