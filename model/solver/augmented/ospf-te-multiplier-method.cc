// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-multiplier-method.h"

#include <cmath>

namespace ns3::ospfte
{
namespace
{

/// Most empty detours stay empty, so only one sweep in this many looks at them.
constexpr uint32_t FULL_SWEEP_PERIOD = 5;

} // namespace

MultiplierMethod::MultiplierMethod(PathPool& pool)
    : m_pool(pool),
      m_network(pool.GetNetwork()),
      m_multipliers(m_network.GetArcCount()),
      m_arcs(m_network.GetArcCount())
{
}

void
MultiplierMethod::Run(const Settings& settings)
{
    ListCycles();
    SetPressures(settings);
    for (uint32_t sweep = 0; sweep < settings.sweeps; ++sweep)
    {
        Rescale();
        if (sweep % FULL_SWEEP_PERIOD == 0)
        {
            m_live.clear();
            for (Cycle& cycle : m_cycles)
            {
                if (Balance(cycle))
                {
                    m_live.push_back(&cycle);
                }
            }
        }
        else
        {
            for (Cycle* const cycle : m_live)
            {
                Balance(*cycle);
            }
        }
        Rescale();
        UpdateMultipliers();
    }
    StoreVolumes();
}

void
MultiplierMethod::ListCycles()
{
    m_cycles.clear();
    m_terms.clear();
    m_keyVolumes.clear();
    for (const DemandPaths& held : m_pool.GetDemandPaths())
    {
        const auto key = static_cast<uint32_t>(m_keyVolumes.size());
        m_keyVolumes.push_back(held.keyVolume);
        for (const Detour& detour : held.detours)
        {
            const auto first = static_cast<uint32_t>(m_terms.size());
            m_terms.resize(first + detour.cycle.size());
            for (size_t at = 0; at < detour.cycle.size(); ++at)
            {
                m_terms[first + at] = {detour.cycle[at], at < detour.gaining ? 1.0F : -1.0F};
            }
            m_cycles.push_back({first,
                                static_cast<uint32_t>(m_terms.size()),
                                key,
                                detour.volume,
                                m_pool.GetGoal() == Goal::Cost ? detour.cost : 0});
        }
    }
}

void
MultiplierMethod::SetPressures(const Settings& settings)
{
    const std::vector<double>& loads = m_pool.GetLoads();

    const bool forCost = m_pool.GetGoal() == Goal::Cost;
    const double scale = forCost ? 1 - settings.margin : MaxUtilization(m_network, loads);
    const double unit = forCost ? CostUnit(m_network) : 1 / m_network.GetTotalCapacity();
    for (ArcId arc = 0; arc < m_arcs.size(); ++arc)
    {
        const double capacity = scale * m_network.GetArcs()[arc].capacity;
        // Where capacity is scarce, multipliers dwarf the costs and must be able to climb faster.
        const double rho =
            settings.stiffness * (unit + (forCost ? 0.3 * m_multipliers[arc] : 0)) / capacity;
        m_arcs[arc] = {m_multipliers[arc] + rho * (loads[arc] - capacity), rho};
    }
}

/// \return whether there was flow on the dearer side.
bool
MultiplierMethod::Balance(Cycle& cycle)
{
    double extra = cycle.cost;
    double curvature = 0;
    for (uint32_t at = cycle.first; at < cycle.last; ++at)
    {
        const ArcState& state = m_arcs[m_terms[at].arc];
        const auto isPressed = static_cast<double>(state.pressure > 0);
        extra += isPressed * m_terms[at].sign * state.pressure;
        curvature += isPressed * state.rho;
    }
    double& keyVolume = m_keyVolumes[cycle.key];
    const double most = extra < 0 ? keyVolume : cycle.volume;
    const double saving = std::abs(extra);
    if (most <= 0 || saving == 0)
    {
        return most > 0;
    }
    double moved = std::copysign(saving < curvature * most ? saving / curvature : most, -extra);
    if (Move(cycle, moved))
    {
        Move(cycle, -moved);
        moved = Shorten(cycle, moved, saving, curvature);
        Move(cycle, moved);
    }
    cycle.volume += moved;
    keyVolume -= moved;
    return true;
}

/// \return whether that put another arc under pressure.
bool
MultiplierMethod::Move(const Cycle& cycle, double volume)
{
    int newlyPressed = 0;
    for (uint32_t at = cycle.first; at < cycle.last; ++at)
    {
        ArcState& state = m_arcs[m_terms[at].arc];
        const double before = state.pressure;
        state.pressure += state.rho * (m_terms[at].sign * volume);
        newlyPressed |= static_cast<int>(before <= 0) & static_cast<int>(state.pressure > 0);
    }
    return newlyPressed != 0;
}

/// A Newton step overshoots if it puts more arcs under pressure, so take them in and retry.
double
MultiplierMethod::Shorten(const Cycle& cycle, double volume, double saving, double curvature) const
{
    for (;;)
    {
        double headroom = 0;
        double addedCurvature = 0;
        for (uint32_t at = cycle.first; at < cycle.last; ++at)
        {
            const ArcState& state = m_arcs[m_terms[at].arc];
            if (state.pressure <= 0 && state.pressure + state.rho * (m_terms[at].sign * volume) > 0)
            {
                headroom -= state.pressure;
                addedCurvature += state.rho;
            }
        }
        if (saving + headroom >= (curvature + addedCurvature) * std::abs(volume) * (1 - 1e-9))
        {
            return volume;
        }
        volume = std::copysign((saving + headroom) / (curvature + addedCurvature), volume);
    }
}

void
MultiplierMethod::Rescale()
{
    if (m_pool.GetGoal() == Goal::Cost)
    {
        return;
    }
    // rho u is the same on all arcs, so a change of scale lowers all pressures alike. Find the
    // drop that leaves max(0, pressure) u = 1, by Newton's method from below.
    double drop = -std::numeric_limits<double>::infinity();
    for (;;)
    {
        double priced = 0;
        double capacity = 0;
        for (ArcId arc = 0; arc < m_arcs.size(); ++arc)
        {
            if (m_arcs[arc].pressure > drop)
            {
                priced += m_arcs[arc].pressure * m_network.GetArcs()[arc].capacity;
                capacity += m_network.GetArcs()[arc].capacity;
            }
        }
        if (capacity == 0 || (priced - 1) / capacity <= drop)
        {
            break;
        }
        drop = (priced - 1) / capacity;
    }
    for (ArcState& arc : m_arcs)
    {
        arc.pressure -= drop;
    }
}

void
MultiplierMethod::UpdateMultipliers()
{
    for (ArcId arc = 0; arc < m_arcs.size(); ++arc)
    {
        const double updated = std::max(0.0, m_arcs[arc].pressure);
        m_arcs[arc].pressure += updated - m_multipliers[arc];
        m_multipliers[arc] = updated;
    }
}

void
MultiplierMethod::StoreVolumes()
{
    std::vector<double>& loads = m_pool.GetLoads();
    auto keyVolume = m_keyVolumes.begin();
    auto cycle = m_cycles.begin();
    for (DemandPaths& held : m_pool.GetDemandPaths())
    {
        held.keyVolume = *keyVolume++;
        for (Detour& detour : held.detours)
        {
            const double moved = cycle->volume - std::exchange(detour.volume, cycle->volume);
            for (uint32_t at = cycle->first; moved != 0 && at < cycle->last; ++at)
            {
                loads[m_terms[at].arc] += m_terms[at].sign * moved;
            }
            ++cycle;
        }
    }
}

} // namespace ns3::ospfte
