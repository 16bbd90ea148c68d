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
    DemandCollector(Input& input, Network& network)
        : m_input(input),
          m_network(network)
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

    /// Replaces the network's demands. Until then an error leaves it as it was.
    void Finish();

  private:
    struct Matrix
    {
        std::vector<Demand> demands;
        std::unordered_map<uint64_t, size_t> positionByPair;
    };

    Input& m_input;
    Network& m_network;
    std::vector<Matrix> m_matrices{1};
    size_t m_current{0};
    uint64_t m_count{0};
    Tally m_selfDemands;
    Tally m_zeros;
    Tally m_repeats;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_DEMAND_COLLECTOR_H
