// SPDX-License-Identifier: GPL-2.0-or-later
// Each iteration answers the subproblems as routers would: the lengths 1 + w are rounded to small
// integers, and traffic splits evenly over the ties. The multipliers step on those loads, and the
// best iterate is kept.

#include "../network/ospf-te-forwarder.h"
#include "../network/ospf-te-load-meter.h"
#include "../network/ospf-te-weight-groups.h"
#include "../support/ospf-te-random.h"
#include "../support/ospf-te-ranges.h"
#include "ospf-te-impact.h"
#include "ospf-te-stages.h"

#include "ns3/ospf-te-weights.h"

#include <cmath>

namespace ns3::ospfte
{

namespace
{

/// Of the fullest medium's multiplier, in units of weight. A little under 1, so that each iteration
/// changes few weights, which is also what makes it quick.
constexpr double STEP = 0.7;

/// Multipliers fall far more slowly than they rise, or relieved arcs would fill again at once.
constexpr double FALL = 0.02;

/// The subgradient is taken against capacities this far from the bound towards the best peak so
/// far.
constexpr double AIM = 0.9;

/// The weight of a typical arc in each run. Small ones tie often, and large ones steer finely.
constexpr std::array<double, 4> SCALES{2, 4, 4, 8};

class EvenSplitSearch
{
  public:
    EvenSplitSearch(const Network& network,
                    const Ranking& ranking,
                    const std::vector<Weights>& rivals,
                    uint32_t threads)
        : m_network(network),
          m_ranking(ranking),
          m_interfaces(ListInterfaces(network)),
          m_meter(network, threads)
    {
        m_lowest.fill(std::numeric_limits<double>::infinity());
        std::vector<Ranking::Peaks> peaks;
        for (const Weights& rival : rivals)
        {
            peaks.push_back(ranking.GetPeaks(MediumLoads(network, m_meter.GetLoads(rival))));
            m_ceiling = std::min(m_ceiling, peaks.back()[0]);
        }
        for (size_t index = 0; index < rivals.size(); ++index)
        {
            KeepIfBest(rivals[index], peaks[index]);
        }
    }

    const Weights& GetBest() const
    {
        return m_best;
    }

    bool IsSettled() const
    {
        return m_score <= m_ranking.Score(m_ranking.GetBounds()) * (1 + 1e-3);
    }

    /// A quick stand-in for the relaxation: all arcs grow at once, the fuller the more.
    void PushAll(const Weights& start, const Deadline& deadline)
    {
        constexpr int ITERATIONS = 20;
        const double median = Median(start);
        std::vector<double> lengths =
            Collect<double>(start, [&](Weight weight) { return weight * SCALES.back() / median; });
        for (int iteration = 0; iteration < ITERATIONS && !deadline.IsOver(); ++iteration)
        {
            const std::vector<double> loads = MediumLoads(m_network, Try(lengths));
            const double peak = m_ranking.GetPeaks(loads)[0];
            for (ArcId arc = 0; arc < lengths.size() && peak > 0; ++arc)
            {
                const MediumId medium = m_network.GetCrossings(arc).begin()->medium;
                lengths[arc] *=
                    1 + STEP * std::pow(loads[medium] * m_ranking.GetFactor(medium, loads[medium]) /
                                            peak,
                                        3);
            }
        }
    }

    void Run(const Weights& start, double scale, uint64_t iterations, const Deadline& deadline)
    {
        const double factor = std::max(1.0, std::round(scale / Median(start)));
        // Lengths start at random within their rounding, so that equal arcs do not change together.
        std::vector<double> lengths = Collect<double>(start, [&](Weight weight) {
            return weight * factor + 0.98 * (m_random.Uniform() - 0.5);
        });
        for (uint64_t iteration = 0; iteration < iterations && !IsSettled() && !deadline.IsOver();
             ++iteration)
        {
            Step(Try(lengths), lengths);
        }
    }

