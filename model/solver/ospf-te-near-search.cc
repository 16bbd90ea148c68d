// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-near-search.h"

namespace ns3::ospfte
{

namespace
{

/// In all surveys together: 200 MB.
constexpr size_t MOST_KEPT = size_t{1} << 24U;

} // namespace

NearSearch::NearSearch(const Network& network)
    : m_leaving(network, Direction::FromRoot),
      m_entering(network, Direction::ToRoot),
      m_mostKept(1 + MOST_KEPT / std::max<size_t>(network.GetDemandCount(), 1)),
      m_labels(network.GetNodeCount()),
      m_surveyed(network.GetNodeCount(), FAR)
{
}

/// A*, with an estimate that is never above a node's distance to the second end.
/// \return the arcs from that end back to the first; none unless they are shorter than the limit
template <typename Estimate, typename Settle>
Path
NearSearch::Run(const ArcLists& lists,
                std::pair<NodeId, NodeId> ends,
                const std::vector<double>& lengths,
                double limit,
                Estimate estimate,
                Settle settle)
{
    const auto [root, goal] = ends;
    m_labels[root].distance = 0;
    m_touched.assign(1, root);
    NodeHeap<double> heap;
    heap.emplace(estimate(root), root);
    while (!heap.empty() && heap.top().first < limit)
    {
        const auto [key, node] = heap.top();
        heap.pop();
        const double distance = m_labels[node].distance;
        if (key > distance + estimate(node))
        {
            continue;
        }
        settle(node, distance);
        m_work += lists.At(node).size();
        for (const ArcLists::Step& step : lists.At(node))
        {
            const double through = distance + lengths[step.arc];
            if (through < m_labels[step.node].distance && through + estimate(step.node) < limit)
            {
                m_labels[step.node] = {through, {node, step.arc}};
                m_touched.push_back(step.node);
                heap.emplace(through + estimate(step.node), step.node);
                limit = step.node == goal ? through : limit;
            }
        }
    }
    Path path;
    for (NodeId node = goal; node != root && m_labels[node].distance < FAR;
         node = m_labels[node].parent.node)
    {
        path.push_back(m_labels[node].parent.arc);
    }
    for (const NodeId node : m_touched)
    {
        m_labels[node].distance = FAR;
    }
    return path;
}

Survey
NearSearch::Explore(const Demand& demand, const std::vector<double>& lengths)
{
    Survey survey;
    survey.path = Run(
        m_leaving,
        {demand.source, demand.target},
        lengths,
        FAR,
        [](NodeId /*node*/) { return 0.0; },
        [&](NodeId node, double distance) {
            if (survey.nodes.size() < m_mostKept)
            {
                survey.nodes.push_back(node);
                survey.distances.push_back(distance);
            }
        });
    survey.nodes.shrink_to_fit();
    survey.distances.shrink_to_fit();
    std::reverse(survey.path.begin(), survey.path.end());
    survey.least = PathLength(survey.path, lengths);
    return survey;
}

/// Searches back from the target, led by the survey's distances. Only paths that were within the
/// known one's rise in length come into question.
double
NearSearch::Update(const Demand& demand, const std::vector<double>& lengths, Survey& survey)
{
    if (survey.path.empty())
    {
        return FAR;
    }
    const double known = PathLength(survey.path, lengths);
    if (known <= survey.least)
    {
        return known;
    }
    for (size_t at = 0; at < survey.nodes.size(); ++at)
    {
        m_surveyed[survey.nodes[at]] = survey.distances[at];
    }
    Path shorter = Run(
        m_entering,
        {demand.target, demand.source},
        lengths,
        known,
        [this, radius = survey.distances.back()](NodeId node) {
            return std::min(m_surveyed[node], radius);
        },
        [](NodeId /*node*/, double /*distance*/) {});
    for (const NodeId node : survey.nodes)
    {
        m_surveyed[node] = FAR;
    }
    if (!shorter.empty())
    {
        survey.path = std::move(shorter);
    }
    return PathLength(survey.path, lengths);
}

} // namespace ns3::ospfte
