// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_POLICY_H
#define OSPF_TE_POLICY_H

#include "ns3/ospf-te-planner.h"

// What a set of options asks for. The planner, the searches and the command all ask here.

namespace ns3::ospfte
{

/// \return whether there is a rule, besides the largest weight, that only tuning can keep.
bool HasRules(const TuneOptions& tuning);

/// \return whether all that counts is to spread one matrix. Small weights, which tie often, and a
/// sharp norm then serve best.
bool ThrivesOnTies(const TuneOptions& tuning);

/// \return whether even-split aims at the same as local search would, and can stand in for it.
bool IsPlain(const TuneOptions& tuning);

bool MissesTarget(const WeightPlan& plan, const TuneOptions& tuning);

/// A named method is taken as it is, unless a goal or a rule asks for tuning from its weights.
/// \param goal unset if the user named none
PlanOptions ChoosePlan(WeightMethod method, std::optional<TuneGoal> goal, TuneOptions tuning);

/// \return Given if the network has weights or its file had faulty ones, and else Hop.
WeightMethod ChooseTodaysMethod(const Network& network);

} // namespace ns3::ospfte

#endif // OSPF_TE_POLICY_H