  private:
    /// Rounds the lengths, and keeps the weights if they are the best. \return the arcs' loads
    std::vector<double> Try(const std::vector<double>& lengths)
    {
        Weights weights(lengths.size());
        for (ArcId arc = 0; arc < weights.size(); ++arc)
        {
            const double length = lengths[m_network.GetInterface(arc)];
            weights[arc] =
                static_cast<Weight>(std::clamp<double>(length + 0.5, 1, MAX_LIVE_WEIGHT));
        }
        weights = FitToToday(m_network, std::move(weights));
        std::vector<double> loads = m_meter.GetLoads(weights);
        KeepIfBest(weights, m_ranking.GetPeaks(MediumLoads(m_network, loads)));
        return loads;
    }

    void KeepIfBest(const Weights& weights, const Ranking::Peaks& peaks)
    {
        if (peaks[0] <= m_ceiling * (1 + 1e-9) && m_ranking.Score(peaks) < m_score * (1 - 1e-9) &&
            ServesAll(m_network, weights))
        {
            m_score = m_ranking.Score(peaks);
            m_lowest = peaks;
            m_best = weights;
        }
    }

    /// An interface takes the steepest slope among the media that it loads.
    void Step(const std::vector<double>& arcLoads, std::vector<double>& lengths) const
    {
        const std::vector<double> loads = MediumLoads(m_network, arcLoads);
        const Ranking::Peaks peaks = m_ranking.GetPeaks(loads);
        std::vector<double> slopes(lengths.size(), -FALL);
        for (ArcId arc = 0; arc < lengths.size(); ++arc)
        {
            if (arcLoads[arc] <= 0)
            {
                continue;
            }
            for (const Crossing& crossing : m_network.GetCrossings(arc))
            {
                const uint32_t tier = m_ranking.GetTier(crossing.medium);
                const double bound = m_ranking.GetBounds()[tier];
                const double aim =
                    std::max(bound * (1 + 1e-6), bound + AIM * (m_lowest[tier] - bound));
                const double load = loads[crossing.medium];
                const double excess = load * m_ranking.GetFactor(crossing.medium, load) - aim;
                double& slope = slopes[m_network.GetInterface(arc)];
                slope = std::max(slope,
                                 excess > 0 ? excess / (peaks[tier] - aim) : FALL * excess / aim);
            }
        }
        for (const ArcId arc : m_interfaces)
        {
            lengths[arc] = std::max(std::min(lengths[arc], 1.0), lengths[arc] + STEP * slopes[arc]);
        }
    }

    const Network& m_network;
    const Ranking& m_ranking;
    std::vector<ArcId> m_interfaces;
    LoadMeter m_meter;
    Random m_random{1};
    double m_ceiling{std::numeric_limits<double>::infinity()}; ///< The rivals' lowest first peak.
    double m_score{std::numeric_limits<double>::infinity()};
    Ranking::Peaks m_lowest{};
    Weights m_best;
};

} // namespace

Weights
FindEvenSplitWeights(const Network& network,
                     const Ranking& ranking,
                     std::vector<Weights> rivals,
                     const EvenSplitLimits& limits)
{
    const double flows = static_cast<double>(GroupDemands(network, Direction::ToRoot).size()) *
                         network.GetArcCount();
    const auto iterations =
        static_cast<uint64_t>(limits.usesAllTime ? 200 : std::clamp(1e9 / flows, 10.0, 200.0));
    boost::remove_erase_if(rivals,
                           [&](const Weights& rival) { return !ServesAll(network, rival); });
    for (auto rival = rivals.begin(); rival != rivals.end(); ++rival)
    {
        rivals.erase(std::remove(rival + 1, rivals.end(), *rival), rivals.end());
    }
    EvenSplitSearch search(network, ranking, rivals, limits.threads);
    if (limits.isRelaxed)
    {
        search.Run(rivals.front(), SCALES[0], iterations, limits.deadline.Share(0.3));
        search.Run(HopWeights(network), SCALES[1], iterations, limits.deadline.Share(0.3));
    }
    else
    {
        search.PushAll(rivals.front(), limits.deadline);
    }
    do
    {
        search.Run(search.GetBest(), SCALES[2], iterations, limits.deadline.Share(0.5));
        search.Run(search.GetBest(), SCALES[3], iterations, limits.deadline);
    } while (limits.usesAllTime && !limits.deadline.IsOver() && !search.IsSettled());
    return search.GetBest();
}

} // namespace ns3::ospfte
