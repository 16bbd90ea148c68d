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
        const auto [entry, isNew] = m_byPrefix.emplace(ToKey(prefix), m_prefixes.size());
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
        const auto entry = m_byPrefix.find(ToKey(prefix));
        return entry == m_byPrefix.end() ? nullptr : &m_prefixes[entry->second];
    }

  private:
    static uint64_t ToKey(const Prefix& prefix)
    {
        return uint64_t{prefix.mask} << 32U | prefix.address;
    }

    std::vector<AdvertisedPrefix> m_prefixes;
    std::unordered_map<uint64_t, size_t> m_byPrefix;
    Masks m_masks;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_PREFIX_TABLE_H
