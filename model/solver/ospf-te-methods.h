// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_METHODS_H
#define OSPF_TE_METHODS_H

#include "ospf-te-progress.h"

#include "ns3/ospf-te-trace.h"

// The algorithms behind Solve(). Each may assume that there are demands, all with a path.

namespace ns3::ospfte
{

Solution SolveByAugmented(const Network& network, const SolverOptions& options, Progress& progress);
Solution SolveBySubgradient(const Network& network,
                            const SolverOptions& options,
                            Progress& progress,
                            std::vector<TraceStep>* trace);
Solution SolveBySimplex(const Network& network, const SolverOptions& options, Progress& progress);

/// Solve(), with the subgradient method's steps written down if there is a trace.
Solution SolveAndTrace(const Network& network,
                       const SolverOptions& options,
                       std::vector<TraceStep>* trace);

/// Least congestion. Of the options, only the threads, the time limit and the interrupt count.
Congestion SolveCongestion(const Network& network, const SolverOptions& options);

/// Lowers the utilisation of the media that are not held, from the options' start and to about
/// their gap. The held media keep within their capacities, to about that gap too.
Solution SolveBelowHeld(const Network& network,
                        const std::vector<bool>& held,
                        const SolverOptions& options);

/// \return whether the bound shows that the demands do not fit.
inline bool
ProvesInfeasible(const Congestion& congestion)
{
    return congestion.lowerBound > 1 + EXACT;
}

} // namespace ns3::ospfte

#endif // OSPF_TE_METHODS_H
