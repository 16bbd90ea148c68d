// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_REPORT_H
#define OSPF_TE_REPORT_H

#include "ns3/ospf-te-compare.h"
#include "ns3/ospf-te-paths.h"
#include "ns3/ospf-te-trace.h"

/**
 * \file
 * Results as a folder of CSV files, charts, and one self-contained report.html. Charts need
 * gnuplot, and a network with no coordinates is laid out best by Graphviz; without them the rest
 * is still written. Each function throws InputError if it cannot write.
 */
namespace ns3::ospfte
{

/// \addtogroup ospf-te-experiments
/// @{

/// Where results go.
struct Output
{
    std::string folder;    ///< It is made if need be.
    std::string command{}; ///< Shown in the report as what made it.
    NoteSink onNote{};     ///< Hears of missing tools.
};

/// Makes the folder and checks that it can be written, before any long work.
void PrepareOutput(const Output& output);

/// Saves what Compare() found.
void SaveComparisons(const Network& network,
                     const std::vector<Comparison>& comparisons,
                     const Output& output);

/// Saves one set of weights, and the trace of the paper's method if there is one.
void SavePlan(const Network& network,
              const std::string& name,
              const WeightPlan& plan,
              const std::optional<Trace>& trace,
              const Output& output);

/// Saves the answer on a set of paths.
void SaveRepresentation(const Network& network,
                        const std::vector<Path>& paths,
                        const Representation& representation,
                        const std::optional<Trace>& trace,
                        const Output& output);

/// Saves a flow and its multipliers.
void SaveSolution(const Network& network,
                  const Solution& solution,
                  const std::optional<Trace>& trace,
                  const Output& output);

/// @}

} // namespace ns3::ospfte

#endif // OSPF_TE_REPORT_H
