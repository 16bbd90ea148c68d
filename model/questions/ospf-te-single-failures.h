// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SINGLE_FAILURES_H
#define OSPF_TE_SINGLE_FAILURES_H

#include "../support/ospf-te-deadline.h"
#include "ospf-te-situation.h"

#include "ns3/ospf-te-tuning.h"

namespace ns3::ospfte
{

struct SingleFailure
{
    Failure failure;
    std::string fullest; ///< The medium that fills most.
    /// No weights beat this while the failure lasts. Unset if the deadline came first.
    std::optional<double> bound{};
};

struct FailureList
{
    std::vector<SingleFailure> failures; ///< The highest utilisation first.
    size_t untried;                      ///< How many the deadline has left out.
};

/// \return each failure of these kinds, on top of the situation's edits. The worst get their bounds
/// first.
FailureList ListSingleFailures(const Situation& situation,
                               const std::vector<FailureKind>& kinds,
                               const Deadline& deadline);

} // namespace ns3::ospfte

#endif // OSPF_TE_SINGLE_FAILURES_H
