// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-area-graph.h"

#include <algorithm>

namespace ns3::ospfte
{

namespace
{

constexpr int64_t FROM_NETWORK = 2;
constexpr int64_t TO_HOST_END = 1;

HostSplit
SplitHosts(const std::vector<RouterLsa>& routers)
{
    std::vector<HostSplit::Interfaces> interfaces(routers.size());
    for (NodeId router = 0; router < routers.size(); ++router)
    {
        for (const RouterLink& link : routers[router].links)
        {
            interfaces[router].Add(link.forwards);
        }
    }
    return HostSplit(interfaces);
}

} // namespace

AreaGraph::AreaGraph(const LinkStateDatabase& database)
    : names(database.GetNames()),
      hosts(SplitHosts(database.GetRouters())),
      vertexCount(static_cast<uint32_t>(names.size() + hosts.GetHosts().size()))
{
    const auto add = [this](NodeId from, NodeId to, int64_t length, const NextHop& hop) {
        edges.push_back({from, to});
        lengths.push_back(length);
        hops.push_back(hop);
    };
    const auto addToRouter = [&](NodeId from, int64_t length, const NextHop& hop) {
        const NodeId to = hosts.GetArrival(hop.router, hop.forwards);
        add(from, to, length + (to == hop.router ? 0 : TO_HOST_END), hop);
    };
    for (const NodeId host : hosts.GetHosts())
    {
        addToRouter(host, 0, {host, 0, 0, 0, false});
    }
    std::unordered_map<uint32_t, NodeId> networkVertices;
    for (NodeId router = 0; router < names.size(); ++router)
    {
        for (const RouterLink& link : database.GetRouters()[router].links)
        {
            const int64_t length = STEPS_PER_METRIC * std::max<Weight>(link.metric, 1);
            if (const auto back = database.FindBackLink(router, link); back && link.sends)
            {
                const RouterLink& far = *back->link;
                addToRouter(
                    router,
                    length,
                    {back->router,
                     link.type == RouterLink::Type::Virtual ? NextHop::VIRTUAL : link.interface,
                     far.interface,
                     far.address,
                     far.forwards});
            }
            else if (const NetworkLsa* const network = database.FindNetwork(router, link))
            {
                const NodeId vertex = networkVertices.emplace(link.id, vertexCount).first->second;
                vertexCount = std::max(vertexCount, vertex + 1);
                const NextHop own{router,
                                  link.interface,
                                  link.interface,
                                  link.address,
                                  link.forwards};
                add(router, vertex, length - FROM_NETWORK, own);
                addToRouter(vertex, FROM_NETWORK, own);
                // 16.1 (4): the way to a network is by the nearest of the routers on it.
                if (network->prefix && link.forwards)
                {
                    prefixes.Add(router, {*network->prefix, link.metric});
                }
            }
        }
        for (const StubLink& stub : database.GetRouters()[router].stubs)
        {
            prefixes.Add(router, stub);
        }
    }
    AddOuterLsas(database);
}

void
AreaGraph::AddOuterLsas(const LinkStateDatabase& database)
{
    std::unordered_map<RouterId, NodeId> borders;
    for (const RouterLsa& lsa : database.GetRouters())
    {
        const auto router = static_cast<NodeId>(ids.size());
        ids.push_back(lsa.id);
        isBorder.push_back(lsa.isBorder);
        isTransit = isTransit || lsa.endsVirtualLink;
        if (lsa.isBorder)
        {
            borders.emplace(lsa.id, router);
        }
        if (lsa.isAsbr)
        {
            asbrs[lsa.id].owners.push_back({router});
        }
    }
    for (const auto& [border, prefix, metric, isForAsbr] : database.outer.summaries)
    {
        if (metric < LS_INFINITY && borders.count(border) > 0) // 16.2 (1) and (4)
        {
            (isForAsbr ? asbrs[static_cast<RouterId>(prefix.address)]
                       : prefixes.Edit(prefix).destination)
                .owners.push_back({borders.at(border), metric, PathType::InterArea});
        }
    }
    for (const ExternalLsa& external : database.outer.externals)
    {
        if (external.metric < LS_INFINITY) // 16.4 (1)
        {
            prefixes.Edit(external.prefix).externals.push_back(external);
        }
    }
}

} // namespace ns3::ospfte
