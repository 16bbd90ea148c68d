// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-objective.h"

#include "ospf-te-failures.h"
#include "ospf-te-fixed-point.h"

#include <cmath>
#include <numeric>

namespace ns3::ospfte
{

namespace
{

double
Cool(double first, double last, double progress)
{
    return first * std::pow(last / first, progress);
}

/// Shares each medium's blame among the arcs that load it.
std::vector<double>
BlameArcs(const Network& network, const std::vector<double>& arcLoads, std::vector<double> blame)
{
    if (!network.HasSharing())
    {
        return blame;
    }
    const std::vector<double> loads = MediumLoads(network, arcLoads);
    std::vector<double> shares(arcLoads.size());
    for (ArcId arc = 0; arc < shares.size(); ++arc)
    {
        for (const auto& [medium, times] : network.GetCrossings(arc))
        {
            shares[arc] +=
                loads[medium] > 0 ? blame[medium] * times * arcLoads[arc] / loads[medium] : 0;
        }
    }
    return shares;
}

/// The maximum hides all arcs but one, so the energy is a norm of the utilisations that comes
/// closer to it as the search cools.
class UtilizationObjective : public Objective
{
  public:
    explicit UtilizationObjective(const Network& network)
        : m_network(network),
          m_powers(network.GetMediumCount())
    {
    }

    double GetScore(IncrementalEcmp& ecmp) override
    {
        return MaxUtilization(m_network, ecmp.GetLoads());
    }

    double GetEnergy(IncrementalEcmp& ecmp, double /*limit*/) override
    {
        m_largest = MaxUtilization(m_network, ecmp.GetLoads());
        return std::log(m_largest) + std::log(SumPowers(ecmp, m_largest)) / GetExponent();
    }

    bool MayBeat(const IncrementalEcmp& /*ecmp*/, double score) override
    {
        return m_largest < score;
    }

    std::vector<double> GetBlame(IncrementalEcmp& ecmp) override
    {
        SumPowers(ecmp, MaxUtilization(m_network, ecmp.GetLoads()));
        return BlameArcs(m_network, ecmp.GetLoads(), m_powers);
    }

    double EnterStage(double progress) override
    {
        m_squarings = static_cast<int>(2.5 + 4.5 * progress); // From the 4-norm to the 64-norm.
        return Cool(0.01, 0.0004, progress);
    }

  protected:
    double GetExponent() const
    {
        return std::ldexp(1, m_squarings);
    }

    double SumPowers(const IncrementalEcmp& ecmp, double unit)
    {
        const std::vector<double>& loads = ecmp.GetMediumLoads();
        for (MediumId medium = 0; medium < m_powers.size(); ++medium)
        {
            double power = loads[medium] / (unit * m_network.GetCapacities()[medium]);
            // Smaller ones add nothing, and would end as slow subnormal numbers.
            power = power > 0.1 ? power : 0;
            for (int squaring = 0; squaring < m_squarings; ++squaring)
            {
                power *= power;
            }
            m_powers[medium] = power;
        }
        return std::accumulate(m_powers.begin(), m_powers.end(), 0.0);
    }

    const Network& GetNetwork() const
    {
        return m_network;
    }

  private:
    const Network& m_network;
    std::vector<double> m_powers;
    int m_squarings{3};
    double m_largest{0};
};

/// The energy tries only the few failures that have lately been the worst; the score tries all.
class FailureObjective : public UtilizationObjective
{
  public:
    explicit FailureObjective(const Network& network)
        : UtilizationObjective(network),
          m_tester(network)
    {
    }

    double GetScore(IncrementalEcmp& ecmp) override
    {
        const std::vector<Failure> failures = m_tester.AssessAll(ecmp);
        if (std::find(m_upcoming.begin(), m_upcoming.end(), failures.front().arc) ==
            m_upcoming.end())
        {
            m_upcoming.push_back(failures.front().arc);
        }
        return failures.front().maxUtilization +
               INTACT_SHARE * UtilizationObjective::GetScore(ecmp);
    }

    double GetEnergy(IncrementalEcmp& ecmp, double limit) override
    {
        const double intact = INTACT_SHARE * std::exp(UtilizationObjective::GetEnergy(ecmp, limit));
        double sum = 0;
        double energy = std::log(intact);
        m_lastScore = 0;
        for (auto arc = m_critical.begin(); arc != m_critical.end() && energy <= limit; ++arc)
        {
            sum += m_tester.While(*arc, ecmp, [&] {
                m_lastScore = std::max(m_lastScore, MaxUtilization(GetNetwork(), ecmp.GetLoads()));
                return SumPowers(ecmp, m_unit);
            });
            energy = std::log(intact + m_unit * std::pow(sum, 1 / GetExponent()));
        }
        return energy;
    }

