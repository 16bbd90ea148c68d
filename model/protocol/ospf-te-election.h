// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ELECTION_H
#define OSPF_TE_ELECTION_H

#include "ospf-te-neighbor.h"

namespace ns3::ospfte::ospf
{

/// A router on a broadcast network, and whom it declares to be elected.
struct Candidate
{
    uint32_t id;
    Neighbor::Declared declared;
};

/// The addresses of the designated router and its backup; 0 for none.
struct DesignatedRouters
{
    uint32_t designated{0};
    uint32_t backup{0};

    bool operator==(const DesignatedRouters& other) const
    {
        return designated == other.designated && backup == other.backup;
    }
};

/// RFC 2328, 9.4, steps 2 to 4. \param others the neighbours that hear this router
DesignatedRouters Elect(Candidate self, std::vector<Candidate> others);

/// \return what routers that start together end with.
DesignatedRouters ElectAfresh(std::vector<Candidate> candidates);

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_ELECTION_H
