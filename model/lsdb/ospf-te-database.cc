// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-database.h"

#include "../support/ospf-te-ranges.h"

#include <algorithm>

namespace ns3::ospfte
{

void
LinkStateDatabase::AddRouter(RouterLsa lsa, std::string name)
{
    m_routerById.emplace(lsa.id, m_routers.size());
    m_routers.push_back(std::move(lsa));
    m_names.push_back(std::move(name));
}

void
LinkStateDatabase::AddNetwork(const NetworkLsa& lsa)
{
    // 13.4 soon flushes a second LSA for one network; until then the fuller one serves.
    if (NetworkLsa& held = m_networks[lsa.id]; held.attached.size() < lsa.attached.size())
    {
        held = lsa;
    }
}

RouterLink&
LinkStateDatabase::AddLink(const Attachment& end, RouterLink::Type type, uint32_t id)
{
    return m_routers[end.router].links.emplace_back(
        RouterLink{type, id, end.address, end.metric, end.interface, end.forwards, end.sends});
}

void
LinkStateDatabase::Connect(const std::vector<Attachment>& ends, bool isLan)
{
    if (ends.size() < 2)
    {
        return;
    }
    if (!isLan)
    {
        for (const auto& [near, far] : {std::pair(ends[0], ends[1]), {ends[1], ends[0]}})
        {
            AddLink(near, RouterLink::Type::PointToPoint, m_routers[far.router].id)
                .neighborInterface = far.interface;
        }
        return;
    }
    while (!m_networks.try_emplace(m_generatedNetwork, NetworkLsa{m_generatedNetwork}).second)
    {
        ++m_generatedNetwork;
    }
    for (const Attachment& end : ends)
    {
        Attach(end, m_generatedNetwork);
        // The subnet stands for the network's LSA, and costs what the link to that does.
        for (StubLink& stub : m_routers[end.router].stubs)
        {
            stub.metric =
                stub.interface == end.interface ? std::max<uint32_t>(stub.metric, end.metric)
                                                : stub.metric;
        }
    }
}

void
LinkStateDatabase::Attach(const Attachment& end, uint32_t network)
{
    AddLink(end, RouterLink::Type::Transit, network);
    m_networks.at(network).attached.push_back(m_routers[end.router].id);
}

std::optional<LinkStateDatabase::BackLink>
LinkStateDatabase::FindBackLink(NodeId router, const RouterLink& link) const
{
    const auto neighbor = m_routerById.find(link.id);
    if (link.type == RouterLink::Type::Transit || neighbor == m_routerById.end() ||
        neighbor->second == router)
    {
        return std::nullopt;
    }
    std::optional<BackLink> best;
    for (const RouterLink& back : m_routers[neighbor->second].links)
    {
        const bool leadsBack = back.id == m_routers[router].id && back.type == link.type &&
                               back.interface == link.neighborInterface.value_or(back.interface);
        // Of parallel links that nothing else tells apart, the one with the most alike address.
        if (leadsBack &&
            (!best || (back.address ^ link.address) < (best->link->address ^ link.address)))
        {
            best = {neighbor->second, &back};
        }
    }
    return best;
}

const NetworkLsa*
LinkStateDatabase::FindNetwork(NodeId router, const RouterLink& link) const
{
    const auto network = m_networks.find(link.id);
    if (link.type != RouterLink::Type::Transit || network == m_networks.end())
    {
        return nullptr;
    }
    const std::vector<RouterId>& attached = network->second.attached;
    return boost::count(attached, m_routers[router].id) > 0 ? &network->second : nullptr;
}

} // namespace ns3::ospfte
