// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PAPER_H
#define OSPF_TE_PAPER_H

#include "ns3/ospf-te-instances.h"
#include "ns3/ospf-te-report.h"

#include <map>

/**
 * \file
 * Section IV of the paper. Like Compare(), it runs and destroys ns-3's simulator itself, and
 * RngRun picks the networks and the calls.
 */
namespace ns3::ospfte
{

/// \addtogroup ospf-te-experiments
/// @{

/// The experiment. The sizes are the paper's; what it leaves open is ours.
struct PaperOptions
{
    RandomNetworkOptions network{};      ///< Capacities count calls.
    uint32_t rounds{50};                 ///< Each has its own network.
    double load{0.8};                    ///< The factor on the demands of maximum throughput.
    Admission admission{Admission::Hop}; ///< The rule.
    uint64_t calls{100'000};             ///< Counted for each set of weights.
    uint64_t moves{60'000};              ///< Of the search for tuned weights.
};

/// One set of weights in one round.
struct PaperMeasurement
{
    /// A WeightMethod's name; "subgradient-raw" for the iterate without snapping; or
    /// "subgradient-cycle" for the paper's cycle cancellation in place of Dijkstra.
    std::string method;
    uint64_t iterations{0}; ///< The limit; 0 for a method that has none.
    Weights weights{};      ///< As installed.
    double seconds{0};      ///< To solve and to make the weights integers.
    double bound{0};        ///< The best L(w), as a share of the optimum; 0 if there is none.
    uint64_t pivots{0};     ///< Of the simplex method.
    double blocking{0};     ///< As simulated.
    double ci95{0};         ///< Half the width of its interval.
    Shares shares{};        ///< Of optimal-split.
    std::string madeBy{};   ///< The release and its simplex, as "ospf-te 0.2.0 with GLPK 5.0".
};

/// All sets of weights in one round.
using PaperRound = std::vector<PaperMeasurement>;

/// The mean of one set of weights over the rounds.
struct PaperPoint
{
    std::string method;     ///< See PaperMeasurement.
    uint64_t iterations{0}; ///< See PaperMeasurement.
    double seconds{0};      ///< The mean.
    double bound{0};        ///< The mean.
    double pivots{0};       ///< The mean.
    double blocking{0};     ///< The mean.
    double pairedCi95{0};   ///< Of the difference from simplex, round by round; NaN with one round.
    std::map<std::string, uint32_t> madeBy{}; ///< How many rounds each maker computed.
};

/// \return a round's random network, with the demands of maximum throughput. Rounds count from 1.
Network PaperNetwork(const PaperOptions& options, uint32_t round);

/// Runs one round. It does not depend on the others.
PaperRound RunPaperRound(const PaperOptions& options, uint32_t round);

/// \return the means, in the order of a round's measurements.
std::vector<PaperPoint> SummarizePaper(const std::vector<PaperRound>& rounds);

/// \return the means as two tables: blocking, and milliseconds.
std::string FormatPaperTables(const std::vector<PaperPoint>& points);

/**
 * Runs the rounds that the folder lacks, then draws the figures. Under mpirun or srun, all ranks
 * must call it. Those that name the same folder share the rounds, and the first of them concludes.
 * With MPI, only that one needs to see the folder.
 *
 * \param options the experiment
 * \param output the folder; its sink hears of progress
 * \param jobs local processes; 0 means one for each core that this process or rank has
 * \return the means; empty on a rank that does not conclude
 * \throws InputError if the folder holds a run with other parameters
 */
std::vector<PaperPoint> RunPaper(const PaperOptions& options,
                                 const Output& output,
                                 uint32_t jobs = 0);

/// @}

} // namespace ns3::ospfte

#endif // OSPF_TE_PAPER_H
