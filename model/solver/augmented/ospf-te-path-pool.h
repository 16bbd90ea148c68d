// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PATH_POOL_H
#define OSPF_TE_PATH_POOL_H

#include "../ospf-te-pricer.h"
#include "../ospf-te-progress.h"
#include "ospf-te-demand-paths.h"

namespace ns3::ospfte
{

/// What a search over paths minimises.
enum class Goal
{
    Cost,       ///< (1), inside the capacities.
    Congestion, ///< The maximum utilisation.
};

/// A flow on a few paths a demand. Pricing adds the paths that it lacks, and gives the bound.
class PathPool
{
  public:
    enum class Upkeep
    {
        Tidy,
        KeepAll
    };

    PathPool(const Network& network, Goal goal, const SolverOptions& options, Progress& progress);

    /// One iteration: records the bound of these multipliers, and adds each demand's shortest
    /// path if it beats those in the pool. A demand's first path takes its whole volume.
    /// \return whether any path was added
    bool Price(const std::vector<double>& multipliers, Upkeep upkeep);

    /// \return the relative distance between the flow and the bound.
    double GetGap() const;

    /// \return the gap or the overload, whichever is larger.
    double GetError() const;

    /// \return Optimal if the bound proves it, else the limit reached, else nothing.
    std::optional<Status> GetVerdict();

    /// Adds up the loads afresh from the volumes.
    void RecountLoads();

    Flow TakeFlow();

    const Network& GetNetwork() const
    {
        return m_network;
    }

    Goal GetGoal() const
    {
        return m_goal;
    }

    /// Whoever moves volume between the paths must update the loads too.
    std::vector<DemandPaths>& GetDemandPaths()
    {
        return m_demandPaths;
    }

    std::vector<double>& GetLoads()
    {
        return m_loads;
    }

  private:
    bool IsProved() const;

    const Network& m_network;
    Goal m_goal;
    Progress& m_progress;
    Pricer m_pricer;
    std::vector<DemandPathsEditor> m_editors;
    std::vector<DemandPaths> m_demandPaths;
    std::vector<double> m_loads;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_PATH_POOL_H
