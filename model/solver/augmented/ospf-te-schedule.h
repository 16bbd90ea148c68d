// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SCHEDULE_H
#define OSPF_TE_SCHEDULE_H

#include "ospf-te-multiplier-method.h"

namespace ns3::ospfte
{

/// Sets the method of multipliers for each round, and tells when it has stopped paying. The
/// constants were measured on grid, planar and path graphs, and one set serves all.
class Schedule
{
  public:
    Schedule(const PathPool& pool, const Progress& progress)
        : m_pool(pool),
          m_progress(progress)
    {
    }

    /// \return nothing once the error has stopped halving.
    std::optional<MultiplierMethod::Settings> Next();

    /// \return whether an overload is so slow to shrink that the demands may not fit.
    bool SuspectsInfeasible() const;

  private:
    double GetMargin() const;

    const PathPool& m_pool;
    const Progress& m_progress;
    uint32_t m_round{0};
    uint32_t m_roundsSinceHalving{0};
    double m_error{std::numeric_limits<double>::infinity()}; ///< When it last halved.
    int m_closedRounds{0}; ///< For how long only the overload has been left.
    double m_stiffness{1};
};

} // namespace ns3::ospfte

#endif // OSPF_TE_SCHEDULE_H
