// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-planner.h"

#include "../network/ospf-te-network-checks.h"
#include "../solver/ospf-te-pricer.h"
#include "../support/ospf-te-names.h"
#include "../support/ospf-te-stopwatch.h"
#include "tune/ospf-te-incremental-ecmp.h"

#include "ns3/ospf-te-weights.h"

#include <cmath>
#include <numeric>

namespace ns3::ospfte
{

namespace
{

constexpr NameTable<WeightMethod, 7> METHODS{{
    {WeightMethod::Hop, "hop"},
    {WeightMethod::InverseCapacity, "inverse-capacity"},
    {WeightMethod::Given, "given"},
    {WeightMethod::Simplex, "simplex"},
    {WeightMethod::Subgradient, "subgradient"},
    {WeightMethod::Augmented, "augmented"},
    {WeightMethod::Tuned, "tuned"},
}};

/// \return the ratio without its last bits, which are all that a change of unit alters.
double
Ratio(double value, double unit)
{
    int exponent = 0;
    const double mantissa = std::frexp(value / unit, &exponent);
    return std::ldexp(std::round(std::ldexp(mantissa, 33)), exponent - 33);
}

Network
CountingHops(Network network, double capacityFactor)
{
    std::vector<double> capacities = network.GetCapacities();
    for (double& capacity : capacities)
    {
        capacity *= capacityFactor;
    }
    network.SetCapacities(capacities);
    network.SetCosts(1);
    return network;
}

std::vector<ArcId>
SortArcs(const Network& network)
{
    std::vector<ArcId> order(network.GetArcCount());
    std::iota(order.begin(), order.end(), 0);
    // Parallel arcs keep their order, so that they pair up with their reverses as before.
    const auto key = [&](ArcId arc) {
        return std::pair(network.GetArc(arc).source, network.GetArc(arc).target);
    };
    std::stable_sort(order.begin(), order.end(), [&](ArcId left, ArcId right) {
        return key(left) < key(right);
    });
    return order;
}

} // namespace

WeightPlanner::WeightPlanner(const Network& network, uint32_t threads)
    : m_network(network),
      m_threads(threads),
      m_order(SortArcs(network))
{
    RequireRoutableDemands(network);
    for (const Arc& arc : network.GetArcs())
    {
        m_unit = std::max(m_unit, arc.capacity);
    }
    m_normal = Network(SelectArcs(network, m_order), {});
    std::vector<double> capacities = m_normal.GetCapacities();
    for (double& capacity : capacities)
    {
        capacity = Ratio(capacity, m_unit);
    }
    m_normal.SetCapacities(capacities);
    m_normal.SetCosts(1);
    for (const Demand& demand : network.GetDemands())
    {
        m_normal.AddDemand({demand.source, demand.target, Ratio(demand.volume, m_unit)});
    }
    m_congestion = LeastCongestion(m_normal, threads);
}

WeightPlan
WeightPlanner::Plan(const PlanOptions& options) const
{
    const Stopwatch stopwatch;
    WeightPlan plan;
    const WeightMethod first =
        options.method == WeightMethod::Tuned ? options.start : options.method;
    if (std::optional<Weights> weights = WeightsWithoutDemands(m_normal, first))
    {
        plan.weights = std::move(*weights);
    }
    else
    {
        Relax(first == WeightMethod::Tuned ? SolverMethod::Augmented
                                           : ParseSolverMethod(ToString(first)),
              options,
              plan);
    }
    plan.seconds = stopwatch.GetSeconds();
    if (options.method == WeightMethod::Tuned)
    {
        Tune(options, plan);
    }
    const Weights sorted = plan.weights;
    for (ArcId arc = 0; arc < sorted.size(); ++arc)
    {
        plan.weights[m_order[arc]] = sorted[arc];
    }
    plan.seconds = stopwatch.GetSeconds();
    plan.arcLoads = EcmpLoads(m_network, plan.weights);
    plan.maxUtilization = MaxUtilization(m_network, plan.arcLoads);
    plan.utilizationBound = std::min(m_congestion.lowerBound, plan.maxUtilization);
    return plan;
}

void
WeightPlanner::Relax(SolverMethod method, const PlanOptions& options, WeightPlan& plan) const
{
    // The allowance keeps rounding from making it infeasible.
    const Network tight = CountingHops(m_normal, m_congestion.utilization * (1 + 1e-6));
    SolverOptions solver;
    solver.method = method;
    solver.threads = m_threads;
    solver.iterations = options.iterations;
    if (method == SolverMethod::Subgradient)
    {
        solver.iterations = options.iterations.value_or(100);
        solver.start = m_congestion.flow;
    }
    const double total = tight.GetTotalDemand();
    solver.onIteration = [&](const Iteration& iteration) {
        plan.bounds.push_back(iteration.bound / total);
    };
    const Solution solution = Solve(tight, solver);
    // A simplex vertex has its ties already, and is the baseline: it is taken as it is.
    SnappedWeights snapped = SnapWeights(tight,
                                         PricedCosts(tight, solution.multipliers),
                                         method == SolverMethod::Simplex ? 0 : 0.5);
    plan.weights = std::move(snapped.weights);
    plan.tiesKept = snapped.tiesKept;
}

void
WeightPlanner::Tune(const PlanOptions& options, WeightPlan& plan) const
{
    TuneOptions tuning = options.tuning;
    if (tuning.seconds)
    {
        RequireNonNegative(*tuning.seconds, "the time limit");
        tuning.seconds = std::max(0.0, *tuning.seconds - plan.seconds);
    }
    tuning.threads = tuning.threads > 0 ? tuning.threads : m_threads;
    tuning.calls.callSize = Ratio(CallSize(m_network, tuning.calls), m_unit);
    if (tuning.goal == TuneGoal::Utilization && !tuning.againstFailures)
    {
        tuning.goodEnough = std::max(tuning.goodEnough, m_congestion.utilization * (1 + 1e-6));
    }
    plan.weights = TuneWeights(m_normal, plan.weights, tuning);
    plan.tiesKept = plan.tiesKept || tuning.goal != TuneGoal::None;
}

Network
WeightPlanner::GetProblem() const
{
    return CountingHops(m_network, m_congestion.utilization * (1 + 1e-9));
}

std::optional<std::string>
WeightPlanner::FindObstacle(WeightMethod method) const
{
    if (method == WeightMethod::Given && !HasGivenWeights(m_network))
    {
        return "the network has no weights of its own";
    }
    if (method == WeightMethod::Tuned && !IncrementalEcmp::Fits(m_network))
    {
        return "its tables would not fit in memory";
    }
    // The pivots grow with the rows, and the work of each with the columns.
    const uint64_t sources = GroupDemands(m_network, Direction::FromRoot).size();
    const uint64_t columns = sources * m_network.GetArcCount();
    if (method == WeightMethod::Simplex &&
        static_cast<double>(columns) * static_cast<double>(sources * m_network.GetNodeCount()) >
            2e9)
    {
        return "with " + Count(columns, "variable") + " it would take minutes";
    }
    return std::nullopt;
}

std::optional<Weights>
WeightsWithoutDemands(const Network& network, WeightMethod method)
{
    switch (method)
    {
    case WeightMethod::Hop:
        return HopWeights(network);
    case WeightMethod::InverseCapacity:
        return InverseCapacityWeights(network);
    case WeightMethod::Given:
        return GivenWeights(network);
    default:
        return std::nullopt;
    }
}

WeightPlan
AssessWeights(const Network& network, const Weights& weights)
{
    WeightPlan plan;
    plan.weights = weights;
    plan.arcLoads = EcmpLoads(network, weights);
    plan.maxUtilization = MaxUtilization(network, plan.arcLoads);
    plan.utilizationBound = network.GetDemandCount() > 0
                                ? std::min(LeastCongestion(network).lowerBound, plan.maxUtilization)
                                : 0;
    return plan;
}

WeightPlan
AtLoad(WeightPlan plan, double load)
{
    for (double& arcLoad : plan.arcLoads)
    {
        arcLoad *= load;
    }
    plan.maxUtilization *= load;
    plan.utilizationBound *= load;
    return plan;
}

std::string
ToString(WeightMethod method)
{
    return NameOf(METHODS, method);
}

WeightMethod
ParseWeightMethod(const std::string& name)
{
    return ValueOf(METHODS, name, "method");
}

} // namespace ns3::ospfte
