// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-path-program.h"

#include "../../support/ospf-te-ranges.h"

namespace ns3::ospfte
{

PathProgram::PathProgram(PathPool& pool, const std::vector<double>& multipliers)
    : m_pool(pool),
      m_network(pool.network),

      m_flowUnit(FlowUnit(m_network)),
      m_costUnit(CostUnit(m_network)),
      m_splits(m_network.GetDemandCount()),
      m_keyLoads(m_network.GetArcCount()),
      m_mediumRows(m_network.GetMediumCount()),
      m_waitingTerms(m_network.GetMediumCount())
{
    for (DemandId demand = 0; demand < m_splits.size(); ++demand)
    {
        for (const ArcId arc : pool.demandPaths[demand].key)
        {
            m_keyLoads[arc] += m_network.GetDemands()[demand].volume;
        }
    }
    m_keyLoads = MediumLoads(m_network, m_keyLoads);
    if (pool.goal == Goal::Cost)
    {
        m_penalty = 1 + 2 * *boost::max_element(multipliers) / m_costUnit;
    }
    else
    {
        // This unit and this cost bring the column's values and the duals near 1.
        m_baseUtilization = MaxUtilization(m_network, pool.loads);
        m_utilization = m_lp.AddColumn(m_baseUtilization * m_network.GetTotalCapacity() /
                                           m_network.GetMediumCount() / m_flowUnit,
                                       {});
    }
    for (MediumId medium = 0; medium < multipliers.size(); ++medium)
    {
        if (multipliers[medium] > 0)
        {
            AddMediumRow(medium);
        }
    }
}

LinearProgram::Outcome
PathProgram::Solve(const Progress& progress)
{
    for (DemandId demand = 0; demand < m_splits.size(); ++demand)
    {
        const std::vector<Detour>& detours = m_pool.demandPaths[demand].detours;
        for (size_t detour = m_splits[demand].columns.size(); detour < detours.size(); ++detour)
        {
            AddDetour(demand, detours[detour]);
        }
    }
    do
    {
        const Lp::Outcome outcome = m_lp.Solve(m_algorithm, {progress.GetDeadline()});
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
    return Collect<double>(m_mediumRows, [&](const std::optional<Lp::Row>& row) {
        return row ? std::max(0.0, -m_lp.GetDual(*row)) * m_costUnit : 0;
    });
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
    std::vector<LoadChange> changes;
    AppendLoadChanges(m_network, detour, changes);
    for (const auto& [medium, amount] : changes)
    {
        if (const std::optional<Lp::Row>& row = m_mediumRows[medium])
        {
            terms.emplace_back(*row, amount);
        }
    }
    if (split.total)
    {
        terms.emplace_back(*split.total, 1);
    }
    const double cost = m_utilization ? 0 : detour.cost / m_costUnit;
    split.columns.push_back(m_lp.AddColumn(cost, {0, volume}, terms));
    for (const auto& [medium, amount] : changes)
    {
        if (!m_mediumRows[medium])
        {
            m_waitingTerms[medium].emplace_back(split.columns.back(), amount);
        }
    }
}

void
PathProgram::AddMediumRow(MediumId medium)
{
    Lp::Terms<Lp::Column> terms = std::move(m_waitingTerms[medium]);
    const double capacity = m_network.GetCapacities()[medium];
    double room = -m_keyLoads[medium];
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
    m_mediumRows[medium] = m_lp.AddRow({-Lp::UNBOUNDED, room / m_flowUnit}, terms);
}

void
PathProgram::StoreVolumes()
{
    for (DemandId demand = 0; demand < m_splits.size(); ++demand)
    {
        DemandPaths& held = m_pool.demandPaths[demand];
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
    const std::vector<double> loads = MediumLoads(m_network, m_pool.loads);
    const double allowed = m_utilization ? m_baseUtilization * m_lp.GetValue(*m_utilization) : 1;
    bool added = false;
    for (MediumId medium = 0; medium < loads.size(); ++medium)
    {
        if (!m_mediumRows[medium] && loads[medium] > allowed * m_network.GetCapacities()[medium])
        {
            AddMediumRow(medium);
            added = true;
        }
    }
    return added;
}

} // namespace ns3::ospfte
