// SPDX-License-Identifier: GPL-2.0-or-later

#include "input-checks.h"

#include "../model/support/ospf-te-checks.h"

#include <algorithm>
#include <cmath>

namespace ns3::ospfte::cli
{

std::optional<std::string>
FindOneWayArcs(const Network& network)
{
    std::vector<std::pair<NodeId, NodeId>> pairs;
    for (const Arc& arc : network.GetArcs())
    {
        pairs.emplace_back(arc.source, arc.target);
    }
    std::sort(pairs.begin(), pairs.end());
    const auto isOneWay = [&](const Arc& arc) {
        return !std::binary_search(pairs.begin(), pairs.end(), std::pair(arc.target, arc.source));
    };
    const std::vector<Arc>& arcs = network.GetArcs();
    const auto first = std::find_if(arcs.begin(), arcs.end(), isOneWay);
    if (first == arcs.end())
    {
        return std::nullopt;
    }
    return Count(static_cast<uint64_t>(std::count_if(first, arcs.end(), isOneWay)), "one-way arc") +
           ", such as " + network.Describe(first->source, first->target) +
           ": OSPF uses no link without a way back (RFC 2328, 16.1)";
}

std::optional<std::string>
FindScaleMismatch(const Network& network)
{
    constexpr double IDLE = 0.005;
    constexpr double SWAMPED = 100;
    if (network.GetDemandCount() == 0 || network.GetArcCount() == 0)
    {
        return std::nullopt;
    }
    std::vector<double> sent(network.GetNodeCount());
    std::vector<double> room(network.GetNodeCount());
    for (const Demand& demand : network.GetDemands())
    {
        sent[demand.source] += demand.volume;
    }
    for (const Arc& arc : network.GetArcs())
    {
        room[arc.source] += arc.capacity;
    }
    // No routing can have a utilisation outside these.
    double least = 0;
    for (NodeId node = 0; node < sent.size(); ++node)
    {
        least = std::max(least, room[node] > 0 ? sent[node] / room[node] : 0);
    }
    const double most =
        network.GetTotalDemand() /
        *std::min_element(network.GetCapacities().begin(), network.GetCapacities().end());
    if (least == 0 || (most >= IDLE && least <= SWAMPED))
    {
        return std::nullopt;
    }
    return "traffic and capacities are orders of magnitude apart: the utilisation is " +
           (most < IDLE ? "at most " + FormatNumber(most, 2)
                        : "at least " + FormatNumber(least, 2)) +
           "; check their units, or scale the traffic, as by --scale=" +
           FormatNumber(std::pow(10, std::floor(-std::log10(least) - 0.2)));
}

} // namespace ns3::ospfte::cli
