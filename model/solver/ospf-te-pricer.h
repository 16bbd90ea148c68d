// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PRICER_H
#define OSPF_TE_PRICER_H

#include "../network/ospf-te-bellman-ford.h"
#include "../support/ospf-te-workers.h"
#include "ospf-te-near-search.h"

namespace ns3::ospfte
{

/// A shortest path of one demand.
class PricedPath
{
  public:
    PricedPath(double length, const Path& path)
        : m_length(length),
          m_path(&path)
    {
    }

    PricedPath(BatchedBellmanFord& trees, size_t lane, NodeId target)
        : m_length(trees.GetDistances()[target].lane[lane]),
          m_trees(&trees),
          m_lane(lane),
          m_target(target)
    {
    }

    double GetLength() const
    {
        return m_length;
    }

    /// It may have to be traced first, and is valid until the next call.
    const Path& GetPath() const
    {
        return m_path != nullptr ? *m_path : m_trees->Trace(m_lane, m_target);
    }

  private:
    double m_length;
    const Path* m_path{nullptr};
    BatchedBellmanFord* m_trees{nullptr};
    size_t m_lane{0};
    NodeId m_target{0};
};

/// Finds a shortest path for every demand, on several threads.
class Pricer
{
  public:
    /// Runs on any thread, so it may change only what belongs to that demand.
    using Visitor = std::function<void(DemandId, const PricedPath&, uint32_t worker)>;

    enum class Strategy
    {
        Trees,    ///< One a source, 16 at once. It suits sources with many targets.
        Searches, ///< One a demand. It suits a few demands, each in a small part of the network.
    };

    /// \param strategy unset: the one that a sample of the demands shows to be less work
    Pricer(const Network& network, uint32_t threads, std::optional<Strategy> strategy = {});

    Strategy GetStrategy() const
    {
        return m_strategy;
    }

    uint32_t GetWorkerCount() const
    {
        return m_workers.GetCount();
    }

    /// \return the sum of volume times distance, added up in an order that threads cannot change.
    double Price(const std::vector<double>& lengths, const Visitor& visit = {});

  private:
    std::vector<double> GrowTrees(const std::vector<double>& lengths, const Visitor& visit);
    std::vector<double> Search(const std::vector<double>& lengths, const Visitor& visit);

    const Network& m_network;
    std::vector<double> m_costs;
    Strategy m_strategy;
    std::vector<Batch> m_batches;
    Workers m_workers;
    std::vector<BatchedBellmanFord> m_trees;
    std::vector<NearSearch> m_searches;
    std::vector<Survey> m_surveys;
    std::vector<double> m_floor; ///< The lengths of the surveys.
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
