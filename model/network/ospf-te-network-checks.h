// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_NETWORK_CHECKS_H
#define OSPF_TE_NETWORK_CHECKS_H

#include "../support/ospf-te-checks.h"

#include "ns3/ospf-te-network.h"

namespace ns3::ospfte
{

void RequireOnePerArc(const Network& network, size_t count, std::string_view what);
void RequireWeights(const Network& network, const Weights& weights);

/// Requires that there are demands, and that a path serves each.
void RequireRoutableDemands(const Network& network);

} // namespace ns3::ospfte

#endif // OSPF_TE_NETWORK_CHECKS_H
