// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-interface.h"

#include <algorithm>

namespace ns3::ospfte::ospf
{

namespace
{

DesignatedRouters
ChooseHighest(const std::vector<Candidate>& candidates)
{
    // Incumbents come first, so that a newcomer unseats nobody.
    using Rank = std::tuple<bool, uint8_t, uint32_t, uint32_t>;
    Rank designated;
    Rank backup;
    for (const auto& [id, declared] : candidates)
    {
        Rank& highest = declared.designated == declared.address ? designated : backup;
        const bool isIncumbent =
            declared.designated == declared.address || declared.backup == declared.address;
        if (declared.priority > 0)
        {
            highest = std::max(highest, Rank(isIncumbent, declared.priority, id, declared.address));
        }
    }
    return {std::get<3>(designated == Rank() ? backup : designated), std::get<3>(backup)};
}

} // namespace

DesignatedRouters
Elect(Candidate self, std::vector<Candidate> others)
{
    others.push_back(self);
    const DesignatedRouters first = ChooseHighest(others);
    Neighbor::Declared& own = others.back().declared;
    if ((first.designated == own.address) == (own.designated == own.address) &&
        (first.backup == own.address) == (own.backup == own.address))
    {
        return first;
    }
    own.designated = first.designated;
    own.backup = first.backup;
    return ChooseHighest(others);
}

DesignatedRouters
ElectAfresh(std::vector<Candidate> candidates)
{
    const uint32_t designated = ChooseHighest(candidates).designated;
    for (Candidate& candidate : candidates)
    {
        candidate.declared.designated = designated;
    }
    return ChooseHighest(candidates);
}

} // namespace ns3::ospfte::ospf
