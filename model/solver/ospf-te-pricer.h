// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PRICER_H
#define OSPF_TE_PRICER_H

#include "../support/ospf-te-workers.h"
#include "ospf-te-bellman-ford.h"

namespace ns3::ospfte
{

/// Finds a shortest path for every demand: one tree a source, in batches shared among threads.
class Pricer
{
  public:
    using Tree = BatchedBellmanFord::Tree;

    /// Runs on any thread, so it may change only what belongs to that demand.
    using Visitor = std::function<void(DemandId, const Tree&, uint32_t worker)>;

    Pricer(const Network& network, uint32_t threads);

    uint32_t GetWorkerCount() const
    {
        return m_workers.GetCount();
    }

    /// \return the sum of volume times distance, added up in an order that threads cannot change.
    double Price(const std::vector<double>& lengths, const Visitor& visit = {});

  private:
    /// Sources that lie close together.
    struct Batch
    {
        std::vector<NodeId> roots;
        std::vector<std::vector<DemandId>> demands;
        std::vector<NodeId> order;
    };

    static std::vector<Batch> MakeBatches(const Network& network);

    const Network& m_network;
    std::vector<Batch> m_batches;
    Workers m_workers;
    std::vector<BatchedBellmanFord> m_searches;
};

/// \return for each arc, the w of all media that it crosses.
std::vector<double> ArcPrices(const Network& network, const std::vector<double>& multipliers);

/// \return c + w, by arc.
std::vector<double> PricedCosts(const Network& network, const std::vector<double>& multipliers);

/// \return w u.
double PricedCapacity(const Network& network, const std::vector<double>& multipliers);

/// \return whether one path length is below another by more than rounding explains.
inline bool
IsShorter(double length, double other)
{
    return length < other * (1 - 1e-12);
}

} // namespace ns3::ospfte

#endif // OSPF_TE_PRICER_H
