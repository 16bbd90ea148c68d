// SPDX-License-Identifier: GPL-2.0-or-later

#include "../ospf-te-impact.h"
#include "ospf-te-path-rules.h"
#include "ospf-te-search.h"

#include "ns3/ospf-te-weights.h"

namespace ns3::ospfte
{

namespace
{

/// Tunes under ever other limits on the changes, until the least that reaches the target is found.
class TargetSearch
{
  public:
    TargetSearch(const Network& network, const TuneOptions& options, const Levels& levels)
        : m_network(WithWeights(network, TodaysWeights(network))),
          m_today(GivenWeights(m_network)),
          m_options(options),
          m_levels(levels),
          m_ranking(network, levels),
          m_objective(MakeUtilizationObjective(m_network, m_options, m_ranking)),
          m_deadline(options.seconds, options.interrupt)
    {
        m_options.goodEnough = std::exchange(m_options.target, {}).value() * (1 + 1e-9);
    }

    Weights Run(const Weights& start)
    {
        const std::optional<uint32_t> most = m_options.maxChanges;
        Weights best = Tune(start, most);
        if (!Reaches(best))
        {
            return best;
        }
        best = Prune(best);
        m_options.moves = m_options.moves.value_or(DefaultMoves(m_network, m_options)) / 4;
        Weights nearest = m_today;
        // Doubling first, since few changes usually do and are quick to try; then halving.
        for (uint32_t least = 0; least < Count(best) && !m_deadline.IsOver();)
        {
            const uint32_t limit = std::min(2 * least, (least + Count(best)) / 2);
            const std::optional<Weights> found = TryLimit(nearest, limit);
            if (found && Reaches(*found))
            {
                best = Prune(*found);
                continue;
            }
            nearest = found.value_or(nearest);
            least = limit + 1;
        }
        return best;
    }

  private:
    Weights Tune(const Weights& start, std::optional<uint32_t> changes)
    {
        m_options.maxChanges = changes;
        if (m_options.seconds)
        {
            m_options.seconds = m_deadline.GetSecondsLeft() / 3;
        }
        return TuneAtLevels(m_network, start, m_options, m_levels);
    }

    /// \return nothing if the other rules alone need more changes.
    std::optional<Weights> TryLimit(const Weights& start, uint32_t changes)
    {
        try
        {
            return Tune(start, changes);
        }
        catch (const InputError&)
        {
            return std::nullopt;
        }
    }

    uint32_t Count(const Weights& weights) const
    {
        return CountChanges(m_network, m_today, weights);
    }

    bool Reaches(const Weights& weights) const
    {
        IncrementalEcmp ecmp(m_network, weights);
        return m_objective->GetScore(ecmp).stated <= m_options.goodEnough;
    }

    /// Takes back each change that the target does not need.
    Weights Prune(const Weights& weights) const
    {
        const WeightGroups groups(m_network, m_options.symmetric);
        PathRules rules(m_network, m_options);
        IncrementalEcmp ecmp(m_network, weights);
        for (uint32_t before = Count(weights) + 1; Count(ecmp.GetWeights()) < before;)
        {
            before = Count(ecmp.GetWeights());
            for (const ArcId arc : ListInterfaces(m_network))
            {
                if (ecmp.GetWeight(arc) == m_today[arc] || m_today[arc] > m_options.maxWeight ||
                    arc != groups.Of(arc).front())
                {
                    continue;
                }
                ecmp.SetWeight(groups, arc, m_today[arc]);
                ecmp.CommitIf(m_objective->GetScore(ecmp).stated <= m_options.goodEnough &&
                              rules.AllowChange(ecmp));
            }
        }
        return ecmp.GetWeights();
    }

    Network m_network;
    Weights m_today;
    TuneOptions m_options;
    const Levels& m_levels;
    Ranking m_ranking;
    std::unique_ptr<Objective> m_objective;
    Deadline m_deadline;
};

} // namespace

Weights
ReachTarget(const Network& network,
            const Weights& start,
            const TuneOptions& options,
            const Levels& levels)
{
    return TargetSearch(network, options, levels).Run(start);
}

} // namespace ns3::ospfte
