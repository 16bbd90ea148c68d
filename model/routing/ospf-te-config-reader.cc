// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-setup.h"
#include "ospf-te-wiring.h"

#include "ns3/ospf-te-routing.h"

namespace ns3::ospfte
{
namespace
{

class ConfigReader
{
  public:
    explicit ConfigReader(const Wiring& wiring)
        : m_wiring(wiring),
          m_wires(wiring.IndexWires()),
          m_configs(wiring.stacks.size())
    {
        for (NodeId router = 0; router < wiring.stacks.size(); ++router)
        {
            m_routerByNode[wiring.stacks[router]->GetNode()->GetId()] = router;
        }
    }

    RouterConfigs Read()
    {
        for (NodeId router = 0; router < m_configs.size(); ++router)
        {
            m_configs[router] = GetSetup(router).config;
            ReadInterfaces(router);
        }
        for (NodeId router = 0; router < m_configs.size(); ++router)
        {
            JoinGateways(router);
            ReadAreas(router);
            ReadBorder(router);
        }
        return Collect<RouterConfigs::value_type>(m_configs, [](const RouterConfig& config) {
            return std::make_shared<const RouterConfig>(config);
        });
    }

  private:
    const NodeSetup& GetSetup(NodeId router) const
    {
        return NodeSetup::Of(*m_wiring.stacks[router]);
    }

    std::optional<AreaId> FindGivenArea(Endpoint at) const
    {
        const std::map<uint32_t, AreaId>& given = GetSetup(at.router).deviceAreas;
        const auto entry = given.find(m_wiring.GetDevice(at)->GetIfIndex());
        return entry == given.end() ? std::nullopt : std::optional(entry->second);
    }

    /// \return the others on the interface's wire.
    std::vector<Endpoint> ListOpposite(Endpoint at) const
    {
        const auto wire = m_wires.find(at);
        return wire == m_wires.end() ? std::vector<Endpoint>()
                                     : Select(wire->second->endpoints, [&](Endpoint other) {
                                           return other.router != at.router;
                                       });
    }

    /// An interface with no area is in the backbone, unless it leads only to hosts or out of OSPF.
    /// Then it is in that of the router's own addresses.
    void ReadInterfaces(NodeId router)
    {
        const StackPtr& stack = m_wiring.stacks[router];
        std::vector<std::optional<AreaId>> areas(stack->GetNInterfaces());
        std::optional<AreaId> lowest;
        for (uint32_t index = LOOPBACK + 1; index < areas.size(); ++index)
        {
            const Endpoint at{router, index};
            const std::vector<Endpoint> others = ListOpposite(at);
            const IpStack::Addresses own = stack->ListAddresses(index);
            const bool facesRouters =
                others.empty()
                    ? !own.empty() && !LeadsOutOfOspf(*stack, own.front())
                    : any_of(others, [&](Endpoint other) { return m_wiring.Forwards(other); });
            areas[index] = FindGivenArea(at);
            if (!areas[index] && facesRouters && m_wiring.Forwards(at))
            {
                areas[index] = BACKBONE;
            }
            if (areas[index])
            {
                lowest = std::min(lowest.value_or(*areas[index]), *areas[index]);
            }
        }
        const AreaId home = GetSetup(router).homeArea.value_or(lowest.value_or(BACKBONE));
        m_configs[router].interfaceAreas =
            Collect<AreaId>(areas,
                            [&](const std::optional<AreaId>& area) { return area.value_or(home); });
    }

    /// A host is in the area of its routers.
    void JoinGateways(NodeId host)
    {
        std::vector<AreaId>& areas = m_configs[host].interfaceAreas;
        for (uint32_t index = LOOPBACK + 1; index < areas.size(); ++index)
        {
            for (const Endpoint& other : m_wiring.Forwards({host, index})
                                             ? std::vector<Endpoint>()
                                             : ListOpposite({host, index}))
            {
                areas[index] = m_wiring.Forwards(other)
                                   ? m_configs[other.router].GetArea(other.interface)
                                   : areas[index];
            }
        }
        if (!IsRouter(*m_wiring.stacks[host]) && areas.size() > 1)
        {
            areas[LOOPBACK] = *std::min_element(areas.begin() + 1, areas.end());
        }
    }

