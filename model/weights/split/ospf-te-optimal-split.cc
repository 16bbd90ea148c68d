// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../network/ospf-te-ecmp.h"
#include "../../network/ospf-te-forwarder.h"
#include "../../network/ospf-te-weight-groups.h"
#include "../../solver/ospf-te-flow-network.h"
#include "../../solver/ospf-te-pricer.h"
#include "../../solver/ospf-te-progress.h"
#include "../../support/ospf-te-ranges.h"
#include "../ospf-te-impact.h"
#include "../ospf-te-stages.h"

#include "ns3/ospf-te-paths.h"
#include "ns3/ospf-te-weights.h"

namespace ns3::ospfte
{

namespace
{

/// A router's shares for a target add up to at most this.
constexpr uint32_t MOST_SHARES = 1024;

/// Shares are the smallest whole numbers that miss no next hop's volume by more than such a part of
/// what its fullest medium may carry. A finer one is taken only if the errors add up to a loss.
constexpr std::array<double, 3> SHARE_ERRORS{2e-2, 3e-3, 3e-4};

/// Loads within this factor of the problem's capacities count as the flow's.
constexpr double CLOSE = 1.005;

std::vector<uint32_t>
RoundShares(const std::vector<double>& volumes, const std::vector<double>& tolerances)
{
    const double total = boost::accumulate(volumes, 0.0);
    std::vector<uint32_t> shares(volumes.size());
    const auto shortfall = [&](size_t hop, uint32_t sum) {
        return volumes[hop] - total * shares[hop] / sum;
    };
    for (uint32_t sum = 1; sum <= MOST_SHARES; ++sum)
    {
        size_t neediest = 0;
        for (size_t hop = 1; hop < shares.size(); ++hop)
        {
            neediest = shortfall(hop, sum) > shortfall(neediest, sum) ? hop : neediest;
        }
        ++shares[neediest];
        if (all_of(irange(shares.size()),
                   [&](size_t hop) { return -shortfall(hop, sum) <= tolerances[hop]; }))
        {
            break;
        }
    }
    return shares;
}

/// Flows to one target merge, so shares by target give each arc the flow's load. Flow that is off
/// the shortest paths is left to follow the rest.
Shares
SharesOf(const Network& problem, const Weights& weights, const Flow& flow, double error)
{
    Shares shares;
    Forwarder forwarder(problem, weights);
    for (const DemandGroup& group : GroupDemands(problem, Direction::ToRoot))
    {
        const Flow toTarget =
            Collect<Flow::value_type>(group.demands, [&](DemandId id) { return flow[id]; });
        const std::vector<double> loads = ArcLoads(problem, toTarget);
        const ForwardingGraph graph = forwarder.GetForwarding(group.root);
        for (NodeId node = 0; node < problem.GetNodeCount(); ++node)
        {
            const Span<ForwardingGraph::Hop> hops = graph.GetNextHops(node);
            std::vector<double> volumes;
            std::vector<double> tolerances;
            for (const ForwardingGraph::Hop& hop : hops)
            {
                volumes.push_back(loads[hop.arc]);
                tolerances.push_back(error * problem.GetArc(hop.arc).capacity);
            }
            if (hops.size() < 2 || *boost::max_element(volumes) == 0)
            {
                continue;
            }
            const std::vector<uint32_t> split = RoundShares(volumes, tolerances);
            if (std::equal(split.begin() + 1, split.end(), split.begin()))
            {
                continue; // An even split needs no entries.
            }
            for (size_t hop = 0; hop < hops.size(); ++hop)
            {
                if (split[hop] > 0)
                {
                    shares.push_back({group.root, hops.begin()[hop].arc, split[hop]});
                }
            }
        }
    }
    return shares;
}

/// \return weights and shares for the flow of fewest hops inside the problem's capacities.
SplitWeights
Realize(const Network& problem, uint32_t threads, const Deadline& deadline)
{
    const Solution solution = Solve(problem, Within(deadline.Share(0.7), threads));
    const std::vector<double> lengths = PricedCosts(problem, solution.multipliers);
    SplitWeights best;
    double least = std::numeric_limits<double>::infinity();
    const auto fits = [&](const Weights& candidate) {
        const Weights weights = FitToToday(problem, candidate);
        for (const double error : SHARE_ERRORS)
        {
            const Shares shares = SharesOf(problem, weights, solution.flow, error);
            if (const double overload =
                    MaxUtilization(problem, EcmpLoads(problem, weights, shares));
                overload < least - SHARE_ERRORS.back())
            {
                least = overload;
                best = {weights, shares};
            }
        }
        return least <= CLOSE;
    };
    // Wide snapping gives small weights, but may break a tie that the flow needs.
    const Network flat = FlattenAlong(problem, solution.flow);
    if (fits(SnapWithin(deadline, flat, lengths, 0.5).weights) || deadline.IsOver() ||
        fits(SnapWithin(deadline, flat, lengths, 0.01).weights) || deadline.IsOver() ||
        ListInterfaces(problem).size() < problem.GetArcCount())
    {
        return best;
    }
    std::vector<Path> paths;
    for (DemandId id = 0; id < solution.flow.size(); ++id)
    {
        for (const auto& [path, volume] : solution.flow[id])
        {
            if (volume > 1e-3 * problem.GetDemands()[id].volume)
            {
                paths.push_back(path);
            }
        }
    }
    const Weights exact =
        RepresentPaths(problem, paths, {Within(deadline, 0), false, MAX_LIVE_WEIGHT}).weights;
    if (!exact.empty())
    {
        fits(exact);
    }
    return best;
}

} // namespace

SplitWeights
SplitAtLevels(const Network& network,
              const Levels& levels,
              uint32_t threads,
              const Deadline& deadline)
{
    const Ranking ranking(network, levels);
    SplitWeights best;
    std::vector<double> bestLoads;
    for (const size_t depth : ListDepths(network, levels))
    {
        const Network problem = ProblemAtLevels(network, levels, depth);
        SplitWeights split = Realize(problem, threads, deadline);
        const std::vector<double> arcLoads = EcmpLoads(network, split.weights, split.shares);
        if (bestLoads.empty() || ranking.Compare(bestLoads, MediumLoads(network, arcLoads)) < 0)
        {
            best = std::move(split);
            bestLoads = MediumLoads(network, arcLoads);
        }
        if (MaxUtilization(problem, arcLoads) <= CLOSE || deadline.IsOver())
        {
            break;
        }
    }
    return best;
}

SplitWeights
SplitForBlocking(const Network& network,
                 const CallModel& calls,
                 const SplitWeights& rival,
                 uint32_t threads,
                 const Deadline& deadline)
{
    Network problem = network;
    problem.SetCapacities(
        FindLeastLossCapacities(network.IsFlat() ? network : FlowNetwork(network).Get(), calls));
    problem.SetCosts(1);
    const SplitWeights split = Realize(problem, threads, deadline);
    const auto estimate = [&](const SplitWeights& some) {
        return EstimateBlocking(network, some.weights, some.shares, calls);
    };
    return estimate(split) < estimate(rival) ? split : rival;
}

} // namespace ns3::ospfte
