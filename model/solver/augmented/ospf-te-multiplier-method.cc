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
      m_network(pool.network),
      m_multipliers(m_network.GetMediumCount()),
      m_media(m_network.GetMediumCount())
{
}

void
MultiplierMethod::Run(const Settings& settings, const Deadline& deadline)
{
    ListCycles();
    SetPressures(settings);
    for (uint32_t sweep = 0; sweep < settings.sweeps && !deadline.IsOver(); ++sweep)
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
    size_t terms = 0;
    for (const DemandPaths& held : m_pool.demandPaths)
    {
        for (const Detour& detour : held.detours)
        {
            terms += detour.cycle.size();
        }
    }
    // Growing step by step would hold the old and the new array at once.
    if (terms > m_terms.capacity())
    {
        m_terms = std::vector<LoadChange>();
        m_terms.reserve(terms + terms / 4);
    }
    for (const DemandPaths& held : m_pool.demandPaths)
    {
        const auto key = static_cast<uint32_t>(m_keyVolumes.size());
        m_keyVolumes.push_back(held.keyVolume);
        for (const Detour& detour : held.detours)
        {
            const auto first = static_cast<uint32_t>(m_terms.size());
            AppendLoadChanges(m_network, detour, m_terms);
            m_cycles.push_back({first,
                                static_cast<uint32_t>(m_terms.size()),
                                key,
                                detour.volume,
                                m_pool.goal == Goal::Cost ? detour.cost : 0});
        }
    }
}

void
MultiplierMethod::SetPressures(const Settings& settings)
{
    const std::vector<double> loads = MediumLoads(m_network, m_pool.loads);

    const bool forCost = m_pool.goal == Goal::Cost;
    const double utilization = m_pool.GetUtilization(true);
    const double unit = forCost ? CostUnit(m_network) : 1 / m_network.GetTotalCapacity();
    for (MediumId medium = 0; medium < m_media.size(); ++medium)
    {
        const double capacity = (m_pool.IsScaled(medium) ? utilization : 1 - settings.margin) *
                                m_network.GetCapacities()[medium];
        // Where capacity is scarce, multipliers dwarf the costs and must be able to climb faster.
        const double rho =
            settings.stiffness * (unit + (forCost ? 0.3 * m_multipliers[medium] : 0)) / capacity;
        m_media[medium] = {m_multipliers[medium] + rho * (loads[medium] - capacity), rho};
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
        const MediumState& state = m_media[m_terms[at].medium];
        const double felt = static_cast<double>(state.pressure > 0) * m_terms[at].amount;
        extra += felt * state.pressure;
        curvature += felt * felt * state.rho;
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

/// \return whether that put another medium under pressure.
bool
MultiplierMethod::Move(const Cycle& cycle, double volume)
{
    int newlyPressed = 0;
    for (uint32_t at = cycle.first; at < cycle.last; ++at)
    {
        MediumState& state = m_media[m_terms[at].medium];
        const double before = state.pressure;
        state.pressure += state.rho * (m_terms[at].amount * volume);
        newlyPressed |= static_cast<int>(before <= 0) & static_cast<int>(state.pressure > 0);
    }
    return newlyPressed != 0;
}

/// A Newton step overshoots if it puts more media under pressure, so take them in and retry.
double
MultiplierMethod::Shorten(const Cycle& cycle, double volume, double saving, double curvature) const
{
    for (;;)
    {
        double headroom = 0;
        double addedCurvature = 0;
        for (uint32_t at = cycle.first; at < cycle.last; ++at)
        {
            const MediumState& state = m_media[m_terms[at].medium];
            if (state.pressure <= 0 &&
                state.pressure + state.rho * (m_terms[at].amount * volume) > 0)
            {
                const double amount = m_terms[at].amount;
                headroom -= state.pressure * std::abs(amount);
                addedCurvature += state.rho * amount * amount;
            }
        }
        // Among subnormal numbers the allowance for rounding is lost, and the step may not shrink.
        const double shorter = (saving + headroom) / (curvature + addedCurvature);
        if (saving + headroom >= (curvature + addedCurvature) * std::abs(volume) * (1 - 1e-9) ||
            shorter >= std::abs(volume))
        {
            return volume;
        }
        volume = std::copysign(shorter, volume);
    }
}

void
MultiplierMethod::Rescale()
{
    if (m_pool.goal == Goal::Cost)
    {
        return;
    }
    // rho u is the same on all scaled media, so a change of scale lowers all pressures alike. Find
    // the drop that leaves max(0, pressure) u = 1, by Newton's method from below.
    double drop = -std::numeric_limits<double>::infinity();
    for (;;)
    {
        double priced = 0;
        double capacity = 0;
        for (MediumId medium = 0; medium < m_media.size(); ++medium)
        {
            if (m_media[medium].pressure > drop && m_pool.IsScaled(medium))
            {
                priced += m_media[medium].pressure * m_network.GetCapacities()[medium];
                capacity += m_network.GetCapacities()[medium];
            }
        }
        if (capacity == 0 || (priced - 1) / capacity <= drop)
        {
            break;
        }
        drop = (priced - 1) / capacity;
    }
    for (MediumId medium = 0; medium < m_media.size(); ++medium)
    {
        m_media[medium].pressure -= m_pool.IsScaled(medium) ? drop : 0;
    }
}

void
MultiplierMethod::UpdateMultipliers()
{
    for (MediumId medium = 0; medium < m_media.size(); ++medium)
    {
        const double updated = std::max(0.0, m_media[medium].pressure);
        m_media[medium].pressure += updated - m_multipliers[medium];
        m_multipliers[medium] = updated;
    }
}

void
MultiplierMethod::StoreVolumes()
{
    std::vector<double>& loads = m_pool.loads;
    auto keyVolume = m_keyVolumes.begin();
    auto cycle = m_cycles.begin();
    for (DemandPaths& held : m_pool.demandPaths)
    {
        held.keyVolume = *keyVolume++;
        for (Detour& detour : held.detours)
        {
            const double moved = cycle->volume - std::exchange(detour.volume, cycle->volume);
            ++cycle;
            if (moved == 0)
            {
                continue;
            }
            for (uint32_t at = 0; at < detour.cycle.size(); ++at)
            {
                loads[detour.cycle[at]] += at < detour.gaining ? moved : -moved;
            }
        }
    }
}

} // namespace ns3::ospfte
