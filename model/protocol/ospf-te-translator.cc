// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-translator.h"

#include "../io/text/ospf-te-addresses.h"

#include <algorithm>
#include <set>

namespace ns3::ospfte::ospf
{

namespace
{

using Type = RouterLink::Type;

class Translator
{
  public:
    Translator(const std::vector<LsaPtr>& lsas, const Directory& directory)
        : m_directory(directory),
          m_names(directory.names),
          m_routers(m_names.size())
    {
        for (const LsaPtr& lsa : lsas)
        {
            const LsaKey& key = lsa->header.key;
            if (key.type == LsaType::Network)
            {
                // 13.4 soon flushes a second LSA for one network; until then the fuller one serves.
                const Lsa*& network = m_networks[key.id];
                network = network == nullptr || network->attached.size() < lsa->attached.size()
                              ? lsa.get()
                              : network;
                continue;
            }
            const auto known = directory.routerById.find(key.id);
            if (known == directory.routerById.end())
            {
                m_names.push_back(FormatAddress(key.id));
                m_routers.emplace_back();
            }
            const auto router = static_cast<NodeId>(
                known == directory.routerById.end() ? m_routers.size() - 1 : known->second);
            m_routers[router] = lsa.get();
            m_routerById[key.id] = router;
        }
    }

    LinkStateDatabase Translate()
    {
        LinkStateDatabase database(m_names, m_directory.shares);
        for (NodeId router = 0; router < m_routers.size(); ++router)
        {
            if (m_routers[router] != nullptr)
            {
                for (const RouterLink& link : m_routers[router]->links)
                {
                    AddLink(router, link, database);
                }
            }
            else if (const auto host = m_directory.hostOffers.find(router);
                     host != m_directory.hostOffers.end())
            {
                for (const Offer& offer : host->second)
                {
                    AddOffer(database, router, offer);
                }
            }
        }
        for (const Directory::HostWire& wire : m_directory.hostWires)
        {
            AddHosts(wire, database);
        }
        for (auto& [id, lan] : m_lans)
        {
            database.AddLink(std::move(lan));
        }
        return database;
    }

  private:
    Attachment Attach(NodeId router, uint32_t address, uint16_t metric) const
    {
        const auto interface = m_directory.interfaceByAddress.find({router, address});
        return {router,
                interface == m_directory.interfaceByAddress.end() ? 0 : interface->second,
                Ipv4Address(address),
                std::max<Weight>(metric, 1)};
    }

    /// \return null unless the network's LSA lists this router.
    const Lsa* FindNetwork(NodeId router, const RouterLink& link) const
    {
        const auto entry = link.type == Type::Transit ? m_networks.find(link.id) : m_networks.end();
        const bool isListed =
            entry != m_networks.end() && std::count(entry->second->attached.begin(),
                                                    entry->second->attached.end(),
                                                    m_routers[router]->header.key.id) > 0;
        return isListed ? entry->second : nullptr;
    }

    /// Of parallel links, the way back is the one with the most alike address.
    const RouterLink* FindWayBack(NodeId from, const RouterLink& link, NodeId to) const
    {
        const RouterLink* best = nullptr;
        for (const RouterLink& back : m_routers[to]->links)
        {
            if (back.type == Type::PointToPoint && back.id == m_routers[from]->header.key.id &&
                (best == nullptr || (back.data ^ link.data) < (best->data ^ link.data)))
            {
                best = &back;
            }
        }
        return best;
    }

    void AddLink(NodeId router, const RouterLink& link, LinkStateDatabase& database)
    {
        if (link.type == Type::Stub)
        {
            AddOffer(database,
                     router,
                     {Ipv4Address(link.id),
                      Ipv4Mask(link.data),
                      link.metric,
                      link.data == UINT32_MAX && link.metric == 0});
        }
        else if (const Lsa* const network = FindNetwork(router, link))
        {
            m_lans.try_emplace(link.id, LinkState{{}, true})
                .first->second.attachments.push_back(Attach(router, link.data, link.metric));
            database.AddNetwork(Ipv4Address(link.id),
                                Ipv4Mask(network->mask),
                                {router, link.metric});
        }
        else if (const auto far = m_routerById.find(link.id); link.type == Type::PointToPoint &&
                                                              far != m_routerById.end() &&
                                                              far->second > router)
        {
            const RouterLink* const back = FindWayBack(router, link, far->second);
            if (back != nullptr && FindWayBack(far->second, *back, router) == &link)
            {
                database.AddLink({{Attach(router, link.data, link.metric),
                                   Attach(far->second, back->data, back->metric)},
                                  false});
            }
        }
    }

    void AddHosts(const Directory::HostWire& wire, LinkStateDatabase& database)
    {
        const std::vector<Attachment>& hosts = wire.hosts.attachments;
        std::set<uint32_t> joined;
        bool hasGateway = false;
        for (const auto& [router, address, mask] : wire.gateways)
        {
            const std::vector<RouterLink> none;
            for (const RouterLink& link :
                 m_routers[router] != nullptr ? m_routers[router]->links : none)
            {
                const bool isStub =
                    link.type == Type::Stub && link.data == mask && link.id == (address & mask);
                if (isStub)
                {
                    // Routers that are not adjacent must not reach each other by way of this wire.
                    LinkState own = wire.hosts;
                    own.attachments.push_back(Attach(router, address, link.metric));
                    database.AddLink(std::move(own));
                }
                const bool isTransit = link.data == address && FindNetwork(router, link) != nullptr;
                if (isTransit && joined.insert(link.id).second)
                {
                    std::vector<Attachment>& members = m_lans.at(link.id).attachments;
                    members.insert(members.end(), hosts.begin(), hosts.end());
                }
                if (isStub || isTransit)
                {
                    hasGateway = true;
                    break;
                }
            }
        }
        if (!hasGateway && hosts.size() > 1)
        {
            database.AddLink(wire.hosts);
        }
    }

    const Directory& m_directory;
    std::vector<std::string> m_names;
    std::vector<const Lsa*> m_routers;
    std::unordered_map<uint32_t, NodeId> m_routerById;
    std::map<uint32_t, const Lsa*> m_networks;
    std::map<uint32_t, LinkState> m_lans;
};

} // namespace

LinkStateDatabase
Translate(const std::vector<LsaPtr>& lsas, const Directory& directory)
{
    return Translator(lsas, directory).Translate();
}

} // namespace ns3::ospfte::ospf
