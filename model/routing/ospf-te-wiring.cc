// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-wiring.h"

#include "../support/ospf-te-checks.h"

#include "ns3/global-router-interface.h"
#include "ns3/ipv4-routing-table-entry.h"
#include "ns3/ospf-te-routing.h"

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
ReadInterface(const Ptr<Ipv4>& stack,
              uint32_t interface,
              bool isPointToPoint,
              std::vector<StubLink>& stubs)
{
    for (uint32_t index = 0; index < stack->GetNAddresses(interface); ++index)
    {
        const Ipv4InterfaceAddress own = stack->GetAddress(interface, index);
        if (Ipv4Mask::GetLoopback().IsMatch(own.GetLocal(), Ipv4Address::GetLoopback()))
        {
            continue;
        }
        const bool forwards = stack->IsForwarding(interface);
        // An address names its router, so it is reached by the weighted path, link up or down. But
        // a host that neither forwards nor takes it on other interfaces is reached through its LAN.
        if (forwards || isPointToPoint || stack->GetNInterfaces() <= 2 ||
            stack->IsDestinationAddress(own.GetLocal(), 0))
        {
            stubs.push_back({{own.GetLocal().Get()}, 0, true});
        }
        if (forwards && stack->IsUp(interface) && own.GetMask() != Ipv4Mask::GetOnes())
        {
            stubs.push_back({Prefix::Around(own.GetLocal().Get(), own.GetMask().Get()),
                             stack->GetMetric(interface),
                             false,
                             index == 0 ? std::optional(interface) : std::nullopt});
        }
    }
}

void
ReadAdvertised(const Ptr<Ipv4>& stack, std::vector<StubLink>& stubs)
{
    if (const Ptr<OspfTeRouting> routing = stack->GetObject<OspfTeRouting>())
    {
        for (const auto& [network, mask, metric] : routing->GetAdvertised())
        {
            stubs.push_back({{network.Get(), mask.Get()}, metric});
        }
    }
    const Ptr<StockRouter> stock = stack->GetObject<StockRouter>();
    for (uint32_t index = 0; stock && index < stock->GetNInjectedRoutes(); ++index)
    {
        const Ipv4RoutingTableEntry* const route = stock->GetInjectedRoute(index);
        stubs.push_back({{route->GetDestNetwork().Get(), route->GetDestNetworkMask().Get()}, 0});
    }
}

} // namespace

std::map<Endpoint, const Wire*>
Wiring::IndexWires() const
{
    std::map<Endpoint, const Wire*> index;
    for (const Wire& wire : wires)
    {
        for (const Endpoint& endpoint : wire.endpoints)
        {
            index[endpoint] = &wire;
        }
    }
    return index;
}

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

std::vector<Attachment>
ReadAttachments(const Wiring& wiring, const Wire& wire, const NoteSink& onNote)
{
    std::vector<Attachment> ends;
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
        ends.push_back({router,
                        interface,
                        stack->GetAddress(interface, 0).GetLocal().Get(),
                        std::max<Weight>(stack->GetMetric(interface), 1),
                        stack->IsForwarding(interface),
                        wire.onlySender.value_or(router) == router});
    }
    return ends;
}

std::vector<std::vector<StubLink>>
ReadStubs(const Wiring& wiring)
{
    const std::map<Endpoint, const Wire*> wires = wiring.IndexWires();
    std::vector<std::vector<StubLink>> stubs(wiring.stacks.size());
    for (NodeId router = 0; router < wiring.stacks.size(); ++router)
    {
        const Ptr<Ipv4>& stack = wiring.stacks[router];
        for (uint32_t interface = 0; interface < stack->GetNInterfaces(); ++interface)
        {
            const auto wire = wires.find({router, interface});
            const bool isPointToPoint = wire != wires.end() && !wire->second->isLan;
            ReadInterface(stack, interface, isPointToPoint, stubs[router]);
        }
        ReadAdvertised(stack, stubs[router]);
    }
    return stubs;
}

LinkStateDatabase
ReadDatabase(const Wiring& wiring, const NoteSink& onNote)
{
    LinkStateDatabase database;
    std::vector<std::vector<StubLink>> stubs = ReadStubs(wiring);
    for (NodeId router = 0; router < stubs.size(); ++router)
    {
        database.AddRouter({router, {}, std::move(stubs[router])}, wiring.names[router]);
    }
    for (const Wire& wire : wiring.wires)
    {
        database.Connect(ReadAttachments(wiring, wire, onNote), wire.isLan);
    }
    return database;
}

} // namespace ns3::ospfte
