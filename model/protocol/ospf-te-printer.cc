// SPDX-License-Identifier: GPL-2.0-or-later
// The parts of OspfTeProtocol that print a router's state, laid out as FRR and Cisco IOS do.

#include "../io/text/ospf-te-addresses.h"
#include "../support/ospf-te-checks.h"
#include "ospf-te-speaker.h"

#include <array>
#include <iomanip>
#include <sstream>

namespace ns3::ospfte
{

std::ostream&
operator<<(std::ostream& stream, NeighborState state)
{
    constexpr std::array NAMES{"Down", "Init", "2-Way", "ExStart", "Exchange", "Loading", "Full"};
    return stream << NAMES.at(static_cast<size_t>(state));
}

namespace ospf
{
namespace
{

const char*
DescribeRole(const Interface& interface, uint32_t address)
{
    if (!interface.GetConfig().isBroadcast)
    {
        return "-";
    }
    if (address == interface.GetDesignatedRouters().designated)
    {
        return "DR";
    }
    return address == interface.GetDesignatedRouters().backup ? "Backup" : "DROther";
}

void
PrintLink(std::ostream& text, RouterLink::Type type, uint32_t id, uint32_t data, uint32_t metric)
{
    constexpr const char* ADDRESS = "Router Interface address";
    constexpr std::array<std::array<const char*, 3>, 4> WORDS{
        {{"another Router (point-to-point)", "Neighboring Router ID", ADDRESS},
         {"a Transit Network", "Designated Router address", ADDRESS},
         {"Stub Network", "Net", "Network Mask"},
         {"a Virtual Link", "Neighboring Router ID", ADDRESS}}};
    if (const size_t row = static_cast<size_t>(type) - 1; row < WORDS.size())
    {
        text << "\n    Link connected to: " << WORDS[row][0] << "\n     (Link ID) " << WORDS[row][1]
             << ": " << FormatAddress(id) << "\n     (Link Data) " << WORDS[row][2] << ": "
             << FormatAddress(data) << "\n       TOS 0 Metric: " << metric << '\n';
    }
}

/// The heading of a type's section, and its name in an LSA.
std::pair<const char*, const char*>
NameType(LsaType type)
{
    constexpr std::array<std::pair<const char*, const char*>, 7> NAMES{
        {{"Router", "router-LSA"},
         {"Net", "network-LSA"},
         {"Summary", "summary-LSA"},
         {"ASBR-Summary", "summary-LSA"},
         {"AS External", "AS-external-LSA"},
         {},
         {"NSSA-external", "NSSA-LSA"}}};
    return NAMES.at(static_cast<size_t>(type) - 1);
}

void
PrintMask(std::ostream& text, IpAddress mask)
{
    text << "  Network Mask: /" << Prefix{0, mask}.GetLength() << '\n';
}

/// Options and flags are left out where they are those of a single normal area.
void
PrintLsa(std::ostream& text, const HeldLsa& held)
{
    const LsaHeader header = held.GetHeader();
    const auto* const router = std::get_if<RouterLsa>(&held.lsa->content);
    text << "\n  LS age: " << header.age << std::hex;
    if (header.options != E_BIT)
    {
        text << "\n  Options: 0x" << unsigned{header.options};
    }
    if (router != nullptr && GetFlags(*router) != 0)
    {
        text << "\n  Flags: 0x" << unsigned{GetFlags(*router)} << (router->isBorder ? " ABR" : "")
             << (router->isAsbr ? " ASBR" : "") << (router->endsVirtualLink ? " VL-endpoint" : "");
    }
    text << "\n  LS Type: " << NameType(header.key.type).second
         << "\n  Link State ID: " << FormatAddress(header.key.id)
         << "\n  Advertising Router: " << FormatAddress(header.key.advertiser) << std::setfill('0')
         << "\n  LS Seq Number: " << std::setw(8) << static_cast<uint32_t>(header.sequence)
         << "\n  Checksum: 0x" << std::setw(4) << header.checksum << std::dec
         << "\n  Length: " << header.length << '\n';
    if (router != nullptr)
    {
        text << "  Number of Links: " << router->links.size() + router->stubs.size() << '\n';
        for (const RouterLink& link : router->links)
        {
            PrintLink(text, link.type, link.id, link.address, link.metric);
        }
        for (const StubLink& stub : router->stubs)
        {
            PrintLink(text,
                      RouterLink::Type::Stub,
                      stub.prefix.address,
                      stub.prefix.mask,
                      stub.metric);
        }
    }
    else if (const auto* const network = std::get_if<NetworkLsa>(&held.lsa->content))
    {
        PrintMask(text, network->prefix->mask);
        for (const RouterId attached : network->attached)
        {
            text << "        Attached Router: " << FormatAddress(attached) << '\n';
        }
    }
    else if (const auto* const summary = std::get_if<SummaryLsa>(&held.lsa->content))
    {
        PrintMask(text, summary->isForAsbr ? 0 : summary->prefix.mask);
        text << "        TOS: 0  Metric: " << summary->metric << '\n';
    }
    else
    {
        const auto& external = std::get<ExternalLsa>(held.lsa->content);
        PrintMask(text, external.prefix.mask);
        text << "        Metric Type: " << (external.type == PathType::Type1External ? 1 : 2)
             << "\n        Metric: " << external.metric
             << "\n        Forward Address: " << FormatAddress(external.forwarding) << '\n';
    }
}

} // namespace
} // namespace ospf
} // namespace ns3::ospfte

