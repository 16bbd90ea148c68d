// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SUBPROBLEM_H
#define OSPF_TE_SUBPROBLEM_H

#include "../ospf-te-pricer.h"

#include "ns3/ospf-te-trace.h"

namespace ns3::ospfte
{

// The Lagrangian subproblems P-SUBIMP, one for each demand k:
//
//     L^k(w) = min (c + w) x^k   (12)
//     N x^k = 0                  (13)
//     x^k >= -y^k                (14)
//
// Both methods return z = y + x, for optimal circulations x under the lengths c + w.

/// \param cancelled gains the cycles that add up to x
Flow SolveByCycles(const Network& network,
                   const Flow& y,
                   const std::vector<double>& lengths,
                   std::vector<CancelledCycle>& cancelled);

Flow SolveByShortestPaths(Pricer& pricer, const Flow& y, const std::vector<double>& lengths);

} // namespace ns3::ospfte

#endif // OSPF_TE_SUBPROBLEM_H
