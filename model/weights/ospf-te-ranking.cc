// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-ranking.h"

#include "../support/ospf-te-ranges.h"

#include <algorithm>
#include <cmath>

namespace ns3::ospfte
{

Ranking::Ranking(const Network& network, const Levels& levels)
    : m_unavoidable(network.GetMediumCount()),
      m_tiers(network.GetMediumCount(), MOST_TIERS)
{
    for (const double capacity : network.GetCapacities())
    {
        m_inverseCapacities.push_back(1 / capacity);
    }
    double above = 0;
    for (const Level& level : levels.levels)
    {
        if (level.isForced)
        {
            m_unavoidable[level.media.front()] =
                level.utilization * (1 + 1e-7) * network.GetCapacities()[level.media.front()];
            continue;
        }
        const bool opensTier = above > LEVEL_GAP * level.utilization && m_tierCount < MOST_TIERS;
        m_tierCount += opensTier ? 1 : 0;
        if (opensTier || above == 0)
        {
            m_bounds[m_tierCount - 1] = levels.isRough ? level.bound : level.utilization;
        }
        for (const MediumId medium : level.media)
        {
            m_tiers[medium] = static_cast<uint32_t>(m_tierCount - 1);
        }
        above = level.utilization;
    }
    for (uint32_t& tier : m_tiers)
    {
        tier = std::min(tier, static_cast<uint32_t>(m_tierCount - 1));
    }
    const double least = levels.levels.back().utilization;
    m_grain = 0.005 * (above > 0 ? m_bounds[m_tierCount - 1] : least);
    // With no level but forced ones, the rest can be empty, and logarithms need more than that.
    m_bounds[0] = std::max(m_bounds[0], 1e-6 * least);
}

Ranking
Ranking::Truncate(size_t tiers) const
{
    Ranking shorter = *this;
    shorter.m_tierCount = tiers;
    for (uint32_t& tier : shorter.m_tiers)
    {
        tier = std::min(tier, static_cast<uint32_t>(tiers - 1));
    }
    return shorter;
}

Ranking::Peaks
Ranking::GetPeaks(const std::vector<double>& loads) const
{
    Peaks peaks{};
    for (MediumId medium = 0; medium < loads.size(); ++medium)
    {
        double& peak = peaks[m_tiers[medium]];
        peak = std::max(peak, loads[medium] * GetFactor(medium, loads[medium]));
    }
    for (size_t tier = m_tierCount - 1; tier > 0; --tier)
    {
        peaks[tier - 1] = std::max(peaks[tier - 1], peaks[tier]);
    }
    return peaks;
}

double
Ranking::Score(const Peaks& peaks) const
{
    double score = std::max(peaks[0], m_bounds[0] * (1 + 1e-6));
    double exponent = 1;
    for (size_t tier = 1; tier < m_tierCount; ++tier)
    {
        score *= std::pow(std::max(peaks[tier] / m_bounds[tier], 1.0), exponent /= 20);
    }
    return score;
}

int
Ranking::Compare(const std::vector<double>& before, const std::vector<double>& after) const
{
    // What is the same on both sides cannot decide. The offset keeps round values off the edges.
    std::map<int64_t, int, std::greater<>> surplus;
    for (MediumId medium = 0; medium < before.size(); ++medium)
    {
        if (before[medium] != after[medium])
        {
            const double perGrain = m_inverseCapacities[medium] / m_grain;
            --surplus[static_cast<int64_t>(std::min(before[medium] * perGrain + 0.382, 1e18))];
            ++surplus[static_cast<int64_t>(std::min(after[medium] * perGrain + 0.382, 1e18))];
        }
    }
    const auto first = boost::find_if(surplus, [](const auto& entry) { return entry.second != 0; });
    return first == surplus.end() ? 0 : first->second;
}

} // namespace ns3::ospfte
