// SPDX-License-Identifier: GPL-2.0-or-later

#include "../network/ospf-te-network-checks.h"

#include "ns3/ospf-te-weights.h"

#include <algorithm>
#include <cmath>

namespace ns3::ospfte
{

Weights
HopWeights(const Network& network)
{
    Weights ones(network.GetArcCount(), 1);
    return ones;
}

Weights
InverseCapacityWeights(const Network& network)
{
    // An interface is as fast as the best of its arcs.
    std::vector<double> speeds(network.GetArcCount());
    double largest = 0;
    for (ArcId arc = 0; arc < speeds.size(); ++arc)
    {
        double& speed = speeds[network.GetInterface(arc)];
        speed = std::max(speed, network.GetArc(arc).capacity);
        largest = std::max(largest, speed);
    }
    Weights weights(network.GetArcCount());
    // At a scale of 50, rounding errs by at most 1%.
    for (int scale = 1; scale <= 50; ++scale)
    {
        Weights scaled;
        bool close = true;
        for (ArcId arc = 0; arc < speeds.size(); ++arc)
        {
            // The nudge settles halves alike in every unit.
            const double exact = scale * largest / speeds[network.GetInterface(arc)] * (1 + 1e-12);
            if (exact > MAX_WEIGHT + 0.5 && scale > 1)
            {
                return weights;
            }
            scaled.push_back(static_cast<Weight>(std::lround(std::min<double>(exact, MAX_WEIGHT))));
            close = close && std::abs(scaled.back() - exact) <= 0.01 * exact;
        }
        weights = std::move(scaled);
        if (close)
        {
            break;
        }
    }
    return weights;
}

bool
HasGivenWeights(const Network& network)
{
    return all_of(network.GetArcs(), [](const Arc& arc) { return arc.weight.has_value(); });
}

Weights
GivenWeights(const Network& network)
{
    if (!network.GetWeightFault().empty())
    {
        throw InputError(network.GetWeightFault());
    }
    Weights weights;
    for (const Arc& arc : network.GetArcs())
    {
        if (!arc.weight)
        {
            throw InputError("the network gives no weight for " +
                             network.Describe(arc.source, arc.target));
        }
        weights.push_back(*arc.weight);
    }
    return weights;
}

Network
WithWeights(const Network& network, const Weights& weights)
{
    Network weighted = network;
    weighted.SetWeights(weights);
    return weighted;
}

} // namespace ns3::ospfte
