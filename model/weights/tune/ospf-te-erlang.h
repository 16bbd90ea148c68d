// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ERLANG_H
#define OSPF_TE_ERLANG_H

#include <cstddef>
#include <cstdint>
#include <map>
#include <vector>

namespace ns3::ospfte
{

/// Erlang's B formula for each medium, from tables that are filled as they are needed.
class ErlangTable
{
  public:
    ErlangTable(const std::vector<double>& capacities, double callSize);

    uint64_t GetCircuits(uint32_t medium) const
    {
        return m_curves[m_curveOfMedium[medium]].circuits;
    }

    double GetBlocking(uint32_t medium, double erlangs);

  private:
    /// Blocking is smooth in the square root of the traffic, on the same scale at any size.
    struct Curve
    {
        uint64_t circuits;
        double firstRoot;
        std::vector<double> values;
    };

    std::vector<Curve> m_curves;
    std::vector<size_t> m_curveOfMedium;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_ERLANG_H
