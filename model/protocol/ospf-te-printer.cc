// SPDX-License-Identifier: GPL-2.0-or-later
// The parts of OspfTeProtocol that print a router's state, laid out as FRR and Cisco IOS do.

#include "../io/text/ospf-te-addresses.h"
#include "../support/ospf-te-checks.h"
#include "ospf-te-speaker.h"

#include <array>
#include <bitset>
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

void
PrintLsa(std::ostream& text, const HeldLsa& held)
{
    const LsaHeader header = held.GetHeader();
    const bool isRouter = header.key.type == LsaType::Router;
    text << "\n  LS age: " << header.age
         << "\n  LS Type: " << (isRouter ? "router-LSA" : "network-LSA")
         << "\n  Link State ID: " << FormatAddress(header.key.id)
         << "\n  Advertising Router: " << FormatAddress(header.key.advertiser) << std::hex
         << std::setfill('0') << "\n  LS Seq Number: " << std::setw(8)
         << static_cast<uint32_t>(header.sequence) << "\n  Checksum: 0x" << std::setw(4)
         << header.checksum << std::dec << "\n  Length: " << header.length << '\n';
    if (const auto* const router = std::get_if<RouterLsa>(&held.lsa->content))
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
        return;
    }
    const auto& network = std::get<NetworkLsa>(held.lsa->content);
    text << "  Network Mask: /" << std::bitset<32>(network.prefix->mask).count() << '\n';
    for (const RouterId router : network.attached)
    {
        text << "        Attached Router: " << FormatAddress(router) << '\n';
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
                rows.push_back({FormatAddress(neighbor.id),
                                std::to_string(declared.priority),
                                state.str(),
                                FormatFixed(neighbor.GetTimeLeft().GetSeconds(), 1) + 's',
                                FormatAddress(declared.address),
                                std::to_string(index)});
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
    std::optional<LsaType> section;
    for (const auto& [key, held] : speaker.GetStore())
    {
        if (key.type > LsaType::Network)
        {
            break;
        }
        if (std::exchange(section, key.type) != key.type)
        {
            text << "\n                " << (key.type == LsaType::Router ? "Router" : "Net")
                 << " Link States (Area 0.0.0.0)\n";
        }
        ospf::PrintLsa(text, held);
    }
    stream << text.str();
}

} // namespace ns3
