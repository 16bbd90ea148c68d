// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PREFIX_H
#define OSPF_TE_PREFIX_H

#include <array>
#include <bitset>
#include <cstdint>

namespace ns3::ospfte
{

/// An address or a mask of either family. One of IPv4 is in the lowest 32 bits.
using IpAddress = __uint128_t;

/// An address of IPv4, as in packets and dumps. For a link of IPv6, the end of its link-local
/// address.
using ShortAddress = uint32_t;

/// An address of IPv6, as it is sent.
using AddressBytes = std::array<uint8_t, sizeof(IpAddress)>;

inline IpAddress
FromBytes(const AddressBytes& bytes)
{
    IpAddress address = 0;
    for (const uint8_t byte : bytes)
    {
        address = address << 8U | byte;
    }
    return address;
}

inline AddressBytes
ToBytes(IpAddress address)
{
    AddressBytes bytes{};
    for (auto byte = bytes.rbegin(); byte != bytes.rend(); ++byte, address >>= 8U)
    {
        *byte = static_cast<uint8_t>(address);
    }
    return bytes;
}

/// A subnet, or with the full mask a single address.
struct Prefix
{
    static constexpr ShortAddress FULL_MASK = UINT32_MAX;
    static constexpr IpAddress FULL_IPV6_MASK = ~IpAddress{0};

    IpAddress address{0};
    IpAddress mask{address > FULL_MASK ? FULL_IPV6_MASK : FULL_MASK};

    static Prefix Around(IpAddress address, IpAddress mask)
    {
        return {address & mask, mask};
    }

    bool IsOneAddress() const
    {
        return mask == FULL_MASK || mask == FULL_IPV6_MASK;
    }

    /// The default route is the same in both families, and counts as IPv4's.
    bool IsIpv6() const
    {
        return mask > FULL_MASK;
    }

    bool HasGaps() const
    {
        return mask != 0 && !Prefix{0, mask | (mask - 1)}.IsOneAddress();
    }

    /// \return the prefix around it that is one bit shorter.
    Prefix Shortened() const
    {
        return Around(address, mask & (mask - 1));
    }

    uint32_t GetLength() const
    {
        return static_cast<uint32_t>(std::bitset<64>(static_cast<uint64_t>(mask)).count() +
                                     std::bitset<64>(static_cast<uint64_t>(mask >> 64U)).count());
    }

    bool Holds(IpAddress other) const
    {
        return ((address ^ other) & mask) == 0;
    }

    bool Holds(const Prefix& other) const
    {
        return mask <= other.mask && Holds(other.address);
    }

    bool operator<(const Prefix& other) const
    {
        return address != other.address ? address < other.address : mask < other.mask;
    }

    bool operator==(const Prefix& other) const
    {
        return address == other.address && mask == other.mask;
    }
};

} // namespace ns3::ospfte

#endif // OSPF_TE_PREFIX_H
