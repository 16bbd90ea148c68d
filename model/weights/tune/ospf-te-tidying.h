// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_TIDYING_H
#define OSPF_TE_TIDYING_H

#include "../../support/ospf-te-deadline.h"

#include "ns3/ospf-te-tuning.h"

namespace ns3::ospfte
{

/// A search leaves weights at random where they make no difference. \return weights that route
/// the demands alike, but are smaller or, under a limit on changes, more often the network's own.
Weights TidyWeights(const Network& network,
                    const TuneOptions& options,
                    const Weights& weights,
                    const Deadline& deadline);

} // namespace ns3::ospfte

#endif // OSPF_TE_TIDYING_H
