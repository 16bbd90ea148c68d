// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-wiring.h"

#include "../support/ospf-te-checks.h"
#include "ospf-te-setup.h"

#include "ns3/ospf-te-routing.h"

namespace ns3::ospfte
{

namespace
{

void
ReadInterface(const StackPtr& stack,
              uint32_t interface,
              const Wire* wire,
              const RouterConfig& config,
              std::vector<StubLink>& stubs)
{
    const bool isPointToPoint = wire != nullptr && !wire->isLan;
    const bool isAlone = wire == nullptr || wire->endpoints.size() < 2;
    const NodeSetup& setup = NodeSetup::Of(*stack);
    const IpStack::Addresses addresses = stack->ListAddresses(interface);
    for (const Prefix& own : addresses)
    {
        const bool isDumped = setup.dumpedAddresses.count(own.address) > 0;
        if (IsLocalhost(own) || (isAlone && LeadsOutOfOspf(*stack, own)) ||
            (isDumped && (interface == LOOPBACK || !setup.hasHostRoutes)))
        {
            continue;
        }
        const bool forwards = stack->IsForwarding(interface);
        // An address names its router, so it is reached by the weighted path, link up or down. But
        // a host that neither forwards nor takes it on other interfaces is reached through its LAN.
        if (forwards || isPointToPoint || stack->GetNInterfaces() <= 2 ||
            stack->IsToDeliver(own.address, LOOPBACK))
        {
            stubs.push_back({{own.address}, 0, true, {}, config.GetArea(LOOPBACK)});
        }
        if (forwards && !isDumped && stack->IsUp(interface) && !own.IsOneAddress())
        {
            stubs.push_back({Prefix::Around(own.address, own.mask),
                             stack->GetMetric(interface),
                             false,
                             &own == addresses.data() ? std::optional(interface) : std::nullopt,
                             config.GetArea(interface)});
        }
    }
}

void
ReadAdvertised(const StackPtr& stack, AreaId home, std::vector<StubLink>& stubs)
{
    for (const StubLink& stub : NodeSetup::Of(*stack).stubs)
    {
        if (!stub.interface || stack->IsUp(*stub.interface))
        {
            stubs.emplace_back(stub).metric =
                stub.interface ? stack->GetMetric(*stub.interface) : stub.metric;
        }
    }

    const Router* const router = stack->FindRouter();
    for (const StubLink& stub :
         router != nullptr ? router->ListAdvertised() : std::vector<StubLink>())
    {
        stubs.emplace_back(stub).area = home;
    }
    for (const Prefix& prefix : stack->ListInjected())
    {
        stubs.push_back({prefix, 0, false, {}, home});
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
    const StackPtr& stack = stacks[endpoint.router];
    return stack->IsUp(endpoint.interface) && stack->FindLinkAddress(endpoint.interface);
}

std::string
Wiring::FindMetricFault(Endpoint endpoint) const
{
    return stacks[endpoint.router]->GetMetric(endpoint.interface) > 0
               ? ""
               : "interface " + std::to_string(endpoint.interface) + " of node " +
                     Quote(names[endpoint.router]) +
                     " has metric 0, which OSPF does not allow; give " +
                     (family == Family::Ipv4 ? "Ipv4" : "Ipv6") + "::SetMetric() 1 or more";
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
        const StackPtr& stack = wiring.stacks[router];
        if (stack->GetMetric(interface) == 0)
        {
            Tell(onNote,
                 wiring.FindMetricFault({router, interface}) + "; until then it counts as 1");
        }
        ends.push_back({router,
                        interface,
                        static_cast<ShortAddress>(stack->FindLinkAddress(interface)->address),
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
        const StackPtr& stack = wiring.stacks[router];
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
