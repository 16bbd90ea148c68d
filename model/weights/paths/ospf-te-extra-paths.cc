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

/// The shortest paths to one node.
class ShortestGraph
{
  public:
    ShortestGraph(const Network& network, EcmpGraph& ecmp, NodeId target)
        : m_network(network),
          m_nextHops(network.GetNodeCount()),
          m_counts(network.GetNodeCount())
    {
        ecmp.SetTarget(target);
        m_counts[target] = 1;
        for (const NodeId node : ecmp.GetTree().GetOrder())
        {
            for (const auto& [next, arc] : ecmp.GetNextHops(node))
            {
                m_nextHops[node].push_back(arc);
                m_counts[node] += m_counts[next];
            }
        }
    }

    const BigCount& CountFrom(NodeId source) const
    {
        return m_counts[source];
    }

    /// Lists paths from the source that are not known, while the list has room.
    void ListOthers(NodeId source, const std::set<Path>& known, std::vector<Path>& list) const
    {
        std::vector<Path> partial{{}};
        while (!partial.empty() && list.size() < MOST_LISTED)
        {
            Path path = std::move(partial.back());
            partial.pop_back();
            const std::vector<ArcId>& hops =
                m_nextHops[path.empty() ? source : m_network.GetArc(path.back()).target];
            for (auto hop = hops.rbegin(); hop != hops.rend(); ++hop)
            {
                partial.emplace_back(path).push_back(*hop);
            }
            if (hops.empty() && known.count(path) == 0)
            {
                list.push_back(std::move(path));
            }
        }
    }

  private:
    const Network& m_network;
    std::vector<std::vector<ArcId>> m_nextHops;
    std::vector<BigCount> m_counts;
};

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
        const ShortestGraph graph(network, ecmp, target);
        for (const auto& [source, known] : bySource)
        {
            for (const Path& path : known)
            {
                if (PathLength(path, lengths) != ecmp.GetTree().GetDistance(source))
                {
                    return std::nullopt;
                }
            }
            if (graph.CountFrom(source) > known.size())
            {
                count += graph.CountFrom(source) - known.size();
                graph.ListOthers(source, known, extra.first);
            }
        }
    }
    extra.count = count.str();
    return extra;
}

} // namespace ns3::ospfte
