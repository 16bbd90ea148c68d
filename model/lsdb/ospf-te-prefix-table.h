// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PREFIX_TABLE_H
#define OSPF_TE_PREFIX_TABLE_H

#include "../network/ospf-te-destination.h"
#include "ospf-te-lsa.h"

namespace ns3::ospfte
{

/// All that an area's LSAs say of one prefix.
struct AdvertisedPrefix
{
    Prefix prefix;
    Destination addressees{};  ///< The routers whose own address it is. They beat all other owners.
    Destination destination{}; ///< By stub links and summaries.
    std::vector<ExternalLsa> externals{};
};

class PrefixTable
{
  public:
    AdvertisedPrefix& Edit(const Prefix& given)
    {
        const Prefix prefix = Prefix::Around(given.address, given.mask);
        const auto [entry, isNew] = m_byPrefix.emplace(prefix, m_prefixes.size());
        if (isNew)
        {
            m_prefixes.push_back({prefix});
            m_masks.insert(prefix.mask);
        }
        return m_prefixes[entry->second];
    }

    void Add(NodeId router, const StubLink& stub)
    {
        AdvertisedPrefix& entry = Edit(stub.prefix);
        (stub.isLocalAddress ? entry.addressees : entry.destination)
            .owners.push_back({router, stub.metric});
    }

    const std::vector<AdvertisedPrefix>& List() const
    {
        return m_prefixes;
    }

    using Masks = std::set<IpAddress, std::greater<>>;

    /// \return those in use, longest first.
    const Masks& GetMasks() const
    {
        return m_masks;
    }

    /// \return null unless just this prefix is known.
    const AdvertisedPrefix* Find(const Prefix& prefix) const
    {
        const auto entry = m_byPrefix.find(prefix);
        return entry == m_byPrefix.end() ? nullptr : &m_prefixes[entry->second];
    }

  private:
    struct Hash
    {
        size_t operator()(const Prefix& prefix) const noexcept
        {
            const IpAddress bits = prefix.mask << 32U ^ prefix.address;
            return static_cast<size_t>(bits ^ (bits >> 64U) * 0x9E3779B97F4A7C15U);
        }
    };

    std::vector<AdvertisedPrefix> m_prefixes;
    std::unordered_map<Prefix, size_t, Hash> m_byPrefix;
    Masks m_masks;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_PREFIX_TABLE_H
