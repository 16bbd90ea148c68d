// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ADDRESSES_H
#define OSPF_TE_ADDRESSES_H

#include "../../lsdb/ospf-te-prefix.h"

#include <optional>
#include <string>
#include <string_view>

namespace ns3::ospfte
{

std::optional<uint32_t> ToAddress(std::string_view text);

/// Reads "10.0.0.0/24" or "10.0.0.1".
std::optional<Prefix> ToPrefix(std::string_view text);

/// The same, or "2001:db8::/32".
std::optional<Prefix> ToPrefixOfEitherFamily(std::string_view text);

std::string FormatAddress(IpAddress address);

/// \return "10.0.0.0/24" or "10.0.0.1/32".
std::string FormatCidr(const Prefix& prefix);

/// The same, but a single address has no length.
std::string FormatPrefix(const Prefix& prefix);

} // namespace ns3::ospfte

#endif // OSPF_TE_ADDRESSES_H
