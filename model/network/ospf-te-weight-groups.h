// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_WEIGHT_GROUPS_H
#define OSPF_TE_WEIGHT_GROUPS_H

#include "ns3/ospf-te-topology.h"

namespace ns3::ospfte
{

/// The arcs that must have the same weight: those of an interface and, under symmetry, those of a
/// link or a LAN. A fixed arc binds no other interface.
class WeightGroups
{
  public:
    WeightGroups(const Topology& topology, bool symmetric)
        : WeightGroups(topology, symmetric, false)
    {
    }

    /// \return the arcs of each link and LAN, fixed or not.
    static WeightGroups OfLinks(const Topology& topology)
    {
        return {topology, true, true};
    }

    /// \return the arc's group, in rising order.
    const std::vector<ArcId>& Of(ArcId arc) const
    {
        return m_groups[m_groupOfArc[arc]];
    }

  private:
    WeightGroups(const Topology& topology, bool symmetric, bool bindsFixed);

    std::vector<uint32_t> m_groupOfArc;
    std::vector<std::vector<ArcId>> m_groups;
};

/// \return the first arc of each interface.
std::vector<ArcId> ListInterfaces(const Topology& topology);

/// \return the arcs that leave by the same interface as this one, itself included.
std::vector<ArcId> ListInterfaceArcs(const Topology& topology, ArcId arc);

} // namespace ns3::ospfte

#endif // OSPF_TE_WEIGHT_GROUPS_H
