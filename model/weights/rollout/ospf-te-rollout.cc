// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-rollout.h"

#include "../../network/areas/ospf-te-autonomous-system.h"
#include "../../network/ospf-te-network-checks.h"
#include "../../network/ospf-te-renumbering.h"
#include "../ospf-te-impact.h"
#include "../tune/ospf-te-incremental-ecmp.h"
#include "../tune/ospf-te-series-loads.h"
#include "ospf-te-transition.h"

#include <cfloat>
#include <cmath>

namespace ns3::ospfte
{

namespace
{

constexpr uint32_t MOST_NODES = 5000;

/// Each place in the order is chosen among so many changes, which bounds the time on large
/// networks.
constexpr size_t MOST_CANDIDATES = 128;

struct Order
{
    std::vector<ArcId> interfaces;
    double peak{0};
};

/// The utilisations of the media as weights change: under the demands, or the highest over a
/// series.
class Fullness
{
  public:
    Fullness(const Network& network, const Weights& weights, const TrafficSeries& series)
        : ecmp(network, weights),
          m_network(network),
          m_series(network, series)
    {
    }

    double GetPeak()
    {
        return Highest(GetUtilizations(), [](double utilization) { return utilization; });
    }

    /// \return the 8-norm, which sees the next fullest links too.
    double GetNorm()
    {
        const std::vector<double> utilizations = GetUtilizations();
        const double peak = std::max(*boost::max_element(utilizations), DBL_MIN);
        const auto sum = Sum<double>(utilizations, [&](double utilization) {
            return std::pow(utilization / peak, 8);
        });
        return std::pow(sum, 0.125) * peak;
    }

    IncrementalEcmp ecmp;

  private:
    std::vector<double> GetUtilizations()
    {
        if (m_series.GetCount() == 0)
        {
            return MediumUtilizations(m_network, ecmp.GetLoads());
        }
        m_series.Follow(ecmp);
        std::vector<double> highest = m_series.GetHighest();
        std::transform(highest.begin(),
                       highest.end(),
                       m_network.GetCapacities().begin(),
                       highest.begin(),
                       std::divides());
        return highest;
    }

