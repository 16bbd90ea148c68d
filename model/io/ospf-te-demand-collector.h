// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_DEMAND_COLLECTOR_H
#define OSPF_TE_DEMAND_COLLECTOR_H

#include "ospf-te-input.h"

namespace ns3::ospfte
{

/// Collects the demands that a reader finds, with the defaults that all formats share.
class DemandCollector
{
  public:
    /// \param unit the bit/s that the network counts in
    DemandCollector(Input& input, double unit)
        : m_input(input),
          m_unit(unit)
    {
    }

    void Add(NodeId source, NodeId target, Rate volume);

    /// Later demands go into this matrix of a series.
    void Select(size_t matrix)
    {
        m_current = matrix;
        m_matrices.resize(std::max(m_matrices.size(), matrix + 1));
    }

    TrafficSeries FinishSeries();

    Traffic Finish()
    {
        return std::move(FinishSeries().front());
    }

  private:
    Input& m_input;
    double m_unit;
    TrafficSeries m_matrices{Traffic()};
    size_t m_current{0};
    uint64_t m_count{0};
    Tally m_bare{m_input};
    Tally m_selfDemands{m_input};
    Tally m_zeros{m_input};
    Tally m_repeats{m_input};
};

} // namespace ns3::ospfte

#endif // OSPF_TE_DEMAND_COLLECTOR_H
