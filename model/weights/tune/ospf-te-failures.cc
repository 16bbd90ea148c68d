// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-failures.h"

#include "../../network/ospf-te-network-checks.h"
#include "../../network/ospf-te-renumbering.h"
#include "../../support/ospf-te-names.h"
#include "../../support/ospf-te-ranges.h"
#include "ospf-te-series-loads.h"

#include <numeric>

namespace ns3::ospfte
{

namespace
{

constexpr NameTable<FailureKind, 3> KINDS{
    {{FailureKind::Link, "link"}, {FailureKind::Node, "node"}, {FailureKind::RiskGroup, "srlg"}}};

} // namespace

std::vector<FailureCase>
ListFailures(const Network& network, const std::vector<FailureKind>& kinds)
{
    std::vector<FailureCase> cases;
    const auto add = [&](FailureKind kind, const std::string& name, const Outage& outage) {
        if (!outage.empty() && boost::find(kinds, kind) != kinds.end())
        {
            cases.push_back({{outage.front(), 0, 0, kind, name}, outage});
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
        boost::sort(outage); // The members came in the order of the file.
        add(FailureKind::RiskGroup, name, outage);
    }
    return cases;
}

std::vector<Failure>
AssessFailures(const Network& network,
               const Weights& weights,
               const std::vector<FailureKind>& kinds,
               const TrafficSeries& series)
{
    RequireRoutableDemands(network);
    RequireWeights(network, weights);
    // In the order of the names, both the last bits and the ties are the same for any file.
    const Renumbering order = OrderByName(network);
    const Network ordered(order.Narrow(network), order.Narrow(network.GetTraffic()));
    std::vector<FailureCase> cases = ListFailures(network, kinds);
    const TrafficSeries matrices =
        Collect<Traffic>(series, [&](const Traffic& traffic) { return order.Narrow(traffic); });
    IncrementalEcmp ecmp(ordered, order.arcs.Narrow(weights));
    SeriesLoads loads(ordered, matrices);
    const auto measure = [&] {
        if (series.empty())
        {
            return MaxUtilization(ordered, ecmp.GetLoads());
        }
        loads.Follow(ecmp);
        const std::vector<double>& highest = loads.GetHighest();
        return Highest(irange(highest.size()), [&](size_t medium) {
            return highest[medium] / ordered.GetCapacities()[medium];
        });
    };
    for (FailureCase& one : cases)
    {
        one.down = order.arcs.ToNew(one.down);
        boost::sort(one.down);
    }
    boost::sort(cases, [](const FailureCase& left, const FailureCase& right) {
        return std::tie(left.failure.kind, left.down, left.failure.name) <
               std::tie(right.failure.kind, right.down, right.failure.name);
    });
    std::vector<Failure> failures;
    for (auto& [failure, down] : cases)
    {
        std::tie(failure.maxUtilization, failure.lostVolume) =
            MeasureDuring(down, ecmp, [&] { return std::pair(measure(), ecmp.GetLostVolume()); });
        failures.push_back(failure);
    }
    boost::stable_sort(failures, [](const Failure& left, const Failure& right) {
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
