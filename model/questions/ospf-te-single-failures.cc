// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-single-failures.h"

#include "../support/ospf-te-workers.h"
#include "../weights/tune/ospf-te-failures.h"

#include "ns3/ospf-te-solver.h"

namespace ns3::ospfte
{

namespace
{

double
FindBound(const Network& network)
{
    // What is left may be no traffic at all, or only that of an exit to the outside.
    const bool travels = network.GetDemandCount() > 0 &&
                         MaxUtilization(network, EcmpLoads(network, TodaysWeights(network))) > 0;
    return travels ? LeastCongestion(network, 1).lowerBound : 0;
}

} // namespace

FailureList
ListSingleFailures(const Situation& situation,
                   const std::vector<FailureKind>& kinds,
                   const Deadline& deadline)
{
    const Network& network = situation.GetNetwork();
    const std::vector<FailureCase> cases =
        Select(ListFailures(network, kinds), [&](const FailureCase& one) {
            return any_of(one.down,
                          [&](ArcId arc) { return situation.GetEdits().down.count(arc) == 0; });
        });
    const auto addFailure = [&](size_t index) {
        Edits edits = situation.GetEdits();
        edits.down.insert(cases[index].down.begin(), cases[index].down.end());
        if (cases[index].failure.kind == FailureKind::Node)
        {
            edits.failedRouters.insert(network.FindNode(cases[index].failure.name).value());
        }
        return edits;
    };
    std::vector<std::optional<SingleFailure>> failures(cases.size());
    Workers workers(0);
    workers.ForEach(cases.size(), [&](size_t index, uint32_t /*worker*/) {
        if (deadline.IsOver())
        {
            return;
        }
        const Outcome outcome = Situation(network, addFailure(index)).Assess();
        Failure failure = cases[index].failure;
        failure.maxUtilization = outcome.maxUtilization;
        failure.lostVolume = outcome.lost;
        failure.name =
            failure.kind == FailureKind::Link ? NameWholeLink(network, failure.arc) : failure.name;
        failures[index] = {failure, outcome.fullest};
    });
    std::vector<size_t> order =
        Select(irange(cases.size()), [&](size_t index) { return failures[index].has_value(); });
    const auto getHarm = [&](size_t index) {
        return std::pair(failures[index]->failure.maxUtilization,
                         failures[index]->failure.lostVolume);
    };
    boost::stable_sort(order,
                       [&](size_t one, size_t other) { return getHarm(one) > getHarm(other); });
    workers.ForEach(order.size(), [&](size_t rank, uint32_t /*worker*/) {
        SingleFailure& one = *failures[order[rank]];
        if (!deadline.IsOver())
        {
            one.bound =
                std::min(one.failure.maxUtilization,
                         FindBound(Situation(network, addFailure(order[rank])).Apply().network));
        }
    });
    return {Collect<SingleFailure>(order, [&](size_t index) { return *failures[index]; }),
            cases.size() - order.size()};
}

} // namespace ns3::ospfte
