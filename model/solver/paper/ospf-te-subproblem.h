// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SUBPROBLEM_H
#define OSPF_TE_SUBPROBLEM_H

#include "../ospf-te-pricer.h"

#include "ns3/ospf-te-trace.h"

namespace ns3::ospfte
{

/**
 * The Lagrangian subproblems P-SUBIMP, one for each demand k:
 *
 *     L^k(w) = min (c + w) x^k   (12)
 *     N x^k = 0                  (13)
 *     x^k >= -y^k                (14)
 */
class Subproblems
{
  public:
    Subproblems(const Network& network, Subproblem method, uint32_t threads);

    /// \return z = y + x, for optimal circulations x under the lengths c + w.
    Flow Solve(const Flow& y, const std::vector<double>& lengths);

    /// \return what the last Solve() cancelled, if it worked by cycles.
    const std::vector<CancelledCycle>& GetCancelledCycles() const
    {
        return m_cancelled;
    }

  private:
    const Network& m_network;
    Subproblem m_method;
    Pricer m_pricer;
    std::vector<CancelledCycle> m_cancelled;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_SUBPROBLEM_H
