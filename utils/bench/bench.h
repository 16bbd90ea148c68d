// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_BENCH_H
#define OSPF_TE_BENCH_H

#include "../../model/support/ospf-te-checks.h"
#include "../../model/support/ospf-te-deadline.h"

#include "ns3/ospf-te-io.h"

namespace ns3::ospfte::bench
{

struct Settings
{
    std::string data;                   ///< The folder of public files.
    std::vector<std::string> instances; ///< Empty: the benchmark's own list.
    double limit{120};                  ///< Seconds for column generation.
    double arcLimit{10};                ///< Seconds for the simplex method on the arc formulation.
};

/// A peer's answer. \note The objective counts only if it is solved.
struct PeerResult
{
    bool isSolved{false};
    double objective{0};
};

PeerResult SolveArcsWithClp(const Network& network, double seconds);
PeerResult GenerateColumnsWithClp(const Network& network, double gap, double seconds);

void BenchFlows(const Settings& settings);
void BenchTransit(const Settings& settings);
void BenchPathGraphs(const Settings& settings);
void BenchSimulation(const Settings& settings);
void BenchIntervals(const Settings& settings);
void BenchProtocol(const Settings& settings);
void BenchRollout(const Settings& settings);
void BenchScaling(const Settings& settings);
void BenchTuning(const Settings& settings);
void BenchMethods(const Settings& settings);
void BenchSites(const Settings& settings);
void BenchStarts(const Settings& settings);
void BenchStretch(const Settings& settings);
void BenchSeries(const Settings& settings);
void BenchEstimate(const Settings& settings);
void BenchPaths(const Settings& settings);
void BenchUpgrades(const Settings& settings);
void BenchEdits(const Settings& settings);

/// Prints a row of a Markdown table at once, and the rule under a header.
void PrintRow(const std::vector<std::string>& cells, bool isHeader = false);

/// \throws std::runtime_error if an answer is wrong.
void Check(bool holds, const std::string& what);

Network ReadRepetita(const Settings& settings, const std::string& name);

/// Prints a row of figures for each of twenty networks of the Topology Zoo, then their means and
/// their highest.
void Tabulate(const Settings& settings,
              std::vector<std::string> headings,
              const std::function<std::vector<double>(const Network&)>& measure);

/// \return the median of the times of some runs: more runs if they are short.
double MedianSeconds(const std::function<void()>& work);

/// \return the most resident memory that this process has had.
double PeakMegabytes();

struct Cost
{
    double seconds;
    double megabytes;
};

/// Runs the work in a process of its own. \return its time, and how far it raised the peak of
/// resident memory.
Cost Measure(const std::function<void()>& work);

} // namespace ns3::ospfte::bench

#endif // OSPF_TE_BENCH_H
