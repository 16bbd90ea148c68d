// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-captured-links.h"

#include "../../lsdb/ospf-te-database.h"

#include <algorithm>

namespace ns3::ospfte
{

namespace
{

using LsasById = std::map<uint32_t, const CapturedLsa*>;

uint32_t
ChooseArea(Input& input, const Capture& capture)
{
    std::map<uint32_t, std::set<uint32_t>> routersByArea;
    for (const CapturedLsa& lsa : capture.lsas)
    {
        if (lsa.type == CapturedLsa::Type::Router && lsa.id && lsa.CountLinks() > 0)
        {
            routersByArea[lsa.area].insert(*lsa.id);
        }
    }
    input.MarkOffset(0);
    if (routersByArea.empty())
    {
        throw InputError(
            "no router LSA here lists its links; capture \"show ip ospf database router\" and "
            "\"... network\", "
            "Junos's \"show ospf database detail\", or BIRD's \"show ospf state all\"");
    }
    const std::optional<uint32_t>& wanted = input.GetOptions().area;
    const uint32_t area =
        wanted.value_or(routersByArea.size() == 1 ? routersByArea.begin()->first : 0);
    std::vector<std::string> others;
    for (const auto& [other, routers] : routersByArea)
    {
        if (other != area)
        {
            others.push_back(FormatAddress(other) + " (" + Count(routers.size(), "router") + ")");
        }
    }
    if (routersByArea.count(area) == 0)
    {
        throw InputError("the database has no area " + FormatAddress(area) +
                         "; give --area, from " + ListSome(others, 20));
    }
    const std::string choice = "reading area " + FormatAddress(area);
    if (!others.empty() && !wanted)
    {
        input.ApplyDefault("the database has " + Count(routersByArea.size(), "area"),
                           choice + ", and leaving out " + ListSome(others, 20) + " (--area)");
    }
    else if (!others.empty())
    {
        input.Note(choice + ", and leaving out " + ListSome(others, 20));
    }
    else if (!wanted && area != 0)
    {
        input.Note(choice + ", the only one");
    }
    return area;
}

/// RFC 2328, 13.1. Of two copies that are equally new, the more complete one counts.
LsasById
TakeNewest(const Capture& capture, uint32_t area, CapturedLsa::Type type)
{
    const auto rank = [](const CapturedLsa& lsa) {
        return std::tuple(lsa.sequence, lsa.isFlushed, lsa.announcedLinks <= lsa.CountLinks());
    };
    LsasById newest;
    for (const CapturedLsa& lsa : capture.lsas)
    {
        if (lsa.area == area && lsa.type == type && lsa.id)
        {
            const CapturedLsa*& held = newest[*lsa.id];
            if (held == nullptr || rank(lsa) >= rank(*held))
            {
                held = &lsa;
            }
        }
    }
    return newest;
}

class AreaReader
{
  public:
    AreaReader(Input& input, const Capture& capture, uint32_t area)
        : m_input(input),
          m_capture(capture),
          m_area{area, {}, {}}
    {
    }

    CapturedArea Read()
    {
        AddRouters();
        AddNetworks();
        for (NodeId router = 0; router < m_sources.size(); ++router)
        {
            const size_t first = m_area.interfaces.size();
            const std::vector<RouterLink>& links = m_database.GetRouters()[router].links;
            for (size_t link = 0; link < links.size(); ++link)
            {
                AddLink(router, links[link], m_sources[router]->origins[link]);
            }
            NameInterfaces(first);
        }
        m_oneWay.Report("link",
                        "that the other end does not list",
                        "left out, as by OSPF's two-way check (RFC 2328, 16.1)");
        m_virtual.Report("virtual link", "through other areas", "left out");
        m_doubled.Report("interface",
                         "on a LAN where its router has a cheaper or an earlier one",
                         "left out");
        m_multipoint.Report("link",
                            "from an address that the router has on another link too",
                            "each is planned as an interface of its own");
        return std::move(m_area);
    }

