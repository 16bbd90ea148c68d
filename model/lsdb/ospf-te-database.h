// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_DATABASE_H
#define OSPF_TE_DATABASE_H

#include "ospf-te-lsa.h"

namespace ns3::ospfte
{

/// A router's interface on a link, from which a database can generate LSAs.
struct Attachment
{
    NodeId router;
    uint32_t interface;
    ShortAddress address;
    Weight metric;
    bool forwards{true};
    bool sends{true};
};

/// The LSAs of one area. Its routers are numbered in the order of adding.
class LinkStateDatabase
{
  public:
    /// The far end of a point-to-point link.
    struct BackLink
    {
        NodeId router;
        const RouterLink* link;
    };

    void AddRouter(RouterLsa lsa, std::string name);
    void AddNetwork(const NetworkLsa& lsa);

    RouterLsa& EditRouter(NodeId router)
    {
        return m_routers[router];
    }

    /// Generates what the routers would say of a link on which all adjacencies are up.
    void Connect(const std::vector<Attachment>& ends, bool isLan);

    /// Does so for one more router on a transit network.
    void Attach(const Attachment& end, uint32_t network);

    const std::vector<RouterLsa>& GetRouters() const
    {
        return m_routers;
    }

    const std::vector<std::string>& GetNames() const
    {
        return m_names;
    }

    bool HasRouter(RouterId id) const
    {
        return m_routerById.count(id) > 0;
    }

    /// The two-way check of 16.1 (2b). \return nothing unless the link leads to a router, and that
    /// lists it too.
    std::optional<BackLink> FindBackLink(NodeId router, const RouterLink& link) const;

    /// The same check. \return null unless the link leads to a network that lists the router.
    const NetworkLsa* FindNetwork(NodeId router, const RouterLink& link) const;

    OuterLsas outer;

  private:
    RouterLink& AddLink(const Attachment& end, RouterLink::Type type, uint32_t id);

    std::vector<RouterLsa> m_routers;
    std::vector<std::string> m_names;
    std::unordered_map<RouterId, NodeId> m_routerById;
    std::unordered_map<uint32_t, NetworkLsa> m_networks;
    uint32_t m_generatedNetwork{0}; ///< No designated router has so low an address.
};

} // namespace ns3::ospfte

#endif // OSPF_TE_DATABASE_H
