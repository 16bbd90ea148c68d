// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-network-checks.h"

namespace ns3::ospfte
{

void
RequireOnePerArc(const Network& network, size_t count, std::string_view what)
{
    if (count != network.GetArcCount())
    {
        throw InputError("got " + std::to_string(count) + " " + std::string(what) + " for " +
                         std::to_string(network.GetArcCount()) + " arcs");
    }
}

void
RequireWeights(const Network& network, const Weights& weights)
{
    RequireOnePerArc(network, weights.size(), "weights");
    for (ArcId id = 0; id < weights.size(); ++id)
    {
        if (weights[id] == 0)
        {
            const Arc& arc = network.GetArc(id);
            throw InputError("the weight of " + network.Describe(arc.source, arc.target) +
                             " must be in 1..65535, not 0");
        }
    }
}

void
RequireRoutableDemands(const Network& network)
{
    if (network.GetDemandCount() == 0)
    {
        throw InputError("the network has no demands");
    }
    const std::vector<DemandId> unreachable = FindUnreachableDemands(network);
    if (!unreachable.empty())
    {
        const Demand& first = network.GetDemands()[unreachable.front()];
        const size_t others = unreachable.size() - 1;
        throw InputError("no path serves the demand " +
                         network.Describe(first.source, first.target) +
                         (others > 0 ? ", nor " + std::to_string(others) + " more" : ""));
    }
}

} // namespace ns3::ospfte
