// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PLANNER_H
#define OSPF_TE_PLANNER_H

#include "ns3/ospf-te-solver.h"
#include "ns3/ospf-te-tuning.h"

namespace ns3::ospfte
{

/// \addtogroup ospf-te-weights
/// @{

/// The ways to choose weights for demands.
enum class WeightMethod
{
    Hop,             ///< 1 on every arc.
    InverseCapacity, ///< The default of many routers.
    Given,           ///< The network's own.
    Simplex,         ///< From GLPK's duals.
    Subgradient,     ///< From the paper's multipliers, snapped.
    Augmented,       ///< From the fast relaxation's multipliers, snapped.
    Tuned,           ///< Local search from those.
};

/// Settings of WeightPlanner::Plan().
struct PlanOptions
{
    WeightMethod method{WeightMethod::Tuned};    ///< How to choose.
    std::optional<uint64_t> iterations{};        ///< Unset: 100 for Subgradient, else no limit.
    TuneOptions tuning{};                        ///< For Tuned.
    WeightMethod start{WeightMethod::Augmented}; ///< For Tuned: whose weights to start from.
};

/// Weights, and how well they carry the demands.
struct WeightPlan
{
    Weights weights;              ///< One an arc.
    std::vector<double> arcLoads; ///< Under per-hop ECMP.
    double maxUtilization{0};     ///< Of those loads.
    double utilizationBound{0};   ///< The least congestion, which no routing beats.
    bool tiesKept{true};          ///< See SnappedWeights.
    std::vector<double> bounds;   ///< L(w) at each iteration, in hops per unit of traffic.
    double seconds{0};            ///< The time taken, without that for the least congestion.
    double lostVolume{0}; ///< The traffic that failures have cut off, and that the plan leaves out.
    Outage down{};        ///< The arcs that were down when it was made.
};

/**
 * Chooses weights for a network's demands.
 *
 * The solvers find the flow of fewest hops inside the capacities times the least congestion, so
 * an overloaded network gets weights too. The result depends neither on the unit of the
 * capacities nor on the order of the arcs.
 */
class WeightPlanner
{
  public:
    /// Finds the least congestion. \throws InputError if there are no demands, or one has no path.
    explicit WeightPlanner(const Network& network, uint32_t threads = 0);

    /// \throws InputError on options that cannot be met.
    WeightPlan Plan(const PlanOptions& options = {}) const;

    /// \return the problem that the solvers are given: unit costs, and capacities times the least
    /// congestion.
    Network GetProblem() const;

    /// \return why the method is best left out here: it would take minutes, or lacks its input.
    std::optional<std::string> FindObstacle(WeightMethod method) const;

  private:
    void Relax(SolverMethod method, const PlanOptions& options, WeightPlan& plan) const;
    void Tune(const PlanOptions& options, WeightPlan& plan) const;

    Network m_network;
    uint32_t m_threads;
    std::vector<ArcId> m_order;
    double m_unit{0};
    Network m_normal; ///< The network with its arcs in m_order and its rates in m_unit.
    Congestion m_congestion;
};

/// \return the weights of Hop, InverseCapacity or Given; nothing for a method that needs demands.
std::optional<Weights> WeightsWithoutDemands(const Network& network, WeightMethod method);

/// \return how weights from elsewhere carry the demands.
WeightPlan AssessWeights(const Network& network, const Weights& weights);

/// \return the plan with all demands multiplied by a factor.
WeightPlan AtLoad(WeightPlan plan, double load);

std::string ToString(WeightMethod method);               ///< \return its name on the command line.
WeightMethod ParseWeightMethod(const std::string& name); ///< \throws InputError if unknown.

/// @}

} // namespace ns3::ospfte

#endif // OSPF_TE_PLANNER_H
