// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-captured-links.h"

#include "../../lsdb/ospf-te-database.h"
#include "../../support/ospf-te-ranges.h"

#include <cmath>

namespace ns3::ospfte
{
namespace
{

/// What the areas' readers leave out.
struct Omissions
{
    Tally oneWay;
    Tally doubled;
};

class AreaReader
{
  public:
    AreaReader(Input& input, const CurrentLsas& lsas, AreaId area, Omissions& omissions)
        : m_input(input),
          m_lsas(lsas),
          m_area(area),
          m_omissions(omissions)
    {
    }

    std::vector<AreaInterface> Read()
    {
        AddRouters();
        AddNetworks();
        for (NodeId router = 0; router < m_sources.size(); ++router)
        {
            const std::vector<RouterLink>& links = m_database.GetRouters()[router].links;
            const size_t first = m_interfaces.size();
            for (size_t link = 0; link < links.size(); ++link)
            {
                AddLink(router, links[link], m_sources[router]->origins[link]);
            }
            FindMaintenance(first);
        }
        return std::move(m_interfaces);
    }

  private:
    CurrentLsas::List ListOwn(CapturedLsa::Type type) const
    {
        return Select(m_lsas.Of(type), [&](const CapturedLsa* lsa) { return lsa->area == m_area; });
    }

    void AddRouters()
    {
        m_sources = ListOwn(CapturedLsa::Type::Router);
        for (const CapturedLsa* const lsa : m_sources)
        {
            for (const StubLink& stub : lsa->router.stubs)
            {
                m_stubs.emplace(*lsa->id, stub.prefix.address);
            }
            m_database.AddRouter({*lsa->id, lsa->router.links, lsa->router.stubs}, "");
        }
    }

    /// \return the routers that list a link to each LAN, or only those that the LAN lists too.
    std::map<uint32_t, std::set<RouterId>> ListLanMembers(bool isTwoWay) const
    {
        std::map<uint32_t, std::set<RouterId>> members;
        for (NodeId router = 0; router < m_sources.size(); ++router)
        {
            for (const RouterLink& link : m_database.GetRouters()[router].links)
            {
                if (link.type == RouterLink::Type::Transit &&
                    (!isTwoWay || m_database.FindNetwork(router, link) != nullptr))
                {
                    members[link.id].insert(m_database.GetRouters()[router].id);
                }
            }
        }
        return members;
    }

    void AddNetworks()
    {
        const CurrentLsas::List networks = ListOwn(CapturedLsa::Type::Network);
        for (const CapturedLsa* const lsa : networks)
        {
            m_database.AddNetwork(
                {*lsa->id,
                 lsa->mask ? std::optional(Prefix::Around(*lsa->id, *lsa->mask)) : std::nullopt,
                 lsa->network.attached});
        }
        m_members = ListLanMembers(!networks.empty());
        if (networks.empty() && !m_members.empty())
        {
            m_input.ApplyDefault(
                "the capture has no network LSAs",
                "routers that name the same designated router are taken to share a LAN");
        }
        for (const CapturedLsa* const lsa : networks)
        {
            for (const RouterId router : lsa->network.attached)
            {
                if (m_members[*lsa->id].count(router) == 0)
                {
                    m_omissions.oneWay.Add(lsa->offset);
                }
            }
        }
    }

    void AddLink(NodeId node, const RouterLink& link, const LinkOrigin& origin)
    {
        const RouterLsa& router = m_database.GetRouters()[node];
        AreaInterface interface {
            router.id, m_area, link.type, static_cast<double>(link.metric), origin.offset
        };
        interface.address = link.address != 0 ? std::optional(Prefix{link.address}) : std::nullopt;
        if (const auto back = m_database.FindBackLink(node, link))
        {
            interface.neighbors = {link.id};
            if (link.type == RouterLink::Type::PointToPoint)
            {
                TakeSubnet(FindSubnet(router, link, *back->link), interface);
            }
            m_interfaces.push_back(interface);
        }
        else if (interface.IsLan() && m_members[link.id].count(router.id) > 0)
        {
            const std::set<RouterId>& members = m_members[link.id];
            RequireAtMost(m_lanArcs += members.size() - 1, MOST_ARCS, "arcs");
            std::remove_copy(members.begin(),
                             members.end(),
                             std::back_inserter(interface.neighbors),
                             router.id);
            interface.circuit = "LAN " + FormatAddress(link.id);
            interface.address = interface.address.value_or(origin.id);
            const NetworkLsa* const network = m_database.FindNetwork(node, link);
            interface.subnet = network != nullptr ? network->prefix : std::nullopt;
            AddLanInterface(interface);
        }
        else
        {
            m_omissions.oneWay.Add(origin.offset);
        }
    }

