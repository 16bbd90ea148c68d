// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_TUNING_H
#define OSPF_TE_TUNING_H

#include "ns3/ospf-te-call-model.h"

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

/// What happens when one link, or one interface on a LAN, fails in both directions.
struct Failure
{
    ArcId arc{0};             ///< The link's first arc.
    double maxUtilization{0}; ///< After OSPF has rerouted.
    double lostVolume{0};     ///< The traffic that has no path left.
};

/// \return the failure of each link, the highest utilisation first.
std::vector<Failure> AssessFailures(const Network& network, const Weights& weights);

/// What tuning lowers.
enum class TuneGoal
{
    None,        ///< Leave the weights as they are.
    Utilization, ///< The maximum utilisation.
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
    /// Lower the utilisation under the worst link failure, plus a tenth of that with none.
    bool againstFailures{false};
    double goodEnough{0};                        ///< Stop at this value, such as a proven bound.
    const std::atomic<bool>* interrupt{nullptr}; ///< Once it is set, return the best so far.
};

/// \return weights that are no worse than the start, hop count, inverse capacity or the network's
/// own, as far as those meet the options. \throws InputError on options that cannot be met.
Weights TuneWeights(const Network& network, const Weights& start, const TuneOptions& options = {});

std::string ToString(TuneGoal goal);             ///< \return its name on the command line.
TuneGoal ParseTuneGoal(const std::string& name); ///< \throws InputError if unknown.

/// @}

} // namespace ns3::ospfte

#endif // OSPF_TE_TUNING_H
