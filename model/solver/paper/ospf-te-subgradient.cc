// SPDX-License-Identifier: GPL-2.0-or-later

// The paper's method. From a feasible flow y, the improvement problem P-IMP looks for the
// circulations x that lower its cost most:
//
//     min sum_k c x^k                     (5)
//     N x^k = 0                           (6)
//     sum_k x^k <= u - sum_k y^k          (7)
//     x^k >= -y^k                         (8)
//
// Then z = y + x is optimal (Theorem 1). Relaxing (7) with multipliers w gives (9)-(11), which
// falls apart into the subproblems (12)-(14). The bound that we report is (9) plus the constant
// c y, so that it bounds (1) and does not jump at a restart.

#include "../../support/ospf-te-checks.h"
#include "../ospf-te-methods.h"
#include "ospf-te-subproblem.h"

#include <numeric>

namespace ns3::ospfte
{
namespace
{

bool
IsFeasible(const Network& network, const std::vector<double>& loads)
{
    return MaxUtilization(network, loads) <= 1 + 10 * EXACT;
}

/// w = (w + g / n)^+, with the subgradient g = sum x + sum y - u. In a path graph u = sum y,
/// which leaves the paper's g = sum x.
void
Step(const Network& network,
     const SolverOptions& options,
     const std::vector<double>& loads,
     uint64_t n,
     std::vector<double>& w)
{
    const double costUnit = CostUnit(network);
    const std::vector<double> carried = MediumLoads(network, loads);
    for (MediumId medium = 0; medium < w.size(); ++medium)
    {
        const double capacity = network.GetCapacities()[medium];
        const double step = options.step.value_or(costUnit / capacity) / static_cast<double>(n);
        w[medium] = std::max(0.0, w[medium] + step * (carried[medium] - capacity));
    }
}

Solution
Improve(const Network& network,
        const SolverOptions& options,
        Flow y,
        Progress& progress,
        std::vector<TraceStep>* trace)
{
    Pricer pricer(network, options.threads);
    std::vector<double> w(network.GetMediumCount());
    Flow best = y;
    std::vector<double> bestLoads = ArcLoads(network, y);
    for (uint64_t n = 1;; ++n)
    {
        const std::vector<double> lengths = PricedCosts(network, w);
        std::vector<CancelledCycle> cycles;
        Flow z = options.subproblem == Subproblem::Cycle
                     ? SolveByCycles(network, y, lengths, cycles)
                     : SolveByShortestPaths(pricer, y, lengths);
        const std::vector<double> loads = ArcLoads(network, z);
        const double pricedCost =
            std::inner_product(loads.begin(), loads.end(), lengths.begin(), 0.0);
        const double bound = pricedCost - PricedCapacity(network, w); // (9)
        progress.Record(w, bound);

        const bool improves = IsFeasible(network, loads) &&
                              IsShorter(FlowCost(network, loads), FlowCost(network, bestLoads));
        if (trace != nullptr)
        {
            trace->push_back({w, std::move(cycles), loads, bound, improves});
        }
        if (improves)
        {
            best = std::move(z);
            bestLoads = loads;
            if (options.restart)
            {
                y = best;
            }
        }
        // The cost of z less L(w) is w (u - sum z). So this holds when z is feasible with
        // complementary slackness, the paper's test, and also when an earlier flow meets the bound.
        if (progress.Proves(bestLoads))
        {
            return progress.Conclude(Status::Optimal, std::move(best));
        }
        if (const std::optional<Status> limit = progress.GetLimit())
        {
            return progress.Conclude(*limit, std::move(best));
        }
        Step(network, options, loads, n, w);
    }
}

} // namespace

Solution
SolveBySubgradient(const Network& network,
                   const SolverOptions& options,
                   Progress& progress,
                   std::vector<TraceStep>* trace)
{
    if (options.start)
    {
        const std::vector<double> loads = ArcLoads(network, *options.start);
        if (!IsFeasible(network, loads))
        {
            throw InputError("the subgradient method must start from a feasible flow, but this one "
                             "loads an arc to " +
                             FormatNumber(MaxUtilization(network, loads)) + " of its capacity");
        }
        return Improve(network, options, *options.start, progress, trace);
    }
    Congestion congestion = SolveCongestion(network, progress.GetSideOptions());
    if (ProvesInfeasible(congestion))
    {
        return progress.ConcludeInfeasible(std::move(congestion));
    }
    return Improve(network, options, std::move(congestion.flow), progress, trace);
}

} // namespace ns3::ospfte
