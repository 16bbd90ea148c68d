// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-failures.h"

#include "../../support/ospf-te-checks.h"

namespace ns3::ospfte
{

namespace
{

double
LostVolume(const Network& network, const LiveRouting& routing, NodeId tail, NodeId head)
{
    double lost = 0;
    for (const LiveRouting::Destination& destination : routing.GetDestinations())
    {
        // Whoever is cut off went through one end of the link, which is then cut off too.
        if (std::max(destination.distances[tail], destination.distances[head]) <
            LiveRouting::ABSENT)
        {
            continue;
        }
        for (NodeId node = 0; node < network.GetNodeCount(); ++node)
        {
            lost +=
                destination.distances[node] == LiveRouting::ABSENT ? destination.demands[node] : 0;
        }
    }
    return lost;
}

} // namespace

std::vector<Failure>
FailureTester::AssessAll(LiveRouting& routing) const
{
    std::vector<Failure> failures;
    for (ArcId arc = 0; arc < m_network.GetArcCount(); ++arc)
    {
        const Arc& ends = m_network.GetArc(arc);
        if (m_reverse[arc].value_or(arc) >= arc && ends.source != ends.target)
        {
            failures.push_back(While(arc, routing, [&] {
                return Failure{arc,
                               MaxUtilization(m_network, routing.GetLoads()),
                               LostVolume(m_network, routing, ends.source, ends.target)};
            }));
        }
    }
    std::stable_sort(failures.begin(),
                     failures.end(),
                     [](const Failure& left, const Failure& right) {
                         return left.maxUtilization > right.maxUtilization;
                     });
    return failures;
}

std::vector<Failure>
AssessFailures(const Network& network, const Weights& weights)
{
    RequireRoutableDemands(network);
    RequireWeights(network, weights);
    LiveRouting routing(network, weights);
    return FailureTester(network).AssessAll(routing);
}

} // namespace ns3::ospfte
