// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_FAILURES_H
#define OSPF_TE_FAILURES_H

#include "ospf-te-incremental-ecmp.h"

#include "ns3/ospf-te-tuning.h"

namespace ns3::ospfte
{

struct FailureCase
{
    Failure failure; ///< With no figures yet.
    Outage down;
};

std::vector<FailureCase> ListFailures(const Network& network,
                                      const std::vector<FailureKind>& kinds);

/// \return what `measure` gives while these arcs are down.
template <typename Measure>
auto
MeasureDuring(const Outage& down, IncrementalEcmp& ecmp, Measure measure)
{
    const IncrementalEcmp::Checkpoint intact = ecmp.GetCheckpoint();
    for (const ArcId arc : down)
    {
        ecmp.SetWeight(arc, IncrementalEcmp::ABSENT);
    }
    auto result = measure();
    ecmp.Undo(intact);
    return result;
}

} // namespace ns3::ospfte

#endif // OSPF_TE_FAILURES_H
