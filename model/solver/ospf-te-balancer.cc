// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-balancer.h"

#include <cmath>

namespace ns3::ospfte
{
namespace
{

/// Most empty detours stay empty, so only one sweep in this many looks at them.
constexpr uint32_t FULL_SWEEP_PERIOD = 5;

} // namespace

Balancer::Balancer(PathPool& pool)
    : m_pool(pool),
      m_network(pool.GetNetwork()),
      m_multipliers(m_network.GetArcCount()),
      m_arcs(m_network.GetArcCount())
{
}

void
Balancer::Run(const Settings& settings)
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
Balancer::ListCycles()
{
    m_cycles.clear();
    m_cycleArcs.clear();
    m_keyVolumes.clear();
    for (const Route& route : m_pool.GetRoutes())
    {
        const auto key = static_cast<uint32_t>(m_keyVolumes.size());
        m_keyVolumes.push_back(route.keyVolume);
        for (const Detour& detour : route.detours)
        {
            const auto first = static_cast<uint32_t>(m_cycleArcs.size());
            m_cycleArcs.insert(m_cycleArcs.end(), detour.cycle.begin(), detour.cycle.end());
            m_cycles.push_back({first,
                                first + detour.gaining,
                                static_cast<uint32_t>(m_cycleArcs.size()),
                                key,
                                detour.volume,
                                m_pool.GetGoal() == Goal::Cost ? detour.cost : 0});
        }
    }
}

void
Balancer::SetPressures(const Settings& settings)
{
    const std::vector<double>& loads = m_pool.GetLoads();
    const bool forCost = m_pool.GetGoal() == Goal::Cost;
    const double scale = forCost ? 1 - settings.margin : MaxUtilization(m_network, loads);
    const double unit = forCost ? CostUnit(m_network) : 1 / m_network.GetTotalCapacity();
    for (ArcId arc = 0; arc < m_arcs.size(); ++arc)
    {
        const double capacity = scale * m_network.GetArcs()[arc].capacity;
        const double rho = settings.stiffness * unit / capacity;
        m_arcs[arc] = {m_multipliers[arc] + rho * (loads[arc] - capacity), rho};
    }
}

/// \return whether there was flow on the dearer side.
bool
Balancer::Balance(Cycle& cycle)
{
    const ArcId* const arcs = m_cycleArcs.data();
    const Side own{arcs + cycle.first, arcs + cycle.middle};
    const Side key{arcs + cycle.middle, arcs + cycle.last};
    double curvature = 0;
    const auto price = [&](Side side) {
        double total = 0;
        for (const ArcId* arc = side.first; arc != side.last; ++arc)
        {
            const ArcState& state = m_arcs[*arc];
            const double isPressed = state.pressure > 0 ? 1 : 0;
            total += isPressed * state.pressure;
            curvature += isPressed * state.rho;
        }
        return total;
    };
    const double ownPrice = price(own);
    const double extra = cycle.cost + ownPrice - price(key);

    double& keyVolume = m_keyVolumes[cycle.key];
    if ((extra < 0 ? keyVolume : cycle.volume) <= 0)
    {
        return false;
    }
    if (extra != 0)
    {
        const double moved = extra < 0 ? Shift(own, key, -extra, curvature, keyVolume)
                                       : -Shift(key, own, extra, curvature, cycle.volume);
        cycle.volume += moved;
        keyVolume -= moved;
    }
    return true;
}

double
Balancer::Shift(Side gaining, Side losing, double saving, double curvature, double most)
{
    double volume = saving < curvature * most ? saving / curvature : most;
    // That Newton step overshoots if it puts more arcs under pressure, so take them in and retry.
    for (;;)
    {
        double headroom = 0;
        double addedCurvature = 0;
        for (const ArcId* arc = gaining.first; arc != gaining.last; ++arc)
        {
            const ArcState& state = m_arcs[*arc];
            if (state.pressure <= 0 && state.pressure + state.rho * volume > 0)
            {
                headroom -= state.pressure;
                addedCurvature += state.rho;
            }
        }
        if (addedCurvature == 0)
        {
            break;
        }
        const double shorter = (saving + headroom) / (curvature + addedCurvature);
        if (shorter >= volume)
        {
            break;
        }
        volume = shorter;
    }
    for (const auto& [side, change] : {std::pair(gaining, volume), std::pair(losing, -volume)})
    {
        for (const ArcId* arc = side.first; arc != side.last; ++arc)
        {
            m_arcs[*arc].pressure += m_arcs[*arc].rho * change;
        }
    }
    return volume;
}

void
Balancer::Rescale()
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
Balancer::UpdateMultipliers()
{
    for (ArcId arc = 0; arc < m_arcs.size(); ++arc)
    {
        const double updated = std::max(0.0, m_arcs[arc].pressure);
        m_arcs[arc].pressure += updated - m_multipliers[arc];
        m_multipliers[arc] = updated;
    }
}

void
Balancer::StoreVolumes()
{
    std::vector<double>& loads = m_pool.GetLoads();
    auto keyVolume = m_keyVolumes.begin();
    auto cycle = m_cycles.begin();
    for (Route& route : m_pool.GetRoutes())
    {
        route.keyVolume = *keyVolume++;
        for (Detour& detour : route.detours)
        {
            const double moved = cycle->volume - std::exchange(detour.volume, cycle->volume);
            for (uint32_t at = cycle->first; moved != 0 && at < cycle->last; ++at)
            {
                loads[m_cycleArcs[at]] += at < cycle->middle ? moved : -moved;
            }
            ++cycle;
        }
    }
}

} // namespace ns3::ospfte
