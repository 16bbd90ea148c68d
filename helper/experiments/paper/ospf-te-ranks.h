// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_RANKS_H
#define OSPF_TE_RANKS_H

#include "ospf-te-launch.h"
#include "ospf-te-worker-processes.h"

#include "ns3/ospf-te-paper.h"

// All that the module knows of MPI.

namespace ns3::ospfte
{

bool IsBuiltWithMpi();

/// \return whether the build has MPI, the launcher offers it, and OSPF_TE_MPI is not OFF.
bool CanUseMpi(const Launch& launch);

/// Every rank of the launch must call this. Of those that name the same folder, the first hands out
/// the rounds and saves them; the others touch no file.
/// \return all rounds on that rank, and none on the others; unset if MPI sees no other ranks
std::optional<std::vector<PaperRound>> ShareByMpi(const PaperOptions& options,
                                                  const Output& output,
                                                  WorkerProcesses& workers);

} // namespace ns3::ospfte

#endif // OSPF_TE_RANKS_H
