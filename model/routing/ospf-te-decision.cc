// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-decision.h"

#include "../support/ospf-te-ranges.h"

namespace ns3::ospfte
{

IpAddress
GetGateway(const Wiring& wiring, const NextHop& hop)
{
    if (wiring.family == Family::Ipv4)
    {
        return hop.address;
    }
    return wiring.stacks[hop.router]
        ->FindLinkAddress(hop.neighborInterface)
        .value_or(Prefix{})
        .address;
}

Decider::Decider(const IpStack& stack,
                 const RoutingTable* table,
                 const Wiring* wiring,
                 const std::vector<uint32_t>& tunnels,
                 IpAddress destination)
    : m_stack(stack),
      m_table(table),
      m_wiring(wiring),
      m_destination(destination),
      m_entry(table != nullptr ? table->Find({destination}) : std::nullopt)
{
    // A device with no channel carries packets by means of its own, which no weights describe. And
    // no advertised prefix captures what is on the router's own networks, 127/8 among them.
    const auto leadsThere = [&](uint32_t tunnel) { return stack.IsOnLink(tunnel, destination); };
    if (m_entry && (m_entry->isLocalAddress ? any_of(tunnels, leadsThere)
                                            : FindOwnNetwork(destination).has_value()))
    {
        m_entry.reset();
    }
}

std::vector<Hop>
Decider::ListHops() const
{
    if (!m_entry)
    {
        return {};
    }
    if (m_entry->nextHops.empty() && m_entry->external != nullptr) // 16.4 (3)
    {
        const IpAddress gateway = m_entry->external->forwarding;
        if (const std::optional<uint32_t> interface = FindOwnNetwork(gateway);
            interface && !m_stack.HasAddress(gateway))
        {
            return {{*interface, gateway}};
        }
    }
    return Collect<Hop>(m_entry->nextHops, [&](const NextHop& hop) {
        return Hop{hop.interface, GetGateway(*m_wiring, hop), hop.share};
    });
}

/// \return the interface with the longest prefix of the address. An own address on an interface
/// that is down counts as the loopback's.
std::optional<uint32_t>
Decider::FindOwnNetwork(IpAddress address) const
{
    std::optional<uint32_t> best;
    IpAddress longest = 0;
    for (uint32_t interface = 0; interface < m_stack.GetNInterfaces(); ++interface)
    {
        for (const Prefix& own : m_stack.ListAddresses(interface))
        {
            if (own.address == address)
            {
                return m_stack.IsUp(interface) ? interface : LOOPBACK;
            }
            if (own.Holds(address) && own.mask >= longest && m_stack.IsUp(interface))
            {
                best = interface;
                longest = own.mask;
            }
        }
    }
    return best;
}

Decision
Decider::Decide(const Ptr<NetDevice>& device) const
{
    const StaticMatch match = m_stack.MatchStaticRoutes(m_destination, device);
    if (match == StaticMatch::Specific)
    {
        return {{}, "a static route wins"};
    }
    std::vector<Hop> hops = ListHops();
    const std::optional<Hop> first = hops.empty() ? std::nullopt : std::optional(hops.front());
    // The table may be waiting for SPF, but a router knows its own interfaces at once.
    boost::remove_erase_if(hops, [&](const Hop& hop) { return !m_stack.IsUp(hop.interface); });
    if (device)
    {
        const int32_t interface = m_stack.GetInterfaceForDevice(device);
        return interface < 0 ? Decision{{}, "the device has no IP interface"}
                             : LeaveBy(static_cast<uint32_t>(interface), std::move(hops));
    }
    if (!hops.empty())
    {
        return {std::move(hops), "on a shortest path"};
    }
    if (first)
    {
        return {{},
                "all its next hops are down",
                match == StaticMatch::None ? first : std::nullopt};
    }
    if (const std::optional<uint32_t> interface = FindOwnNetwork(m_destination))
    {
        return {{{*interface, 0}}, "on an own network"};
    }
    return {{}, "the table has no way on"};
}

/// For a socket that is bound to a device.
Decision
Decider::LeaveBy(uint32_t interface, std::vector<Hop> hops) const
{
    const bool isReachable = !hops.empty() && m_stack.IsUp(interface);
    boost::remove_erase_if(hops, [&](const Hop& hop) { return hop.interface != interface; });
    if (!hops.empty())
    {
        return {std::move(hops), "on a shortest path by the bound device"};
    }
    if (m_stack.IsOnLink(interface, m_destination))
    {
        return {{{interface, 0}}, "on the bound device's network"};
    }
    if (isReachable && m_stack.MatchStaticRoutes(m_destination, m_stack.GetNetDevice(interface)) ==
                           StaticMatch::None)
    {
        // Hosts would only hand it back, or drop it.
        for (const bool mustOwn : {true, false})
        {
            for (const NextHop& neighbor : m_table->ListNeighbors())
            {
                if (neighbor.interface == interface &&
                    (mustOwn ? neighbor.router == m_entry->owner : neighbor.forwards))
                {
                    return {{{interface, GetGateway(*m_wiring, neighbor)}},
                            "off the shortest paths, by the bound device"};
                }
            }
        }
    }
    return {{}, "nothing leads there by the bound device"};
}

} // namespace ns3::ospfte
