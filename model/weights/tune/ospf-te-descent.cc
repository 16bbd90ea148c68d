// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../support/ospf-te-ranges.h"
#include "ospf-te-mover.h"
#include "ospf-te-path-rules.h"
#include "ospf-te-search.h"

#include <cmath>

namespace ns3::ospfte
{

namespace
{

constexpr uint64_t DESCENT_MOVES_PER_AIM = 64;

/// It gives up after so many moves an interface without a gain.
constexpr uint64_t PATIENCE = 40;

/// Blames the media just below a random utilisation, so that every one gets its turn.
std::vector<double>
Blame(const Search& search, const IncrementalEcmp& ecmp, Random& random)
{
    std::vector<double> blame = ecmp.GetMediumLoads();
    for (MediumId medium = 0; medium < blame.size(); ++medium)
    {
        blame[medium] *= search.ranking->GetFactor(medium, blame[medium]);
    }
    const double cut = *boost::max_element(blame) * std::sqrt(2 * random.Uniform());
    for (double& utilization : blame)
    {
        utilization = utilization > 0 && utilization <= cut ? std::pow(utilization / cut, 8) : 0;
    }
    return ecmp.BlameArcs(blame);
}

} // namespace

Weights
Descend(const Search& search, const ScoredWeights& start, uint64_t moves)
{
    Random random(~search.options.seed);
    IncrementalEcmp ecmp(search.network, start.weights);
    Mover mover(search.network, search.options, ecmp, random);
    PathRules rules(search.network, search.options);
    const std::unique_ptr<Objective> objective = search.MakeObjective();
    const auto countHops = [&] { return boost::accumulate(ecmp.GetLoads(), 0.0); };

    Score score = start.score;
    std::vector<double> loads = ecmp.GetMediumLoads();
    double hops = countHops();
    const uint64_t patience = PATIENCE * ListInterfaces(search.network).size();
    for (uint64_t move = 0, lastGain = 0;
         move < moves && move < lastGain + patience && !search.deadline.IsOver();
         ++move)
    {
        if (move % DESCENT_MOVES_PER_AIM == 0)
        {
            mover.Aim(Blame(search, ecmp, random));
        }
        bool isKept = mover.Move();
        if (isKept && ecmp.HasMovedTraffic())
        {
            const int order = search.ranking->Compare(loads, ecmp.GetMediumLoads());
            isKept = (order < 0 || (order == 0 && countHops() < hops * (1 - 1e-9))) &&
                     rules.AllowChange(ecmp);
            const Score next = isKept ? objective->GetScore(ecmp) : score;
            isKept =
                isKept && next.value <= score.value * (1 + 1e-12) &&
                next.first <= std::max(score.first, search.ranking->GetBounds()[0]) * (1 + 1e-12);
            if (isKept)
            {
                score = next;
                loads = ecmp.GetMediumLoads();
                hops = countHops();
                lastGain = move;
            }
        }
        else
        {
            isKept = isKept && rules.KeepExits(ecmp);
        }
        ecmp.CommitIf(isKept);
    }
    return ecmp.GetWeights();
}

} // namespace ns3::ospfte
