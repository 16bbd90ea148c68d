// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-database.h"

namespace ns3::ospfte
{

void
LinkStateDatabase::Add(Index& index, Announcement prefix, PrefixOwner owner)
{
    const auto [entry, isNew] = index.emplace(prefix.address.Get(), m_prefixes.size());
    if (isNew)
    {
        m_prefixes.push_back(std::move(prefix));
    }
    m_prefixes[entry->second].owners.push_back(owner);
}

const Announcement*
LinkStateDatabase::Match(Ipv4Address address,
                         const std::function<bool(const Announcement&)>& accept) const
{
    const auto find = [&](const Index& index, uint32_t key) {
        const auto entry = index.find(key);
        return entry != index.end() && accept(m_prefixes[entry->second])
                   ? &m_prefixes[entry->second]
                   : nullptr;
    };
    const Announcement* prefix = find(m_routerAddresses, address.Get());
    for (auto level = m_networksByMask.begin();
         prefix == nullptr && level != m_networksByMask.end();
         ++level)
    {
        prefix = find(level->second, address.Get() & level->first);
    }
    return prefix;
}

} // namespace ns3::ospfte
