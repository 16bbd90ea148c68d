// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-levels.h"

#include "../network/ospf-te-network-checks.h"
#include "../support/ospf-te-ranges.h"
#include "ospf-te-flow-network.h"
#include "ospf-te-methods.h"
#include "ospf-te-pricer.h"

namespace ns3::ospfte
{

namespace
{

/// Levels below the first are found to this precision.
constexpr double GAP = 1e-3;

/// A medium belongs to a level if so much of the proof rests on it.
constexpr double LEAST_PROOF_SHARE = 1e-4;

/// Pricings times their size: under a tenth of a second. Unlike a time limit, it gives the same
/// result anywhere. But a few levels are always solved, so that no overloaded site hides the core.
constexpr double MOST_WORK = 1e6;
constexpr size_t FEWEST_SOLVED = 3;
constexpr uint64_t MOST_ITERATIONS = 150;

class LevelSearch
{
  public:
    LevelSearch(const Network& network,
                const Congestion& congestion,
                uint32_t threads,
                const Deadline& deadline)
        : m_network(network),
          m_threads(threads),
          m_deadline(deadline),
          m_pricer(network, threads),
          m_held(network.GetMediumCount()),
          m_pricingSize(static_cast<double>(GroupDemands(network, Direction::FromRoot).size()) *
                            network.GetArcCount() +
                        10.0 * network.GetDemandCount())
    {
        m_result.utilizations.assign(m_held.size(), congestion.utilization);
        TakeFlow(congestion.flow);
        if (!HoldIfForced(*FindFullest()))
        {
            HoldLevel(congestion.multipliers, congestion.lowerBound);
        }
    }

    Levels Run()
    {
        while (const std::optional<MediumId> fullest = FindFullest())
        {
            m_result.isCutShort = m_deadline.IsOver();
            if (m_result.isCutShort || (m_work > MOST_WORK && m_solved >= FEWEST_SOLVED))
            {
                break;
            }
            if (!HoldIfForced(*fullest))
            {
                SolveNext();
            }
        }
        return std::move(m_result);
    }

  private:
    void TakeFlow(Flow flow)
    {
        m_result.flow = std::move(flow);
        m_shares = MediumUtilizations(m_network, ArcLoads(m_network, m_result.flow));
        for (MediumId medium = 0; medium < m_shares.size(); ++medium)
        {
            m_result.utilizations[medium] =
                std::max(m_result.utilizations[medium], m_shares[medium]);
        }
    }

    /// \return the fullest medium that is not held, if any of those is loaded.
    std::optional<MediumId> FindFullest() const
    {
        std::optional<MediumId> fullest;
        double highest = m_result.levels.empty() ? 0 : 1e-9 * m_result.levels.front().utilization;
        for (MediumId medium = 0; medium < m_held.size(); ++medium)
        {
            if (!m_held[medium] && m_shares[medium] > highest)
            {
                fullest = medium;
                highest = m_shares[medium];
            }
        }
        return fullest;
    }

    void Hold(Level level)
    {
        for (MediumId medium = 0; medium < m_held.size(); ++medium)
        {
            double& allowed = m_result.utilizations[medium];
            allowed = std::max(m_held[medium] ? allowed : level.utilization, m_shares[medium]);
        }
        for (const MediumId medium : level.media)
        {
            m_held[medium] = true;
        }
        m_result.levels.push_back(std::move(level));
    }

    /// One pricing tells how much must cross a medium whatever the routes, which spares a solution.
    bool HoldIfForced(MediumId medium)
    {
        std::vector<double> prices(m_held.size());
        prices[medium] = 1 / m_network.GetCapacities()[medium];
        const double least = m_pricer.Price(ArcPrices(m_network, prices));
        m_work += m_pricingSize / 10;
        if (least < m_shares[medium] * (1 - EXACT))
        {
            return false;
        }
        Hold({m_shares[medium], least, {medium}, true});
        return true;
    }

    void HoldLevel(const std::vector<double>& multipliers, double bound)
    {
        const MediumId fullest = FindFullest().value();
        Level level{m_shares[fullest], std::min(bound, m_shares[fullest]), {}, false};
        level.media = Select(irange(m_network.GetMediumCount()), [&](MediumId medium) {
            return !m_held[medium] &&
                   multipliers[medium] * m_network.GetCapacities()[medium] > LEAST_PROOF_SHARE &&
                   m_shares[medium] > level.utilization * (1 - 10 * GAP);
        });
        if (level.media.empty())
        {
            level.media.push_back(fullest);
        }
        Hold(std::move(level));
        ++m_solved;
    }

    void SolveNext()
    {
        // In units of the last level, so that held and free media weigh alike.
        const double unit = m_shares[FindFullest().value()];
        Network scaled = m_network;
        std::vector<double> capacities = m_network.GetCapacities();
        for (MediumId medium = 0; medium < capacities.size(); ++medium)
        {
            capacities[medium] *= m_held[medium] ? m_result.utilizations[medium] : unit;
        }
        scaled.SetCapacities(capacities);
        SolverOptions options = Within(m_deadline, m_threads);
        options.gap = GAP;
        options.iterations = MOST_ITERATIONS;
        options.start = m_result.flow;
        Solution solution = SolveBelowHeld(scaled, m_held, options);
        if (m_deadline.IsOver())
        {
            return;
        }
        m_work += static_cast<double>(solution.iterations) * m_pricingSize;
        if (solution.maxOverload <= 2 * GAP)
        {
            TakeFlow(std::move(solution.flow));
        }
        for (double& multiplier : solution.multipliers)
        {
            multiplier *= unit;
        }
        // The new flow may have left the media that it could not relieve on their own.
        if (const std::optional<MediumId> fullest = FindFullest();
            fullest && !HoldIfForced(*fullest))
        {
            HoldLevel(solution.multipliers, std::max(0.0, solution.lowerBound * unit));
        }
    }

    const Network& m_network;
    uint32_t m_threads;
    Deadline m_deadline;
    Pricer m_pricer;
    std::vector<bool> m_held;
    double m_pricingSize;
    Levels m_result;
    std::vector<double> m_shares; ///< The utilisation of each medium under the flow.
    double m_work{0};
    size_t m_solved{0};
};

} // namespace

Levels
FindLevels(const Network& network, uint32_t threads, const Deadline& deadline)
{
    RequireRoutableDemands(network);
    if (!network.IsFlat())
    {
        const FlowNetwork flat(network);
        Levels levels = FindLevels(flat.Get(), threads, deadline);
        levels.flow = flat.Widen(levels.flow);
        return levels;
    }
    const Congestion congestion = SolveCongestion(network, Within(deadline, threads));
    const bool isRough =
        deadline.IsOver() && congestion.utilization > congestion.lowerBound * (1 + GAP);
    Levels levels = LevelSearch(network, congestion, threads, deadline).Run();
    levels.isRough = isRough;
    return levels;
}

} // namespace ns3::ospfte
