// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-setup-faults.h"

#include "../../model/io/text/ospf-te-addresses.h"
#include "../../model/routing/ospf-te-setup.h"
#include "../../model/support/ospf-te-checks.h"

namespace ns3::ospfte
{
namespace
{

using Faults = std::vector<std::string>;

void
CheckWire(const Wiring& wiring, const RouterConfigs& configs, const Wire& wire, Faults& faults)
{
    std::vector<std::string> sides;
    for (const auto& [terms, part] : SplitByArea(wiring, configs, wire))
    {
        const char* const kind = terms.takesType7 ? "NSSA " : "stub area ";
        sides.push_back(Quote(wiring.names[part.endpoints.front().router]) + " in " +
                        (terms.takesType5 ? "area " : kind) + std::to_string(terms.area));
    }
    if (sides.size() > 1)
    {
        faults.push_back("one link has " + ListSome(sides, 4) +
                         "; routers that disagree on an area or its type do not become neighbours");
    }
    for (const Endpoint& end : wire.endpoints)
    {
        const StackPtr& stack = wiring.stacks[end.router];
        if (wire.endpoints.size() > 1 && wiring.IsUp(end) &&
            any_of(stack->ListAddresses(end.interface),
                   [&](const Prefix& own) { return LeadsOutOfOspf(*stack, own); }))
        {
            faults.push_back("an external of " + Quote(wiring.names[end.router]) +
                             " is a subnet with other nodes of the set on it, so its internal "
                             "route wins; leave those nodes out of Install()");
        }
    }
}

void
CheckRouter(const StackPtr& stack,
            const std::string& name,
            const RouterConfig& config,
            Faults& faults)
{
    const NodeSetup& setup = NodeSetup::Of(*stack);
    if (!setup.config.externals.empty() &&
        none_of(config.areas, [&](const auto& area) { return config.IsAsbr(area.second); }))
    {
        faults.push_back(
            "node " + name + " cannot announce its externals, since it " +
            (IsRouter(*stack) ? "is in a stub area; make that an NSSA" : "does not forward"));
    }
    for (const auto& [area, cost] : setup.defaultCosts)
    {
        if (cost && (!config.isBorder || config.areas.count(area) == 0 ||
                     config.areas.at(area) == AreaType::Normal))
        {
            faults.push_back("the default cost of " + name +
                             " has no effect, since it is no border of a stub area or an NSSA " +
                             std::to_string(area));
        }
    }
}

void
CheckAreas(const AreaSetup& setup,
           const RouterConfigs& configs,
           const std::vector<std::vector<StubLink>>& stubs,
           Faults& faults)
{
    for (const auto& [area, type] : setup.types)
    {
        if (none_of(configs,
                    [id = area](const auto& config) { return config->areas.count(id) > 0; }))
        {
            faults.push_back("area " + std::to_string(area) +
                             " has been given a type, but no interface is in it");
        }
    }
    for (const AreaRange& range : setup.ranges)
    {
        const auto isWithin = [&](const StubLink& stub) {
            return stub.area == range.area && range.prefix.Holds(stub.prefix);
        };
        if (none_of(stubs, [&](const std::vector<StubLink>& own) { return any_of(own, isWithin); }))
        {
            faults.push_back("the range " + FormatCidr(range.prefix) + " holds no prefix of area " +
                             std::to_string(range.area));
        }
    }
}

} // namespace

std::vector<std::string>
FindSetupFaults(const Wiring& wiring, const RouterConfigs& configs)
{
    Faults faults;
    for (const Wire& wire : wiring.wires)
    {
        CheckWire(wiring, configs, wire, faults);
    }
    for (NodeId router = 0; router < configs.size(); ++router)
    {
        CheckRouter(wiring.stacks[router], Quote(wiring.names[router]), *configs[router], faults);
    }
    if (const std::shared_ptr<const AreaSetup>& common =
            NodeSetup::Of(*wiring.stacks.front()).common)
    {
        CheckAreas(*common, configs, ReadStubs(wiring, configs), faults);
    }
    return faults;
}

} // namespace ns3::ospfte
