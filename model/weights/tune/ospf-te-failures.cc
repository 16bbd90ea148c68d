// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-failures.h"

#include "../../network/ospf-te-network-checks.h"

namespace ns3::ospfte
{

namespace
{

double
LostVolume(const Network& network, const IncrementalEcmp& ecmp, const Outage& outage)
{
    double lost = 0;
    for (const IncrementalEcmp::Destination& destination : ecmp.GetDestinations())
    {
        // Whoever is cut off went through the tail of a failed arc, which is then cut off too.
        if (std::all_of(outage.begin(), outage.end(), [&](ArcId arc) {
                return destination.distances[network.GetArc(arc).source] < IncrementalEcmp::ABSENT;
            }))
        {
            continue;
        }
        for (NodeId node = 0; node < network.GetNodeCount(); ++node)
        {
            lost += destination.distances[node] == IncrementalEcmp::ABSENT
                        ? destination.demands[node]
                        : 0;
        }
    }
    return lost;
}

} // namespace

const Outage&
FailureTester::FindOutage(ArcId first) const
{
    return *std::partition_point(m_outages.begin(), m_outages.end(), [first](const Outage& outage) {
        return outage.front() < first;
    });
}

std::vector<Failure>
FailureTester::AssessAll(IncrementalEcmp& ecmp) const
{
    std::vector<Failure> failures;
    for (const Outage& outage : m_outages)
    {

        failures.push_back(While(outage.front(), ecmp, [&] {
            return Failure{outage.front(),
                           MaxUtilization(m_network, ecmp.GetLoads()),
                           LostVolume(m_network, ecmp, outage)};
        }));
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
    IncrementalEcmp ecmp(network, weights);
    return FailureTester(network).AssessAll(ecmp);
}

} // namespace ns3::ospfte
