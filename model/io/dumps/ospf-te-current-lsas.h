// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_CURRENT_LSAS_H
#define OSPF_TE_CURRENT_LSAS_H

#include "ospf-te-capture.h"

#include <array>

namespace ns3::ospfte
{

/// The LSAs of a capture that routers go by: of one process, the newest of each, and none that is
/// flushed.
struct CurrentLsas
{
    using List = std::vector<const CapturedLsa*>;

    /// \return those of a type, by area and then by ID.
    const List& Of(CapturedLsa::Type type) const
    {
        return byType[static_cast<size_t>(type)];
    }

    std::set<uint32_t> areas; ///< Those with router LSAs.
    std::array<List, static_cast<size_t>(CapturedLsa::Type::Other)> byType;
};

/// Says what is left out. The capture must outlive the result.
CurrentLsas SelectCurrentLsas(Input& input, const Capture& capture);

} // namespace ns3::ospfte

#endif // OSPF_TE_CURRENT_LSAS_H
