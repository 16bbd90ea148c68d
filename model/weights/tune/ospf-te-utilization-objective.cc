// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../support/ospf-te-ranges.h"
#include "../ospf-te-policy.h"
#include "ospf-te-failures.h"
#include "ospf-te-objective.h"
#include "ospf-te-series-loads.h"

#include <cmath>

namespace ns3::ospfte
{

namespace
{

using Peaks = Ranking::Peaks;

/// The utilisations of one routing, over all matrices.
struct Reading
{
    Peaks peaks{};
    Peaks norms{};     ///< Smooth stand-ins for the peaks.
    double highest{0}; ///< With the unavoidable media too.
};

/// A peak hides all media but one, so the energy is made of norms of the utilisations, which come
/// closer to the peaks as the search cools.
class UtilizationObjective : public Objective
{
  public:
    UtilizationObjective(const Network& network, const TuneOptions& options, const Ranking& ranking)
        : m_network(network),
          m_ranking(ranking),
          m_over(options.over),
          m_series(network, options.series),
          m_utilizations(network.GetMediumCount()),
          m_blame(network.GetMediumCount()),
          m_isSharp(ThrivesOnTies(options)),
          m_hasLoadPenalty(m_isSharp && !network.HasSharing()),
          m_penalty{std::vector<double>(network.GetArcCount())}
    {
    }

    Score GetScore(IncrementalEcmp& ecmp) override
    {
        const Reading reading = Read(ecmp);
        return {Weigh(reading.peaks, ReadUsual(ecmp).peaks[0]), reading.highest, reading.peaks[0]};
    }

    double GetEnergy(IncrementalEcmp& ecmp, double /*limit*/) override
    {
        const Reading reading = Read(ecmp);
        const Reading usual = ReadUsual(ecmp);
        m_lastScore = Weigh(reading.peaks, usual.peaks[0]);
        m_lastNorms = reading.norms;
        double energy =
            usual.norms[0] > 0
                ? USUAL_ENERGY * std::log(std::max(usual.norms[0] / m_ranking.GetBounds()[0], 0.5))
                : 0;
        for (size_t tier = 0; tier < m_ranking.GetTierCount(); ++tier)
        {
            energy += std::log(std::max(reading.norms[tier], m_ranking.GetBounds()[tier] / 2));
        }
        return energy;
    }

    bool MayBeat(double score) override
    {
        return m_lastScore < score;
    }

    std::vector<double> GetBlame(IncrementalEcmp& ecmp) override
    {
        Read(ecmp);
        return ecmp.BlameArcs(m_blame);
    }

    double EnterStage(double progress) override
    {
        // From the 16-norm to the 128-norm, or else from 4 to 64.
        m_squarings = static_cast<int>(m_isSharp ? 4.5 + 3.5 * progress : 2.5 + 4.5 * progress);
        return m_isSharp ? Cool(0.015, 0.0007, progress) : Cool(0.01, 0.0004, progress);
    }

    const LoadPenalty* GetLoadPenalty() const override
    {
        return m_hasLoadPenalty ? &m_penalty : nullptr;
    }

    /// A medium counts in the norm of its own tier and of those above, but most in its own.
    void Accept() override
    {
        if (!m_hasLoadPenalty)
        {
            return;
        }
        m_penalty.squarings = m_squarings;
        Peaks inverses{};
        for (size_t tier = 0; tier < m_ranking.GetTierCount(); ++tier)
        {
            inverses[tier] = 1 / std::max(m_lastNorms[tier], m_ranking.GetBounds()[tier]);
        }
        for (MediumId medium = 0; medium < m_utilizations.size(); ++medium)
        {
            m_penalty.scales[medium] =
                m_ranking.GetSureFactor(medium) * inverses[m_ranking.GetTier(medium)];
        }
    }

  protected:
    double GetExponent() const
    {
        return std::ldexp(1, m_squarings);
    }

