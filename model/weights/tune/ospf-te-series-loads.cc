// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-series-loads.h"

#include "../../network/ospf-te-network-checks.h"
#include "../../support/ospf-te-ranges.h"

#include "ns3/ospf-te-tuning.h"

namespace ns3::ospfte
{

SeriesLoads::SeriesLoads(const Network& network, const TrafficSeries& series)
    : m_network(network),
      m_count(series.size()),
      m_loads(network.GetMediumCount() * m_count),
      m_highest(network.GetMediumCount()),
      m_traffic(network.GetNodeCount() * m_count)
{
    for (const Demand& demand : network.GetDemands())
    {
        m_destinations[demand.target].volumes[demand.source].resize(m_count);
    }
    for (size_t matrix = 0; matrix < m_count; ++matrix)
    {
        for (const auto& [source, target, volume] : series[matrix].GetDemands())
        {
            std::vector<double>& volumes = m_destinations[target].volumes[source];
            if (volumes.empty())
            {
                throw InputError("matrix " + std::to_string(matrix + 1) +
                                 " has traffic that the network's demands lack; make those the "
                                 "MeanTraffic() of the series");
            }
            volumes[matrix] = volume;
        }
    }
}

void
SeriesLoads::Follow(const IncrementalEcmp& ecmp)
{
    for (const IncrementalEcmp::Destination& now : ecmp.GetDestinations())
    {
        Destination& known = m_destinations[now.node];
        if (known.flows == now.flows)
        {
            continue;
        }
        Spread(known, -1);
        known.flows = now.flows;
        known.hops.clear();
        for (ArcId arc = 0; arc < now.flows.size(); ++arc)
        {
            if (const NodeId from = m_network.GetArcs()[arc].source; now.flows[arc] > 0)
            {
                known.hops.push_back({from, arc, now.flows[arc] / now.traffic[from]});
            }
        }
        boost::stable_sort(known.hops, [&](const Hop& left, const Hop& right) {
            return now.distances[left.from] > now.distances[right.from];
        });
        Spread(known, 1);
    }
}

void
SeriesLoads::Spread(const Destination& destination, double sign)
{
    const auto add = [count = m_count](double* to, const double* from, double factor) {
        for (size_t matrix = 0; matrix < count; ++matrix)
        {
            to[matrix] += factor * from[matrix];
        }
    };
    std::fill(m_traffic.begin(), m_traffic.end(), 0);
    for (const auto& [source, volumes] : destination.volumes)
    {
        std::copy(volumes.begin(), volumes.end(), &m_traffic[source * m_count]);
    }
    for (const auto& [from, arc, fraction] : destination.hops)
    {
        add(&m_traffic[m_network.GetArcs()[arc].target * m_count],
            &m_traffic[from * m_count],
            fraction);
        for (const auto& [medium, times] : m_network.GetCrossings(arc))
        {
            add(&m_loads[medium * m_count], &m_traffic[from * m_count], sign * fraction * times);
        }
    }
}

const std::vector<double>&
SeriesLoads::GetHighest()
{
    for (MediumId medium = 0; medium < m_highest.size(); ++medium)
    {
        m_highest[medium] = *std::max_element(m_loads.data() + medium * m_count,
                                              m_loads.data() + (medium + 1) * m_count);
    }
    return m_highest;
}

std::vector<double>
AssessSeries(const Topology& topology,
             const Weights& weights,
             const TrafficSeries& series,
             const Shares& shares)
{
    return Collect<double>(series, [&](const Traffic& traffic) {
        const Network network(topology, traffic);
        return MaxUtilization(network, EcmpLoads(network, weights, shares));
    });
}

} // namespace ns3::ospfte
