// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_TRACE_H
#define OSPF_TE_TRACE_H

#include "ns3/ospf-te-solver.h"

/**
 * \file
 * The paper's method, written down step by step for teaching.
 */
namespace ns3::ospfte
{

/// \addtogroup ospf-te-solvers
/// @{

/// A negative cycle in one demand's residual graph, and the flow sent around it.
struct CancelledCycle
{
    /// An arc of the cycle.
    struct Step
    {
        ArcId arc;      ///< The arc.
        bool isForward; ///< False if the cycle runs against it, taking flow off.
    };

    DemandId demand{0};      ///< Whose subproblem it is.
    std::vector<Step> steps; ///< In the order of travel.
    double meanCost{0};      ///< Under c + w, per arc; negative.
    double volume{0};        ///< The flow moved.
};

/// One iteration.
struct TraceStep
{
    std::vector<double> multipliers;    ///< The w that it ran with.
    std::vector<CancelledCycle> cycles; ///< They add up to x.
    std::vector<double> loads;          ///< Of z = y + x.
    double bound{0};                    ///< L(w), with the constant c y added.
    bool improves{false};               ///< Whether z is feasible and the cheapest so far.
};

/// A whole run.
struct Trace
{
    Network network;                 ///< The problem that was solved.
    std::vector<ArcId> originalArcs; ///< What its arcs are in the network that was given.
    double startCost{0};             ///< c y.
    std::vector<TraceStep> steps;    ///< The iterations.
    Solution solution;               ///< The outcome.
};

/// Runs the subgradient method with cycle cancellation, by default for at most 20 iterations.
/// \throws InputError if the network is too large for anyone to follow.
Trace TraceMethod(const Network& network, SolverOptions options = {});

/// The same in the path graph of these paths, from the paths themselves, as in Section III.
Trace TraceMethod(const Network& network,
                  const std::vector<Path>& paths,
                  SolverOptions options = {});

/// \return one iteration in words, by node name. \param step counts from 0
std::string DescribeStep(const Trace& trace, size_t step);

/// \return the whole run in words.
std::string Describe(const Trace& trace);

/// @}

} // namespace ns3::ospfte

#endif // OSPF_TE_TRACE_H
