// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_DESTINATION_H
#define OSPF_TE_DESTINATION_H

#include "ns3/ospf-te-topology.h"

#include <array>

namespace ns3::ospfte
{

/// RFC 2328, 11. A route of an earlier type wins, whatever its cost.
enum class PathType : uint8_t
{
    IntraArea,
    InterArea,
    Type1External, ///< The owner's metric adds to the distance.
    Type2External  ///< The owner's metric decides, and the distance only breaks ties.
};

inline const char*
ToString(PathType type)
{
    constexpr std::array NAMES{"intra-area", "inter-area", "external-1", "external-2"};
    return NAMES.at(static_cast<size_t>(type));
}

/// A router that draws the traffic for a destination.
struct Owner
{
    NodeId router;
    uint32_t metric{0};
    PathType type{PathType::IntraArea};
};

/// Where traffic is bound. Each router sends it towards the owners that are best from where it
/// stands. A router is the destination that it alone owns.
struct Destination
{
    std::vector<Owner> owners;

    static Destination OfRouter(NodeId router)
    {
        return {{{router}}};
    }
};

} // namespace ns3::ospfte

#endif // OSPF_TE_DESTINATION_H
