// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-election.h"

#include <algorithm>

namespace ns3::ospfte::ospf
{

namespace
{

Offices
CountVotes(const std::vector<Voter>& voters)
{
    // Incumbents come first, so that a newcomer unseats nobody.
    using Rank = std::tuple<bool, uint8_t, uint32_t, uint32_t>;
    Rank designated;
    Rank backup;
    for (const auto& [id, claims] : voters)
    {
        Rank& office = claims.designated == claims.address ? designated : backup;
        const bool isIncumbent =
            claims.designated == claims.address || claims.backup == claims.address;
        office = claims.priority > 0
                     ? std::max(office, Rank(isIncumbent, claims.priority, id, claims.address))
                     : office;
    }
    return {std::get<3>(designated == Rank() ? backup : designated), std::get<3>(backup)};
}

} // namespace

Offices
Elect(Voter self, std::vector<Voter> others)
{
    others.push_back(self);
    const Offices first = CountVotes(others);
    Neighbor::Claims& own = others.back().claims;
    if ((first.designated == own.address) == (own.designated == own.address) &&
        (first.backup == own.address) == (own.backup == own.address))
    {
        return first;
    }
    own.designated = first.designated;
    own.backup = first.backup;
    return CountVotes(others);
}

Offices
ElectAfresh(std::vector<Voter> voters)
{
    const uint32_t designated = CountVotes(voters).designated;
    for (Voter& voter : voters)
    {
        voter.claims.designated = designated;
    }
    return CountVotes(voters);
}

} // namespace ns3::ospfte::ospf
