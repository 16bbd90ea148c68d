// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_TRANSITION_H
#define OSPF_TE_TRANSITION_H

#include "ns3/ospf-te-topology.h"

#include <memory>

namespace ns3::ospfte
{

/// Looks for loops while routers move from the present weights to others. Each router may have
/// heard of any of the changes.
class Transition
{
  public:
    virtual ~Transition() = default;

    /// \return whether no mix of tables sends traffic for any target in a circle. It is exact if
    /// one interface changes; for more, it may say no without cause.
    virtual bool IsSafe(const Weights& next) = 0;

    virtual void MoveTo(const Weights& next) = 0;
};

/// For one area. The topology must outlive it.
std::unique_ptr<Transition> MakeFlatTransition(const Topology& topology, const Weights& weights);

/// For several areas. Only one interface may change at a time.
std::unique_ptr<Transition> MakeAreaTransition(const Topology& topology, const Weights& weights);

} // namespace ns3::ospfte

#endif // OSPF_TE_TRANSITION_H
