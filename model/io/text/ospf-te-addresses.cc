// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-addresses.h"

#include "../../support/ospf-te-checks.h"
#include "ospf-te-numbers.h"
#include "ospf-te-text.h"

#include <arpa/inet.h>
#include <array>
#include <bitset>

namespace ns3::ospfte
{

std::optional<uint32_t>
ToAddress(std::string_view text)
{
    in_addr address{};
    return inet_pton(AF_INET, std::string(text).c_str(), &address) == 1
               ? std::optional(ntohl(address.s_addr))
               : std::nullopt;
}

std::optional<Prefix>
ToPrefix(std::string_view text)
{
    const size_t slash = text.find('/');
    const std::optional<uint32_t> address = ToAddress(text.substr(0, slash));
    const std::string_view length = slash == std::string_view::npos ? "32" : text.substr(slash + 1);
    if (!address || !IsDigits(length) || ToNumber(length).value_or(33) > 32)
    {
        return std::nullopt;
    }
    return Prefix{
        *address,
        static_cast<uint32_t>(UINT64_MAX << (32U - static_cast<uint32_t>(*ToNumber(length))))};
}

std::string
FormatAddress(uint32_t address)
{
    const in_addr raw{htonl(address)};
    std::array<char, INET_ADDRSTRLEN> text{};
    return inet_ntop(AF_INET, &raw, text.data(), text.size());
}

std::string
FormatCidr(const Prefix& prefix)
{
    return FormatAddress(prefix.address) + '/' +
           std::to_string(std::bitset<32>(prefix.mask).count());
}

std::string
FormatPrefix(const Prefix& prefix)
{
    return prefix.IsOneAddress() ? FormatAddress(prefix.address) : FormatCidr(prefix);
}

uint32_t
ParseArea(std::string_view text)
{
    if (const std::optional<uint32_t> dotted = ToAddress(text))
    {
        return *dotted;
    }
    if (!IsDigits(text) || ToNumber(text).value_or(1e10) > UINT32_MAX)
    {
        throw InputError("an area is a number or looks like 0.0.0.1, not " + Quote(text));
    }
    return static_cast<uint32_t>(*ToNumber(text));
}

} // namespace ns3::ospfte
