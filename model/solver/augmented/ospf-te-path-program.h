// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PATH_PROGRAM_H
#define OSPF_TE_PATH_PROGRAM_H

#include "../../lp/ospf-te-linear-program.h"
#include "ospf-te-path-pool.h"

namespace ns3::ospfte
{

/**
 * The linear program over the paths of a pool, kept small: a demand starts on its key path, a
 * column moves flow from there to one other path, and a medium gets a row once it is needed.
 *
 * For Goal::Cost a medium may overflow at a penalty, so there is always a solution.
 */
class PathProgram
{
  public:
    /// \param multipliers estimates, which tell the media that will bind
    PathProgram(PathPool& pool, const std::vector<double>& multipliers);

    /// Takes in the pool's new paths, solves, and writes the volumes back to the pool.
    LinearProgram::Outcome Solve(const Progress& progress);

    std::vector<double> GetMultipliers() const;

    /// Makes overflow dearer. \return false if it is already as dear as doubles can bear.
    bool RaisePenalty();

  private:
    using Lp = LinearProgram;

    struct Split
    {
        std::vector<Lp::Column> columns; ///< One a detour.
        std::optional<Lp::Row> total;    ///< Keeps two or more columns within the demand.
    };

    void AddDetour(DemandId demand, const Detour& detour);
    void AddMediumRow(MediumId medium);
    void StoreVolumes();
    bool AddViolatedRows();

    PathPool& m_pool;
    const Network& m_network;

    double m_flowUnit;
    double m_costUnit;
    double m_penalty{0};
    double m_baseUtilization{1};
    Lp m_lp;
    std::optional<Lp::Column> m_utilization;
    std::vector<Split> m_splits;
    std::vector<double> m_keyLoads;
    std::vector<std::optional<Lp::Row>> m_mediumRows;
    std::vector<Lp::Terms<Lp::Column>> m_waitingTerms; ///< Of media that have no row yet.
    std::vector<Lp::Column> m_overflows;
    Lp::Algorithm m_algorithm{Lp::Algorithm::Dual};
};

} // namespace ns3::ospfte

#endif // OSPF_TE_PATH_PROGRAM_H
