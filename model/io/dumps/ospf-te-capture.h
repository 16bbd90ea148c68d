// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_CAPTURE_H
#define OSPF_TE_CAPTURE_H

#include "../../lsdb/ospf-te-lsa.h"
#include "../ospf-te-input.h"
#include "../text/ospf-te-addresses.h"

#include <set>

namespace ns3::ospfte
{

/// Where a link was printed, and its ID as printed: BIRD names a LAN by its subnet.
struct LinkOrigin
{
    size_t offset;
    Prefix id;
};

/// An LSA as far as a router printed it, and where.
struct CapturedLsa
{
    enum class Type
    {
        Router,
        Network,
        Other
    };

    uint32_t area;
    size_t offset;
    Type type{Type::Other};
    std::optional<uint32_t> id{};
    int32_t sequence{0};
    bool isFlushed{false};
    size_t announcedLinks{0};
    RouterLsa router{};
    std::vector<LinkOrigin> origins{}; ///< Of its links.
    NetworkLsa network{};

    size_t CountLinks() const
    {
        return router.links.size() + router.stubs.size();
    }
};

/// What a terminal's log holds of link-state databases, in the order of printing.
struct Capture
{
    std::vector<CapturedLsa> lsas;
    std::map<uint32_t, std::set<std::string>> interfaceNames; ///< By address.
    std::map<std::pair<uint32_t, uint32_t>, std::string>
        unnumberedNames;                                    ///< By router and ifindex.
    std::map<std::string, std::set<std::string>> processes; ///< By the router that printed them.
};

bool IsCapture(std::string_view text);

/// Skips prompts, pager marks and whatever else is no part of a database or a list of interfaces.
Capture ReadCapture(Input& input);

} // namespace ns3::ospfte

#endif // OSPF_TE_CAPTURE_H
