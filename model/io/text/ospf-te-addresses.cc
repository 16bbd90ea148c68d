// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-addresses.h"

#include "../../support/ospf-te-checks.h"
#include "ospf-te-numbers.h"
#include "ospf-te-text.h"

#include <arpa/inet.h>
#include <array>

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

std::optional<Prefix>
ToPrefixOfEitherFamily(std::string_view text)
{
    const size_t slash = text.find('/');
    AddressBytes bytes{};
    if (slash == std::string_view::npos ||
        inet_pton(AF_INET6, std::string(text.substr(0, slash)).c_str(), bytes.data()) != 1)
    {
        return ToPrefix(text);
    }
    const double length =
        IsDigits(text.substr(slash + 1)) ? ToNumber(text.substr(slash + 1)).value_or(129) : 129;
    if (length > 128)
    {
        return std::nullopt;
    }
    return Prefix{FromBytes(bytes),
                  length == 0 ? 0
                              : Prefix::FULL_IPV6_MASK << (128 - static_cast<uint32_t>(length))};
}

std::string
FormatAddress(IpAddress address)
{
    if (address > Prefix::FULL_MASK)
    {
        std::array<char, INET6_ADDRSTRLEN> text{};
        return inet_ntop(AF_INET6, ToBytes(address).data(), text.data(), text.size());
    }
    const in_addr raw{htonl(static_cast<ShortAddress>(address))};
    std::array<char, INET_ADDRSTRLEN> text{};
    return inet_ntop(AF_INET, &raw, text.data(), text.size());
}

std::string
FormatCidr(const Prefix& prefix)
{
    const bool isZero = prefix.IsIpv6() && prefix.address == 0;
    return (isZero ? "::" : FormatAddress(prefix.address)) + '/' +
           std::to_string(prefix.GetLength());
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