    Reading Read(const IncrementalEcmp& ecmp)
    {
        const std::vector<double>& usual = ecmp.GetMediumLoads();
        std::fill(m_blame.begin(), m_blame.end(), 0);
        if (m_series.GetCount() == 0)
        {
            return ReadMatrix(usual, usual.data(), 1);
        }
        m_series.Follow(ecmp);
        if (m_over == Over::Peak)
        {
            return ReadMatrix(usual, m_series.GetHighest().data(), 1);
        }
        Reading mean;
        const auto count = static_cast<double>(m_series.GetCount());
        for (size_t matrix = 0; matrix < m_series.GetCount(); ++matrix)
        {
            const Reading one =
                ReadMatrix(usual, m_series.GetLoads().data() + matrix, m_series.GetCount());
            mean.highest += one.highest / count;
            for (size_t tier = 0; tier < m_ranking.GetTierCount(); ++tier)
            {
                mean.peaks[tier] += one.peaks[tier] / count;
                mean.norms[tier] += one.norms[tier] / count;
            }
        }
        return mean;
    }

  private:
    static constexpr double USUAL_ENERGY = 0.25;

    /// The peak of a series may be one burst, so the mean matrix counts a little too.
    /// \return zeros unless it is the peak of a series that is lowered.
    Reading ReadUsual(const IncrementalEcmp& ecmp)
    {
        const std::vector<double>& usual = ecmp.GetMediumLoads();
        return m_series.GetCount() > 0 && m_over == Over::Peak ? ReadMatrix(usual, usual.data(), 1)
                                                               : Reading();
    }

    double Weigh(const Peaks& peaks, double usual) const
    {
        return m_ranking.Score(peaks) * (usual > m_ranking.GetBounds()[0]
                                             ? std::pow(usual / m_ranking.GetBounds()[0], 0.1)
                                             : 1);
    }

    double Raise(double ratio) const
    {
        // Smaller ones add nothing, and would end as slow subnormal numbers.
        double power = ratio > 0.1 ? ratio : 0;
        for (int squaring = 0; squaring < m_squarings; ++squaring)
        {
            power *= power;
        }
        return power;
    }

    /// \param usual the loads of the network's own demands, which tell what is unavoidable
    /// \param loads those to judge, one every `stride`
    Reading ReadMatrix(const std::vector<double>& usual, const double* loads, size_t stride)
    {
        Reading reading;
        Peaks& peaks = reading.peaks;
        for (MediumId medium = 0; medium < usual.size(); ++medium)
        {
            const double load = loads[medium * stride];
            double& peak = peaks[m_ranking.GetTier(medium)];
            m_utilizations[medium] = load * m_ranking.GetFactor(medium, usual[medium]);
            peak = std::max(peak, m_utilizations[medium]);
            reading.highest = std::max(reading.highest, load / m_network.GetCapacities()[medium]);
        }
        Peaks inverses{};
        for (size_t tier = m_ranking.GetTierCount(); tier-- > 0;)
        {
            peaks[tier] = std::max(peaks[tier], tier + 1 < peaks.size() ? peaks[tier + 1] : 0);
            inverses[tier] = peaks[tier] > 0 ? 1 / peaks[tier] : 0;
        }
        Peaks sums{};
        for (MediumId medium = 0; medium < usual.size(); ++medium)
        {
            const uint32_t tier = m_ranking.GetTier(medium);
            const double power = Raise(m_utilizations[medium] * inverses[tier]);
            sums[tier] += power;
            m_blame[medium] += power;
        }
        for (size_t tier = m_ranking.GetTierCount(); tier-- > 0;)
        {
            sums[tier] += tier + 1 < peaks.size()
                              ? sums[tier + 1] * Raise(peaks[tier + 1] * inverses[tier])
                              : 0;
            double root = sums[tier];
            for (int squaring = 0; squaring < m_squarings; ++squaring)
            {
                root = std::sqrt(root);
            }
            reading.norms[tier] = peaks[tier] * root;
        }
        return reading;
    }

