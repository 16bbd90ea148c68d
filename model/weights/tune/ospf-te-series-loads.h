// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SERIES_LOADS_H
#define OSPF_TE_SERIES_LOADS_H

#include "ospf-te-incremental-ecmp.h"

namespace ns3::ospfte
{

/// The loads of every matrix of a series, kept level with an IncrementalEcmp of their mean.
class SeriesLoads
{
  public:
    /// \throws InputError if the series has traffic for a pair that the network has no demand for.
    SeriesLoads(const Network& network, const TrafficSeries& series);

    /// Works only on the destinations whose flows have changed since the last call.
    void Follow(const IncrementalEcmp& ecmp);

    size_t GetCount() const
    {
        return m_count;
    }

    /// \return the loads by medium, and within each by matrix.
    const std::vector<double>& GetLoads() const
    {
        return m_loads;
    }

    /// \return each medium's highest load.
    const std::vector<double>& GetHighest();

  private:
    struct Hop
    {
        NodeId from;
        ArcId arc;
        double fraction;
    };

    struct Destination
    {
        std::map<NodeId, std::vector<double>> volumes; ///< By source, and within each by matrix.
        std::vector<double> flows;                     ///< Of the mean, as last seen.
        std::vector<Hop> hops;                         ///< Farthest first.
    };

    void Spread(const Destination& destination, double sign);

    const Network& m_network;
    size_t m_count;
    std::map<NodeId, Destination> m_destinations;
    std::vector<double> m_loads;
    std::vector<double> m_highest;
    std::vector<double> m_traffic; ///< By node, and within each by matrix.
};

} // namespace ns3::ospfte

#endif // OSPF_TE_SERIES_LOADS_H
