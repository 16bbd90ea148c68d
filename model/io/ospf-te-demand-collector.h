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

    /// Replaces the network's demands. Until then an error leaves it as it was.
    void Finish();

  private:
    Input& m_input;
    Network& m_network;
    std::vector<Demand> m_demands;
    std::unordered_map<uint64_t, size_t> m_positionByPair;
    Tally m_selfDemands;
    Tally m_zeros;
    Tally m_repeats;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_DEMAND_COLLECTOR_H