namespace ns3
{

using namespace ospfte;

void
OspfTeProtocol::PrintNeighbors(std::ostream& stream) const
{
    std::vector<std::vector<std::string>> rows{
        {"Neighbor ID", "Pri", "State", "Dead Time", "Address", "Interface"}};
    for (const auto& [index, interface] : RequireSpeaker().interfaces)
    {
        for (const auto& [key, neighbor] : interface.neighbors)
        {
            const auto& declared = neighbor.GetDeclared();
            std::ostringstream state;
            state << neighbor.GetState() << '/' << ospf::DescribeRole(interface, declared.address);
            if (neighbor.GetState() != NeighborState::Down)
            {
                rows.push_back(
                    {FormatAddress(neighbor.id),
                     std::to_string(declared.priority),
                     state.str(),
                     FormatFixed(neighbor.GetTimeLeft().GetSeconds(), 1) + 's',
                     FormatAddress(declared.address),
                     interface.GetConfig().virtualRoute
                         ? "VLINK" + std::to_string(index - ospf::InterfaceConfig::FIRST_VIRTUAL)
                         : std::to_string(index)});
            }
        }
    }
    stream << FormatTextTable(rows, rows.front().size());
}

void
OspfTeProtocol::PrintDatabase(std::ostream& stream) const
{
    using ospf::LsaType;
    const ospf::Speaker& speaker = RequireSpeaker();
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text << "       OSPF Router with ID (" << FormatAddress(speaker.id) << ")\n";
    for (const auto& [area, type] : speaker.GetConfig().areas)
    {
        std::optional<LsaType> section;
        for (const auto& [key, held] : speaker.GetStore(area))
        {
            if (std::exchange(section, key.type) != key.type)
            {
                text << "\n                " << ospf::NameType(key.type).first
                     << " Link States (Area " << FormatAddress(area) << ")\n";
            }
            ospf::PrintLsa(text, held);
        }
    }
    if (!speaker.GetStore({}).empty() || speaker.GetConfig().revision > 0)
    {
        text << "\n                AS External Link States\n";
    }
    for (const auto& [key, held] : speaker.GetStore({}))
    {
        ospf::PrintLsa(text, held);
    }
    stream << text.str();
}

} // namespace ns3
