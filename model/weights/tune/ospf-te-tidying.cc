// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../support/ospf-te-ranges.h"
#include "../ospf-te-impact.h"
#include "../snap/ospf-te-weight-program.h"
#include "ospf-te-path-rules.h"
#include "ospf-te-search.h"

namespace ns3::ospfte
{

namespace
{

/// Up to here the program for the smallest weights takes well under the time of the search.
constexpr uint32_t MOST_PROGRAMMED_ARCS = 500;
constexpr double PROGRAM_SECONDS = 0.3;

/// Takes back the room that the search made between the weights, where it was not used.
Weights
ScaleDown(const Network& network, const Weights& weights)
{
    const std::vector<double> loads = EcmpLoads(network, weights);
    for (int divisor = 8; divisor > 1; --divisor)
    {
        Weights scaled = weights;
        for (Weight& weight : scaled)
        {
            weight = weight < MAX_WEIGHT ? static_cast<Weight>((weight + divisor - 1) / divisor)
                                         : weight;
        }
        if (EcmpLoads(network, scaled) == loads)
        {
            return scaled;
        }
    }
    return weights;
}

Weights
AdjustOneByOne(const Network& network,
               const TuneOptions& options,
               const Weights& weights,
               const Deadline& deadline)
{
    const WeightGroups groups(network, options.symmetric);
    PathRules rules(network, options);
    const bool goesBack = options.maxChanges || KeepsScale(network);
    IncrementalEcmp ecmp(network, weights);
    const auto tryWeight = [&](ArcId arc, int64_t weight) {
        ecmp.SetWeight(groups, arc, weight);
        return ecmp.CommitIf(!ecmp.HasMovedTraffic() && weight <= options.maxWeight &&
                             rules.KeepExits(ecmp));
    };
    for (int pass = 0; pass < 3; ++pass)
    {
        for (const ArcId arc : ListInterfaces(network))
        {
            if (goesBack || network.IsFixed(arc))
            {
                tryWeight(arc, network.GetArc(arc).weight.value_or(1));
                continue;
            }
            for (int64_t step = 1; ecmp.GetWeight(arc) > 1 && step > 0 && !deadline.IsOver();)
            {
                step = tryWeight(arc, std::max<int64_t>(1, ecmp.GetWeight(arc) - step)) ? 2 * step
                                                                                        : step / 4;
            }
        }
    }
    return ecmp.GetWeights();
}

} // namespace

Weights
TidyWeights(const Network& network,
            const TuneOptions& options,
            const Weights& weights,
            const Deadline& deadline)
{
    const bool goesBack = options.maxChanges || KeepsScale(network);
    Weights adjusted = AdjustOneByOne(network,
                                      options,
                                      goesBack ? weights : ScaleDown(network, weights),
                                      deadline);
    if (deadline.GetSecondsLeft() < PROGRAM_SECONDS || goesBack || !network.IsFlat() ||
        options.symmetric || network.GetArcCount() > MOST_PROGRAMMED_ARCS ||
        *boost::max_element(adjusted) == MAX_WEIGHT)
    {
        return adjusted;
    }
    const DestinationGraphs graphs =
        NearShortestGraphs(network, {adjusted.begin(), adjusted.end()}, 0);
    WeightProgram program(network, graphs);
    const std::optional<Weights> smallest =
        program.Solve() ? program.FindIntegers(MAX_WEIGHT) : std::nullopt;
    const auto size = [](const Weights& some) {
        return std::pair(*boost::max_element(some), boost::accumulate(some, 0));
    };
    return smallest && size(*smallest) < size(adjusted) && Realizes(network, *smallest, graphs)
               ? *smallest
               : adjusted;
}

} // namespace ns3::ospfte
