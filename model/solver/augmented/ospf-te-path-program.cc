// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-path-program.h"

#include "../simplex/ospf-te-arc-formulation.h"

namespace ns3::ospfte
{

PathProgram::PathProgram(PathPool& pool, const std::vector<double>& multipliers)
    : m_pool(pool),
      m_network(pool.GetNetwork()),

      m_flowUnit(FlowUnit(m_network)),
      m_costUnit(CostUnit(m_network)),
      m_splits(m_network.GetDemandCount()),
      m_keyLoads(m_network.GetArcCount()),
      m_arcRows(m_network.GetArcCount()),
      m_arcTerms(m_network.GetArcCount())
{
    for (DemandId demand = 0; demand < m_splits.size(); ++demand)
    {
        for (const ArcId arc : pool.GetDemandPaths()[demand].key)
        {
            m_keyLoads[arc] += m_network.GetDemands()[demand].volume;
        }
    }
    if (pool.GetGoal() == Goal::Cost)
    {
        m_penalty = 1 + 2 * *std::max_element(multipliers.begin(), multipliers.end()) / m_costUnit;
    }
    else
    {
        // This unit and this cost bring the column's values and the duals near 1.
        m_baseUtilization = MaxUtilization(m_network, pool.GetLoads());
        m_utilization = m_lp.AddColumn(m_baseUtilization * m_network.GetTotalCapacity() /
                                           m_network.GetArcCount() / m_flowUnit,
                                       {});
    }
    for (ArcId arc = 0; arc < multipliers.size(); ++arc)
    {
        if (multipliers[arc] > 0)
        {
            AddArcRow(arc);
        }
    }
}

LinearProgram::Outcome
PathProgram::Solve(const Progress& progress)
{
    for (DemandId demand = 0; demand < m_splits.size(); ++demand)
    {
        const std::vector<Detour>& detours = m_pool.GetDemandPaths()[demand].detours;
        for (size_t detour = m_splits[demand].columns.size(); detour < detours.size(); ++detour)
        {
            AddDetour(demand, detours[detour]);
        }
    }
    do
    {
        const Lp::Outcome outcome = m_lp.Solve(m_algorithm, {progress.GetSecondsLeft()});
        if (outcome != Lp::Outcome::Optimal)
        {
            return outcome;
        }
        StoreVolumes();
        m_algorithm = Lp::Algorithm::Dual;
    } while (AddViolatedRows());
    m_algorithm = Lp::Algorithm::Primal;
    return Lp::Outcome::Optimal;
}

std::vector<double>
PathProgram::GetMultipliers() const
{
    std::vector<double> multipliers;
    for (const std::optional<Lp::Row>& row : m_arcRows)
    {
        multipliers.push_back(row ? std::max(0.0, -m_lp.GetDual(*row)) * m_costUnit : 0);
    }
    return multipliers;
}

bool
PathProgram::RaisePenalty()
{
    m_penalty *= 8;
    for (const Lp::Column overflow : m_overflows)
    {
        m_lp.SetCost(overflow, m_penalty);
    }
    return !m_overflows.empty() && m_penalty < 1e12;
}

void
PathProgram::AddDetour(DemandId demand, const Detour& detour)
{
    Split& split = m_splits[demand];
    const double volume = m_network.GetDemands()[demand].volume / m_flowUnit;
    if (split.columns.size() == 1)
    {
        split.total = m_lp.AddRow({-Lp::UNBOUNDED, volume}, {{split.columns.front(), 1}});
    }

    Lp::Terms<Lp::Row> terms;
    Lp::Terms<ArcId> waiting;
    for (size_t at = 0; at < detour.cycle.size(); ++at)
    {
        const double sign = at < detour.gaining ? 1 : -1;
        if (const std::optional<Lp::Row>& row = m_arcRows[detour.cycle[at]])
        {
            terms.emplace_back(*row, sign);
        }
        else
        {
            waiting.emplace_back(detour.cycle[at], sign);
        }
    }
    if (split.total)
    {
        terms.emplace_back(*split.total, 1);
    }
    const double cost = m_utilization ? 0 : detour.cost / m_costUnit;
    split.columns.push_back(m_lp.AddColumn(cost, {0, volume}, terms));
    for (const auto& [arc, sign] : waiting)
    {
        m_arcTerms[arc].emplace_back(split.columns.back(), sign);
    }
}

void
PathProgram::AddArcRow(ArcId arc)
{
    Lp::Terms<Lp::Column> terms = std::move(m_arcTerms[arc]);
    const double capacity = m_network.GetArc(arc).capacity;
    double room = -m_keyLoads[arc];
    if (m_utilization)
    {
        terms.emplace_back(*m_utilization, -m_baseUtilization * capacity / m_flowUnit);
    }
    else
    {
        room += capacity;
        m_overflows.push_back(m_lp.AddColumn(m_penalty, {}));
        terms.emplace_back(m_overflows.back(), -1);
    }
    m_arcRows[arc] = m_lp.AddRow({-Lp::UNBOUNDED, room / m_flowUnit}, terms);
}

void
PathProgram::StoreVolumes()
{
    for (DemandId demand = 0; demand < m_splits.size(); ++demand)
    {
        DemandPaths& held = m_pool.GetDemandPaths()[demand];
        held.keyVolume = m_network.GetDemands()[demand].volume;
        auto detour = held.detours.begin();
        for (const Lp::Column column : m_splits[demand].columns)
        {
            detour->volume = std::clamp(m_lp.GetValue(column) * m_flowUnit, 0.0, held.keyVolume);
            held.keyVolume -= detour++->volume;
        }
    }
    m_pool.RecountLoads();
}

bool
PathProgram::AddViolatedRows()
{
    const std::vector<double>& loads = m_pool.GetLoads();
    const double allowed = m_utilization ? m_baseUtilization * m_lp.GetValue(*m_utilization) : 1;
    bool added = false;
    for (ArcId arc = 0; arc < loads.size(); ++arc)
    {
        if (!m_arcRows[arc] && loads[arc] > allowed * m_network.GetArc(arc).capacity)
        {
            AddArcRow(arc);
            added = true;
        }
    }
    return added;
}

} // namespace ns3::ospfte
