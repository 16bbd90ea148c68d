// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PRECISION_H
#define OSPF_TE_PRECISION_H

#include "ns3/ospf-te-blocking.h"

#include <cmath>

namespace ns3::ospfte
{

/// \return whether the interval reaches no farther than this share of the blocking.
inline bool
IsPrecise(const Blocking& blocking, double share)
{
    return blocking.ci95 <= share * blocking.ratio;
}

/// \return how many calls that would take, were the blocking at the top of its interval.
inline double
LeastCallsFor(const Blocking& blocking, double share)
{
    return static_cast<double>(blocking.offered) *
           std::pow(blocking.ci95 / (share * (blocking.ratio + blocking.ci95)), 2);
}

} // namespace ns3::ospfte

#endif // OSPF_TE_PRECISION_H
