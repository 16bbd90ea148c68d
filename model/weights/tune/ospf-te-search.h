// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SEARCH_H
#define OSPF_TE_SEARCH_H

#include "../../support/ospf-te-deadline.h"
#include "ospf-te-objective.h"

namespace ns3::ospfte
{

/// Fixed for a count of moves, so that the result does not depend on the machine's cores. Against
/// the clock it does anyway, so there each core gets a chain, as far as their tables are
/// affordable.
constexpr uint32_t CHAINS = 2;

struct ScoredWeights
{
    Weights weights;
    Score score;
};

/// What all parts of one run of tuning share.
struct Search
{
    const Network& network;
    const TuneOptions& options;
    const Ranking* ranking; ///< Null when tuning for blocking.
    Deadline deadline{options.seconds, options.interrupt};
    /// The least Score::first of the rivals.
    double ceiling{std::numeric_limits<double>::infinity()};

    std::unique_ptr<Objective> MakeObjective() const
    {
        return ranking != nullptr ? MakeUtilizationObjective(network, options, *ranking)
                                  : MakeBlockingObjective(network, options.calls);
    }

    bool IsBetter(const Score& score, const Score& other) const
    {
        return score.first <= ceiling * (1 + 1e-9) &&
               (score.value < other.value * (1 - 1e-9) || (IsEnough(score) && !IsEnough(other)));
    }

    bool IsEnough(const Score& score) const
    {
        return score.stated <= options.goodEnough;
    }

    /// \return whether annealing has nothing left to gain.
    bool IsSettled(const Score& score) const
    {
        return IsEnough(score) || (ranking != nullptr && !options.againstFailures &&
                                   score.value <= ranking->Score(ranking->GetBounds()));
    }
};

/// TuneWeights(), for a caller that has the levels already. \param levels unused for blocking
Weights TuneAtLevels(const Network& network,
                     const Weights& start,
                     const TuneOptions& options,
                     const Levels& levels);

/// \return some seconds' worth of moves.
uint64_t DefaultMoves(const Network& network, const TuneOptions& options);

/// \return the same routing with room between the weights for moves.
Weights SpreadWeights(const Network& network,
                      const TuneOptions& options,
                      Weights weights,
                      int median = 8);

/// Simulated annealing, in several chains. \param share of the time limit, at which to end
ScoredWeights Anneal(const Search& search,
                     const Weights& start,
                     const ScoredWeights& best,
                     uint64_t moves,
                     double share);

/// Lowers the fullest medium that it can, then the next, and among equals shortens paths. It stops
/// when moves no longer gain.
Weights Descend(const Search& search, const ScoredWeights& start, uint64_t moves);

/// A search leaves weights at random where they make no difference. \return weights that route
/// the demands alike, but are smaller or, under a limit on changes or at today's scale, more often
/// the network's own.
Weights TidyWeights(const Network& network,
                    const TuneOptions& options,
                    const Weights& weights,
                    const Deadline& deadline);

/// \return weights that reach the options' target with few changes; if none do, the best found.
Weights ReachTarget(const Network& network,
                    const Weights& start,
                    const TuneOptions& options,
                    const Levels& levels);

} // namespace ns3::ospfte

#endif // OSPF_TE_SEARCH_H
