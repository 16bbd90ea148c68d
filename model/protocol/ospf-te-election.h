// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ELECTION_H
#define OSPF_TE_ELECTION_H

#include "ospf-te-neighbor.h"

namespace ns3::ospfte::ospf
{

/// A router on a broadcast network, and whom it takes to be in office.
struct Voter
{
    uint32_t id;
    Neighbor::Claims claims;
};

/// The addresses of the designated router and its backup; 0 for none.
struct Offices
{
    uint32_t designated{0};
    uint32_t backup{0};

    bool operator==(const Offices& other) const
    {
        return designated == other.designated && backup == other.backup;
    }
};

/// RFC 2328, 9.4, steps 2 to 4. \param others the neighbours that hear this router
Offices Elect(Voter self, std::vector<Voter> others);

/// \return what routers that start together end with.
Offices ElectAfresh(std::vector<Voter> voters);

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_ELECTION_H
