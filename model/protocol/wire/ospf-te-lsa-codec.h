// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_LSA_CODEC_H
#define OSPF_TE_LSA_CODEC_H

#include "../../lsdb/ospf-te-lsa.h"
#include "ospf-te-bytes.h"

#include <memory>
#include <tuple>
#include <variant>

// LSAs as RFC 2328 has them on the wire.
namespace ns3::ospfte::ospf
{

// Appendix B. Ages are in seconds.
constexpr uint16_t MAX_AGE = 3600;
constexpr uint16_t MAX_AGE_DIFF = 900;
constexpr int32_t INITIAL_SEQUENCE = -INT32_MAX;
constexpr int32_t MAX_SEQUENCE = INT32_MAX;

// A.2
constexpr uint8_t E_BIT = 0x02; ///< The area takes externals of type 5.
/// In a hello, the area is an NSSA. In a type 7 LSA, a border is to translate it (RFC 3101,
/// appendix A).
constexpr uint8_t NP_BIT = 0x08;

inline uint8_t
GetOptions(AreaType type)
{
    return static_cast<uint8_t>((type == AreaType::Normal ? E_BIT : 0) |
                                (IsNssa(type) ? NP_BIT : 0));
}

enum class LsaType : uint8_t
{
    Router = 1,
    Network,
    Summary,
    AsbrSummary,
    External,
    Nssa = 7
};

inline bool
IsKnown(LsaType type)
{
    return (type >= LsaType::Router && type <= LsaType::External) || type == LsaType::Nssa;
}

/// 12.1: what all instances of an LSA share.
struct LsaKey
{
    LsaType type;
    uint32_t id;
    uint32_t advertiser;

    bool operator<(const LsaKey& other) const
    {
        return std::tie(type, id, advertiser) < std::tie(other.type, other.id, other.advertiser);
    }
};

/// A.4.1
struct LsaHeader
{
    static constexpr size_t SIZE = 20;

    uint16_t age;
    uint8_t options;
    LsaKey key;
    int32_t sequence;
    uint16_t checksum;
    uint16_t length;

    static LsaHeader Read(ByteReader& reader);
    void Write(Bytes& bytes) const;
};

enum class Recency
{
    Older,
    Same,
    Newer
};

/// 13.1: how the first instance stands to the second.
Recency Compare(const LsaHeader& one, const LsaHeader& other);

/// One instance of an LSA, apart from its age.
struct Lsa
{
    LsaHeader header;
    Bytes body;
    std::variant<RouterLsa, NetworkLsa, SummaryLsa, ExternalLsa> content{};
};

using LsaPtr = std::shared_ptr<const Lsa>;

/// \return the V, E and B bits of A.4.2.
uint8_t GetFlags(const RouterLsa& lsa);

/// A.4.2. A stub link's metric is cut off at 65535.
Bytes EncodeRouterBody(const RouterLsa& lsa);

/// A.4.3
Bytes EncodeNetworkBody(uint32_t mask, const std::vector<RouterId>& attached);

/// A.4.4
Bytes EncodeSummaryBody(const SummaryLsa& lsa);

/// A.4.5
Bytes EncodeExternalBody(const ExternalLsa& lsa);

/// Makes LSAs. An instance that many routers hold is checked once, and is in memory once.
class LsaPool
{
  public:
    /// \param body as many bytes as the header's length leaves
    /// \return null if the checksum, the type or the body is wrong.
    LsaPtr Check(LsaHeader header, const uint8_t* body);

    LsaPtr Make(const LsaKey& key, int32_t sequence, const Bytes& body, uint8_t options = E_BIT);

  private:
    std::unordered_map<uint64_t, std::weak_ptr<const Lsa>> m_known;
    size_t m_sweepAt{1024};
};

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_LSA_CODEC_H
