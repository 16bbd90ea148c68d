// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-tuning.h"

#include "../../network/ospf-te-network-checks.h"
#include "../../support/ospf-te-names.h"
#include "../../support/ospf-te-stopwatch.h"
#include "../../support/ospf-te-workers.h"
#include "ospf-te-annealer.h"
#include "ospf-te-tidying.h"

#include "ns3/ospf-te-weights.h"

#include <cmath>

namespace ns3::ospfte
{

namespace
{

constexpr NameTable<TuneGoal, 3> GOALS{{{TuneGoal::Utilization, "utilization"},
                                        {TuneGoal::Blocking, "blocking"},
                                        {TuneGoal::None, "none"}}};

/// Fixed, so that the result does not depend on the machine's cores.
constexpr size_t CHAINS = 2;
constexpr uint64_t STAGES = 40;

/// Every so many stages, the chain that lags takes the weights of the other.
constexpr uint64_t STAGES_PER_SELECTION = 5;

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
    if (options.maxChanges && !HasGivenWeights(network))
    {
        throw InputError("a limit on changes needs the network's own weights, and it lacks some");
    }
    if (options.againstFailures && options.goal != TuneGoal::Utilization)
    {
        throw InputError("tuning against failures works only on utilization");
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
    return weights;
}

size_t
CountChanges(const Network& network, const Weights& weights)
{
    size_t changes = 0;
    for (const ArcId arc : ListInterfaces(network))
    {
        changes += weights[arc] != network.GetArc(arc).weight ? 1 : 0;
    }
    return changes;
}

/// \return the start and its rivals, as far as the rules allow them.
std::vector<Weights>
ListCandidates(const Network& network, const Weights& start, const TuneOptions& options)
{
    std::vector<Weights> rivals{start, HopWeights(network), InverseCapacityWeights(network)};
    if (HasGivenWeights(network))
    {
        rivals.insert(options.maxChanges ? rivals.begin() : rivals.end(), GivenWeights(network));
    }
    std::vector<Weights> candidates;
    for (const Weights& rival : rivals)
    {
        Weights weights = Conform(network, options, rival);
        if (!options.maxChanges || CountChanges(network, weights) <= *options.maxChanges)
        {
            candidates.push_back(std::move(weights));
        }
    }
    if (candidates.empty())
    {
        throw InputError(
            "symmetry and the largest weight alone need " +
            Count(CountChanges(network, Conform(network, options, rivals.front())), "change") +
            ", more than are allowed");
    }
    return candidates;
}

/// \return the same routing with room between the weights for moves.
Weights
Spread(Weights weights, const TuneOptions& options)
{
    Weights sorted = weights;
    std::sort(sorted.begin(), sorted.end());
    const int factor =
        options.maxChanges
            ? 1
            : std::clamp(8 / sorted[sorted.size() / 2], 1, options.maxWeight / sorted.back());
    for (Weight& weight : weights)
    {
        weight = static_cast<Weight>(weight * factor);
    }
    return weights;
}

/// A move costs more the more flows there are, so this gives every size about the same time.
uint64_t
DefaultMoves(const Network& network, const TuneOptions& options)
{
    const double flows = static_cast<double>(GroupDemands(network, Direction::ToRoot).size()) *
                         network.GetArcCount();
    const double effort = options.againstFailures || options.goal == TuneGoal::Blocking ? 5e8 : 2e9;
    return static_cast<uint64_t>(
        std::clamp(effort / (flows + 1000), 2000.0, 2000.0 * network.GetArcCount()));
}

Weights
Anneal(const Network& network,
       const TuneOptions& options,
       const Weights& start,
       const ScoredWeights& best,
       const Stopwatch& stopwatch)
{
    std::vector<std::unique_ptr<Annealer>> chains;
    for (size_t chain = 0; chain < CHAINS; ++chain)
    {
        chains.push_back(
            std::make_unique<Annealer>(network,
                                       options,
                                       Spread(chain == 0 ? start : best.weights, options),
                                       best,
                                       options.seed * CHAINS + chain));
    }
    const auto leader = [&](auto value) -> Annealer& {
        return **std::min_element(
            chains.begin(),
            chains.end(),
            [&](const auto& left, const auto& right) { return value(*left) < value(*right); });
    };
    const auto score = [](const Annealer& chain) { return chain.GetBest().score; };
    const auto isOver = [&](double share) {
        return (options.interrupt != nullptr && *options.interrupt) ||
               (options.seconds && stopwatch.GetSeconds() >= *options.seconds * share);
    };
    const uint64_t moves = options.moves.value_or(
        options.seconds ? std::numeric_limits<uint64_t>::max() : DefaultMoves(network, options));
    Workers workers(std::min<uint32_t>(options.threads, CHAINS));
    for (uint64_t stage = 0;
         stage < STAGES && !isOver(1) && leader(score).GetBest().score > options.goodEnough;
         ++stage)
    {
        const double lag =
            workers.GetCount() == 1 ? 1.0 / CHAINS : 0; // One thread shares its time.
        workers.ForEach(CHAINS, [&](size_t chain, uint32_t /*worker*/) {
            const uint64_t slot = stage * CHAINS + chain;
            const uint64_t share =
                moves / (STAGES * CHAINS) + (slot < moves % (STAGES * CHAINS) ? 1 : 0);
            const double end =
                (static_cast<double>(stage + 1) - lag * static_cast<double>(CHAINS - 1 - chain)) /
                STAGES;
            chains[chain]->RunStage(static_cast<double>(stage) / STAGES, share, [&] {
                return isOver(end);
            });
        });
        const Annealer& ahead = leader([](const Annealer& chain) { return chain.GetEnergy(); });
        for (size_t chain = 0; (stage + 1) % STAGES_PER_SELECTION == 0 && chain < CHAINS; ++chain)
        {
            chains[chain]->Follow(ahead);
        }
    }
    // Under a failure every weight may make a difference.
    const Weights& found = leader(score).GetBest().weights;
    return options.againstFailures || found == best.weights ? found
                                                            : TidyWeights(network, options, found);
}

} // namespace

Weights
TuneWeights(const Network& network, const Weights& start, const TuneOptions& options)
{
    const Stopwatch stopwatch;
    RequireRoutableDemands(network);
    RequireWeights(network, start);
    CheckOptions(network, options);
    const std::vector<Weights> candidates = ListCandidates(network, start, options);
    if (options.goal == TuneGoal::None)
    {
        return candidates.front();
    }
    const std::unique_ptr<Objective> objective = Objective::Make(network, options);
    ScoredWeights best{{}, std::numeric_limits<double>::infinity()};
    for (const Weights& weights : candidates)
    {
        IncrementalEcmp ecmp(network, weights);
        if (const double score = objective->GetScore(ecmp); score < best.score * (1 - 1e-12))
        {
            best = {weights, score};
        }
    }
    return options.maxChanges == 0U ? best.weights
                                    : Anneal(network, options, candidates.front(), best, stopwatch);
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