    const Network& m_network;
    const Ranking& m_ranking;
    Over m_over;
    SeriesLoads m_series;
    std::vector<double> m_utilizations;
    std::vector<double> m_blame;
    bool m_isSharp;
    bool m_hasLoadPenalty;
    LoadPenalty m_penalty;
    Peaks m_lastNorms{};
    int m_squarings{3};
    double m_lastScore{0};
};

/// The energy tries only the few failures that have lately been the worst; the score tries all.
class FailureObjective : public UtilizationObjective
{
  public:
    FailureObjective(const Network& network, const TuneOptions& options, const Ranking& ranking)
        : UtilizationObjective(network, options, ranking),
          m_cases(ListFailures(network, options.failures)),
          m_least(ranking.GetBounds()[0] / 2)
    {
        if (m_cases.empty())
        {
            throw InputError("the network has nothing that could fail in the ways asked for");
        }
    }

    Score GetScore(IncrementalEcmp& ecmp) override
    {
        const Worst worst = FindWorst(ecmp);
        if (boost::find(m_upcoming, worst.failure) == m_upcoming.end())
        {
            m_upcoming.push_back(worst.failure);
        }
        const Reading intact = Read(ecmp);
        const double stated = worst.highest + INTACT_SHARE * intact.highest;
        return {worst.peak + INTACT_SHARE * intact.peaks[0], stated, stated};
    }

    double GetEnergy(IncrementalEcmp& ecmp, double limit) override
    {
        const Reading intact = Read(ecmp);
        const double unit = std::max(intact.norms[0], m_least);
        double energy = std::log(INTACT_SHARE * unit);
        double sum = 0;
        double worst = 0;
        for (auto failure = m_critical.begin(); failure != m_critical.end() && energy <= limit;
             ++failure)
        {
            const Reading failed =
                MeasureDuring(m_cases[*failure].down, ecmp, [&] { return Read(ecmp); });
            worst = std::max(worst, failed.peaks[0]);
            sum += std::pow(std::min(failed.norms[0] / m_unit, 100.0), GetExponent());
            energy = std::log(INTACT_SHARE * unit + m_unit * std::pow(sum, 1 / GetExponent()));
        }
        m_lastScore = worst + INTACT_SHARE * intact.peaks[0];
        return energy;
    }

    bool MayBeat(double score) override
    {
        return m_lastScore < score && m_upcoming.size() < 2 * MOST_CRITICAL;
    }

    std::vector<double> GetBlame(IncrementalEcmp& ecmp) override
    {
        const Worst worst = FindWorst(ecmp);
        m_unit = std::max(worst.peak, m_least);
        if (boost::find(m_critical, worst.failure) == m_critical.end())
        {
            m_upcoming.push_back(worst.failure);
        }
        for (const size_t failure : std::exchange(m_upcoming, {}))
        {
            m_critical.erase(std::remove(m_critical.begin(), m_critical.end(), failure),
                             m_critical.end());
            m_critical.insert(m_critical.begin(), failure);
        }
        m_critical.resize(std::min(m_critical.size(), MOST_CRITICAL));
        return MeasureDuring(m_cases[worst.failure].down, ecmp, [&] {
            return UtilizationObjective::GetBlame(ecmp);
        });
    }

  private:
    static constexpr double INTACT_SHARE = 0.1;
    static constexpr size_t MOST_CRITICAL = 10;

    struct Worst
    {
        size_t failure{0};
        double peak{0};
        double highest{0};
    };

    Worst FindWorst(IncrementalEcmp& ecmp)
    {
        Worst worst;
        for (size_t failure = 0; failure < m_cases.size(); ++failure)
        {
            const Reading failed =
                MeasureDuring(m_cases[failure].down, ecmp, [&] { return Read(ecmp); });
            worst.failure = failed.peaks[0] > worst.peak ? failure : worst.failure;
            worst.peak = std::max(worst.peak, failed.peaks[0]);
            worst.highest = std::max(worst.highest, failed.highest);
        }
        return worst;
    }

    std::vector<FailureCase> m_cases;
    double m_least;
    std::vector<size_t> m_critical;
    std::vector<size_t> m_upcoming;
    double m_unit{1};
    double m_lastScore{0};
};

} // namespace

std::unique_ptr<Objective>
MakeUtilizationObjective(const Network& network, const TuneOptions& options, const Ranking& ranking)
{
    if (options.againstFailures)
    {
        return std::make_unique<FailureObjective>(network, options, ranking);
    }
    return std::make_unique<UtilizationObjective>(network, options, ranking);
}

} // namespace ns3::ospfte
