// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PLAN_LOG_H
#define OSPF_TE_PLAN_LOG_H

#include "../support/ospf-te-deadline.h"

#include "ns3/ospf-te-planner.h"

namespace ns3::ospfte
{

/// Hears how the stages of one plan go, and puts that in words for the user.
class PlanLog
{
  public:
    explicit PlanLog(const PlanOptions& options)
        : m_options(options)
    {
    }

    void NoteCutIf(bool isCut, const std::string& stage);
    void NoteShortOfOptimum(SolverMethod solver, Status status);
    void NoteFlowOffShortestPaths();

    void Note(const std::string& note)
    {
        m_notes.push_back(note);
    }

    /// Gives a plan that has been assessed its notes, and the stages that were cut short.
    void Conclude(const Network& network,
                  const Deadline& deadline,
                  bool isBoundRough,
                  WeightPlan& plan) const;

  private:
    const PlanOptions& m_options;
    std::vector<std::string> m_cutShort;
    std::vector<std::string> m_notes;
};

/// \return what weights would do that no utilisation shows: move traffic to other exits, or lose
/// some. It reads on from "the weights".
std::optional<std::string> FindHiddenHarm(const Network& network, const Weights& weights);

/// \return those notes of a plan that concern the network, whatever the method.
std::vector<std::string> DescribeDrainedArcs(const Network& network, const WeightPlan& plan);

} // namespace ns3::ospfte

#endif // OSPF_TE_PLAN_LOG_H