    void AddLanInterface(const AreaInterface& interface)
    {
        const auto [entry, isNew] =
            m_lanInterfaces.try_emplace({interface.router, interface.circuit}, m_interfaces.size());
        if (isNew)
        {
            m_interfaces.push_back(interface);
            return;
        }
        if (AreaInterface& held = m_interfaces[entry->second]; interface.metric < held.metric)
        {
            held = interface;
        }
        m_omissions.doubled.Add(interface.offset);
    }

    /// A router lists a link's subnet or its neighbour's address beside the link, at the
    /// interface's cost (RFC 2328, 12.4.1.1). BIRD prints no addresses, so there it is the longest
    /// such prefix that both ends list.
    const StubLink* FindSubnet(const RouterLsa& router,
                               const RouterLink& link,
                               const RouterLink& back)
    {
        const StubLink* best = nullptr;
        for (const StubLink& stub : router.stubs)
        {
            const Prefix subnet = stub.prefix;
            const bool hasCost = stub.metric == link.metric || link.metric == MAX_WEIGHT;
            const bool isShared =
                !subnet.IsOneAddress() && m_stubs.count({link.id, subnet.address}) > 0;
            const bool fits =
                link.address == 0
                    ? isShared && hasCost && m_claimed.count({router.id, subnet.address}) == 0
                    : (isShared && subnet.Holds(link.address)) ||
                          (hasCost && subnet == Prefix{back.address});
            best = fits && (best == nullptr || subnet.mask > best->prefix.mask) ? &stub : best;
        }
        if (best != nullptr)
        {
            m_claimed.emplace(router.id, best->prefix.address);
        }
        return best;
    }

    static void TakeSubnet(const StubLink* stub, AreaInterface& interface)
    {
        if (stub == nullptr)
        {
            return;
        }
        if (!stub->prefix.IsOneAddress())
        {
            interface.circuit = FormatPrefix(stub->prefix);
            interface.address = interface.address.value_or(stub->prefix);
        }
        if (stub->metric == interface.metric)
        {
            interface.subnet = stub->prefix;
        }
        else if (interface.metric == MAX_WEIGHT)
        {
            interface.configuredCost = stub->metric;
        }
    }

    /// In maintenance a router announces 65535 for all its links, and the true costs only for its
    /// stubs (RFC 6987).
    void FindMaintenance(size_t first)
    {
        const auto own =
            boost::make_iterator_range(m_interfaces.begin() + static_cast<ptrdiff_t>(first),
                                       m_interfaces.end());
        const auto mayBeAway = [](const AreaInterface& interface) {
            return interface.metric == MAX_WEIGHT && (interface.IsLan() || !interface.subnet);
        };
        if (all_of(own, mayBeAway))
        {
            for (AreaInterface& interface : own)
            {
                interface.configuredCost = interface.configuredCost.value_or(0);
            }
        }
    }

