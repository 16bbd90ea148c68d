// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ARC_PROGRAM_H
#define OSPF_TE_ARC_PROGRAM_H

#include "../../lp/ospf-te-linear-program.h"
#include "../../network/ospf-te-shortest-paths.h"

namespace ns3::ospfte
{

/// \return the commodities of the arc formulation: one a source, or one a demand.
std::vector<DemandGroup> ListCommodities(const Network& network, bool mergeSources);

/// \return t^k of (2): what each node takes in of the commodity, less what it sends.
std::vector<double> NetInflows(const Network& network, const DemandGroup& commodity);

/// The arc formulation (1)-(4) as a linear program, and its two variants in Section IV.
class ArcProgram
{
  public:
    enum class Objective
    {
        LeastCost,
        MostCost,
        MostThroughput, ///< The volumes are variables; needs one commodity a demand.
    };

    ArcProgram(const Network& network, Objective objective, bool mergeSources);

    LinearProgram::Outcome Solve(LinearProgram::Limits limits);

    uint64_t GetPivots() const
    {
        return m_lp.GetPivots();
    }

    /// \return the duals of the bundle constraints: the w of (15)-(17).
    std::vector<double> GetMultipliers() const;

    Flow GetFlow() const;
    std::vector<double> GetThroughputs() const;

  private:
    using Lp = LinearProgram;

    void AddCommodity(const DemandGroup& commodity);

    const Network& m_network;
    Objective m_objective;
    std::vector<DemandGroup> m_commodities;
    double m_flowUnit;
    double m_costUnit;
    Lp m_lp;
    std::vector<Lp::Row> m_bundles;
    std::vector<std::vector<Lp::Column>> m_columns;
    std::vector<Lp::Column> m_throughputs;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_ARC_PROGRAM_H
