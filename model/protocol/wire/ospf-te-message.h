// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_MESSAGE_H
#define OSPF_TE_MESSAGE_H

#include "ospf-te-lsa-codec.h"

#include <variant>

// The five packets of RFC 2328, appendix A.3.
namespace ns3::ospfte::ospf
{

// A.1
constexpr uint8_t IP_PROTOCOL = 89;
constexpr uint32_t ALL_SPF_ROUTERS = 0xE0000005;
constexpr uint32_t ALL_D_ROUTERS = 0xE0000006;

/// Those of IP and of OSPF.
constexpr size_t HEADERS_SIZE = 20 + 24;

/// A.3.2
struct Hello
{
    uint32_t mask;
    uint16_t helloInterval;
    uint8_t options;
    uint8_t priority;
    uint32_t deadInterval;
    uint32_t designated;
    uint32_t backup;
    std::vector<uint32_t> neighbors{};
};

/// A.3.3
struct Description
{
    static constexpr size_t FIXED_SIZE = 8;
    static constexpr uint8_t INITIAL = 4;
    static constexpr uint8_t MORE = 2;
    static constexpr uint8_t MASTER = 1;

    uint16_t mtu;
    uint8_t options;
    uint8_t flags;
    uint32_t sequence;
    std::vector<LsaHeader> headers{};

    bool Has(uint8_t flag) const
    {
        return (flags & flag) != 0;
    }
};

/// A.3.4
struct Request
{
    static constexpr size_t ENTRY_SIZE = 12;

    std::vector<LsaKey> keys;
};

struct AgedLsa
{
    LsaPtr lsa; ///< Null for one that arrived damaged.
    uint16_t age;

    LsaHeader GetHeader() const
    {
        LsaHeader header = lsa->header;
        header.age = age;
        return header;
    }
};

/// A.3.5
struct Update
{
    static constexpr size_t FIXED_SIZE = 4;

    std::vector<AgedLsa> lsas;
};

/// A.3.6
struct Acknowledgment
{
    std::vector<LsaHeader> headers;
};

/// In the order of their type numbers.
using Content = std::variant<Hello, Description, Request, Update, Acknowledgment>;

/// A.3.1, with no authentication.
struct Message
{
    uint32_t routerId;
    Content content;
    AreaId area{BACKBONE};
};

/// Why a packet is dropped; null if it is not.
using Fault = const char*;

Bytes Encode(const Message& message);

/// 8.2, as far as it concerns the bytes alone.
std::variant<Message, Fault> Decode(const Bytes& bytes, LsaPool& pool);

/// D.4.1: sets the checksum of a packet of at least a header's length.
void Seal(Bytes& bytes);

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_MESSAGE_H
