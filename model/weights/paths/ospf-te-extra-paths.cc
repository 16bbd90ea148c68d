// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-extra-paths.h"

#include "../../network/ospf-te-ecmp.h"

#include <boost/multiprecision/cpp_int.hpp>
#include <set>

namespace ns3::ospfte
{

namespace
{

/// Each diamond in a row doubles the count.
using BigCount = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                               boost::multiprecision::et_off>;

constexpr size_t MOST_LISTED = 10;

/// \return how many shortest paths lead from each node to the graph's target.
std::vector<BigCount>
CountShortestPaths(const Network& network, EcmpGraph& graph)
{
    std::vector<BigCount> counts(network.GetNodeCount());
    counts[graph.GetTree().GetOrder().front()] = 1;
    for (const NodeId node : graph.GetTree().GetOrder())
    {
        for (const ArcLists::Step& hop : graph.GetNextHops(node))
        {
            counts[node] += counts[hop.node];
        }
    }
    return counts;
}

/// Lists shortest paths from the source that are not known, while the list has room.
void
ListOtherPaths(const Network& network,
               EcmpGraph& graph,
               NodeId source,
               const std::set<Path>& known,
               std::vector<Path>& list)
{
    std::vector<Path> partial{{}};
    while (!partial.empty() && list.size() < MOST_LISTED)
    {
        Path path = std::move(partial.back());
        partial.pop_back();
        const std::vector<ArcLists::Step>& hops =
            graph.GetNextHops(path.empty() ? source : network.GetArc(path.back()).target);
        for (auto hop = hops.rbegin(); hop != hops.rend(); ++hop)
        {
            partial.emplace_back(path).push_back(hop->arc);
        }
        if (hops.empty() && known.count(path) == 0)
        {
            list.push_back(std::move(path));
        }
    }
}

} // namespace

std::optional<ExtraPaths>
FindExtraPaths(const Network& network, const Weights& weights, const std::vector<Path>& paths)
{
    std::map<NodeId, std::map<NodeId, std::set<Path>>> byTarget;
    for (const Path& path : paths)
    {
        byTarget[network.GetArc(path.back()).target][network.GetArc(path.front()).source].insert(
            path);
    }
    const std::vector<int64_t> lengths(weights.begin(), weights.end());
    EcmpGraph ecmp(network, weights);
    BigCount count = 0;
    ExtraPaths extra;
    for (const auto& [target, bySource] : byTarget)
    {
        ecmp.SetTarget(target);
        const std::vector<BigCount> counts = CountShortestPaths(network, ecmp);
        for (const auto& [source, known] : bySource)
        {
            for (const Path& path : known)
            {
                if (PathLength(path, lengths) != ecmp.GetTree().GetDistance(source))
                {
                    return std::nullopt;
                }
            }
            if (counts[source] > known.size())
            {
                count += counts[source] - known.size();
                ListOtherPaths(network, ecmp, source, known, extra.first);
            }
        }
    }
    extra.count = count.str();
    return extra;
}

} // namespace ns3::ospfte
