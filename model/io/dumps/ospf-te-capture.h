// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_CAPTURE_H
#define OSPF_TE_CAPTURE_H

#include "../../lsdb/ospf-te-lsa.h"
#include "../ospf-te-input.h"
#include "../text/ospf-te-addresses.h"

#include <set>

namespace ns3::ospfte
{

// Bits of an LSA's options (RFC 2328, A.2; RFC 3101, appendix A).
constexpr uint32_t EXTERNAL_OPTION = 0x2;
constexpr uint32_t NSSA_OPTION = 0x8;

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
        Summary,
        AsbrSummary,
        External,
        Nssa,
        Other
    };

    uint32_t area;
    size_t offset;
    size_t process; ///< Among the capture's.
    Type type{Type::Other};
    std::optional<uint32_t> id{};
    std::optional<RouterId> advertiser{};
    int32_t sequence{0};
    bool isFlushed{false};
    std::optional<ShortAddress> mask{};

    size_t announcedLinks{0};
    RouterLsa router{};
    std::vector<LinkOrigin> origins{}; ///< Of its links.
    bool isBorder{false};
    bool isAsbr{false};
    std::optional<uint32_t> options{};

    NetworkLsa network{};

    std::optional<uint32_t> metric{}; ///< Of a summary or an external.
    bool isType2{false};
    ShortAddress forwardingAddress{0};

    size_t CountLinks() const
    {
        return router.links.size() + router.stubs.size();
    }
};

/// An OSPF process, as the heads of printouts name it.
struct CapturedProcess
{
    std::string id;
    std::string vrf;                  ///< Empty for the default one.
    std::set<std::string> printers{}; ///< The routers that printed it.
};

/// The distances that one BIRD router has computed within one area. It is the one at distance 0.
struct CapturedDistances
{
    uint32_t area;
    std::map<RouterId, std::optional<uint64_t>> byRouter{}; ///< Unset if it is unreachable.
};

/// What a terminal's log holds of link-state databases, in the order of printing.
struct Capture
{
    std::vector<CapturedLsa> lsas;
    std::vector<CapturedProcess> processes{CapturedProcess{}};
    std::vector<CapturedDistances> distances;
    std::map<ShortAddress, std::set<std::string>> interfaceNames;
    std::set<ShortAddress> sharingAddresses; ///< Those on an interface that has further ones.
    /// By router and ifindex.
    std::map<std::pair<RouterId, uint32_t>, std::string> unnumberedNames;
    bool listsExternals{false};  ///< They were asked for, even if there are none.
    bool isRfc1583Vendor{false}; ///< Cisco IOS or Junos printed some of it.
    bool isFrr{false};
};

bool IsCapture(std::string_view text);

/// Skips prompts, pager marks and whatever else is no part of a database or a list of interfaces.
Capture ReadCapture(Input& input);

} // namespace ns3::ospfte

#endif // OSPF_TE_CAPTURE_H
