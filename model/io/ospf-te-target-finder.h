// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_TARGET_FINDER_H
#define OSPF_TE_TARGET_FINDER_H

#include "ospf-te-node-finder.h"
#include "ospf-te-prefixes.h"

namespace ns3::ospfte
{

/// Finds what a demand is bound for: a node, a destination by its name, or any address or prefix
/// within a known one.
class TargetFinder
{
  public:
    TargetFinder(const Network& network, NodeFinder& nodes);

    std::optional<NodeId> Find(std::string_view name) const;

    /// \throws InputError if there is no such target.
    NodeId Require(std::string_view name);

    /// \throws InputError unless it is a node.
    NodeId RequireSource(std::string_view name);

    /// Require(), but two addresses in one prefix get numbers of their own, so that they are no
    /// repeats.
    NodeId RequireApart(std::string_view name);

    /// \return the series with the true targets in place of those numbers.
    TrafficSeries Merge(TrafficSeries series, const Input& input) const;

  private:
    const Network& m_network;
    NodeFinder& m_nodes;
    PrefixIndex m_prefixes;
    std::unordered_map<std::string, NodeId> m_byFoldedName;
    std::unordered_map<std::string, NodeId> m_aliases;
    /// The target of each alias, whose numbers follow those of the targets.
    std::vector<NodeId> m_aliased;
    std::vector<std::string> m_strays;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_TARGET_FINDER_H