    Input& m_input;
    const CurrentLsas& m_lsas;
    AreaId m_area;
    Omissions& m_omissions;
    std::vector<AreaInterface> m_interfaces;
    LinkStateDatabase m_database;
    CurrentLsas::List m_sources; ///< Of the database's routers.
    std::set<std::pair<RouterId, ShortAddress>> m_stubs;
    std::map<uint32_t, std::set<RouterId>> m_members; ///< By LAN.
    std::map<std::pair<uint32_t, std::string>, size_t> m_lanInterfaces;
    std::set<std::pair<uint32_t, uint32_t>> m_claimed; ///< Router and subnet.
    uint64_t m_lanArcs{0};
};

/// An address with two names that are not one abbreviated is on two routers.
std::string
ChooseName(const std::set<std::string>& names)
{
    const auto isShorter = [](const std::string& left, const std::string& right) {
        return left.size() < right.size();
    };
    const std::string& longest = *boost::max_element(names, isShorter);
    const auto isShortForm = [&](const std::string& name) { return IsShortFor(name, longest); };
    return all_of(names, isShortForm) ? longest : "";
}

void
NameInterface(const Capture& capture, AreaInterface& interface)
{
    const ShortAddress address = interface.address.value_or(Prefix{}).address;
    if (const auto names = capture.interfaceNames.find(address);
        names != capture.interfaceNames.end() && interface.address &&
        interface.address->IsOneAddress())
    {
        interface.name = ChooseName(names->second);
        interface.sharesName = capture.sharingAddresses.count(address) > 0;
    }
    // An unnumbered link gives its ifindex in place of an address (RFC 2328, 12.4.1.1).
    if (const auto unnumbered = capture.unnumberedNames.find({interface.router, address});
        unnumbered != capture.unnumberedNames.end())
    {
        interface.name = unnumbered->second;
    }
}

/// A virtual link's address is that of an interface in its transit area. Without one, any other
/// area of both ends will do.
std::optional<AreaId>
FindTransitArea(CapturedLinks& links, const AreaInterface& link)
{
    const auto [first, last] = links.Of(link.router);
    const auto [farFirst, farLast] = links.Of(link.neighbors.front());
    const auto* const found = std::find_if(
        first,
        last,
        [&, far = boost::make_iterator_range(farFirst, farLast)](const AreaInterface& own) {
            const bool isThere =
                !link.address || own.address == link.address || link.address->address >> 24U == 0;
            return own.area != BACKBONE && isThere &&
                   any_of(far, [&](const AreaInterface& other) { return other.area == own.area; });
        });
    return found == last ? std::nullopt : std::optional(found->area);
}

void
ResolveVirtualLinks(Input& input, CapturedLinks& links)
{
    Tally unseen(input);
    for (AreaInterface& link : links.interfaces)
    {
        if (link.type != RouterLink::Type::Virtual)
        {
            continue;
        }
        if (const std::optional<AreaId> transit = FindTransitArea(links, link))
        {
            links.virtualLinks.push_back({link.router, link.neighbors.front(), *transit});
            link.neighbors.clear();
            continue;
        }
        link.capacity = Rate{HUGE_VAL};
        link.circuit = "virtual";
        link.name.clear();
        unseen.Add(link.offset);
    }
    boost::remove_erase_if(links.interfaces, [](const AreaInterface& link) {
        return link.type == RouterLink::Type::Virtual && link.neighbors.empty();
    });
    unseen.Report(
        "virtual link",
        "through an area that the dump lacks",
        "each keeps its cost, and its load is not known; add the dump of a router in that area");
}

} // namespace

bool
IsShortFor(std::string_view name, std::string_view full)
{
    const auto split = [](std::string_view text) {
        const size_t digits = std::min(text.find_first_of("0123456789"), text.size());
        return std::pair(Simplify(text.substr(0, digits)), text.substr(digits));
    };
    return StartsWith(split(full).first, split(name).first) &&
           split(full).second == split(name).second;
}

std::pair<AreaInterface*, AreaInterface*>
CapturedLinks::Of(uint32_t router)
{
    AreaInterface* const end = interfaces.data() + interfaces.size();
    AreaInterface* const first =
        std::partition_point(interfaces.data(), end, [router](const AreaInterface& interface) {
            return interface.router < router;
        });
    return {first, std::partition_point(first, end, [router](const AreaInterface& interface) {
                return interface.router == router;
            })};
}

AreaInterface*
CapturedLinks::FindOpposite(const AreaInterface& interface, uint32_t neighbor)
{
    const auto isAlike = [&](const AreaInterface& other, uint32_t faced) {
        return other.area == interface.area && other.circuit == interface.circuit &&
               (other.IsLan() || other.neighbors.front() == faced);
    };
    // Parallel links with no subnets pair up in order.
    const AreaInterface* const own = Of(interface.router).first;
    auto before = std::count_if(own, &interface, [&](const AreaInterface& other) {
        return isAlike(other, neighbor);
    });
    const auto [first, last] = Of(neighbor);
    AreaInterface* const found = std::find_if(first, last, [&](const AreaInterface& other) {
        return isAlike(other, interface.router) && before-- == 0;
    });
    return found == last ? nullptr : found;
}

CapturedLinks
ExtractLinks(Input& input, const Capture& capture, const CurrentLsas& lsas)
{
    CapturedLinks links;
    Omissions omissions{Tally(input), Tally(input)};
    for (const AreaId area : lsas.areas)
    {
        for (AreaInterface& interface : AreaReader(input, lsas, area, omissions).Read())
        {
            NameInterface(capture, links.interfaces.emplace_back(std::move(interface)));
        }
    }
    boost::stable_sort(links.interfaces, [](const AreaInterface& one, const AreaInterface& other) {
        return one.router < other.router;
    });
    std::set<RouterId> routers;
    for (const CapturedLsa* const lsa : lsas.Of(CapturedLsa::Type::Router))
    {
        routers.insert(*lsa->id);
    }
    links.routers.assign(routers.begin(), routers.end());
    omissions.oneWay.Report("link",
                            "that the other end does not list",
                            "left out, as by OSPF's two-way check (RFC 2328, 16.1)");
    omissions.doubled.Report("interface",
                             "on a LAN where its router has a cheaper or an earlier one",
                             "left out");
    ResolveVirtualLinks(input, links);
    return links;
}

} // namespace ns3::ospfte
