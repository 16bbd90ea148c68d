// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-tuning.h"

#include "../../network/ospf-te-network-checks.h"
#include "../../support/ospf-te-names.h"
#include "../../support/ospf-te-ranges.h"
#include "../ospf-te-impact.h"
#include "../ospf-te-normal-form.h"
#include "ospf-te-path-rules.h"
#include "ospf-te-search.h"

#include "ns3/ospf-te-weights.h"

namespace ns3::ospfte
{

namespace
{

constexpr NameTable<TuneGoal, 3> GOALS{{{TuneGoal::Utilization, "utilization"},
                                        {TuneGoal::Blocking, "blocking"},
                                        {TuneGoal::None, "none"}}};

constexpr NameTable<Over, 2> OVERS{{{Over::Peak, "peak"}, {Over::Mean, "mean"}}};

/// Of the moves or the time, what annealing leaves for the media below its peaks.
constexpr double DESCENT_SHARE = 0.1;
constexpr double TIDYING_SHARE = 0.08;

/// And what the highest peak gets for itself, if there are several.
constexpr double HIGHEST_SHARE = 0.6;

void
CheckOptions(const Network& network, const TuneOptions& options)
{
    if (options.seconds)
    {
        RequireNonNegative(*options.seconds, "the time limit");
    }
    if (options.maxWeight == 0)
    {
        throw InputError("the largest weight must be at least 1");
    }
    if ((options.maxChanges || options.target || options.maxStretch) &&
        !network.GetWeightFault().empty())
    {
        throw InputError(network.GetWeightFault());
    }
    if (options.maxChanges && !HasGivenWeights(network))
    {
        throw InputError("a limit on changes needs the network's own weights, and it lacks some");
    }
    if (options.againstFailures && options.goal != TuneGoal::Utilization)
    {
        throw InputError("tuning against failures works only on utilization");
    }
    if (options.goal == TuneGoal::Blocking && (options.target || !options.series.empty()))
    {
        throw InputError(options.target
                             ? "a target is a utilisation, and does not go with tuning for blocking"
                             : "tuning for blocking takes one matrix; choose one (--snapshot)");
    }
    if (options.againstFailures &&
        (options.target || (options.over == Over::Mean && !options.series.empty())))
    {
        throw InputError("tuning against failures lowers the worst case, and does not go with a "
                         "target or with the mean over a series");
    }
    if (options.target)
    {
        RequirePositive(*options.target, "the target");
    }
    if (!(options.maxStretch.value_or(1) >= 1) || options.maxPaths == 0U)
    {
        throw InputError("the limits on stretch and on paths must each be at least 1");
    }
}

/// \return the nearest weights that keep to the largest weight and to symmetry.
Weights
Conform(const Network& network, const TuneOptions& options, Weights weights)
{
    const WeightGroups groups(network, options.symmetric);
    for (ArcId arc = 0; arc < weights.size(); ++arc)
    {
        Weight& largest = weights[groups.Of(arc).front()];
        largest = std::max(largest, weights[arc]);
    }
    for (ArcId arc = 0; arc < weights.size(); ++arc)
    {
        weights[arc] = std::min(weights[groups.Of(arc).front()], options.maxWeight);
    }
    return KeepFixed(network, weights);
}

/// \return the start and its rivals, as far as the rules allow them.
std::vector<Weights>
ListCandidates(const Network& network, const Weights& start, const TuneOptions& options)
{
    const Weights today = TodaysWeights(network);
    std::vector<Weights> rivals{options.maxChanges ? start : FitToToday(network, start),
                                FitToToday(network, HopWeights(network)),
                                FitToToday(network, InverseCapacityWeights(network))};
    if (HasGivenWeights(network))
    {
        rivals.insert(options.maxChanges ? rivals.begin() : rivals.end(), today);
    }
    PathRules rules(network, options);
    std::vector<Weights> candidates;
    for (const Weights& rival : rivals)
    {
        Weights weights = Conform(network, options, rival);
        weights =
            rules.Allow(weights) ? weights : rules.Narrow(SpreadWeights(network, options, weights));
        if (rules.Allow(weights) &&
            (!options.maxChanges || CountChanges(network, today, weights) <= *options.maxChanges))
        {
            candidates.push_back(std::move(weights));
        }
    }
    if (!candidates.empty())
    {
        return candidates;
    }
    const Weights nearest = Conform(network, options, today);
    if (const uint32_t changes = CountChanges(network, today, nearest);
        changes > options.maxChanges.value_or(changes))
    {
        throw InputError("symmetry and the largest weight alone need " + Count(changes, "change") +
                         ", more than are allowed");
    }
    const Weights repaired =
        rules.Repair(nearest,
                     options.moves.value_or(DefaultMoves(network, options) / 10),
                     {options.seconds, options.interrupt});
    if (!rules.Allow(repaired))
    {
        throw InputError("the search found no weights that keep all the rules at once; loosen one, "
                         "or give it more moves or time");
    }
    return {repaired};
}

/// \return whether the weights are worth the change from today's.
bool
Gains(const Search& search, const ScoredWeights& today, const Weights& weights)
{
    IncrementalEcmp ecmp(search.network, weights);
    const Score score = search.MakeObjective()->GetScore(ecmp);
    if (score.value < today.score.value * (1 - 1e-4) ||
        score.first < today.score.first * (1 - 1e-4) ||
        (search.IsEnough(score) && !search.IsEnough(today.score)))
    {
        return true;
    }
    return search.ranking != nullptr && !search.options.againstFailures &&
           search.ranking->Compare(
               MediumLoads(search.network, EcmpLoads(search.network, today.weights)),
               ecmp.GetMediumLoads()) < 0;
}

/// \return how many tiers there are down to the first whose peak is above its bound.
size_t
CountToUnsettled(const Search& search, const ScoredWeights& best)
{
    Ranking::Peaks peaks = search.ranking->GetPeaks(
        MediumLoads(search.network, EcmpLoads(search.network, best.weights)));
    peaks[0] = best.score.first;
    size_t tier = 0;
    while (tier + 1 < search.ranking->GetTierCount() &&
           peaks[tier] <= search.ranking->GetBounds()[tier] * (1 + 1e-3))
    {
        ++tier;
    }
    return tier + 1;
}

/// With tiers, annealing would give up some of one peak for more of a lower one. So it first lowers
/// the highest that is above its bound, with no regard for those below.
ScoredWeights
AnnealHighest(const Search& search, const Weights& start, const ScoredWeights& best, uint64_t moves)
{
    const Ranking flat = search.ranking->Truncate(CountToUnsettled(search, best));
    Search alone = search;
    alone.ranking = &flat;
    const auto rescore = [](const Search& by, const Weights& weights) {
        IncrementalEcmp ecmp(by.network, weights);
        return ScoredWeights{weights, by.MakeObjective()->GetScore(ecmp)};
    };
    return rescore(
        search,
        Anneal(alone, start, rescore(alone, best.weights), moves, HIGHEST_SHARE).weights);
}

Weights
Improve(Search search, const Weights& start, ScoredWeights best)
{
    const TuneOptions& options = search.options;
    const uint64_t moves =
        options.moves.value_or(options.seconds ? std::numeric_limits<uint64_t>::max()
                                               : DefaultMoves(search.network, options));
    // Under a failure every weight may make a difference, and blocking counts every medium already.
    const bool descends = search.ranking != nullptr && !options.againstFailures;
    const auto later =
        descends ? static_cast<uint64_t>(DESCENT_SHARE * static_cast<double>(moves)) : 0;
    const Weights rival = best.weights;
    uint64_t earlier = 0;
    if (descends && CountToUnsettled(search, best) < search.ranking->GetTierCount())
    {
        earlier = static_cast<uint64_t>(HIGHEST_SHARE * static_cast<double>(moves));
        best = AnnealHighest(search, start, best, earlier);
        search.ceiling =
            std::min(search.ceiling, std::max(best.score.first, search.ranking->GetBounds()[0]));
    }
    const ScoredWeights annealed =
        Anneal(search, start, best, moves - earlier - later, descends ? 1 - DESCENT_SHARE : 1);
    Weights found = annealed.weights;
    if (descends && !search.IsEnough(annealed.score) && !search.deadline.IsOver())
    {
        found = Descend(search,
                        {SpreadWeights(search.network, options, found), annealed.score},
                        search.IsSettled(annealed.score) ? moves / CHAINS : later / CHAINS);
    }
    // Tidying may run a little over, or a search that took all its time would never be tidied.
    const Deadline end = search.deadline.Leaving(-TIDYING_SHARE * options.seconds.value_or(0));
    return options.againstFailures || found == rival || end.IsInterrupted()
               ? found
               : TidyWeights(search.network, options, found, end);
}

} // namespace

Weights
SpreadWeights(const Network& network, const TuneOptions& options, Weights weights, int median)
{
    const Weights live = Select(weights, [](Weight weight) { return weight < MAX_WEIGHT; });
    if (options.maxChanges || live.empty() || KeepsScale(network))
    {
        return weights;
    }
    const int factor =
        std::clamp(median / Median(live),
                   1,
                   std::min(options.maxWeight, MAX_LIVE_WEIGHT) / *boost::max_element(live));
    Weights spread = weights;
    for (Weight& weight : spread)
    {
        weight = weight < MAX_WEIGHT ? static_cast<Weight>(weight * factor) : weight;
    }
    // Long paths may come to outweigh a drained arc, or the metric of an exit.
    return (live.size() == weights.size() && network.IsFlat()) ||
                   EcmpLoads(network, spread) == EcmpLoads(network, weights)
               ? spread
               : weights;
}

/// A move costs more the more flows and matrices there are, so this gives every size about the same
/// time.
uint64_t
DefaultMoves(const Network& network, const TuneOptions& options)
{
    const auto matrices = static_cast<double>(options.series.size());
    const auto targets = static_cast<double>(GroupDemands(network, Direction::ToRoot).size());
    // The route calculation repairs less finely than plain shortest paths do.
    const double flows = (network.IsFlat() ? targets : 4 * targets + 30) * network.GetArcCount() *
                         (1 + matrices / 10);
    const bool isDear = options.againstFailures || options.goal == TuneGoal::Blocking;

    const double arcs = network.GetArcCount();
    const double enough = arcs * (isDear ? 2000 : std::max(2000.0, 50 * arcs));
    return static_cast<uint64_t>(std::clamp((isDear ? 5e8 : 5e9) / (flows + 1000), 2000.0, enough));
}

Weights
TuneAtLevels(const Network& network,
             const Weights& start,
             const TuneOptions& options,
             const Levels& levels)
{
    CheckOptions(network, options);
    if (options.goal == TuneGoal::None)
    {
        return ListCandidates(network, start, options).front();
    }
    if (options.target)
    {
        return ReachTarget(network, start, options, levels);
    }
    std::optional<Ranking> ranking;
    if (options.goal == TuneGoal::Utilization)
    {
        // The levels are those of the whole network, and say little of it under a failure.
        const Ranking whole(network, levels);
        ranking = options.againstFailures ? whole.Truncate(1) : whole;
    }
    Search search{network, options, ranking ? &*ranking : nullptr};
    const std::unique_ptr<Objective> objective = search.MakeObjective();
    std::vector<ScoredWeights> candidates;
    for (const Weights& weights : ListCandidates(network, start, options))
    {
        IncrementalEcmp ecmp(network, weights);
        candidates.push_back({weights, objective->GetScore(ecmp)});
        search.ceiling = std::min(search.ceiling, candidates.back().score.first);
    }
    constexpr double NONE = std::numeric_limits<double>::infinity();
    ScoredWeights best{{}, {NONE, NONE, NONE}};
    const ScoredWeights* today = nullptr;
    for (const ScoredWeights& candidate : candidates)
    {
        if (search.IsBetter(candidate.score, best.score))
        {
            best = candidate;
        }
        if (HasGivenWeights(network) && candidate.weights == GivenWeights(network))
        {
            today = &candidate;
        }
    }
    if (today != nullptr && search.IsEnough(today->score))
    {
        return today->weights;
    }
    const Weights found =
        options.maxChanges == 0U ? best.weights : Improve(search, candidates.front().weights, best);
    return today != nullptr && !Gains(search, *today, found) ? today->weights : found;
}

Weights
TuneWeights(const Network& network, const Weights& start, const TuneOptions& options)
{
    RequireRoutableDemands(network);
    RequireWeights(network, start);
    const NormalForm form(network, true);
    const Network& normal = form.GetNetwork();
    const Levels levels =
        options.goal == TuneGoal::Utilization ? FindLevels(normal, options.threads) : Levels();
    return form.arcs.Widen(
        TuneAtLevels(normal, form.arcs.Narrow(start), form.Normalize(options, network), levels));
}

std::string
ToString(Over over)
{
    return NameOf(OVERS, over);
}

Over
ParseOver(const std::string& name)
{
    return ValueOf(OVERS, name, "summary of a series");
}

std::string
ToString(TuneGoal goal)
{
    return NameOf(GOALS, goal);
}

TuneGoal
ParseTuneGoal(const std::string& name)
{
    return ValueOf(GOALS, name, "goal of tuning");
}

} // namespace ns3::ospfte