    const Network& m_network;
    SeriesLoads m_series;
};

/// Takes next the change after which the fullest links are least full.
Order
OrderGreedily(const Network& network,
              const TrafficSeries& series,
              const Weights& from,
              const Weights& to,
              std::vector<ArcId> left,
              size_t candidates)
{
    const WeightGroups groups(network, false);
    Fullness fullness(network, from, series);
    IncrementalEcmp& ecmp = fullness.ecmp;
    Order order;
    while (!left.empty())
    {
        const size_t tried = std::min(left.size(), candidates);
        std::pair<double, size_t> best{HUGE_VAL, 0};
        for (size_t index = 0; index < tried; ++index)
        {
            ecmp.SetWeight(groups, left[index], to[left[index]]);
            best = std::min(best, {fullness.GetNorm(), index});
            ecmp.Undo({});
        }
        const ArcId chosen = left[best.second];
        ecmp.SetWeight(groups, chosen, to[chosen]);
        ecmp.Commit();
        order.interfaces.push_back(chosen);
        left.erase(left.begin() + static_cast<ptrdiff_t>(best.second));
        if (!left.empty())
        {
            order.peak = std::max(order.peak, fullness.GetPeak());
        }
        std::rotate(left.begin(), left.begin() + static_cast<ptrdiff_t>(tried - 1), left.end());
    }
    return order;
}

std::vector<ArcId>
ListChanges(const Network& network, const Weights& from, const Weights& to)
{
    std::vector<ArcId> changes = ListInterfaces(network);
    boost::remove_erase_if(changes, [&](ArcId arc) { return from[arc] == to[arc]; });
    return changes;
}

/// Greed puts the hard changes last, so it is tried from both ends, beside the order of the names.
std::vector<ArcId>
ChooseOrder(const Network& network,
            const TrafficSeries& series,
            const Weights& from,
            const Weights& to)
{
    std::vector<ArcId> changes = ListChanges(network, from, to);
    if (network.GetDemandCount() == 0)
    {
        return changes;
    }
    RequireRoutableDemands(network);
    Order backwards = OrderGreedily(network, series, to, from, changes, MOST_CANDIDATES);
    std::reverse(backwards.interfaces.begin(), backwards.interfaces.end());
    return std::min({OrderGreedily(network, series, from, to, changes, MOST_CANDIDATES),
                     backwards,
                     OrderGreedily(network, series, from, to, changes, 1)},
                    [](const Order& left, const Order& right) { return left.peak < right.peak; })
        .interfaces;
}

/// Each link has a subnet, which both its ends announce at their costs, even if the input does not
/// list it.
void
AddLinkSubnets(Topology& topology)
{
    std::vector<bool> hasSubnet(topology.GetArcCount());
    for (const Target& target : topology.GetSystem().targets)
    {
        for (const Advertisement& owner : target.advertisements)
        {
            if (!owner.arcs.empty())
            {
                hasSubnet[topology.GetInterface(owner.arcs.front())] = true;
            }
        }
    }
    const WeightGroups links = WeightGroups::OfLinks(topology);
    for (const ArcId first : ListInterfaces(topology))
    {
        if (first != links.Of(first).front() || hasSubnet[first] ||
            topology.GetInterfaceFacts(first).isVirtual)
        {
            continue;
        }
        Target subnet;
        for (const ArcId arc : links.Of(first))
        {
            if (topology.GetInterface(arc) == arc)
            {
                subnet.advertisements.push_back(
                    {{topology.GetArc(arc).source}, GetArea(topology, arc), {arc}});
            }
        }
        topology.EditSystem().targets.push_back(subnet);
    }
}

/// \return the weights with the interface as far towards its goal as is found safe.
Weights
Advance(Transition& transition, Weights weights, const std::vector<ArcId>& arcs, Weight goal)
{
    const auto with = [&](int weight) -> const Weights& {
        for (const ArcId arc : arcs)
        {
            weights[arc] = static_cast<Weight>(weight);
        }
        return weights;
    };
    const int present = weights[arcs.front()];
    if (transition.IsSafe(with(goal)))
    {
        return weights;
    }
    int safe = present;
    for (int unsafe = goal; std::abs(unsafe - safe) > 1;)
    {
        const int middle = (safe + unsafe) / 2;
        if (transition.IsSafe(with(middle)))
        {
            safe = middle;
        }
        else
        {
            unsafe = middle;
        }
    }
    // In one flat area a change by 1 is safe, since the sum of old and new distance falls along
    // every arc of either table. Other routes give no such promise.
    if (safe == present)
    {
        throw InputError("even a change of one weight by 1 can make a loop");
    }
    return with(safe);
}

/// \return steps that do not yet list their interfaces.
Rollout
ListSteps(const Network& network,
          const TrafficSeries& series,
          const Weights& from,
          const Weights& to)
{
    const WeightGroups groups(network, false);
    const auto makeTransition = network.HasAreas() ? MakeAreaTransition : MakeFlatTransition;
    const std::unique_ptr<Transition> single = makeTransition(network, from);
    const std::unique_ptr<Transition> together =
        network.HasAreas() ? nullptr : makeTransition(network, from);
    Rollout rollout;
    Weights weights = from;
    const auto endStep = [&] {
        rollout.push_back({weights, {}, 0});
        if (network.GetDemandCount() > 0)
        {
            rollout.back().maxUtilization =
                series.empty() ? MaxUtilization(network, EcmpLoads(network, weights))
                               : Summarize(AssessSeries(network, weights, series), Over::Peak);
        }
        if (together)
        {
            together->MoveTo(weights);
        }
    };
    for (const ArcId interface : ChooseOrder(network, series, from, to))
    {
        while (weights[interface] != to[interface])
        {
            // A change joins the step before it, if that stays safe.
            const Weights next = Advance(*single, weights, groups.Of(interface), to[interface]);
            if (weights != from && !(together && together->IsSafe(next)))
            {
                endStep();
            }
            weights = next;
            single->MoveTo(weights);
        }
    }
    if (from != to)
    {
        endStep();
    }
    return rollout;
}

} // namespace

Rollout
PlanRollout(const Network& network, const Weights& from, const Weights& to)
{
    return PlanRollout(network, from, to, {});
}

Rollout
PlanRollout(const Network& network,
            const Weights& from,
            const Weights& to,
            const TrafficSeries& series)
{
    RequireWeights(network, from);
    RequireWeights(network, to);
    if (network.GetNodeCount() > MOST_NODES)
    {
        throw InputError("a rollout is planned for at most " + Count(MOST_NODES, "node") +
                         ", not " + std::to_string(network.GetNodeCount()));
    }
    const Renumbering order = OrderByName(network);
    Network ordered(order.NarrowPaired(network), order.Narrow(network.GetTraffic()));
    AddLinkSubnets(ordered);
    Rollout rollout = ListSteps(
        ordered,
        Collect<Traffic>(series, [&](const Traffic& traffic) { return order.Narrow(traffic); }),
        order.arcs.Narrow(from),
        order.arcs.Narrow(to));
    Weights before = from;
    for (RolloutStep& step : rollout)
    {
        step.weights = order.arcs.Widen(step.weights);
        step.interfaces = ListChanges(network, std::exchange(before, step.weights), step.weights);
    }
    return rollout;
}

} // namespace ns3::ospfte
