// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-schedule.h"

#include <cmath>

namespace ns3::ospfte
{

namespace
{

constexpr uint32_t MOST_SWEEPS = 60;
constexpr double CONGESTION_STIFFNESS = 100;
constexpr double MOST_STIFFNESS = 200;
constexpr double STIFFENING = 1.3;
constexpr double WIDEST_MARGIN = 1e-3;

/// The error usually halves every two or three rounds.
constexpr uint32_t SLOW_ROUNDS = 6;

/// After so many, neither stiffening nor the margin is what is missing.
constexpr int FUTILE_ROUNDS = 12;

} // namespace

std::optional<MultiplierMethod::Settings>
Schedule::Next()
{
    const double gap = m_pool.GetGap();
    const double error = m_pool.GetError();
    const bool hasHalved = error < m_error / 2;
    m_error = hasHalved ? error : m_error;
    m_roundsSinceHalving = hasHalved ? 0 : m_roundsSinceHalving + 1;
    // The linear program that takes over is quick only when it is small.
    if (m_roundsSinceHalving > 15 + m_pool.network.GetArcCount() / 20)
    {
        return std::nullopt;
    }
    // Early paths are soon outdated, so early rounds are short.
    const uint32_t sweeps = std::min(++m_round, MOST_SWEEPS);
    if (m_pool.goal == Goal::Congestion)
    {
        return {{sweeps, CONGESTION_STIFFNESS, 0}};
    }

    // A stiff penalty drives out the overload. A soft one gives steadier multipliers, and so a
    // better bound, unless they have far to climb.
    const bool isSlow =
        m_roundsSinceHalving > SLOW_ROUNDS && m_roundsSinceHalving <= SLOW_ROUNDS + FUTILE_ROUNDS;
    const bool isClosed = gap <= m_progress.GetTargetGap();
    const bool stiffen = isSlow || isClosed || error > 10 * gap;
    m_stiffness =
        std::clamp(m_stiffness * (stiffen ? STIFFENING : 1 / STIFFENING), 1.0, MOST_STIFFNESS);
    m_closedRounds = isClosed ? m_closedRounds + 1 : std::max(0, m_closedRounds - 1);
    return {{sweeps, m_stiffness, GetMargin()}};
}

bool
Schedule::SuspectsInfeasible() const
{
    return m_roundsSinceHalving > SLOW_ROUNDS && m_error > WIDEST_MARGIN;
}

/// Loads near their capacities from both sides. Aiming a hair lower, at the price of a third of
/// the gap, makes them feasible early. If they stay above, there is no such room.
double
Schedule::GetMargin() const
{
    const double priced = PricedCapacity(m_pool.network, m_progress.GetMultipliers());
    const double affordable = m_progress.GetTargetGap() / 3 * m_progress.GetBound();
    const double margin = affordable < WIDEST_MARGIN * priced ? affordable / priced : WIDEST_MARGIN;
    return std::ldexp(margin, std::min(0, FUTILE_ROUNDS - m_closedRounds));
}

} // namespace ns3::ospfte
