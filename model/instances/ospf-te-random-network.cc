// SPDX-License-Identifier: GPL-2.0-or-later

#include "../support/ospf-te-checks.h"
#include "../support/ospf-te-random.h"

#include "ns3/ospf-te-instances.h"

#include <set>

namespace ns3::ospfte
{

namespace
{

void
CheckSizes(const RandomNetworkOptions& options)
{
    const uint64_t nodes = options.nodes;
    const uint64_t pairs = nodes * (nodes - 1);
    if (nodes < 2 || nodes > 100'000)
    {
        throw InputError("a random network has 2 to 100000 nodes, not " + std::to_string(nodes));
    }
    const uint64_t most = std::min<uint64_t>(pairs, 10'000'000);
    if (options.arcs % 2 != 0 || options.arcs < 2 * (nodes - 1) || options.arcs > most)
    {
        throw InputError(Count(nodes, "node") + " take an even number of arcs from " +
                         std::to_string(2 * (nodes - 1)) + " to " + std::to_string(most) +
                         ", not " + std::to_string(options.arcs));
    }
    if (options.demands > most)
    {
        throw InputError(Count(nodes, "node") + " take at most " + Count(most, "demand"));
    }
    if (options.leastCapacity == 0 || options.leastCapacity > options.mostCapacity)
    {
        throw InputError("the least capacity must be at least 1, and no more than the largest");
    }
}

} // namespace

Network
RandomNetwork(const RandomNetworkOptions& options, uint64_t seed)
{
    CheckSizes(options);
    Random random(seed);
    Network network;
    std::set<std::pair<NodeId, NodeId>> linked;
    const auto link = [&](NodeId from, NodeId to) {
        if (from != to && linked.insert(std::minmax(from, to)).second)
        {
            const uint32_t capacity =
                options.leastCapacity +
                random.Below(options.mostCapacity - options.leastCapacity + 1);
            network.AddLink({from, to, static_cast<double>(capacity)});
        }
    };
    network.AddNode("0");
    for (NodeId node = 1; node < options.nodes; ++node)
    {
        network.AddNode(std::to_string(node));
        link(random.Below(node), node);
    }
    while (network.GetArcCount() < options.arcs)
    {
        const NodeId from = random.Below(options.nodes);
        link(from, random.Below(options.nodes));
    }
    for (std::set<std::pair<NodeId, NodeId>> paired; network.GetDemandCount() < options.demands;)
    {
        const Demand demand{random.Below(options.nodes), random.Below(options.nodes), 1};
        if (paired.emplace(demand.source, demand.target).second)
        {
            network.AddDemand(demand);
        }
    }
    return network;
}

} // namespace ns3::ospfte
