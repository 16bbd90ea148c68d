// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-capture-builder.h"

#include "../../network/areas/ospf-te-autonomous-system.h"
#include "../../support/ospf-te-ranges.h"
#include "../text/ospf-te-numbers.h"

#include <charconv>

namespace ns3::ospfte
{

std::string_view
BareWord(std::string_view word)
{
    word.remove_prefix(StartsWith(word, "*") || StartsWith(word, "[") ? 1 : 0);
    return word.substr(0, word.find_first_of(",)] \t"));
}

Prefix
RequirePrefix(std::string_view word)
{
    const std::optional<Prefix> subnet = ToPrefix(BareWord(word));
    if (!subnet)
    {
        throw InputError("expected an IPv4 address, not " + Quote(word));
    }
    return *subnet;
}

uint32_t
RequireAddress(std::string_view word)
{
    return RequirePrefix(word).address;
}

ShortAddress
RequireMask(std::string_view word)
{
    if (const std::optional<uint32_t> dotted = ToAddress(BareWord(word)))
    {
        return *dotted;
    }
    const std::optional<Prefix> prefix =
        ToPrefix("0.0.0.0/" + std::string(BareWord(word.substr(StartsWith(word, "/") ? 1 : 0))));
    if (!prefix)
    {
        throw InputError("expected a mask, not " + Quote(word));
    }
    return prefix->mask;
}

uint32_t
ParseHex(std::string_view word)
{
    word.remove_prefix(StartsWith(word, "0x") ? 2 : 0);
    uint32_t number = 0;
    std::from_chars(word.data(), word.data() + word.size(), number, 16);
    return number;
}

uint32_t
ParseMetric(std::string_view word)
{
    return ParseCount(BareWord(Trim(word)), LS_INFINITY, "units of cost");
}

RouterLink::Type
ParseLinkType(std::string_view text)
{
    using Type = RouterLink::Type;
    for (const auto& [word, type] : {std::pair("virtual", Type::Virtual),
                                     {"point", Type::PointToPoint},
                                     {"transit", Type::Transit},
                                     {"stub", Type::Stub}})
    {
        if (Contains(Simplify(text), word))
        {
            return type;
        }
    }
    throw InputError("unknown type of link " + Quote(text));
}

CapturedLsa::Type
ToLsaType(std::string_view name, std::string_view section)
{
    using Type = CapturedLsa::Type;
    const std::string own = Simplify(name);
    const std::string both = own + Simplify(section);
    if (HasWord("router routerlinks routerlsa", own))
    {
        return Type::Router;
    }
    if (HasWord("network networklinks networklsa", own))
    {
        return Type::Network;
    }
    if (Contains(own, "sum"))
    {
        return MatchesAny(both, "asb boundary") ? Type::AsbrSummary : Type::Summary;
    }
    if (MatchesAny(own, "extern nssa") && !Contains(own, "opaq"))
    {
        return MatchesAny(both, "nssa type7") ? Type::Nssa : Type::External;
    }
    return Type::Other;
}

void
CaptureBuilder::EnterProcess(std::string_view printer, std::string_view id, std::string_view vrf)
{
    std::vector<CapturedProcess>& all = capture.processes;
    vrf = vrf == "default" ? "" : vrf;
    m_process = static_cast<size_t>(boost::find_if(all,
                                                   [&](const CapturedProcess& known) {
                                                       return known.id == id && known.vrf == vrf;
                                                   }) -
                                    all.begin());
    if (m_process == all.size())
    {
        constexpr size_t MOST_PROCESSES = 1000;
        RequireAtMost(all.size(), MOST_PROCESSES, "OSPF processes");
        all.push_back({std::string(id), std::string(vrf)});
    }
    all[m_process].printers.emplace(printer);
    m_current.reset();
    link.reset();
}

void
CaptureBuilder::EnterArea(uint32_t area)
{
    m_area = area;
    m_current.reset();
    link.reset();
}

CapturedLsa&
CaptureBuilder::AddLsa(CapturedLsa::Type type)
{
    RequireAtMost(capture.lsas.size() + 1, MOST_NODES, "LSAs");
    return capture.lsas.emplace_back(CapturedLsa{m_area, m_input.GetOffset(), m_process, type});
}

CapturedLsa&
CaptureBuilder::StartLsa(CapturedLsa::Type type)
{
    m_current = capture.lsas.size();
    link.reset();
    return AddLsa(type);
}

void
CaptureBuilder::SetAge(std::string_view age)
{
    constexpr double MAX_AGE = 3600;
    GetLsa().isFlushed =
        StartsWith(age, "MAXAGE") || ToNumber(Trim(Split(age, "(").front())) == MAX_AGE;
}

void
CaptureBuilder::SetFlags(uint32_t flags)
{
    GetLsa().isBorder = (flags & 1U) != 0;
    GetLsa().isAsbr = (flags & 2U) != 0;
}

CaptureBuilder::OpenLink&
CaptureBuilder::StartLink(RouterLink::Type type)
{
    RequireAtMost(++m_links, MOST_ARCS, "links");
    GetLsa().announcedLinks = std::max(GetLsa().announcedLinks, GetLsa().CountLinks() + 1);
    return link.emplace(OpenLink{type, m_input.GetOffset()});
}

void
CaptureBuilder::EndLink(std::string_view cost)
{
    const auto metric = static_cast<Weight>(ParseCount(cost, MAX_WEIGHT, "units of cost"));
    const auto [type, offset, id, data] = std::exchange(link, std::nullopt).value();
    if (id && type == RouterLink::Type::Stub)
    {
        GetLsa().router.stubs.push_back({{id->address, data.value_or(id->mask)}, metric});
    }
    else if (id)
    {
        GetLsa().router.links.push_back(
            {type, static_cast<RouterId>(id->address), data.value_or(0), metric});
        GetLsa().origins.push_back({offset, *id});
    }
}

void
CaptureBuilder::NameInterface(ShortAddress address, const std::string& name)
{
    if (!MatchesAny(name, "VLINK OSPF_VL vl-", StartsWith) &&
        !(StartsWith(name, "VL") && IsDigits(name.substr(2))))
    {
        capture.interfaceNames[address].insert(name);
    }
}

} // namespace ns3::ospfte
