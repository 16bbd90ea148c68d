// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-plan-log.h"

#include "../network/ospf-te-forwarder.h"
#include "../support/ospf-te-checks.h"
#include "../support/ospf-te-ranges.h"
#include "ospf-te-policy.h"
#include "tune/ospf-te-exit-rule.h"

namespace ns3::ospfte
{

void
PlanLog::NoteCutIf(bool isCut, const std::string& stage)
{
    if (isCut)
    {
        m_cutShort.push_back(stage);
    }
}

void
PlanLog::NoteShortOfOptimum(SolverMethod solver, Status status)
{
    const bool goesOn =
        m_options.method == WeightMethod::Tuned || m_options.method == WeightMethod::EvenSplit;
    m_notes.push_back("the " + ToString(solver) + " solver stopped short of the optimum (" +
                      ToString(status) + "); " +
                      (goesOn ? "the search starts" : "these weights are") +
                      " from the multipliers that it had by then");
}

void
PlanLog::NoteFlowOffShortestPaths()
{
    m_notes.emplace_back("no weights were found that put all of the best flow on shortest paths, "
                         "as happens where the arcs of a LAN share a weight");
}

void
PlanLog::Conclude(const Network& network,
                  const Deadline& deadline,
                  bool isBoundRough,
                  WeightPlan& plan) const
{
    plan.notes = m_notes;
    plan.cutShort = m_cutShort;
    if (KeepsExits(network) && !WeightsWithoutDemands(network, m_options.method))
    {
        plan.notes.emplace_back(
            "the traffic is given only by router, and the network has several borders or exits, so "
            "each router keeps the nearest that it has today; give the traffic by prefix, or allow "
            "changes (--free-exits)");
    }
    else if (LeavesExitsFree(network) && !WeightsWithoutDemands(network, m_options.method))
    {
        plan.notes.emplace_back(
            "demands to routers are taken to end there, so the plan may change a router's nearest "
            "exit for prefixes that no demand names (--free-exits)");
    }
    if (!m_cutShort.empty())
    {
        plan.status = deadline.IsInterrupted() ? Status::Interrupted : Status::TimeLimit;
        plan.notes.push_back(std::string("cut short by the ") +
                             (deadline.IsInterrupted() ? "interrupt: " : "time limit: ") +
                             ListSome(m_cutShort, 10) +
                             (isBoundRough ? ". The bound holds, but may be far too low" : "") +
                             (plan.fallback == WeightMethod::EvenSplit
                                  ? ". These are the weights of " + ToString(*plan.fallback)
                                  : ""));
    }
    const std::vector<std::string> drained = DescribeDrainedArcs(network, plan);
    plan.notes.insert(plan.notes.end(), drained.begin(), drained.end());
    if (m_options.method == WeightMethod::Tuned && MissesTarget(plan, m_options.tuning))
    {
        const bool isHopeless = plan.utilizationBound > m_options.tuning.target;
        plan.notes.push_back(std::string("the target is not reached") +
                             (isHopeless ? ", and no routing can reach it" : "") +
                             "; these are the best weights found");
    }
}

std::vector<std::string>
DescribeDrainedArcs(const Network& network, const WeightPlan& plan)
{
    std::map<std::string, std::vector<std::string>, std::greater<>> arcsByNote;
    for (ArcId arc = 0; arc < network.GetArcCount(); ++arc)
    {
        if (network.IsDrained(arc))
        {
            const char* const note =
                plan.arcLoads[arc] > 0
                    ? "drained and left at 65535, but carrying traffic that has no cheaper way: "
                    : "drained, and left at 65535: ";
            arcsByNote[note].push_back(network.DescribeArc(arc));
        }
    }
    return Collect<std::string>(arcsByNote, [](const auto& entry) {
        return entry.first + ListSome(entry.second, 6);
    });
}

std::optional<std::string>
FindHiddenHarm(const Network& network, const Weights& weights)
{
    if (!ServesAll(network, weights) && FindUnreachableDemands(network).empty())
    {
        const Demand& first = network.GetDemands()[FindUnservedDemands(network, weights).front()];
        return "lead some traffic into a dead end or a loop, such as that of " +
               network.Describe(first.source, first.target);
    }
    const std::set<NodeId> moved =
        KeepsExits(network) ? ExitRule(network).ListMoved(weights) : std::set<NodeId>();
    if (moved.empty())
    {
        return std::nullopt;
    }
    return "change the nearest border or exit of " + Count(moved.size(), "router") + ", such as " +
           Quote(network.GetName(*moved.begin())) +
           ", which moves traffic in ways that demands between routers cannot show";
}

} // namespace ns3::ospfte
