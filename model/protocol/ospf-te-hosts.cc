// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-hosts.h"

#include "../support/ospf-te-ranges.h"

#include <algorithm>

namespace ns3::ospfte::ospf
{

bool
Hosts::Read(const Wiring& wiring,
            const RouterConfigs& configs,
            const Speakers& speakers,
            const std::vector<std::vector<StubLink>>& stubs,
            const NoteSink& onNote)
{
    const std::vector<IpAddress> before = Summarize();
    m_stubs.clear();
    for (NodeId node = 0; node < stubs.size(); ++node)
    {
        m_stubs.push_back(speakers.Find(node) == nullptr ? stubs[node] : std::vector<StubLink>());
    }
    m_wires.clear();
    m_beside.assign(stubs.size(), {});
    for (const Wire& whole : wiring.wires)
    {
        for (const auto& [terms, wire] : SplitByArea(wiring, configs, whole))
        {
            Add(wiring,
                speakers,
                ReadAttachments(wiring, configs, wire, onNote),
                {wire.isLan, terms.area});
        }
    }
    return Summarize() != before;
}

void
Hosts::Add(const Wiring& wiring,
           const Speakers& speakers,
           const std::vector<Attachment>& ends,
           HostWire found)
{
    for (const Attachment& end : ends)
    {
        if (speakers.Find(end.router) == nullptr)
        {
            found.hosts.push_back(end);
            continue;
        }
        const IpAddress mask = wiring.stacks[end.router]->FindLinkAddress(end.interface)->mask;
        found.gateways.push_back({end, Prefix::Around(end.address, mask)});
    }
    for (const Attachment& host : found.hosts)
    {
        for (const Gateway& gateway : found.gateways)
        {
            m_beside[host.router].insert(gateway.end.router);
            m_beside[gateway.end.router].insert(host.router);
        }
    }
    if (!found.hosts.empty())
    {
        m_wires.push_back(std::move(found));
    }
}

/// \return all that the tables depend on, to notice a change.
std::vector<IpAddress>
Hosts::Summarize() const
{
    std::vector<IpAddress> state;
    for (const HostWire& wire : m_wires)
    {
        state.insert(state.end(), {wire.area, static_cast<uint32_t>(wire.gateways.size())});
        for (const Attachment& host : wire.hosts)
        {
            state.insert(state.end(), {host.router, host.interface, host.address, host.metric});
        }
    }
    for (NodeId host = 0; host < m_stubs.size(); ++host)
    {
        for (const StubLink& stub : m_stubs[host])
        {
            state.insert(state.end(), {host, stub.prefix.address, stub.prefix.mask, stub.metric});
        }
    }
    return state;
}

void
Hosts::Connect(AreaId area, LinkStateDatabase& database) const
{
    for (const HostWire& wire : m_wires)
    {
        if (wire.area == area)
        {
            Connect(wire, database);
        }
    }
}

void
Hosts::Connect(const HostWire& wire, LinkStateDatabase& database)
{
    std::set<uint32_t> networks;
    bool hasStub = false;
    for (const Gateway& gateway : wire.gateways)
    {
        const RouterLsa& lsa = database.GetRouters()[gateway.end.router];
        const auto transit = boost::find_if(lsa.links, [&](const auto& link) {
            return link.address == gateway.end.address &&
                   database.FindNetwork(gateway.end.router, link) != nullptr;
        });
        const auto stub = boost::find_if(lsa.stubs, [&](const auto& link) {
            return link.prefix == gateway.subnet;
        });
        if (transit != lsa.links.end())
        {
            networks.insert(transit->id);
        }
        else if (stub != lsa.stubs.end())
        {
            // Routers that are not adjacent must not reach each other by way of this wire.
            std::vector<Attachment> ends = wire.hosts;
            ends.emplace_back(gateway.end).metric = static_cast<Weight>(stub->metric);
            database.Connect(ends, wire.isLan);
            hasStub = true;
        }
    }
    for (const uint32_t network : networks)
    {
        for (const Attachment& host : wire.hosts)
        {
            database.Attach(host, network);
        }
    }
    if (networks.empty() && !hasStub)
    {
        database.Connect(wire.hosts, wire.isLan);
    }
}

} // namespace ns3::ospfte::ospf
