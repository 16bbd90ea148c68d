// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PREFIX_H
#define OSPF_TE_PREFIX_H

#include <cstdint>

namespace ns3::ospfte
{

/// Only this file, and the code that reads or prints addresses, knows how wide one is.
using IpAddress = uint32_t;

/// A subnet, or with the full mask a single address.
struct Prefix
{
    static constexpr IpAddress FULL_MASK = UINT32_MAX;

    IpAddress address{0};
    IpAddress mask{FULL_MASK};

    static Prefix Around(IpAddress address, IpAddress mask)
    {
        return {address & mask, mask};
    }

    bool IsOneAddress() const
    {
        return mask == FULL_MASK;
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
