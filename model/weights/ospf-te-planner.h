// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PLANNER_H
#define OSPF_TE_PLANNER_H

#include "ns3/ospf-te-solver.h"
#include "ns3/ospf-te-tuning.h"

#include <memory>

namespace ns3::ospfte
{

struct PlanningProblem;

/// \addtogroup ospf-te-weights
/// @{

/// The ways to choose weights for demands.
enum class WeightMethod
{
    Hop,             ///< 1 on every arc.
    InverseCapacity, ///< The default of many routers.
    Given,           ///< The network's own.
    Simplex,         ///< From the simplex method's duals.
    Subgradient,     ///< From the paper's multipliers, snapped.
    Augmented,       ///< From the fast relaxation's multipliers, snapped.
    Tuned,           ///< Local search from EvenSplit.
    EvenSplit,       ///< The relaxation, steered by the loads that routers really produce.
    OptimalSplit,    ///< The relaxation's weights with shares, which ordinary OSPF cannot do.
};

/// Settings of WeightPlanner::Plan().
struct PlanOptions
{
    WeightMethod method{WeightMethod::Tuned}; ///< How to choose.
    std::optional<uint64_t> iterations{};     ///< Unset: 100 for Subgradient, else no limit.
    TuneOptions tuning{}; ///< For Tuned. OptimalSplit takes its goal and calls, and all report on
                          ///< its series.

    WeightMethod start{WeightMethod::EvenSplit};       ///< For Tuned: whose weights to start from.
    std::function<void(const std::string&)> onStage{}; ///< Told what is being worked on.
};

/// Media that are full whatever the weights.
struct Bottleneck
{
    std::vector<MediumId> media; ///< One that its traffic has no way around, or a cut of several.
    double bound{0};             ///< No routing has the fullest of them below this.
    double utilization{0};       ///< Of the fullest of them under the plan.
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
    Shares shares{};      ///< Of OptimalSplit; the loads are with them.
    Status status{Status::Optimal};        ///< Of the solver, or why stages were cut short.
    std::vector<Bottleneck> bottlenecks{}; ///< Highest first. For a series, of its mean.
    double restUtilization{0};             ///< The highest among the other media.
    double restBound{0}; ///< What that is at least, if the bottlenecks are at their bounds.
    /// The maximum utilisation under each matrix of a series. maxUtilization is then the peak or
    /// the mean of these, and the loads are those of the demands.
    std::vector<double> seriesUtilizations{};
    std::vector<double> todaysSeriesUtilizations{}; ///< The same under TodaysWeights().
    std::vector<std::string> notes{}; ///< All that was cut short or left as it was, in words.
    /// The stages that a time limit or an interrupt ended early.
    std::vector<std::string> cutShort{};
    /// Whose weights these are, if time was too short for the method, or its own would do hidden
    /// harm.
    std::optional<WeightMethod> fallback{};
};

/**
 * Chooses weights for a network's demands.
 *
 * Each medium has a level: its utilisation in the flow that lowers the fullest, then the next, and
 * so on. The solvers find the flow of fewest hops within those levels, so an overloaded network
 * gets weights too, and one bottleneck hides no other. Drained arcs stay drained. The result
 * depends neither on the unit of the capacities nor on the order of the nodes, arcs and demands.
 */
class WeightPlanner
{
  public:
    /// Finds the levels. \throws InputError if there are no demands, or one has no path.
    explicit WeightPlanner(const Network& network, uint32_t threads = 0);

    /// Finds the levels and plans, by any method, all within the time limit of options.tuning or
    /// until its interrupt. Each stage then gives its best so far.
    static WeightPlan PlanInTime(const Network& network, const PlanOptions& options);

    /// The time limit and the interrupt count only for Tuned. \throws InputError on options that
    /// cannot be met.
    WeightPlan Plan(const PlanOptions& options = {}) const;

    /// \return the problem that the solvers are given: unit costs, and capacities times their
    /// levels.
    Network GetProblem() const;

    /// \return why the method is best left out here: it would take minutes, or lacks its input.
    std::optional<std::string> FindObstacle(WeightMethod method) const;

  private:
    std::shared_ptr<const PlanningProblem> m_problem;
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
