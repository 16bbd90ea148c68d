// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-wiring.h"

#include "../support/ospf-te-checks.h"

#include "ns3/global-router-interface.h"
#include "ns3/ipv4-routing-table-entry.h"
#include "ns3/ospf-te-routing.h"

#include <set>

namespace ns3::ospfte
{

namespace
{

#if __has_include("ns3/ipv6-global-routing-helper.h")
using StockRouter = Ipv4GlobalRouter; // A template since 3.48.
#else
using StockRouter = GlobalRouter;
#endif

void
ReadInterface(const Ptr<Ipv4>& stack, Endpoint at, bool isPointToPoint, std::vector<Offer>& offers)
{
    for (uint32_t index = 0; index < stack->GetNAddresses(at.interface); ++index)
    {
        const Ipv4InterfaceAddress own = stack->GetAddress(at.interface, index);
        if (Ipv4Mask::GetLoopback().IsMatch(own.GetLocal(), Ipv4Address::GetLoopback()))
        {
            continue;
        }
        const bool forwards = stack->IsForwarding(at.interface);
        // An address names its router, so it is reached by the weighted path, link up or down. But
        // a host that neither forwards nor takes it on other interfaces is reached through its LAN.
        if (forwards || isPointToPoint || stack->GetNInterfaces() <= 2 ||
            stack->IsDestinationAddress(own.GetLocal(), 0))
        {
            offers.push_back({own.GetLocal(), Ipv4Mask::GetOnes(), 0, true});
        }
        if (forwards && stack->IsUp(at.interface) && own.GetMask() != Ipv4Mask::GetOnes())
        {
            offers.push_back({own.GetLocal().CombineMask(own.GetMask()),
                              own.GetMask(),
                              stack->GetMetric(at.interface),
                              false,
                              index == 0 ? std::optional(at.interface) : std::nullopt});
        }
    }
}

void
ReadAdvertised(const Ptr<Ipv4>& stack, std::vector<Offer>& offers)
{
    if (const Ptr<OspfTeRouting> routing = stack->GetObject<OspfTeRouting>())
    {
        for (const auto& [network, mask, metric] : routing->GetAdvertised())
        {
            offers.push_back({network, mask, metric, false});
        }
    }
    const Ptr<StockRouter> stock = stack->GetObject<StockRouter>();
    for (uint32_t index = 0; stock && index < stock->GetNInjectedRoutes(); ++index)
    {
        const Ipv4RoutingTableEntry* const route = stock->GetInjectedRoute(index);
        offers.push_back({route->GetDestNetwork(), route->GetDestNetworkMask(), 0, false});
    }
}

} // namespace

bool
Wiring::IsUp(Endpoint endpoint) const
{
    const Ptr<Ipv4>& stack = stacks[endpoint.router];
    return stack->IsUp(endpoint.interface) && stack->GetNAddresses(endpoint.interface) > 0;
}

std::string
Wiring::FindMetricFault(Endpoint endpoint) const
{
    return stacks[endpoint.router]->GetMetric(endpoint.interface) > 0
               ? ""
               : "interface " + std::to_string(endpoint.interface) + " of node " +
                     Quote(names[endpoint.router]) +
                     " has metric 0, which OSPF does not allow; give Ipv4::SetMetric() 1 or more";
}

LinkState
ReadLink(const Wiring& wiring, const Wire& wire, const NoteSink& onNote)
{
    LinkState link{{}, wire.isLan};
    for (const auto& [router, interface] : wire.endpoints)
    {
        if (!wiring.IsUp({router, interface}))
        {
            continue;
        }
        const Ptr<Ipv4>& stack = wiring.stacks[router];
        if (stack->GetMetric(interface) == 0)
        {
            Tell(onNote,
                 wiring.FindMetricFault({router, interface}) + "; until then it counts as 1");
        }
        link.attachments.push_back({router,
                                    interface,
                                    stack->GetAddress(interface, 0).GetLocal(),
                                    std::max<Weight>(stack->GetMetric(interface), 1),
                                    stack->IsForwarding(interface),
                                    wire.onlySender.value_or(router) == router});
    }
    return link;
}

std::vector<std::vector<Offer>>
ReadOffers(const Wiring& wiring)
{
    std::set<Endpoint> pointToPoint;
    for (const Wire& wire : wiring.wires)
    {
        if (!wire.isLan)
        {
            pointToPoint.insert(wire.endpoints.begin(), wire.endpoints.end());
        }
    }
    std::vector<std::vector<Offer>> offers(wiring.stacks.size());
    for (NodeId router = 0; router < wiring.stacks.size(); ++router)
    {
        const Ptr<Ipv4>& stack = wiring.stacks[router];
        for (uint32_t interface = 0; interface < stack->GetNInterfaces(); ++interface)
        {
            ReadInterface(stack,
                          {router, interface},
                          pointToPoint.count({router, interface}) > 0,
                          offers[router]);
        }
        ReadAdvertised(stack, offers[router]);
    }
    return offers;
}

void
AddOffer(LinkStateDatabase& database, NodeId router, const Offer& offer)
{
    offer.isRouterAddress ? database.AddRouterAddress(offer.address, router)
                          : database.AddNetwork(offer.address, offer.mask, {router, offer.metric});
}

LinkStateDatabase
ReadDatabase(const Wiring& wiring, const NoteSink& onNote)
{
    LinkStateDatabase database(wiring.names, wiring.shares);
    for (const Wire& wire : wiring.wires)
    {
        if (LinkState link = ReadLink(wiring, wire, onNote); link.attachments.size() > 1)
        {
            database.AddLink(std::move(link));
        }
    }
    const std::vector<std::vector<Offer>> offers = ReadOffers(wiring);
    for (NodeId router = 0; router < offers.size(); ++router)
    {
        for (const Offer& offer : offers[router])
        {
            AddOffer(database, router, offer);
        }
    }
    return database;
}

} // namespace ns3::ospfte
