// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_EXIT_RULE_H
#define OSPF_TE_EXIT_RULE_H

#include "ospf-te-incremental-ecmp.h"

#include <set>

namespace ns3::ospfte
{

/// \return whether the network has several borders or exits for some prefix, while its traffic is
/// given only by router. Some of that traffic is then bound for such a prefix, and would follow if
/// a router's nearest exit changed.
bool KeepsExits(const Network& network);

/// \return whether that rule is lifted though some traffic is given by router, and some prefix with
/// several exits has no demand.
bool LeavesExitsFree(const Network& network);

/// Holds each router to the borders and exits by which its traffic leaves under today's weights.
class ExitRule
{
  public:
    /// For a network of which KeepsExits() holds.
    explicit ExitRule(const Network& network);

    /// \return the routers whose traffic would leave elsewhere. It is quick for weights near the
    /// last that moved none.
    std::set<NodeId> ListMoved(const Weights& weights);

  private:
    std::vector<double> MarkExits(const TargetFlows& target) const;

    Network m_probe; ///< Each router sends to each of the prefixes.
    IncrementalEcmp m_ecmp;
    std::vector<std::vector<double>> m_today; ///< The marks, by prefix.
};

} // namespace ns3::ospfte

#endif // OSPF_TE_EXIT_RULE_H
