// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SOLVER_H
#define OSPF_TE_SOLVER_H

#include "ns3/ospf-te-flow.h"

#include <atomic>
#include <functional>
#include <limits>

/**
 * \file
 * Minimum-cost multicommodity flow, with the paper's equation numbers:
 *
 *     min  sum_k c x^k                 (1)
 *     N x^k = t^k   for each demand k  (2)
 *     sum_k x^k <= u                   (3)
 *     x^k >= 0                         (4)
 *
 * Pricing the bundle constraints (3) with multipliers w >= 0 leaves one shortest-path problem a
 * demand, and a bound that no feasible flow can beat:
 *
 *     L(w) = sum_k t_k dist_{c+w}(s_k, d_k) - w u
 *
 * At the optimum L(w) meets the cost, and all flow runs on shortest paths under c + w.
 *
 * There is one constraint (3), and so one multiplier, a medium. Without LANs that is one an arc.
 */

namespace ns3::ospfte
{

/// \addtogroup ospf-te-solvers
/// @{

/// How to solve (1)-(4).
enum class SolverMethod
{
    Augmented,   ///< The relaxation with a quadratic term, and an exact finish. Fastest.
    Subgradient, ///< The paper's method.
    Simplex,     ///< On the arc formulation. With GLPK, it is the paper's baseline.
};

/// How the subgradient method solves the subproblems (12)-(14). Both give the same L(w).
enum class Subproblem
{
    Dijkstra, ///< Moves all flow that is not on a shortest path onto one.
    Cycle,    ///< Cancels minimum-mean cycles in the residual graph, as in the paper.
};

/// Why a solver stopped.
enum class Status
{
    Optimal,        ///< The multipliers prove that the flow is within the gap.
    Infeasible,     ///< The demands do not fit; see Solution::bottlenecks and ::unreachable.
    IterationLimit, ///< Raise SolverOptions::iterations to go further.
    TimeLimit,      ///< Raise SolverOptions::seconds to go further.
    PrecisionLimit, ///< Rounding errors exceed the gap; widen it, or narrow the range of values.
    Interrupted,    ///< SolverOptions::interrupt was set.
};

/// The state after the subproblems of all demands have been solved once more.
struct Iteration
{
    uint64_t number;                        ///< Counts from 1.
    const std::vector<double>& multipliers; ///< The w of this iteration.
    double bound;                           ///< L(w).
    double bestBound;                       ///< The highest L(w) so far.
    double seconds;                         ///< Since the solver started.
};

/// Settings of Solve().
struct SolverOptions
{
    SolverMethod method{SolverMethod::Augmented}; ///< The algorithm.

    /// Stop at this relative distance between cost and bound, once no arc is overloaded by more
    /// than the lesser of it and 1e-6. With 0, solve as exactly as doubles allow.
    double gap{1e-6};

    /// The iteration limit (pivots for Simplex). Unset: 1000 for Subgradient, else none.
    std::optional<uint64_t> iterations{};

    double seconds{std::numeric_limits<double>::infinity()}; ///< The time limit.
    uint32_t threads{0}; ///< 0 means one a core. The result does not depend on it.

    const std::atomic<bool>* interrupt{nullptr}; ///< Once it is set, stop.

    /// The flow y to improve on. Subgradient needs it feasible, and by default takes the flow of
    /// least congestion. Simplex ignores it.
    std::optional<Flow> start{};

    std::function<void(const Iteration&)> onIteration{}; ///< Not called by Simplex.

    Subproblem subproblem{Subproblem::Dijkstra}; ///< Subgradient only.
    bool restart{true}; ///< Subgradient only: go on from a better feasible flow when one appears.

    /// Subgradient only: iteration n takes a step of this over n. The paper's is 1, for unit costs
    /// and flows that count paths. Unset: on each arc, the mean cost over its capacity.
    std::optional<double> step{};

    /// Simplex only: one commodity a source, not one a demand. The optimum is the same.
    bool mergeSources{true};
};

/// What Solve() found. If infeasible, flow and multipliers are those of LeastCongestion().
struct Solution
{
    Status status{Status::Optimal}; ///< Why the solver stopped.
    Flow flow;                      ///< The paths of each demand; empty if the solver got to none.
    std::vector<double> arcLoads;   ///< The flow on each arc.
    double objective{0};            ///< The cost (1) of the flow; NaN if it stopped with none.
    double maxOverload{0}; ///< The most that a load exceeds its capacity, as a share; or NaN.
    std::vector<double> multipliers; ///< The w with the highest bound.
    double lowerBound{0};            ///< L(multipliers); infinite if infeasible.
    uint64_t iterations{0};          ///< Iterations, or pivots for Simplex.
    double seconds{0};               ///< Wall-clock time.
    std::vector<ArcId> bottlenecks; ///< If infeasible: arcs that cannot carry what must cross them.
    std::vector<DemandId> unreachable; ///< If infeasible: demands that no path serves.
};

/// Solves (1)-(4). \throws InputError on bad options.
Solution Solve(const Network& network, const SolverOptions& options = {});

/// \return L(w). Anyone can check a Solution with it, without trusting the solver.
double LagrangianBound(const Network& network, const std::vector<double>& multipliers);

/// The smallest factor on all capacities that lets all demands through.
struct Congestion
{
    double utilization{0}; ///< The maximum utilisation of the flow.
    double lowerBound{0};  ///< Proved by the multipliers: sum_k t_k dist_w(s_k, d_k) / w u.
    Flow flow;             ///< A flow that attains it.
    std::vector<double> multipliers; ///< The proof, scaled so that w u = 1.
    std::vector<ArcId> bottlenecks;  ///< The arcs that the proof rests on.
};

/// Minimises the maximum utilisation over all flows, which no weights can beat.
/// \throws InputError if there are no demands, or no path serves one.
Congestion LeastCongestion(const Network& network, uint32_t threads = 0);

/// The instance of Proposition 1.
struct PathGraph
{
    Network network; ///< The arcs in use: u counts the paths on each, t those of a pair; c is 1.
    std::vector<ArcId> originalArcs; ///< What each of its arcs is in the whole network.
    Flow flow;                       ///< y: each path with a volume of 1.
};

/// \throws InputError if a path is empty, broken, or visits a node twice.
PathGraph MakePathGraph(const Network& network, const std::vector<Path>& paths);

/// \return the arc formulation (1)-(4) as the text of a CPLEX LP file, for other solvers.
std::string FormatLp(const Network& network, bool mergeSources = true);

/// \return the library behind SolverMethod::Simplex, such as "GLPK 5.0".
std::string SimplexSolverName();

std::string ToString(Status status);       ///< \return "optimal", "iteration-limit" and so on.
std::string ToString(SolverMethod method); ///< \return its name on the command line.
SolverMethod ParseSolverMethod(const std::string& name); ///< \throws InputError if unknown.
Subproblem ParseSubproblem(const std::string& name);     ///< \throws InputError if unknown.

/// @}

} // namespace ns3::ospfte

#endif // OSPF_TE_SOLVER_H
