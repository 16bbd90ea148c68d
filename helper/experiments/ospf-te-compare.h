// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_COMPARE_H
#define OSPF_TE_COMPARE_H

#include "ns3/ospf-te-blocking.h"
#include "ns3/ospf-te-planner.h"

#include <memory>

/**
 * \file
 * Whole experiments. They run and destroy ns-3's simulator themselves, so a script that calls
 * them must have no simulation of its own under way. RngRun picks the random numbers.
 */
namespace ns3::ospfte
{

/// \addtogroup ospf-te-experiments
/// @{

/// Settings of CallSimulation::Run().
struct SimulationOptions
{
    CallModel model{}; ///< Load, call size and admission rule.
    /// How many calls to count after the warm-up. Unset: a million, or more where so many would not
    /// span 100 holding times.
    std::optional<uint64_t> calls{};
    int64_t stream{0}; ///< The first of three random streams.
    /// Run until the interval is within this share of the blocking. `calls` is then the most to
    /// count, and 100 million if unset.
    std::optional<double> precision{};
};

/// What one simulation measured.
struct SimulationResult
{
    Blocking blocking;              ///< Of all calls.
    std::vector<Blocking> byDemand; ///< See OspfTeCallGenerator::GetDemandBlocking().
    std::vector<Blocking> byArc;    ///< See OspfTeCallGenerator::GetArcBlocking().
    double callSize{0};             ///< The one that was used.
    double holdingTimes{0};         ///< The length of the run. Below 50, intervals are too narrow.
    std::string shortfall{};        ///< Why the precision asked for was not reached; else empty.
};

/// Routers for a network, built once, in which one set of weights after another meets the same
/// calls. Only one may exist at a time.
class CallSimulation
{
  public:
    /// \throws InputError if there are no demands, or one has no path.
    explicit CallSimulation(const Network& network);
    ~CallSimulation();
    CallSimulation(const CallSimulation&) = delete;
    CallSimulation& operator=(const CallSimulation&) = delete;

    /// Installs the weights and offers the calls.
    SimulationResult Run(const Weights& weights, const SimulationOptions& options = {});

    /// The same when routers split by these shares.
    SimulationResult Run(const Weights& weights,
                         const Shares& shares,
                         const SimulationOptions& options);

  private:
    struct Routers;

    std::unique_ptr<Routers> m_routers;
};

/// Settings of Compare().
struct CompareOptions
{
    SimulationOptions simulation{};         ///< Its load counts only if there are no loads below.
    std::vector<double> loads{};            ///< To sweep over.
    std::vector<WeightMethod> methods{};    ///< Empty: all but those with an obstacle.
    TuneOptions tuning{TuneGoal::Blocking}; ///< Its call model is that of the simulation.
    uint32_t threads{0};                    ///< 0 means one a core.
    NoteSink onNote{};                      ///< Hears of methods that are left out or cut short.
};

/// One row of a comparison.
struct MethodResult
{
    WeightMethod method{WeightMethod::Hop}; ///< Where the weights come from.
    WeightPlan plan; ///< The weights, with loads and utilisations at the comparison's load.
    SimulationResult simulation; ///< Their blocking.
};

/// All methods at one load.
struct Comparison
{
    double load{1};                    ///< The factor on the demands.
    std::vector<MethodResult> methods; ///< In the order asked for.
    std::string caveat{}; ///< What some methods knew and others did not, and which simplex ran.
};

/// Computes weights by each method, and measures their blocking. \return one entry a load.
std::vector<Comparison> Compare(const Network& network, const CompareOptions& options = {});

/// \return the comparison of a sweep whose load is nearest to 1.
const Comparison& NearestToFullLoad(const std::vector<Comparison>& comparisons);

/// @}

} // namespace ns3::ospfte

#endif // OSPF_TE_COMPARE_H
