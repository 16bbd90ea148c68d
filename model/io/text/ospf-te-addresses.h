// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ADDRESSES_H
#define OSPF_TE_ADDRESSES_H

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace ns3::ospfte
{

/// An IPv4 subnet, or with 32 bits a single address.
struct Prefix
{
    uint32_t address{0};
    uint32_t mask{UINT32_MAX};

    bool Holds(uint32_t other) const
    {
        return ((address ^ other) & mask) == 0;
    }

    bool operator==(const Prefix& other) const
    {
        return address == other.address && mask == other.mask;
    }
};

std::optional<uint32_t> ToAddress(std::string_view text);

/// Reads "10.0.0.0/24" or "10.0.0.1".
std::optional<Prefix> ToPrefix(std::string_view text);

std::string FormatAddress(uint32_t address);
std::string FormatPrefix(const Prefix& subnet);

} // namespace ns3::ospfte

#endif // OSPF_TE_ADDRESSES_H
