// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_DIAGNOSIS_H
#define OSPF_TE_DIAGNOSIS_H

#include "ospf-te-speakers.h"

namespace ns3::ospfte::ospf
{

// Real routers fail in these ways too, but a script's author should not have to guess why.

/// \return why OSPF cannot work on the wire; empty if it can.
std::string FindDisagreement(const Wiring& wiring, const Speakers& speakers, const Wire& wire);

/// \param at where a neighbour's hellos have ceased
/// \return a sentence that names the neighbour's queue, if that is dropping packets; else nothing.
std::string FindFullQueue(const Wiring& wiring,
                          const Speakers& speakers,
                          Endpoint at,
                          RouterId neighbor);

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_DIAGNOSIS_H
