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

    /// \param held for Goal::Congestion: the media that must keep within their capacities as they
    /// are,
    /// and whose utilisation does not count. Empty for none.
    PathPool(const Network& network,
             Goal goal,
             const SolverOptions& options,
             Progress& progress,
             std::vector<bool> held = {});

    /// \return whether the medium's capacity is multiplied by the utilisation that is being
    /// lowered.
    bool IsScaled(MediumId medium) const
    {
        return goal == Goal::Congestion && (m_held.empty() || !m_held[medium]);
    }

    /// \return the highest utilisation among the scaled media, or among the others.
    double GetUtilization(bool ofScaled) const;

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

    const Network& network;
    const Goal goal;
    /// Whoever moves volume between the paths must update the loads too.
    std::vector<DemandPaths> demandPaths;
    std::vector<double> loads;

  private:
    bool IsProved() const;
    std::vector<double> WithTraceLengths(std::vector<double> multipliers) const;
    double PriceCapacity(const std::vector<double>& multipliers, bool ofScaled) const;

    std::vector<bool> m_held;
    Progress& m_progress;
    Pricer m_pricer;
    std::vector<DemandPathsEditor> m_editors;
    double m_lastGap{0}; ///< For Goal::Cost.
};

} // namespace ns3::ospfte

#endif // OSPF_TE_PATH_POOL_H
