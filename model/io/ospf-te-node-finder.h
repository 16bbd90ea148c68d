// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_NODE_FINDER_H
#define OSPF_TE_NODE_FINDER_H

#include "ospf-te-input.h"

namespace ns3::ospfte
{

/// Finds the nodes that a second file names, and suggests the nearest name for one misspelt.
class NodeFinder
{
  public:
    /// \param input hears once if a name is found only by ignoring its case
    explicit NodeFinder(const Network& network, Input* input = nullptr);

    std::optional<NodeId> Find(std::string_view name) const;

    /// \return the node of that name, or else the only one that FoldName() takes for the same.
    std::optional<NodeId> FindLoosely(std::string_view name) const;

    /// \throws InputError if there is no such node.
    NodeId Require(std::string_view name);

  private:
    const Network& m_network;
    Input* m_input;
    std::unordered_map<std::string, NodeId> m_byCleanName;
    std::unordered_map<std::string, std::optional<NodeId>> m_byFoldedName;
};

/// \return the error for an unknown node, with the nearest of the known names as a hint.
InputError UnknownNode(std::string_view name, const std::vector<std::string_view>& known);

} // namespace ns3::ospfte

#endif // OSPF_TE_NODE_FINDER_H
