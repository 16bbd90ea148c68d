// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-system-builder.h"

#include "../../model/io/text/ospf-te-addresses.h"
#include "../../model/routing/ospf-te-setup.h"
#include "../../model/support/ospf-te-checks.h"

#include "ns3/ipv4.h"

namespace ns3::ospfte
{
namespace
{

/// RFC 2544 keeps 198.18.0.0/15 for tests, and RFC 5180 keeps 2001:2::/48.
Prefix
MakeUpPrefix(Family family, uint32_t number)
{
    return family == Family::Ipv4 ? Prefix{0xC6120000U + (number << 8U), 0xFFFFFF00U}
                                  : Prefix{IpAddress{0x20010002U} << 96U | IpAddress{number} << 64U,
                                           Prefix::FULL_IPV6_MASK << 64U};
}

/// What a border reaches in areas that a dump lacks is put in an area of its own.
constexpr AreaId UNSEEN_AREA = UINT32_MAX;

void
AddSummaryRule(const Prefix& prefix, const SummaryRule& rule, RouterConfig& config)
{
    if (!rule.rangeOf)
    {
        config.setSummaries.emplace(
            std::pair(rule.area, prefix),
            rule.kind == SummaryRule::Kind::Withheld ? std::nullopt : std::optional(rule.metric));
    }
    else if (none_of(config.ranges, [&](const AreaRange& known) { return known.prefix == prefix; }))
    {
        config.ranges.push_back({*rule.rangeOf, prefix, rule.kind, rule.metric, false});
    }
}

} // namespace

SystemBuilder::SystemBuilder(const Network& network, Family family)
    : m_network(network),
      m_system(network.GetSystem()),
      m_family(family)
{
    uint32_t madeUp = 0;
    for (NodeId number = network.GetNodeCount(); number < network.GetTargetCount(); ++number)
    {
        const Target& target = m_system.targets[number - network.GetNodeCount()];
        if (target.kind != Target::Kind::Prefix)
        {
            continue;
        }
        if (family == Family::Ipv6 && ToPrefix(target.name))
        {
            throw InputError("the network has the prefix " + target.name +
                             ", which a helper for IPv6 cannot route");
        }
        std::optional<Prefix> prefix =
            family == Family::Ipv4 ? ToPrefix(target.name) : ToPrefixOfEitherFamily(target.name);
        while (!prefix)
        {
            const Prefix spare = MakeUpPrefix(family, madeUp++);
            prefix = network.FindTarget(FormatCidr(spare)) ? std::nullopt : std::optional(spare);
        }
        m_prefixes[number] = Prefix::Around(prefix->address, prefix->mask);
        for (const Advertisement& owner : target.advertisements)
        {
            m_isDump = m_isDump || owner.type == PathType::IntraArea;
        }
        ChooseAddresses(m_prefixes[number], target);
    }
}

/// BIRD prints subnets but no addresses, so an interface may need the next free one.
void
SystemBuilder::ChooseAddresses(const Prefix& subnet, const Target& target)
{
    std::set<IpAddress> taken;
    std::vector<ArcId> unknown;
    for (const Advertisement& owner :
         Select(target.advertisements, [](const Advertisement& one) { return !one.arcs.empty(); }))
    {
        const ArcId interface = m_network.GetInterface(owner.arcs.front());
        const std::optional<ShortAddress> address =
            ToAddress(m_network.GetInterfaceFacts(interface).address);
        if (address && subnet.Holds(*address) && taken.insert(*address).second)
        {
            m_addresses[interface] = {*address, subnet.mask};
        }
        else
        {
            unknown.push_back(interface);
        }
    }
    for (IpAddress address = subnet.address + (subnet.GetLength() < 31 ? 1 : 0);
         !unknown.empty() && subnet.Holds(address);
         ++address)
    {
        if (taken.count(address) == 0)
        {
            m_addresses[unknown.back()] = {address, subnet.mask};
            unknown.pop_back();
        }
    }
}

std::vector<std::string>
SystemBuilder::SetUp(const NodeContainer& nodes,
                     const std::vector<std::optional<Port>>& ports) const
{
    for (ArcId arc = 0; arc < ports.size(); ++arc)
    {
        for (const Endpoint& end :
             ports[arc] ? std::vector{ports[arc]->from, ports[arc]->to} : std::vector<Endpoint>())
        {
            const Ptr<Node> node = nodes.Get(end.router);
            NodeSetup::Edit(node, m_family)
                .deviceAreas
                    [IpStack::Of(node, m_family)->GetNetDevice(end.interface)->GetIfIndex()] =
                GetArea(m_network, arc);
        }
    }
    for (const auto& [from, to, transitArea] : m_system.virtualLinks)
    {
        NodeSetup::Edit(nodes.Get(from), m_family)
            .virtualLinks.emplace(nodes.Get(to)->GetId(), transitArea);
    }
    uint64_t leftOut = 0;
    for (const auto& [number, prefix] : m_prefixes)
    {
        const Target& target = m_system.targets[number - m_network.GetNodeCount()];
        for (const Advertisement& owner : target.advertisements)
        {
            leftOut += AddOwner(prefix, owner, nodes, ports) ? 0 : 1;
        }
        for (const SummaryRule& rule : target.rules)
        {
            AddSummaryRule(prefix, rule, NodeSetup::Edit(nodes.Get(rule.border), m_family).config);
        }
    }
    for (NodeId router = 0; router < nodes.GetN(); ++router)
    {
        SetUpRouter(router, nodes.Get(router));
    }
    std::vector<std::string> warnings;
    if (leftOut > 0)
    {
        warnings.push_back(
            "the simulation leaves out " + Count(leftOut, "external") +
            " of routers that the dump lacks; add the dump of a router in each area");
    }
    return warnings;
}

/// \return false if its router is not in the network.
bool
SystemBuilder::AddOwner(const Prefix& prefix,
                        const Advertisement& owner,
                        const NodeContainer& nodes,
                        const std::vector<std::optional<Port>>& ports) const
{
    if (owner.router >= nodes.GetN())
    {
        return false;
    }
    NodeSetup& setup = NodeSetup::Edit(nodes.Get(owner.router), m_family);
    if (owner.type < PathType::Type1External)
    {
        StubLink& stub = setup.stubs.emplace_back(
            StubLink{prefix,
                     owner.metric,
                     prefix.IsOneAddress() && owner.metric == 0 && owner.area});
        stub.area =
            owner.area.value_or(m_system.areaTypes.count(BACKBONE) > 0 ? UNSEEN_AREA : BACKBONE);
        if (!owner.arcs.empty())
        {
            stub.interface = ports[owner.arcs.front()].value().from.interface;
        }
        return true;
    }
    // A border makes its own translations, and an ASBR its LSAs of both types from one route.
    const std::optional<AreaId> defaultFor = owner.isRelay ? owner.area : std::nullopt;
    const auto isSame = [&](const OwnExternal& known) {
        return known.prefix == prefix && known.defaultFor == defaultFor;
    };
    if ((!owner.isRelay || defaultFor) && none_of(setup.config.externals, isSame))
    {
        setup.config.externals.push_back({prefix,
                                          owner.metric,
                                          owner.type,
                                          owner.forwarding ? owner.forwarding->address : 0,
                                          defaultFor});
    }
    return true;
}

void
SystemBuilder::SetUpRouter(NodeId router, const Ptr<Node>& node) const
{
    NodeSetup& setup = NodeSetup::Edit(node, m_family);
    setup.areaTypes = m_system.areaTypes;
    setup.config.isRfc1583Compatible = m_system.isRfc1583Compatible;
    const std::optional<ShortAddress> id = ToAddress(m_network.GetName(router));
    if (!m_isDump || !id)
    {
        return;
    }
    setup.homeArea = m_system.flatArea ? m_system.flatArea
                                       : m_system.addresses[router].advertisements.front().area;
    for (const auto& [area, type] : m_system.areaTypes)
    {
        setup.defaultCosts[area].reset();
    }                                            // The dump has the default routes.
    setup.hasHostRoutes = !m_network.HasAreas(); // With areas, they would add summaries.
    const Ptr<Ipv4> stack = node->GetObject<Ipv4>();
    stack->AddAddress(LOOPBACK, {Ipv4Address(*id), Ipv4Mask::GetOnes()});
    for (uint32_t interface = LOOPBACK + 1; interface < stack->GetNInterfaces(); ++interface)
    {
        setup.dumpedAddresses.insert(stack->GetAddress(interface, 0).GetLocal().Get());
    }
    // Traffic for a router needs an address to go to, so one that does not announce its ID does so
    // here.
    if (any_of(setup.stubs, [&](const StubLink& stub) { return stub.prefix == Prefix{*id}; }))
    {
        setup.dumpedAddresses.insert(*id);
    }
}

} // namespace ns3::ospfte
