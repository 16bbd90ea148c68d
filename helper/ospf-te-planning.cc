// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-planning.h"

#include "../model/network/areas/ospf-te-autonomous-system.h"
#include "../model/network/ospf-te-network-checks.h"
#include "../model/network/ospf-te-renumbering.h"
#include "simulation/ospf-te-distributed.h"

#include "ns3/ospf-te-paths.h"
#include "ns3/ospf-te-weights.h"

namespace ns3::ospfte
{

namespace
{

Path
ToPath(const Inventory& inventory, const std::vector<NodeId>& routers, size_t number)
{
    const Network& network = inventory.GetNetwork();
    Path path;
    for (size_t hop = 1; hop < routers.size(); ++hop)
    {
        const std::vector<ArcId>& arcs = network.GetOutArcs(routers[hop - 1]);
        const auto leadsOn = [&](ArcId arc) {
            const NodeId next = network.GetArc(arc).target;
            return (hop + 1 == routers.size() ? inventory.GetRouter(next) : next) == routers[hop];
        };
        auto arc =
            boost::find_if(arcs, [&](ArcId id) { return leadsOn(id) && inventory.IsUp(id); });
        if (arc == arcs.end())
        {
            arc = boost::find_if(arcs, leadsOn);
        }
        if (arc == arcs.end())
        {
            throw InputError("path " + std::to_string(number) + " needs a link " +
                             network.Describe(routers[hop - 1], routers[hop]) +
                             " that forwards, and there is none");
        }
        path.push_back(*arc);
    }
    return path;
}

Weights
WeightsForPaths(const Inventory& inventory,
                const std::vector<std::vector<NodeId>>& lists,
                Weight maxWeight)
{
    std::vector<Path> paths;
    for (const std::vector<NodeId>& routers : lists)
    {
        paths.push_back(ToPath(inventory, routers, paths.size() + 1));
    }
    const Representation representation =
        RepresentPaths(inventory.GetNetwork(),
                       paths,
                       {{}, false, std::min(maxWeight, MAX_LIVE_WEIGHT)});
    if (representation.weights.empty())
    {
        throw InputError(Explain(inventory.GetNetwork(), representation));
    }
    return representation.weights;
}

/// \return the weights that need no look at the traffic: those of the method, or else the metrics.
Weights
WeightsForTopology(const Inventory& inventory, WeightMethod method)
{
    if (method == WeightMethod::InverseCapacity)
    {
        inventory.RequireRates();
    }
    else if (method != WeightMethod::Hop)
    {
        inventory.RequireMetrics();
    }
    return WeightsWithoutDemands(inventory.GetNetwork(), method).value_or(inventory.GetMetrics());
}

/// \return the metrics, with these in place on each interface that has an arc in the remainder.
Weights
Overlay(const Inventory& inventory, const Remainder& remainder, const Weights& planned)
{
    const Network& network = inventory.GetNetwork();
    Weights weights = inventory.GetMetrics();
    for (ArcId arc = 0; arc < planned.size(); ++arc)
    {
        weights[network.GetInterface(remainder.originalArcs[arc])] = planned[arc];
    }
    for (ArcId arc = 0; arc < weights.size(); ++arc)
    {
        weights[arc] = std::max<Weight>(weights[network.GetInterface(arc)], 1);
    }
    return weights;
}

WeightPlan
AssessInRemainder(const Remainder& remainder, const Weights& weights)
{
    WeightPlan plan = AssessWeights(remainder.network, remainder.Narrow(weights));
    plan.weights = weights;
    return plan;
}

/// RFC 3101, 3.2: a border translates one type 7 LSA for a prefix, and the weights decide which.
void
WarnOfUntranslatedExits(const Network& network, const NoteSink& onNote)
{
    std::set<NodeId> targets;
    for (const Demand& demand : network.GetDemands())
    {
        targets.insert(demand.target);
    }
    for (auto target = targets.lower_bound(network.GetNodeCount()); target != targets.end();
         ++target)
    {
        std::set<AreaId> areas;
        if (any_of(network.GetSystem().targets[*target - network.GetNodeCount()].advertisements,
                   [&](const Advertisement& owner) {
                       return owner.area && owner.forwarding && !areas.insert(*owner.area).second;
                   }))
        {
            Tell(onNote,
                 "an NSSA has several exits to " + Quote(network.GetName(*target)) +
                     "; the plan lets other areas use all, but its border passes on only one, so "
                     "loads may differ");
        }
    }
}

void
RequirePlannable(const Inventory& inventory)
{
    try
    {
        RequireRoutableDemands(inventory.GetNetwork());
    }
    catch (const InputError& error)
    {
        if (inventory.GetNetwork().HasAreas())
        {
            const std::vector<std::string>& faults = inventory.GetWarnings();
            throw InputError(error.what() + (faults.empty()
                                                 ? ""
                                                 : "; the likely cause is that " + faults.front()));
        }
        throw InputError(
            std::string(error.what()) +
            "; a link counts once both its ends are in the container and have addresses, so call " +
            (inventory.GetWiring().family == Family::Ipv4 ? "Ipv4" : "Ipv6") +
            "AddressHelper::Assign() first");
    }
    inventory.RequireRates();
}

} // namespace

WeightPlan
PlanInventory(const Inventory& inventory,
              const PlanOptions& options,
              const std::vector<std::vector<NodeId>>& paths,
              const NoteSink& onNote)
{
    const Network& network = inventory.GetNetwork();
    WeightPlan plan;
    if (network.GetDemandCount() == 0)
    {
        plan.weights = paths.empty() ? WeightsForTopology(inventory, options.method)
                                     : WeightsForPaths(inventory, paths, options.tuning.maxWeight);
        plan.arcLoads.resize(network.GetArcCount());
        return plan;
    }
    RequirePlannable(inventory);
    WarnOfUntranslatedExits(network, onNote);
    const Scenario scenario = inventory.GetScenario();
    const Remainder remainder = ApplyScenario(network, scenario);
    const bool isBlind = options.method == WeightMethod::Hop ||
                         options.method == WeightMethod::InverseCapacity ||
                         options.method == WeightMethod::Given;
    if (!paths.empty())
    {
        plan = AssessInRemainder(remainder,
                                 WeightsForPaths(inventory, paths, options.tuning.maxWeight));
    }
    else if (isBlind || remainder.network.GetDemandCount() == 0)
    {
        plan = AssessInRemainder(remainder, WeightsForTopology(inventory, options.method));
    }
    else
    {
        if (options.tuning.seconds || options.tuning.interrupt != nullptr)
        {
            RequireOneProcess(
                "a time limit or an interrupt",
                "the ranks would stop at different weights; set Moves in place of Seconds");
        }
        plan = WeightPlanner::PlanInTime(remainder.network, options);
        plan.weights = Overlay(inventory, remainder, plan.weights);
        const Renumbering up(network, remainder.originalArcs);
        plan.shares = up.Widen(plan.shares);
        for (Bottleneck& bottleneck : plan.bottlenecks)
        {
            bottleneck.media = up.media.ToOriginal(bottleneck.media);
        }
        for (const std::string& note : plan.notes)
        {
            Tell(onNote, note);
        }
    }

    plan.arcLoads = remainder.Widen(plan.arcLoads, network.GetArcCount());
    plan.down = scenario.down;
    std::vector<std::string> cutOff;
    for (const auto& [source, target, volume] : remainder.cutOff)
    {
        cutOff.push_back(network.Describe(source, target));
        plan.lostVolume += volume;
    }
    if (!cutOff.empty())
    {
        Tell(onNote,
             "the plan leaves out " + Count(cutOff.size(), "demand") +
                 " that failures have cut off: " + ListSome(cutOff, 5));
    }
    return plan;
}

Weights
ImproveInventory(const Inventory& inventory, const Flow& flow)
{
    Remainder remainder = ApplyScenario(inventory.GetNetwork(), {{}, inventory.GetScenario().down});
    const IdMap up(remainder.originalArcs, inventory.GetNetwork().GetArcCount());
    Flow carried;
    for (std::vector<PathFlow> paths : flow)
    {
        for (auto& [path, volume] : paths)
        {
            for (ArcId& arc : path)
            {
                const std::optional<ArcId> number = up.Find(arc);
                if (!number)
                {
                    throw InputError("the flow to improve uses arc " + std::to_string(arc) +
                                     ", which is not up");
                }
                arc = *number;
            }
            if (path.empty())
            {
                throw InputError("the flow to improve has an empty path");
            }
            remainder.network.AddDemand({remainder.network.GetArc(path.front()).source,
                                         remainder.network.GetArc(path.back()).target,
                                         volume});
        }
        if (!paths.empty())
        {
            carried.push_back(std::move(paths));
        }
    }
    return Overlay(inventory,
                   remainder,
                   carried.empty() ? Weights()
                                   : ImproveWeights(remainder.network, carried).weights);
}

} // namespace ns3::ospfte
