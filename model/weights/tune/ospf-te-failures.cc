// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-failures.h"

#include "../../network/ospf-te-network-checks.h"
#include "../../support/ospf-te-names.h"
#include "ospf-te-series-loads.h"

#include <numeric>

namespace ns3::ospfte
{

namespace
{

constexpr NameTable<FailureKind, 3> KINDS{
    {{FailureKind::Link, "link"}, {FailureKind::Node, "node"}, {FailureKind::RiskGroup, "srlg"}}};

double
LostVolume(const IncrementalEcmp& ecmp)
{
    double lost = 0;
    for (const IncrementalEcmp::Destination& destination : ecmp.GetDestinations())
    {
        for (NodeId node = 0; node < destination.demands.size(); ++node)
        {
            lost += destination.distances[node] == IncrementalEcmp::ABSENT
                        ? destination.demands[node]
                        : 0;
        }
    }
    return lost;
}

} // namespace

FailureTester::FailureTester(const Network& network, const std::vector<FailureKind>& kinds)
{
    const auto add = [&](FailureKind kind, const std::string& name, const Outage& outage) {
        if (!outage.empty() && std::find(kinds.begin(), kinds.end(), kind) != kinds.end())
        {
            m_failures.push_back({outage.front(), 0, 0, kind, name});
            m_outages.push_back(outage);
        }
    };
    for (const Outage& link : ListLinkOutages(network))
    {
        add(FailureKind::Link, network.DescribeArc(link.front()), link);
    }
    std::vector<Outage> byNode(network.GetNodeCount());
    for (ArcId arc = 0; arc < network.GetArcCount(); ++arc)
    {
        byNode[network.GetArc(arc).source].push_back(arc);
        byNode[network.GetArc(arc).target].push_back(arc);
    }
    for (NodeId node = 0; node < byNode.size(); ++node)
    {
        add(FailureKind::Node, network.GetName(node), byNode[node]);
    }
    const std::vector<std::optional<ArcId>> reverse = PairArcs(network);
    for (const auto& [name, members] : network.GetRiskGroups())
    {
        Outage outage;
        for (const ArcId arc : members)
        {
            outage.insert(outage.end(), {arc, reverse[arc].value_or(arc)});
        }
        std::sort(outage.begin(), outage.end()); // The members came in the order of the file.
        add(FailureKind::RiskGroup, name, outage);
    }
}

std::vector<Failure>
AssessFailures(const Network& network,
               const Weights& weights,
               const std::vector<FailureKind>& kinds,
               const TrafficSeries& series)
{
    RequireRoutableDemands(network);
    RequireWeights(network, weights);
    IncrementalEcmp ecmp(network, weights);
    SeriesLoads loads(network, series);
    const auto measure = [&] {
        if (series.empty())
        {
            return MaxUtilization(network, ecmp.GetLoads());
        }
        loads.Follow(ecmp);
        return std::transform_reduce(
            network.GetCapacities().begin(),
            network.GetCapacities().end(),
            loads.GetHighest().begin(),
            0.0,
            [](double one, double other) { return std::max(one, other); },
            [](double capacity, double load) { return load / capacity; });
    };
    const FailureTester tester(network, kinds);
    std::vector<Failure> failures;
    for (size_t index = 0; index < tester.GetCount(); ++index)
    {
        Failure& failure = failures.emplace_back(tester.Describe(index));
        std::tie(failure.maxUtilization, failure.lostVolume) =
            tester.While(index, ecmp, [&] { return std::pair(measure(), LostVolume(ecmp)); });
    }
    std::stable_sort(failures.begin(),
                     failures.end(),
                     [](const Failure& left, const Failure& right) {
                         return left.maxUtilization > right.maxUtilization;
                     });
    return failures;
}

std::string
ToString(FailureKind kind)
{
    return NameOf(KINDS, kind);
}

FailureKind
ParseFailureKind(const std::string& name)
{
    return ValueOf(KINDS, name.substr(0, name.find_last_not_of('s') + 1), "kind of failure");
}

} // namespace ns3::ospfte
