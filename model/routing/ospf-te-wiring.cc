// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-wiring.h"

#include "../support/ospf-te-checks.h"
#include "ospf-te-setup.h"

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
              const Wire* wire,
              const RouterConfig& config,
              std::vector<StubLink>& stubs)
{
    const bool isPointToPoint = wire != nullptr && !wire->isLan;
    const bool isAlone = wire == nullptr || wire->endpoints.size() < 2;
    for (uint32_t index = 0; index < stack->GetNAddresses(interface); ++index)
    {
        const Ipv4InterfaceAddress own = stack->GetAddress(interface, index);
        const NodeSetup& setup = NodeSetup::Of(stack);
        const bool isDumped = setup.dumpedAddresses.count(own.GetLocal().Get()) > 0;
        if (Ipv4Mask::GetLoopback().IsMatch(own.GetLocal(), Ipv4Address::GetLoopback()) ||
            (isAlone && LeadsOutOfOspf(stack, own)) ||
            (isDumped && (interface == LOOPBACK || !setup.hasHostRoutes)))
        {
            continue;
        }
        const bool forwards = stack->IsForwarding(interface);
        // An address names its router, so it is reached by the weighted path, link up or down. But
        // a host that neither forwards nor takes it on other interfaces is reached through its LAN.
        if (forwards || isPointToPoint || stack->GetNInterfaces() <= 2 ||
            stack->IsDestinationAddress(own.GetLocal(), 0))
        {
            stubs.push_back({{own.GetLocal().Get()}, 0, true, {}, config.GetArea(LOOPBACK)});
        }
        if (forwards && !isDumped && stack->IsUp(interface) && own.GetMask() != Ipv4Mask::GetOnes())
        {
            stubs.push_back({Prefix::Around(own.GetLocal().Get(), own.GetMask().Get()),
                             stack->GetMetric(interface),
                             false,
                             index == 0 ? std::optional(interface) : std::nullopt,
                             config.GetArea(interface)});
        }
    }
}

void
ReadAdvertised(const Ptr<Ipv4>& stack, AreaId home, std::vector<StubLink>& stubs)
{
    for (const StubLink& stub : NodeSetup::Of(stack).stubs)
    {
        if (!stub.interface || stack->IsUp(*stub.interface))
        {
            stubs.emplace_back(stub).metric =
                stub.interface ? stack->GetMetric(*stub.interface) : stub.metric;
        }
    }

    if (const Ptr<OspfTeRouting> routing = stack->GetObject<OspfTeRouting>())
    {
        for (const auto& [network, mask, metric] : routing->GetAdvertised())
        {
            stubs.push_back({{network.Get(), mask.Get()}, metric, false, {}, home});
        }
    }
    const Ptr<StockRouter> stock = stack->GetObject<StockRouter>();
    for (uint32_t index = 0; stock && index < stock->GetNInjectedRoutes(); ++index)
    {
        const Ipv4RoutingTableEntry* const route = stock->GetInjectedRoute(index);
        stubs.push_back({{route->GetDestNetwork().Get(), route->GetDestNetworkMask().Get()},
                         0,
                         false,
                         {},
                         home});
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

std::map<AreaTerms, Wire>
SplitByArea(const Wiring& wiring, const RouterConfigs& configs, const Wire& wire)
{
    std::map<AreaTerms, Wire> parts;
    if (configs.size() > 1 &&
        configs.front() == configs.back()) // They share one only if nothing is set.
    {
        parts.emplace(AreaTerms{BACKBONE, true, false}, wire);
        return parts;
    }
    // A host goes with the routers of its area, so it comes last.
    for (const bool forwards : {true, false})
    {
        for (const Endpoint& end :
             Select(wire.endpoints, [&](Endpoint at) { return wiring.Forwards(at) == forwards; }))
        {
            const AreaId area = configs[end.router]->GetArea(end.interface);
            const AreaType type = configs[end.router]->areas.at(area);
            const auto routers = forwards ? parts.end() : parts.lower_bound({area, false, false});
            const AreaTerms terms = routers != parts.end() && routers->first.area == area
                                        ? routers->first
                                        : AreaTerms{area, type == AreaType::Normal, IsNssa(type)};
            parts.try_emplace(terms, Wire{{}, wire.isLan, wire.onlySender, wire.isMultipoint})
                .first->second.endpoints.push_back(end);
        }
    }
    if (parts.size() == 1)
    {
        parts.begin()->second = wire;
    }
    return parts;
}

std::vector<Attachment>
ReadAttachments(const Wiring& wiring,
                const RouterConfigs& configs,
                const Wire& wire,
                const NoteSink& onNote)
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
    const bool joinsRouters = boost::count_if(ends, std::mem_fn(&Attachment::forwards)) > 1;
    for (Attachment& end : ends)
    {
        end.metric = joinsRouters && configs[end.router]->isInMaintenance ? MAX_WEIGHT : end.metric;
    }
    return ends;
}

std::vector<std::vector<StubLink>>
ReadStubs(const Wiring& wiring, const RouterConfigs& configs)
{
    const std::map<Endpoint, const Wire*> wires = wiring.IndexWires();
    std::vector<std::vector<StubLink>> stubs(wiring.stacks.size());
    for (NodeId router = 0; router < wiring.stacks.size(); ++router)
    {
        const Ptr<Ipv4>& stack = wiring.stacks[router];
        for (uint32_t interface = 0; interface < stack->GetNInterfaces(); ++interface)
        {
            const auto wire = wires.find({router, interface});
            ReadInterface(stack,
                          interface,
                          wire != wires.end() ? wire->second : nullptr,
                          *configs[router],
                          stubs[router]);
        }
        ReadAdvertised(stack, configs[router]->GetArea(LOOPBACK), stubs[router]);
    }
    return stubs;
}

std::vector<RouterView>
ReadViews(const Wiring& wiring, const NoteSink& onNote)
{
    const RouterConfigs configs = ReadConfigs(wiring);
    const std::vector<std::vector<StubLink>> stubs = ReadStubs(wiring, configs);
    // As under the protocol, a higher address makes a higher router ID, which elects an NSSA's
    // translator.
    const std::vector<NodeId> byAddress =
        OrderBy(configs.size(), [&](NodeId router) { return configs[router]->address; });
    const std::vector<RouterId> ids =
        OrderBy(configs.size(), [&](RouterId id) { return byAddress[id]; });
    std::map<AreaId, LinkStateDatabase> databases;
    for (const std::shared_ptr<const RouterConfig>& config : configs)
    {
        for (const auto& [area, type] : config->areas)
        {
            databases[area];
        }
    }
    for (auto& [area, database] : databases)
    {
        for (NodeId router = 0; router < stubs.size(); ++router)
        {
            const RouterConfig& config = *configs[router];
            database.AddRouter(config.areas.count(area) > 0
                                   ? config.StartLsa(ids[router], area, stubs[router])
                                   : RouterLsa{ids[router]},
                               wiring.names[router]);
        }
    }
    for (const Wire& whole : wiring.wires)
    {
        for (const auto& [terms, wire] : SplitByArea(wiring, configs, whole))
        {
            databases[terms.area].Connect(ReadAttachments(wiring, configs, wire, onNote),
                                          wire.isLan);
        }
    }
    return Converge(std::move(databases), configs);
}

} // namespace ns3::ospfte
