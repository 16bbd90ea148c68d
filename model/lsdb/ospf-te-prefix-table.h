// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PREFIX_TABLE_H
#define OSPF_TE_PREFIX_TABLE_H

#include "../network/ospf-te-destination.h"
#include "ospf-te-lsa.h"

namespace ns3::ospfte
{

struct AdvertisedPrefix
{
    Prefix prefix;
    bool isLocalAddress;
    Destination destination{};
};

/// All prefixes that routers advertise, with their owners.
class PrefixTable
{
  public:
    void Add(NodeId router, const StubLink& stub)
    {
        const Prefix prefix = Prefix::Around(stub.prefix.address, stub.prefix.mask);
        const auto [entry, isNew] =
            m_levels[{stub.isLocalAddress, prefix.mask}].emplace(prefix.address, m_prefixes.size());
        if (isNew)
        {
            m_prefixes.push_back({prefix, stub.isLocalAddress});
        }
        m_prefixes[entry->second].destination.owners.push_back({router, stub.metric});
    }

    const std::vector<AdvertisedPrefix>& List() const
    {
        return m_prefixes;
    }

    /// 11.1. \return the longest prefix of the address that `accept` takes, or null. A router's own
    /// address counts as longer than any other.
    template <typename Accept>
    const AdvertisedPrefix* Match(IpAddress address, Accept accept) const
    {
        for (const auto& [length, index] : m_levels)
        {
            const auto entry = index.find(Prefix::Around(address, length.second).address);
            if (entry != index.end() && accept(m_prefixes[entry->second]))
            {
                return &m_prefixes[entry->second];
            }
        }
        return nullptr;
    }

  private:
    using Length = std::pair<bool, IpAddress>; ///< Whether it is a router's address; its mask.

    std::vector<AdvertisedPrefix> m_prefixes;
    std::map<Length, std::unordered_map<IpAddress, size_t>, std::greater<>> m_levels;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_PREFIX_TABLE_H
