// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_DISTRIBUTED_H
#define OSPF_TE_DISTRIBUTED_H

#include "../../model/routing/ospf-te-wiring.h"

namespace ns3::ospfte
{

// Under ns-3's distributed simulator, every rank has all nodes but runs only its own. Each plans
// for itself, and gets the same weights, since planning is reproducible.

/// \param remedy why that cannot work there, and what to do
/// \throws InputError under that simulator, however many ranks it has
void RequireOneProcess(const std::string& what, const std::string& remedy);

/// \throws InputError if a link joins nodes of different ranks, and is not fit to.
void RequireDivisible(const Wiring& wiring);

} // namespace ns3::ospfte

#endif // OSPF_TE_DISTRIBUTED_H
