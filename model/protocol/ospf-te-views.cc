// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-views.h"

#include "../io/text/ospf-te-addresses.h"

#include <boost/range/algorithm_ext/push_back.hpp>

namespace ns3::ospfte::ospf
{

void
Views::Refresh()
{
    m_graphs.clear();
    std::map<std::pair<NodeId, NodeId>, uint32_t> linkCounts;
    std::map<Endpoint, Endpoint> peers;
    for (const auto& [near, wire] : m_wiring.IndexWires())
    {
        for (const Endpoint& far : wire->endpoints)
        {
            if (!wire->isLan && far.router != near.router)
            {
                ++linkCounts[{near.router, far.router}];
                peers.emplace(near, far);
            }
        }
    }
    for (NodeId node = 0; node < m_wiring.stacks.size(); ++node)
    {
        const StackPtr& stack = m_wiring.stacks[node];
        for (uint32_t index = LOOPBACK + 1; index < stack->GetNInterfaces(); ++index)
        {
            const auto peer = peers.find({node, index});
            const bool isParallel =
                peer != peers.end() && linkCounts[{node, peer->second.router}] > 1;
            if (m_wiring.IsUp({node, index}))
            {
                const auto address =
                    static_cast<ShortAddress>(stack->FindLinkAddress(index)->address);
                const InterfaceNumbers numbers{index,
                                               address,
                                               isParallel ? std::optional(peer->second.interface)
                                                          : std::nullopt};
                m_interfaces[{node, address}] = numbers;
                m_interfaces[{node, index}] = numbers;
            }
        }
    }
}

RouterView
Views::GetView(NodeId node, const std::shared_ptr<const RouterConfig>& config)
{
    RouterView view{node, config};
    for (const auto& [area, type] : config->areas)
    {
        std::pair key(area, ListLsas(node, area));
        if (type == AreaType::Normal)
        {
            boost::push_back(key.second, ListLsas(node, {}));
        }
        std::shared_ptr<const AreaGraph>& graph = view.graphs.emplace_back(m_graphs[key].lock());
        if (!graph)
        {
            graph = std::make_shared<const AreaGraph>(MakeDatabase(area, key.second));
            m_graphs[key] = graph;
            for (auto entry = m_graphs.begin(); entry != m_graphs.end();)
            {
                entry = entry->second.expired() ? m_graphs.erase(entry) : std::next(entry);
            }
        }
    }
    return view;
}

/// A host goes by the newest LSAs of the routers beside it.
std::vector<LsaPtr>
Views::ListLsas(NodeId node, Scope scope) const
{
    const Speaker* const own = m_speakers.Find(node);
    LsaStore merged;
    for (const NodeId router : m_hosts.GetBeside(node))
    {
        if (own != nullptr || m_speakers.Find(router) == nullptr)
        {
            continue;
        }
        for (const auto& [key, held] : m_speakers.Find(router)->GetStore(scope))
        {
            HeldLsa& known = merged.try_emplace(key, held).first->second;
            if (Compare(held.GetHeader(), known.GetHeader()) == Recency::Newer)
            {
                known = held;
            }
        }
    }
    std::vector<LsaPtr> lsas;
    for (const auto& [key, held] : own != nullptr ? own->GetStore(scope) : merged)
    {
        if (!held.IsFlushed())
        {
            lsas.push_back(held.lsa);
        }
    }
    return lsas;
}

RouterLsa
Views::NumberInterfaces(NodeId node, RouterLsa lsa) const
{
    for (RouterLink& link : lsa.links)
    {
        if (const auto known = m_interfaces.find({node, link.address});
            known != m_interfaces.end() && link.type != RouterLink::Type::Virtual)
        {
            link.interface = known->second.own;
            link.address = known->second.address;
            link.neighborInterface = known->second.neighbor;
        }
    }
    return lsa;
}

LinkStateDatabase
Views::MakeDatabase(AreaId area, const std::vector<LsaPtr>& lsas) const
{
    LinkStateDatabase database;
    std::map<RouterId, const RouterLsa*> routers;
    for (const LsaPtr& lsa : lsas)
    {
        if (const auto* const router = std::get_if<RouterLsa>(&lsa->content))
        {
            routers.emplace_hint(routers.end(), router->id, router);
        }
        else if (const auto* const network = std::get_if<NetworkLsa>(&lsa->content))
        {
            database.AddNetwork(*network);
        }
        else if (const auto* const summary = std::get_if<SummaryLsa>(&lsa->content))
        {
            database.outer.summaries.push_back(*summary);
        }
        else
        {
            database.outer.externals.push_back(std::get<ExternalLsa>(lsa->content));
        }
    }
    RouterId spareId = ALL_SPF_ROUTERS; // No link leads to a multicast address.
    for (NodeId node = 0; node < m_speakers.GetNodeCount(); ++node)
    {
        const Speaker* const speaker = m_speakers.Find(node);
        const auto sent = speaker != nullptr ? routers.find(speaker->id) : routers.end();
        if (sent != routers.end())
        {
            database.AddRouter(NumberInterfaces(node, *sent->second), m_wiring.names[node]);
            continue;
        }
        while (routers.count(spareId) > 0)
        {
            ++spareId;
        }
        database.AddRouter({spareId++,
                            {},
                            Select(m_hosts.GetStubs(node),
                                   [&](const StubLink& stub) { return stub.area == area; })},
                           m_wiring.names[node]);
    }
    for (const auto& [id, lsa] : routers)
    {
        if (!database.HasRouter(id))
        {
            database.AddRouter(*lsa, FormatAddress(id));
        }
    }
    m_hosts.Connect(area, database);
    return database;
}

} // namespace ns3::ospfte::ospf
