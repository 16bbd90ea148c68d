// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_LSA_STORE_H
#define OSPF_TE_LSA_STORE_H

#include "wire/ospf-te-message.h"

#include "ns3/simulator.h"

#include <map>
#include <optional>

namespace ns3::ospfte::ospf
{

/// An LSA in a router's database (12.2). It ages by the clock, not by a timer (14).
struct HeldLsa
{
    LsaPtr lsa;
    uint16_t ageWhenInstalled;
    Time installedAt;
    bool wasFlooded;                  ///< As against made here, or asked for.
    std::optional<Time> sentBackAt{}; ///< To a neighbour with an older one.

    AgedLsa Get(int64_t addedAge = 0) const
    {
        const int64_t seconds =
            (Simulator::Now() - installedAt).GetTimeStep() / Seconds(1).GetTimeStep();
        return {lsa,
                static_cast<uint16_t>(
                    std::min<int64_t>(ageWhenInstalled + seconds + addedAge, MAX_AGE))};
    }

    LsaHeader GetHeader() const
    {
        return Get().GetHeader();
    }

    bool IsFlushed() const
    {
        return ageWhenInstalled == MAX_AGE;
    }

    Time GetTimeToLive() const
    {
        return installedAt + Seconds(MAX_AGE - ageWhenInstalled) - Simulator::Now();
    }
};

using LsaStore = std::map<LsaKey, HeldLsa>;

/// How far an LSA is flooded: through one area, or if unset through all normal ones (13.3).
using Scope = std::optional<AreaId>;

inline Scope
GetScope(AreaId area, LsaType type)
{
    return type == LsaType::External ? Scope() : area;
}

using ScopedKey = std::pair<Scope, LsaKey>;

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_LSA_STORE_H
