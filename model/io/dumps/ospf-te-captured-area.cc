// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-captured-area.h"

#include "../ospf-te-limits.h"

#include <algorithm>

namespace ns3::ospfte
{

namespace
{

using LinkType = CapturedLink::Type;
using LsasById = std::map<uint32_t, CapturedLsa>;

uint32_t
ChooseArea(Input& input, const Capture& capture)
{
    std::map<uint32_t, std::set<uint32_t>> routersByArea;
    for (const CapturedLsa& lsa : capture.lsas)
    {
        if (lsa.type == CapturedLsa::Type::Router && lsa.id && !lsa.links.empty())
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
        return std::tuple(lsa.sequence, lsa.isFlushed, lsa.announcedLinks <= lsa.links.size());
    };
    LsasById newest;
    for (const CapturedLsa& lsa : capture.lsas)
    {
        if (lsa.area == area && lsa.type == type && lsa.id)
        {
            CapturedLsa& held = newest.try_emplace(*lsa.id, lsa).first->second;
            held = rank(lsa) >= rank(held) ? lsa : held;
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
          m_routers(TakeNewest(capture, area, CapturedLsa::Type::Router)),
          m_networks(TakeNewest(capture, area, CapturedLsa::Type::Network)),
          m_graph{area, {}, {}}
    {
    }

    CapturedArea Read()
    {
        DropTheUnusable();
        FindLanMembers();
        for (const auto& [router, lsa] : m_routers)
        {
            m_graph.routers.push_back(router);
            const size_t first = m_graph.attachments.size();
            for (const CapturedLink& link : lsa.links)
            {
                AddLink(router, link);
            }
            NameInterfaces(first);
        }
        m_oneWay.Report(m_input,
                        "link",
                        "that the other end does not list",
                        "left out, as by OSPF's two-way check (RFC 2328, 16.1)");
        m_virtual.Report(m_input, "virtual link", "through other areas", "left out");
        m_doubled.Report(m_input,
                         "interface",
                         "on a LAN where its router has a cheaper or an earlier one",
                         "left out");
        m_multipoint.Report(m_input,
                            "link",
                            "from an address that the router has on another link too",
                            "each is planned as an interface of its own");
        return std::move(m_graph);
    }

  private:
    void DropTheUnusable()
    {
        Tally flushed;
        Tally cutOff;
        for (auto entry = m_routers.begin(); entry != m_routers.end();)
        {
            CapturedLsa& lsa = entry->second;
            const size_t announced = std::max(lsa.announcedLinks, lsa.links.size());
            lsa.links.erase(
                std::remove_if(lsa.links.begin(),
                               lsa.links.end(),
                               [](const CapturedLink& link) { return !link.id || !link.metric; }),
                lsa.links.end());
            if (lsa.isFlushed)
            {
                flushed.Add(lsa.offset);
            }
            else if (lsa.links.size() < announced)
            {
                cutOff.Add(lsa.offset);
            }
            for (const CapturedLink& link : lsa.isFlushed ? std::vector<CapturedLink>() : lsa.links)
            {
                m_listed.emplace(entry->first, link.type, link.id->address);
            }
            entry = lsa.isFlushed ? m_routers.erase(entry) : std::next(entry);
        }
        flushed.Report(m_input, "router LSA", "at MaxAge", "left out, as routers leave them");
        cutOff.Report(m_input,
                      "router LSA",
                      "with fewer links than announced",
                      "the capture seems cut off, and only the links in it are read");
    }

    void FindLanMembers()
    {
        for (const auto& [router, type, lan] : m_listed)
        {
            const auto network = m_networks.find(lan);
            if (type == LinkType::Transit &&
                (m_networks.empty() || (network != m_networks.end() && !network->second.isFlushed &&
                                        network->second.attached.count(router) > 0)))
            {
                m_members[lan].insert(router);
            }
        }
        if (m_networks.empty() && !m_members.empty())
        {
            m_input.ApplyDefault(
                "the capture has no network LSAs",
                "routers that name the same designated router are taken to share a LAN");
        }
        for (const auto& [lan, network] : m_networks)
        {
            for (size_t count = m_members[lan].size();
                 !network.isFlushed && count < network.attached.size();
                 ++count)
            {
                m_oneWay.Add(network.offset);
            }
        }
    }

    void AddLink(uint32_t router, const CapturedLink& link)
    {
        const uint32_t id = link.id->address;
        AreaInterface attachment{router,
                                 {},
                                 link.type == LinkType::Transit,
                                 *link.metric,
                                 link.offset};
        attachment.address = link.address ? std::optional(Prefix{*link.address}) : std::nullopt;
        if (link.type == LinkType::Virtual)
        {
            m_virtual.Add(link.offset);
        }
        else if (link.type == LinkType::PointToPoint &&
                 m_listed.count({id, link.type, router}) > 0 && id != router)
        {
            const std::optional<Prefix> subnet = FindSubnet(router, link);
            attachment.neighbors = {id};
            attachment.circuit = subnet ? FormatPrefix(*subnet) : "";
            attachment.address = attachment.address ? attachment.address : subnet;
            m_graph.attachments.push_back(attachment);
        }
        else if (attachment.isLan && m_members[id].count(router) > 0)
        {
            RequireAtMost(m_lanArcs += m_members[id].size() - 1, MOST_ARCS, "arcs");
            std::remove_copy(m_members[id].begin(),
                             m_members[id].end(),
                             std::back_inserter(attachment.neighbors),
                             router);
            attachment.circuit = "LAN " + FormatAddress(id);
            attachment.address = attachment.address ? attachment.address : link.id;
            AddLanInterface(attachment);
        }
        else if (link.type != LinkType::Stub)
        {
            m_oneWay.Add(link.offset);
        }
    }

    void AddLanInterface(const AreaInterface& attachment)
    {
        const auto [entry, isNew] =
            m_lanInterfaces.try_emplace({attachment.router, attachment.circuit},
                                        m_graph.attachments.size());
        if (isNew)
        {
            m_graph.attachments.push_back(attachment);
            return;
        }
        AreaInterface& held = m_graph.attachments[entry->second];
        held = attachment.metric < held.metric ? attachment : held;
        m_doubled.Add(attachment.offset);
    }

    /// A router lists a link's subnet beside it, at the same cost (RFC 2328, 12.4.1.1).
    std::optional<Prefix> FindSubnet(uint32_t router, const CapturedLink& link)
    {
        std::optional<Prefix> best;
        for (const CapturedLink& stub : m_routers.at(router).links)
        {
            const Prefix subnet = *stub.id;
            if (stub.type != LinkType::Stub || subnet.mask == UINT32_MAX ||
                m_listed.count({link.id->address, LinkType::Stub, subnet.address}) == 0)
            {
                continue;
            }
            if (link.address && subnet.Holds(*link.address) && (!best || subnet.mask > best->mask))
            {
                best = subnet;
            }
            if (!link.address && stub.metric == link.metric &&
                m_claimed.emplace(router, subnet.address).second)
            {
                return subnet;
            }
        }
        return best;
    }

    void NameInterfaces(size_t first)
    {
        const auto addressOf = [](const AreaInterface& attachment) {
            return attachment.address ? FormatPrefix(*attachment.address) : "";
        };
        std::map<std::string, size_t> uses;
        for (size_t at = first; at < m_graph.attachments.size(); ++at)
        {
            const AreaInterface& attachment = m_graph.attachments[at];
            if (attachment.address && uses[addressOf(attachment)]++ > 0)
            {
                m_multipoint.Add(attachment.offset);
            }
        }
        for (size_t at = first; at < m_graph.attachments.size(); ++at)
        {
            AreaInterface& attachment = m_graph.attachments[at];
            const auto names =
                m_capture.interfaceNames.find(attachment.address.value_or(Prefix{}).address);
            if (uses[addressOf(attachment)] == 1 && attachment.address->mask == UINT32_MAX &&
                names != m_capture.interfaceNames.end())
            {
                attachment.name = ChooseName(names->second);
            }
            // An unnumbered link gives its ifindex in place of an address (RFC 2328, 12.4.1.1).
            const auto unnumbered = m_capture.unnumberedNames.find(
                {attachment.router, attachment.address.value_or(Prefix{}).address});
            attachment.name = unnumbered == m_capture.unnumberedNames.end() ? attachment.name
                                                                            : unnumbered->second;
        }
    }

    /// An address with two names that are not one abbreviated is on two routers.
    static std::string ChooseName(const std::set<std::string>& names)
    {
        const auto longest =
            std::max_element(names.begin(),
                             names.end(),
                             [](const std::string& left, const std::string& right) {
                                 return left.size() < right.size();
                             });
        return std::all_of(names.begin(),
                           names.end(),
                           [&](const std::string& name) { return IsShortFor(name, *longest); })
                   ? *longest
                   : "";
    }

    Input& m_input;
    const Capture& m_capture;
    LsasById m_routers;
    LsasById m_networks;
    CapturedArea m_graph;
    std::set<std::tuple<uint32_t, LinkType, uint32_t>> m_listed; ///< Router, type and link ID.
    std::map<uint32_t, std::set<uint32_t>> m_members;
    std::map<std::pair<uint32_t, std::string>, size_t> m_lanInterfaces;
    std::set<std::pair<uint32_t, uint32_t>> m_claimed; ///< Router and subnet.
    uint64_t m_lanArcs{0};
    Tally m_oneWay;
    Tally m_virtual;
    Tally m_doubled;
    Tally m_multipoint;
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
    AreaInterface* const end = attachments.data() + attachments.size();
    AreaInterface* const first =
        std::partition_point(attachments.data(), end, [router](const AreaInterface& attachment) {
            return attachment.router < router;
        });
    return {first, std::partition_point(first, end, [router](const AreaInterface& attachment) {
                return attachment.router == router;
            })};
}

AreaInterface*
CapturedArea::FindOpposite(const AreaInterface& attachment, uint32_t neighbor)
{
    const auto isAlike = [&](const AreaInterface& other, uint32_t faced) {
        return other.circuit == attachment.circuit &&
               (other.isLan || other.neighbors.front() == faced);
    };
    // Parallel links with no subnets pair up in order.
    const AreaInterface* const own = Of(attachment.router).first;
    auto before = std::count_if(own, &attachment, [&](const AreaInterface& other) {
        return isAlike(other, neighbor);
    });
    const auto [first, last] = Of(neighbor);
    AreaInterface* const found = std::find_if(first, last, [&](const AreaInterface& other) {
        return isAlike(other, attachment.router) && before-- == 0;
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
    if (const auto others =
            std::count_if(capture.lsas.begin(), capture.lsas.end(), [](const CapturedLsa& lsa) {
                return lsa.type == CapturedLsa::Type::Other;
            }))
    {
        input.Note("ignoring " +
                   Count(static_cast<uint64_t>(others), "summary, external or opaque LSA"));
    }
    return AreaReader(input, capture, area).Read();
}

} // namespace ns3::ospfte
