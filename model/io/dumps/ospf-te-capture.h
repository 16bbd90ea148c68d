// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_CAPTURE_H
#define OSPF_TE_CAPTURE_H

#include "../ospf-te-input.h"
#include "../text/ospf-te-addresses.h"

#include <set>

namespace ns3::ospfte
{

/// A link of a router LSA (RFC 2328, A.4.2), as far as a router prints it.
struct CapturedLink
{
    enum class Type
    {
        PointToPoint = 1,
        Transit,
        Stub,
        Virtual
    };

    Type type;
    size_t offset;
    std::optional<Prefix> id{}; ///< The neighbor, the LAN, or the stub network with its mask.
    std::optional<uint32_t> address{}; ///< The router's own on that link; BIRD prints none.
    std::optional<double> metric{};
};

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
    std::vector<CapturedLink> links{};
    std::set<uint32_t> attached{}; ///< The routers of a network LSA.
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
