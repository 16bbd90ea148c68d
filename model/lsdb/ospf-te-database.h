// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_DATABASE_H
#define OSPF_TE_DATABASE_H

#include "ns3/ipv4-address.h"
#include "ns3/ospf-te-topology.h"

namespace ns3::ospfte
{

/// A router's interface on a link, while it is up.
struct Attachment
{
    NodeId router;
    uint32_t interface;
    Ipv4Address address;
    Weight metric;
    bool forwards{true}; ///< Whether what arrives here may travel on.
    bool sends{true};    ///< False at the far end of a one-way link.
};

/// A point-to-point link, or a transit network.
struct LinkState
{
    std::vector<Attachment> attachments;
    bool isLan;
};

/// A router that offers a prefix.
struct PrefixOwner
{
    NodeId router;
    uint32_t metric;
};

struct Announcement
{
    Ipv4Address address;
    Ipv4Mask mask;
    bool isRouterAddress; ///< The address of an interface, as against a network behind routers.
    std::vector<PrefixOwner> owners;
};

/// The part of a router's traffic to one target that it hands to one neighbour.
struct HopShare
{
    uint32_t interface;
    NodeId neighbour;
    uint32_t share;
};

/// By router, then by target. OSPF does not carry these: each router is configured with its own.
using RouterShares = std::map<NodeId, std::map<NodeId, std::vector<HopShare>>>;

/// What the routers of an area know of it. Tables are computed from this alone.
class LinkStateDatabase
{
  public:
    explicit LinkStateDatabase(std::vector<std::string> routerNames, RouterShares shares = {})
        : m_names(std::move(routerNames)),
          m_shares(std::move(shares))
    {
    }

    void AddLink(LinkState link)
    {
        m_links.push_back(std::move(link));
    }

    void AddRouterAddress(Ipv4Address address, NodeId router)
    {
        Add(m_routerAddresses, {address, Ipv4Mask::GetOnes(), true, {}}, {router, 0});
    }

    void AddNetwork(Ipv4Address address, Ipv4Mask mask, PrefixOwner owner)
    {
        Add(m_networksByMask[mask.Get()], {address.CombineMask(mask), mask, false, {}}, owner);
    }

    const std::vector<std::string>& GetRouterNames() const
    {
        return m_names;
    }

    const RouterShares& GetShares() const
    {
        return m_shares;
    }

    const std::vector<LinkState>& GetLinks() const
    {
        return m_links;
    }

    const std::vector<Announcement>& GetPrefixes() const
    {
        return m_prefixes;
    }

    /// \return the longest prefix of the address that `accept` takes, or null.
    const Announcement* Match(Ipv4Address address,
                              const std::function<bool(const Announcement&)>& accept) const;

  private:
    using Index = std::unordered_map<uint32_t, size_t>;

    void Add(Index& index, Announcement prefix, PrefixOwner owner);

    std::vector<std::string> m_names;
    RouterShares m_shares;
    std::vector<LinkState> m_links;
    std::vector<Announcement> m_prefixes;
    Index m_routerAddresses;
    std::map<uint32_t, Index, std::greater<>> m_networksByMask;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_DATABASE_H
