// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_TUNING_H
#define OSPF_TE_TUNING_H

#include "ns3/ospf-te-call-model.h"
#include "ns3/ospf-te-flow.h"

#include <atomic>

/**
 * \file
 * Judging weights without a simulation, and local search for better ones.
 */
namespace ns3::ospfte
{

/// \addtogroup ospf-te-weights
/// @{

/// \return the chance that a call finds all circuits busy: Erlang's B formula.
double ErlangB(double erlangs, uint64_t circuits);

/// \return the share of calls that are blocked, by the Erlang fixed point: arcs are taken to block
/// independently, each under the traffic that the others let through.
double EstimateBlocking(const Network& network,
                        const Weights& weights,
                        const CallModel& calls = {});

/// The same when routers split by these shares.
double EstimateBlocking(const Network& network,
                        const Weights& weights,
                        const Shares& shares,
                        const CallModel& calls);

/// What fails together.
enum class FailureKind
{
    Link,      ///< A link in both directions, or one interface on a LAN.
    Node,      ///< All links of a node. Its own traffic is lost.
    RiskGroup, ///< All links of a shared-risk group.
};

/// What happens in one failure.
struct Failure
{
    ArcId arc{0};                        ///< The first arc that is down.
    double maxUtilization{0};            ///< After OSPF has rerouted.
    double lostVolume{0};                ///< The traffic that has no path left.
    FailureKind kind{FailureKind::Link}; ///< What has failed.
    std::string name{};                  ///< Of the node or the group; "A -> B" for a link.
};

/// \return each failure of these kinds, the highest utilisation first.
/// \param series if not empty, utilisations are the highest over it, and lost volumes its mean
std::vector<Failure> AssessFailures(const Network& network,
                                    const Weights& weights,
                                    const std::vector<FailureKind>& kinds = {FailureKind::Link},
                                    const TrafficSeries& series = {});

/// \return the maximum utilisation under each matrix.
std::vector<double> AssessSeries(const Topology& topology,
                                 const Weights& weights,
                                 const TrafficSeries& series,
                                 const Shares& shares = {});

/// \return the network's own weights, or hop count if it lacks some. Drained arcs stay drained.
Weights TodaysWeights(const Network& network);

/// What changing from today's weights to others would do. A demand's delay is that of its slowest
/// path; if no arc has a delay, hops count.
struct Impact
{
    double meanStretch{1};    ///< The mean over the demands of new delay over today's.
    double worstStretch{1};   ///< The highest; infinite if a demand with no delay gets some.
    uint32_t changes{0};      ///< Interfaces whose weight is not today's.
    uint32_t mostNextHops{0}; ///< That any router uses for the traffic to one target.
};

/// \throws InputError if there are no demands, or one has no path.
Impact AssessImpact(const Network& network, const Weights& weights, const Shares& shares = {});

/// What to lower over a series of matrices.
enum class Over
{
    Peak, ///< The highest of their maximum utilisations.
    Mean, ///< The mean of those.
};

/// What tuning lowers.
enum class TuneGoal
{
    None,        ///< Leave the weights as they are.
    Utilization, ///< The utilisation of the fullest medium, then of the next, and so on.
    Blocking,    ///< EstimateBlocking().
};

/// Settings of TuneWeights().
struct TuneOptions
{
    TuneGoal goal{TuneGoal::Utilization}; ///< What to lower.
    CallModel calls{};                    ///< For TuneGoal::Blocking.
    /// The moves to try. The same count and seed give the same weights on any number of threads.
    /// Unset: until the time limit, or with none, some seconds' worth.
    std::optional<uint64_t> moves{};
    std::optional<double> seconds{};      ///< The time limit.
    uint64_t seed{1};                     ///< Of the search's own random numbers.
    uint32_t threads{0};                  ///< 0 means one a core.
    Weight maxWeight{MAX_WEIGHT};         ///< No weight is set above this.
    std::optional<uint32_t> maxChanges{}; ///< Alter at most so many of the network's own weights.
    bool symmetric{false};                ///< Keep both directions of a link equal.
    /// Lower the utilisation under the worst failure, plus a tenth of that with none.
    bool againstFailures{false};
    double goodEnough{0};                        ///< Stop at this maximum utilisation, or blocking.
    const std::atomic<bool>* interrupt{nullptr}; ///< Once it is set, return the best so far.
    /// What may fail, for againstFailures.
    std::vector<FailureKind> failures{FailureKind::Link, FailureKind::RiskGroup};
    /// If not empty, tune for these, of which the demands should be the mean.
    TrafficSeries series{};
    Over over{Over::Peak};              ///< For a series.
    std::optional<double> maxStretch{}; ///< Keep Impact::worstStretch within this.
    std::optional<uint32_t> maxPaths{}; ///< Keep Impact::mostNextHops within this.
    /// Reach this utilisation with as few changes from today's weights as can be found.
    std::optional<double> target{};
};

/// \return weights that are no worse than the start, hop count, inverse capacity or the network's
/// own, as far as those meet the options. If they would gain nothing on its own, its own. Drained
/// arcs stay drained. \throws InputError on options that cannot be met.
Weights TuneWeights(const Network& network, const Weights& start, const TuneOptions& options = {});

std::string ToString(TuneGoal goal);                   ///< \return its name on the command line.
std::string ToString(FailureKind kind);                ///< \return "link", "node" or "srlg".
FailureKind ParseFailureKind(const std::string& name); ///< Takes plurals too.
std::string ToString(Over over);                       ///< \return "peak" or "mean".
Over ParseOver(const std::string& name);               ///< \throws InputError if unknown.
TuneGoal ParseTuneGoal(const std::string& name);       ///< \throws InputError if unknown.

/// @}

} // namespace ns3::ospfte

#endif // OSPF_TE_TUNING_H
