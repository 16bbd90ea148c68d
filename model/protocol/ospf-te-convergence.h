// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_CONVERGENCE_H
#define OSPF_TE_CONVERGENCE_H

#include "ospf-te-speakers.h"

namespace ns3::ospfte::ospf
{

/// Gives the routers the adjacencies and the databases that hellos and flooding would end in.
void AssumeConverged(const Wiring& wiring, const Speakers& speakers);

/// \return whether the routers have nothing left to tell each other, or to find out.
bool AreQuiet(const Wiring& wiring, const Speakers& speakers);

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_CONVERGENCE_H
