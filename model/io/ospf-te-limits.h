// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_LIMITS_H
#define OSPF_TE_LIMITS_H

#include "ns3/ospf-te-network.h"

// What the readers refuse, each far above real use. doc/formats.md lists them.
namespace ns3::ospfte
{

constexpr uint64_t MOST_FILE_BYTES = uint64_t{256} << 20U;
constexpr uint64_t MOST_NODES = 1'000'000;
constexpr uint64_t MOST_ARCS = 10'000'000;
constexpr uint64_t MOST_DEMANDS = 20'000'000;
constexpr uint64_t MOST_NESTING = 64;

inline void
RequireAtMost(uint64_t count, uint64_t limit, const char* what)
{
    if (count > limit)
    {
        throw InputError(std::to_string(count) + " " + what + " are above the limit of " +
                         std::to_string(limit));
    }
}

} // namespace ns3::ospfte

#endif // OSPF_TE_LIMITS_H