    void ReadAreas(NodeId router)
    {
        const NodeSetup& setup = GetSetup(router);
        RouterConfig& config = m_configs[router];
        std::set<AreaId> areas(config.interfaceAreas.begin(), config.interfaceAreas.end());
        for (const StubLink& stub : setup.stubs)
        {
            areas.insert(stub.area);
        }
        for (const auto& [node, transitArea] : setup.virtualLinks)
        {
            if (m_routerByNode.count(node) > 0)
            {
                config.virtualNeighbors.push_back({m_routerByNode.at(node), transitArea});
                areas.insert({BACKBONE, transitArea});
            }
        }
        std::map<AreaId, AreaType> types = setup.areaTypes;
        if (setup.common)
        {
            types.insert(setup.common->types.begin(), setup.common->types.end());
            config.ranges.insert(config.ranges.end(),
                                 setup.common->ranges.begin(),
                                 setup.common->ranges.end());
            config.isRfc1583Compatible =
                setup.common->isRfc1583Compatible.value_or(config.isRfc1583Compatible);
        }
        config.areas.clear();
        for (const AreaId area : areas)
        {
            config.areas[area] = types.emplace(area, AreaType::Normal).first->second;
        }
        config.address = ChooseOwnAddress(*m_wiring.stacks[router]);
        config.externals.resize(IsRouter(*m_wiring.stacks[router]) ? config.externals.size() : 0);
    }

    /// RFC 3509: a router with no part in the backbone summarises nothing.
    void ReadBorder(NodeId router)
    {
        RouterConfig& config = m_configs[router];
        config.isBorder = config.areas.size() > 1 && config.areas.count(BACKBONE) > 0 &&
                          IsRouter(*m_wiring.stacks[router]);
        boost::remove_erase_if(config.ranges, [&](const AreaRange& range) {
            return !config.isBorder || config.areas.count(range.area) == 0;
        });
        for (const auto& [area, type] : config.areas)
        {
            const std::map<AreaId, std::optional<uint32_t>>& costs = GetSetup(router).defaultCosts;
            const std::optional<uint32_t> cost = costs.count(area) > 0 ? costs.at(area) : 1;
            if (!config.isBorder || !cost || type == AreaType::Normal)
            {
                continue;
            }
            // RFC 3101, 2.7: a summary of the default would beat the NSSA's own exits.
            if (type != AreaType::Nssa)
            {
                config.setSummaries[{area, {0, 0}}] = cost; // 12.4.3.1
            }
            else if (none_of(config.externals, [](const OwnExternal& own) {
                         return own.prefix.mask == 0 && !own.defaultFor;
                     }))
            {
                config.externals.push_back({{0, 0}, *cost, PathType::Type2External, 0, area});
            }
        }
    }

    const Wiring& m_wiring;
    std::map<Endpoint, const Wire*> m_wires;
    std::map<uint32_t, NodeId> m_routerByNode;
    std::vector<RouterConfig> m_configs;
};

} // namespace

bool
IsRouter(const IpStack& stack)
{
    return any_of(irange(LOOPBACK + 1, stack.GetNInterfaces()), [&](uint32_t interface) {
        return stack.IsForwarding(interface) && stack.FindLinkAddress(interface);
    });
}

bool
LeadsOutOfOspf(const IpStack& stack, const Prefix& own)
{
    return any_of(NodeSetup::Of(stack).config.externals, [&](const OwnExternal& external) {
        return external.prefix == Prefix::Around(own.address, own.mask);
    });
}

IpAddress
ChooseOwnAddress(const IpStack& stack)
{
    std::tuple<bool, bool, IpAddress> best;
    for (uint32_t interface = 0; interface < stack.GetNInterfaces(); ++interface)
    {
        for (const Prefix& own : stack.ListAddresses(interface))
        {
            if (!IsLocalhost(own))
            {
                best = std::max(best,
                                {!LeadsOutOfOspf(stack, own), interface == LOOPBACK, own.address});
            }
        }
    }
    return std::get<2>(best);
}

bool
HasSetup(const Wiring& wiring)
{
    return any_of(wiring.stacks,
                  [](const StackPtr& stack) { return NodeSetup::Of(*stack).config.revision > 0; });
}

RouterConfigs
ReadConfigs(const Wiring& wiring)
{
    return HasSetup(wiring)
               ? ConfigReader(wiring).Read()
               : RouterConfigs(wiring.stacks.size(), std::make_shared<const RouterConfig>());
}

} // namespace ns3::ospfte
