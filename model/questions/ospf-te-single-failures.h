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

/// \return each failure of these kinds, on top of the situation's edits. The highest utilisation
/// comes first, and gets its bound first.
std::vector<SingleFailure> ListSingleFailures(const Situation& situation,
                                              const std::vector<FailureKind>& kinds,
                                              const Deadline& deadline);

} // namespace ns3::ospfte

#endif // OSPF_TE_SINGLE_FAILURES_H
