// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_RANKING_H
#define OSPF_TE_RANKING_H

#include "../solver/ospf-te-levels.h"

#include <array>

namespace ns3::ospfte
{

/**
 * Orders loads by their fullest medium, then the next, and so on.
 *
 * A search cannot follow that order to its end, so it lowers a few peaks instead. A medium that
 * carries only what it must counts in none. The others fall into tiers, which part where the levels
 * have a gap; peak t is the highest utilisation in tier t and those below it.
 */
class Ranking
{
  public:
    static constexpr size_t MOST_TIERS = 3;
    using Peaks = std::array<double, MOST_TIERS>;

    Ranking(const Network& network, const Levels& levels);

    /// \return the same with the media of lower tiers in the last of so many.
    Ranking Truncate(size_t tiers) const;

    size_t GetTierCount() const
    {
        return m_tierCount;
    }

    uint32_t GetTier(MediumId medium) const
    {
        return m_tiers[medium];
    }

    /// \return what no routing gets each peak below.
    const Peaks& GetBounds() const
    {
        return m_bounds;
    }

    /// \return the factor from a medium's load to the utilisation that counts: 0 if it is
    /// unavoidable. \param load under the network's own demands
    double GetFactor(MediumId medium, double load) const
    {
        return load <= m_unavoidable[medium] ? 0 : m_inverseCapacities[medium];
    }

    /// \return the same, but 0 if any load is unavoidable.
    double GetSureFactor(MediumId medium) const
    {
        return m_unavoidable[medium] > 0 ? 0 : m_inverseCapacities[medium];
    }

    /// \param loads by medium
    Peaks GetPeaks(const std::vector<double>& loads) const;

    /// \return one number to lower, in which a peak counts twenty times as much as the next.
    double Score(const Peaks& peaks) const;

    /// Utilisations within about half a percent of the bound count as equal.
    /// \param before, after loads by medium \return below 0 if those after are better, 0 if alike
    int Compare(const std::vector<double>& before, const std::vector<double>& after) const;

  private:
    std::vector<double> m_inverseCapacities;
    std::vector<double> m_unavoidable;
    std::vector<uint32_t> m_tiers;
    size_t m_tierCount{1};
    Peaks m_bounds{};
    double m_grain;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_RANKING_H
