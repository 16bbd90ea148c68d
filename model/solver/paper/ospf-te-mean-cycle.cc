// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-mean-cycle.h"

#include <algorithm>
#include <limits>

namespace ns3::ospfte
{
namespace
{

constexpr double NO_WALK = std::numeric_limits<double>::infinity();

/// The cheapest walk with exactly so many edges that ends at each node, from any start.
class Walks
{
  public:
    struct End
    {
        double cost{NO_WALK};
        size_t edge{0};
    };

    Walks(uint32_t nodeCount, const std::vector<CostedEdge>& edges)
        : m_nodeCount(nodeCount),
          m_ends((m_nodeCount + 1) * m_nodeCount)
    {
        std::fill_n(m_ends.begin(), nodeCount, End{0, 0});
        for (size_t length = 1; length <= nodeCount; ++length)
        {
            for (size_t edge = 0; edge < edges.size(); ++edge)
            {
                const double cost = At(length - 1, edges[edge].source).cost + edges[edge].cost;
                End& end = m_ends[length * m_nodeCount + edges[edge].target];
                if (cost < end.cost)
                {
                    end = {cost, edge};
                }
            }
        }
    }

    const End& At(size_t length, NodeId node) const
    {
        return m_ends[length * m_nodeCount + node];
    }

  private:
    size_t m_nodeCount;
    std::vector<End> m_ends;
};

/// \return the node that attains the minimum in Karp's formula.
std::optional<NodeId>
FindCriticalNode(const Walks& walks, uint32_t nodeCount)
{
    std::optional<NodeId> critical;
    double least = NO_WALK;
    for (NodeId node = 0; node < nodeCount; ++node)
    {
        const double longest = walks.At(nodeCount, node).cost;
        if (longest == NO_WALK)
        {
            continue;
        }
        double mean = -NO_WALK;
        for (uint32_t length = 0; length < nodeCount; ++length)
        {
            mean = std::max(mean, (longest - walks.At(length, node).cost) / (nodeCount - length));
        }
        if (mean < least)
        {
            least = mean;
            critical = node;
        }
    }
    return critical;
}

} // namespace

std::optional<MeanCycle>
FindMinimumMeanCycle(uint32_t nodeCount, const std::vector<CostedEdge>& edges)
{
    const Walks walks(nodeCount, edges);
    const std::optional<NodeId> critical = FindCriticalNode(walks, nodeCount);
    if (!critical)
    {
        return std::nullopt;
    }

    // Every cycle on the longest walk to that node has the minimum mean: take the last one.
    std::vector<std::optional<size_t>> seenAfter(nodeCount);
    std::vector<size_t> backwards;
    NodeId node = *critical;
    while (!seenAfter[node])
    {
        seenAfter[node] = backwards.size();
        backwards.push_back(walks.At(nodeCount - backwards.size(), node).edge);
        node = edges[backwards.back()].source;
    }
    MeanCycle cycle;
    cycle.edges.assign(backwards.rbegin(),
                       backwards.rend() - static_cast<ptrdiff_t>(*seenAfter[node]));
    for (const size_t edge : cycle.edges)
    {
        cycle.mean += edges[edge].cost;
    }
    cycle.mean /= static_cast<double>(cycle.edges.size());
    return cycle;
}

} // namespace ns3::ospfte