    bool MayBeat(const IncrementalEcmp& ecmp, double score) override
    {
        return m_lastScore + INTACT_SHARE * MaxUtilization(GetNetwork(), ecmp.GetLoads()) < score &&
               m_upcoming.size() < 2 * MOST_CRITICAL;
    }

    std::vector<double> GetBlame(IncrementalEcmp& ecmp) override
    {
        const std::vector<Failure> failures = m_tester.AssessAll(ecmp);
        m_unit = std::max(failures.front().maxUtilization,
                          MaxUtilization(GetNetwork(), ecmp.GetLoads()));
        if (std::find(m_critical.begin(), m_critical.end(), failures.front().arc) ==
            m_critical.end())
        {
            m_upcoming.push_back(failures.front().arc);
        }
        for (const ArcId arc : std::exchange(m_upcoming, {}))
        {
            m_critical.erase(std::remove(m_critical.begin(), m_critical.end(), arc),
                             m_critical.end());
            m_critical.insert(m_critical.begin(), arc);
        }
        m_critical.resize(std::min(m_critical.size(), MOST_CRITICAL));
        return m_tester.While(failures.front().arc, ecmp, [&] {
            return UtilizationObjective::GetBlame(ecmp);
        });
    }

  private:
    static constexpr double INTACT_SHARE = 0.1;
    static constexpr size_t MOST_CRITICAL = 10;

    FailureTester m_tester;
    std::vector<ArcId> m_critical;
    std::vector<ArcId> m_upcoming;
    double m_unit{1};
    double m_lastScore{0};
};

/// The sum of what the arcs would lose on their own is quick, and guides the first part of the
/// search. Later it only screens the moves for the fixed point.
class BlockingObjective : public Objective
{
  public:
    BlockingObjective(const Network& network, const CallModel& calls)
        : m_network(network),
          m_fixedPoint(network, calls)
    {
    }

    double GetScore(IncrementalEcmp& ecmp) override
    {
        return m_fixedPoint.Estimate(ecmp, 1e-6);
    }

    double GetEnergy(IncrementalEcmp& ecmp, double limit) override
    {
        double loss = FLOOR;
        const std::vector<double>& loads = ecmp.GetMediumLoads();
        for (MediumId medium = 0; medium < loads.size(); ++medium)
        {
            loss += m_fixedPoint.GetUnthinnedLoss(medium, loads[medium]);
        }
        m_last = {std::log(loss), std::log(loss)};
        if (m_isExact)
        {
            const bool hopeless = m_last.rough - m_own.rough > 0.03 + 2 * (limit - m_own.energy);
            m_last.energy = hopeless ? std::numeric_limits<double>::infinity()
                                     : std::log(FLOOR + m_fixedPoint.Estimate(ecmp, 3e-3));
        }
        return m_last.energy;
    }

    void Accept() override
    {
        m_own = m_last;
    }

    bool MayBeat(const IncrementalEcmp& /*ecmp*/, double score) override
    {
        return m_isExact && m_last.energy < std::log(score) - 1e-4;
    }

    std::vector<double> GetBlame(IncrementalEcmp& ecmp) override
    {
        std::vector<double> blame = ecmp.GetMediumLoads();
        for (MediumId medium = 0; medium < blame.size(); ++medium)
        {
            blame[medium] = m_fixedPoint.GetUnthinnedLoss(medium, blame[medium]);
        }
        return BlameArcs(m_network, ecmp.GetLoads(), blame);
    }

    double EnterStage(double progress) override
    {
        m_isExact = progress > 0.6;
        return Cool(0.05, 0.001, progress);
    }

  private:
    static constexpr double FLOOR = 1e-12;

    struct Energies
    {
        double rough{0};
        double energy{0};
    };

    const Network& m_network;
    FixedPoint m_fixedPoint;
    bool m_isExact{false};
    Energies m_last;
    Energies m_own;
};

} // namespace

std::unique_ptr<Objective>
Objective::Make(const Network& network, const TuneOptions& options)
{
    if (options.goal == TuneGoal::Blocking)
    {
        return std::make_unique<BlockingObjective>(network, options.calls);
    }
    if (options.againstFailures)
    {
        return std::make_unique<FailureObjective>(network);
    }
    return std::make_unique<UtilizationObjective>(network);
}

} // namespace ns3::ospfte