  private:
    void AddRouters()
    {
        Tally flushed(m_input);
        Tally cutOff(m_input);
        for (const auto& [id, lsa] : TakeNewest(m_capture, m_area.area, CapturedLsa::Type::Router))
        {
            if (lsa->isFlushed)
            {
                flushed.Add(lsa->offset);
                continue;
            }
            if (lsa->CountLinks() < lsa->announcedLinks)
            {
                cutOff.Add(lsa->offset);
            }
            for (const StubLink& stub : lsa->router.stubs)
            {
                m_stubs.emplace(id, stub.prefix.address);
            }
            m_database.AddRouter({id, lsa->router.links, lsa->router.stubs}, FormatAddress(id));
            m_sources.push_back(lsa);
            m_area.routers.push_back(id);
        }
        flushed.Report("router LSA", "at MaxAge", "left out, as routers leave them");
        cutOff.Report("router LSA",
                      "with fewer links than announced",
                      "the capture seems cut off, and only the links in it are read");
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
                    members[link.id].insert(m_area.routers[router]);
                }
            }
        }
        return members;
    }

    void AddNetworks()
    {
        const LsasById networks = TakeNewest(m_capture, m_area.area, CapturedLsa::Type::Network);
        for (const auto& [id, lsa] : networks)
        {
            if (!lsa->isFlushed)
            {
                m_database.AddNetwork({id, {}, lsa->network.attached});
            }
        }
        m_members = ListLanMembers(!networks.empty());
        if (networks.empty() && !m_members.empty())
        {
            m_input.ApplyDefault(
                "the capture has no network LSAs",
                "routers that name the same designated router are taken to share a LAN");
        }
        for (const auto& [id, lsa] : networks)
        {
            for (const RouterId router : lsa->network.attached)
            {
                if (!lsa->isFlushed && m_members[id].count(router) == 0)
                {
                    m_oneWay.Add(lsa->offset);
                }
            }
        }
    }

    void AddLink(NodeId node, const RouterLink& link, const LinkOrigin& origin)
    {
        const RouterLsa& router = m_database.GetRouters()[node];
        AreaInterface interface {
            router.id, {}, link.type == RouterLink::Type::Transit,
                static_cast<double>(link.metric), origin.offset
        };
        const auto ownAddressOr = [&](const std::optional<Prefix>& subnet) {
            return link.address != 0 ? Prefix{link.address} : subnet;
        };
        if (link.type == RouterLink::Type::Virtual)
        {
            m_virtual.Add(origin.offset);
        }
        else if (m_database.FindBackLink(node, link))
        {
            const std::optional<Prefix> subnet = FindSubnet(router, link);
            interface.neighbors = {link.id};
            interface.circuit = subnet ? FormatPrefix(*subnet) : "";
            interface.address = ownAddressOr(subnet);
            m_area.interfaces.push_back(interface);
        }
        else if (interface.isLan && m_members[link.id].count(router.id) > 0)
        {
            const std::set<RouterId>& members = m_members[link.id];
            RequireAtMost(m_lanArcs += members.size() - 1, MOST_ARCS, "arcs");
            std::remove_copy(members.begin(),
                             members.end(),
                             std::back_inserter(interface.neighbors),
                             router.id);
            interface.circuit = "LAN " + FormatAddress(link.id);
            interface.address = ownAddressOr(origin.id);
            AddLanInterface(interface);
        }
        else
        {
            m_oneWay.Add(origin.offset);
        }
    }

    void AddLanInterface(const AreaInterface& interface)
    {
        const auto [entry, isNew] =
            m_lanInterfaces.try_emplace({interface.router, interface.circuit},
                                        m_area.interfaces.size());
        if (isNew)
        {
            m_area.interfaces.push_back(interface);
            return;
        }
        if (AreaInterface& held = m_area.interfaces[entry->second]; interface.metric < held.metric)
        {
            held = interface;
        }
        m_doubled.Add(interface.offset);
    }

    /// A router lists a link's subnet beside it, at the same cost (RFC 2328, 12.4.1.1).
    std::optional<Prefix> FindSubnet(const RouterLsa& router, const RouterLink& link)
    {
        std::optional<Prefix> best;
        for (const StubLink& stub : router.stubs)
        {
            const Prefix subnet = stub.prefix;
            if (subnet.IsOneAddress() || m_stubs.count({link.id, subnet.address}) == 0)
            {
                continue;
            }
            if (link.address != 0 && subnet.Holds(link.address) &&
                (!best || subnet.mask > best->mask))
            {
                best = subnet;
            }
            if (link.address == 0 && stub.metric == link.metric &&
                m_claimed.emplace(router.id, subnet.address).second)
            {
                return subnet;
            }
        }
        return best;
    }

    void NameInterfaces(size_t first)
    {
        const auto addressOf = [](const AreaInterface& interface) {
            return interface.address ? FormatPrefix(*interface.address) : "";
        };
        std::map<std::string, size_t> uses;
        for (size_t at = first; at < m_area.interfaces.size(); ++at)
        {
            const AreaInterface& interface = m_area.interfaces[at];
            if (interface.address && uses[addressOf(interface)]++ > 0)
            {
                m_multipoint.Add(interface.offset);
            }
        }
        for (size_t at = first; at < m_area.interfaces.size(); ++at)
        {
            AreaInterface& interface = m_area.interfaces[at];
            const IpAddress address = interface.address.value_or(Prefix{}).address;
            const auto names = m_capture.interfaceNames.find(address);
            if (uses[addressOf(interface)] == 1 && interface.address->IsOneAddress() &&
                names != m_capture.interfaceNames.end())
            {
                interface.name = ChooseName(names->second);
            }
            // An unnumbered link gives its ifindex in place of an address (RFC 2328, 12.4.1.1).
            const auto unnumbered = m_capture.unnumberedNames.find({interface.router, address});
            if (unnumbered != m_capture.unnumberedNames.end())
            {
                interface.name = unnumbered->second;
            }
        }
    }

    /// An address with two names that are not one abbreviated is on two routers.
    static std::string ChooseName(const std::set<std::string>& names)
    {
        const auto isShorter = [](const std::string& left, const std::string& right) {
            return left.size() < right.size();
        };
        const std::string& longest = *boost::max_element(names, isShorter);
        const auto isShortForm = [&](const std::string& name) { return IsShortFor(name, longest); };
        return all_of(names, isShortForm) ? longest : "";
    }

    Input& m_input;
    const Capture& m_capture;
    CapturedArea m_area;
    LinkStateDatabase m_database;
    std::vector<const CapturedLsa*> m_sources; ///< Of the database's routers.
    std::set<std::pair<RouterId, IpAddress>> m_stubs;
    std::map<uint32_t, std::set<RouterId>> m_members; ///< By LAN.
    std::map<std::pair<uint32_t, std::string>, size_t> m_lanInterfaces;
    std::set<std::pair<uint32_t, uint32_t>> m_claimed; ///< Router and subnet.
    uint64_t m_lanArcs{0};
    Tally m_oneWay{m_input};
    Tally m_virtual{m_input};
    Tally m_doubled{m_input};
    Tally m_multipoint{m_input};
};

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
CapturedArea::Of(uint32_t router)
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
CapturedArea::FindOpposite(const AreaInterface& interface, uint32_t neighbor)
{
    const auto isAlike = [&](const AreaInterface& other, uint32_t faced) {
        return other.circuit == interface.circuit &&
               (other.isLan || other.neighbors.front() == faced);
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

CapturedArea
ExtractArea(Input& input, const Capture& capture)
{
    const uint32_t area = ChooseArea(input, capture);
    for (const auto& [router, processes] : capture.processes)
    {
        if (processes.size() > 1)
        {
            input.ApplyDefault("the router " + Printable(router) +
                                   " printed several OSPF processes",
                               "they are read as one; capture only one");
        }
    }
    if (const auto others = boost::count_if(capture.lsas, [](const CapturedLsa& lsa) {
            return lsa.type == CapturedLsa::Type::Other;
        }))
    {
        input.Note("ignoring " +
                   Count(static_cast<uint64_t>(others), "summary, external or opaque LSA"));
    }
    return AreaReader(input, capture, area).Read();
}

} // namespace ns3::ospfte
