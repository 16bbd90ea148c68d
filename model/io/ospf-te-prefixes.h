// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PREFIXES_H
#define OSPF_TE_PREFIXES_H

#include "../network/areas/ospf-te-autonomous-system.h"
#include "text/ospf-te-addresses.h"

namespace ns3::ospfte
{

/// \return the target for a prefix, which is added if it is new. \throws InputError if its mask has
/// gaps.
NodeId FindOrAddPrefix(Topology& topology, const Prefix& prefix);

/// Finds the targets that are named by prefixes, by their longest match.
class PrefixIndex
{
  public:
    PrefixIndex() = default;
    explicit PrefixIndex(const Topology& topology);

    void Add(const Prefix& prefix, NodeId target)
    {
        m_targets.emplace(Prefix::Around(prefix.address, prefix.mask), target);
    }

    /// \return the longest that holds all of this one.
    std::optional<NodeId> FindLongest(Prefix prefix) const;

  private:
    std::map<Prefix, NodeId> m_targets;
};

/// Tells each target the next shorter prefix around it. A router's address with no name lies only
/// within the default route.
void NestPrefixes(Topology& topology);

} // namespace ns3::ospfte

#endif // OSPF_TE_PREFIXES_H
