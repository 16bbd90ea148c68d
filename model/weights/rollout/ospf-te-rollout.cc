// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-rollout.h"

#include "../../network/ospf-te-network-checks.h"
#include "../../network/ospf-te-renumbering.h"
#include "../tune/ospf-te-incremental-ecmp.h"
#include "ospf-te-transition.h"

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

/// \return the 8-norm of the utilisations, which sees the next fullest links too.
double
MeasureFullness(const Network& network, const std::vector<double>& arcLoads)
{
    const std::vector<double> utilizations = MediumUtilizations(network, arcLoads);
    const double peak = *boost::max_element(utilizations);
    const auto sum = Sum<double>(utilizations, [&](double utilization) {
        return std::pow(utilization / peak, 8);
    });
    return std::pow(sum, 0.125) * peak;
}

/// Takes next the change after which the fullest links are least full.
Order
OrderGreedily(const Network& network,
              const Weights& from,
              const Weights& to,
              std::vector<ArcId> left,
              size_t candidates)
{
    const WeightGroups groups(network, false);
    IncrementalEcmp ecmp(network, from);
    Order order;
    while (!left.empty())
    {
        const size_t tried = std::min(left.size(), candidates);
        std::pair<double, size_t> best{HUGE_VAL, 0};
        for (size_t index = 0; index < tried; ++index)
        {
            ecmp.SetWeight(groups, left[index], to[left[index]]);
            best = std::min(best, {MeasureFullness(network, ecmp.GetLoads()), index});
            ecmp.Undo({});
        }
        const ArcId chosen = left[best.second];
        ecmp.SetWeight(groups, chosen, to[chosen]);
        ecmp.Commit();
        order.interfaces.push_back(chosen);
        left.erase(left.begin() + static_cast<ptrdiff_t>(best.second));
        if (!left.empty())
        {
            order.peak = std::max(order.peak, MaxUtilization(network, ecmp.GetLoads()));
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
ChooseOrder(const Network& network, const Weights& from, const Weights& to)
{
    std::vector<ArcId> changes = ListChanges(network, from, to);
    if (network.GetDemandCount() == 0)
    {
        return changes;
    }
    RequireRoutableDemands(network);
    Order backwards = OrderGreedily(network, to, from, changes, MOST_CANDIDATES);
    std::reverse(backwards.interfaces.begin(), backwards.interfaces.end());
    return std::min({OrderGreedily(network, from, to, changes, MOST_CANDIDATES),
                     backwards,
                     OrderGreedily(network, from, to, changes, 1)},
                    [](const Order& left, const Order& right) { return left.peak < right.peak; })
        .interfaces;
}

/// Looks for loops among the next hops that routers may use, however they come by them.
class LoopCheck
{
  public:
    explicit LoopCheck(uint32_t targetCount)
        : m_targetCount(targetCount)
    {
    }

    bool IsSafe(Transition& transition, const Weights& next)
    {
        transition.Propose(next);
        for (NodeId count = 0; count < m_targetCount; ++count)
        {
            const NodeId target = (m_lastLooped + count) % m_targetCount;
            if (const auto hops = transition.ListPossibleHops(target); hops && !hops->Sort())
            {
                m_lastLooped = target;
                return false;
            }
        }
        return true;
    }

  private:
    uint32_t m_targetCount;
    NodeId m_lastLooped{0}; ///< The likeliest target to loop again.
};

/// \return the weights with the interface as far towards its goal as is found safe.
Weights
Advance(LoopCheck& check, Transition& transition, const std::vector<ArcId>& arcs, Weight goal)
{
    Weights weights = transition.GetWeights();
    const auto with = [&](int weight) -> const Weights& {
        for (const ArcId arc : arcs)
        {
            weights[arc] = static_cast<Weight>(weight);
        }
        return weights;
    };
    const int present = weights[arcs.front()];
    if (check.IsSafe(transition, with(goal)))
    {
        return weights;
    }
    int safe = present;
    for (int unsafe = goal; std::abs(unsafe - safe) > 1;)
    {
        const int middle = (safe + unsafe) / 2;
        if (check.IsSafe(transition, with(middle)))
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
ListSteps(const Network& network, const Weights& from, const Weights& to)
{
    const WeightGroups groups(network, false);
    LoopCheck check(network.GetNodeCount());
    Transition single(network, from);
    Transition together(network, from);
    Rollout rollout;
    const auto endStep = [&] {
        const Weights& weights = single.GetWeights();
        const double utilization =
            network.GetDemandCount() > 0 ? MaxUtilization(network, EcmpLoads(network, weights)) : 0;
        rollout.push_back({weights, {}, utilization});
        together.MoveTo(weights);
    };
    for (const ArcId interface : ChooseOrder(network, from, to))
    {
        while (single.GetWeights()[interface] != to[interface])
        {
            // A change joins the step before it, if that stays safe.
            const Weights next = Advance(check, single, groups.Of(interface), to[interface]);
            if (single.GetWeights() != together.GetWeights() && !check.IsSafe(together, next))
            {
                endStep();
            }
            single.MoveTo(next);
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
    RequireWeights(network, from);
    RequireWeights(network, to);
    if (network.GetNodeCount() > MOST_NODES)
    {
        throw InputError("a rollout is planned for at most " + Count(MOST_NODES, "node") +
                         ", not " + std::to_string(network.GetNodeCount()));
    }
    const Renumbering order = OrderByName(network);
    Rollout rollout = ListSteps(Network(order.Narrow(network), order.Narrow(network.GetTraffic())),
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
