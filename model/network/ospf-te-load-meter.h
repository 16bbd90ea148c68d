// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_LOAD_METER_H
#define OSPF_TE_LOAD_METER_H

#include "../support/ospf-te-workers.h"
#include "ospf-te-bellman-ford.h"

namespace ns3::ospfte
{

struct PathFigures
{
    std::vector<double> slowest; ///< The delay of each demand's slowest path.
    uint32_t mostNextHops{0};
};

/// Per-hop ECMP with even splits, for 16 targets at once. The same routing gives the same bits,
/// whatever the weights, the vector unit and the threads.
class LoadMeter
{
  public:
    /// The network must outlive it.
    LoadMeter(const Network& network,

              uint32_t threads,
              VectorUnit unit = ListVectorUnits().back());

    /// \throws InputError if a demand has no path.
    std::vector<double> GetLoads(const Weights& weights);

    /// For a flat network. \param delays by arc
    PathFigures MeasurePaths(const Weights& weights, const std::vector<double>& delays);

  private:
    /// What one thread works on.
    struct Bench
    {
        BatchedBellmanFord search;
        std::vector<Lanes> demands;
        std::vector<Lanes> nextHops; ///< How many; at least 1.
        std::vector<Lanes> sent;     ///< To each next hop.
        std::vector<uint32_t> stale;
    };

    void Route(Batch& batch, Bench& bench) const;
    template <typename Unit>
    void Spread(const Batch& batch, Bench& bench) const;
    template <typename Unit>
    void AddLoads(const Bench& bench, std::vector<double>& loads) const;
    template <typename Unit>
    void FindSlowest(const Batch& batch,
                     const std::vector<double>& delays,
                     Bench& bench,
                     std::vector<Lanes>& slowest) const;

    const Network& m_network;
    VectorUnit m_unit;
    ArcLists m_leaving;
    ArcLists m_entering;
    std::vector<Batch> m_batches;
    std::vector<DemandGroup> m_calculated; ///< Those that need the route calculation.
    Workers m_workers;
    std::vector<Bench> m_benches;
    std::vector<double> m_lengths;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_LOAD_METER_H
