// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-system-reader.h"

#include "../../model/io/ospf-te-prefixes.h"
#include "../../model/io/text/ospf-te-addresses.h"
#include "../../model/support/ospf-te-checks.h"

namespace ns3::ospfte
{
namespace
{

class SystemReader
{
  public:
    SystemReader(const SystemFindings& findings, Topology& topology)
        : m_found(findings),
          m_topology(topology),
          m_system(topology.EditSystem())
    {
    }

    std::vector<TableTarget> Read()
    {
        ReadAreas();
        for (const auto& [prefix, name] : m_found.names)
        {
            GetTarget(prefix);
        }
        ReadStubLinks();
        for (const NodeId border : m_system.borders)
        {
            ReadSummaryRules(border);
        }
        const PrefixIndex internal(m_topology);
        for (NodeId router = 0; router < m_found.configs.size(); ++router)
        {
            for (const OwnExternal& external : m_found.configs[router]->externals)
            {
                ReadExternal(router, external, internal);
            }
        }
        NestPrefixes(m_topology);
        std::vector<TableTarget> targets =
            Collect<TableTarget>(irange(m_topology.GetNodeCount()),
                                 [this](NodeId node) { return ReadAddress(node); });
        targets.insert(targets.end(), m_prefixes.begin(), m_prefixes.end());
        for (const auto& [prefix, name] : m_found.names)
        {
            m_system.targetByName.emplace(name, FindOrAddPrefix(m_topology, prefix));
            GetTarget(prefix).name = name;
        }
        return targets;
    }

  private:
    Target& GetTarget(const Prefix& prefix)
    {
        const NodeId index = FindOrAddPrefix(m_topology, prefix) - m_topology.GetNodeCount();
        m_prefixes.resize(m_system.targets.size(), Prefix::Around(prefix.address, prefix.mask));
        return m_system.targets[index];
    }

    void ReadAreas()
    {
        for (ArcId arc = 0; arc < m_topology.GetArcCount(); ++arc)
        {
            const std::optional<Port>& port = m_found.ports.List()[arc];
            InterfaceFacts facts = m_topology.GetInterfaceFacts(arc);
            facts.area = m_found.configs[m_topology.GetArc(arc).source]->GetArea(
                port ? port->from.interface : LOOPBACK);
            m_topology.SetInterfaceFacts(arc, facts);
            if (port && m_found.wiring.IsUp(port->to))
            {
                m_arcs[port->from].push_back(arc);
            }
        }
        std::set<NodeId> borders;
        for (NodeId router = 0; router < m_found.configs.size(); ++router)
        {
            const RouterConfig& config = *m_found.configs[router];
            m_system.areaTypes.insert(config.areas.begin(), config.areas.end());
            m_system.isRfc1583Compatible =
                m_system.isRfc1583Compatible || config.isRfc1583Compatible;
            for (const auto& [other, transitArea] : config.virtualNeighbors)
            {
                m_system.virtualLinks.push_back({router, other, transitArea});
            }
            if (config.isBorder)
            {
                borders.insert(router);
            }
        }
        m_system.flatArea = m_system.areaTypes.begin()->first;
        if (m_system.areaTypes.size() > 1)
        {
            m_topology.UseAreas();
        }
        m_system.borders = borders;
        m_system.mayChangeExits = true; // A script's demands are all the traffic that there is.
    }

    void ReadStubLinks()
    {
        const std::vector<std::vector<StubLink>> stubs = ReadStubs(m_found.wiring, m_found.configs);
        const std::map<Endpoint, const Wire*> wires = m_found.wiring.IndexWires();
        for (NodeId router = 0; router < stubs.size(); ++router)
        {
            for (const StubLink& stub : stubs[router])
            {
                // In maintenance, only a LAN's subnet costs what the link to it does.
                const auto wire = wires.find({router, stub.interface.value_or(LOOPBACK)});
                const bool followsWeight =
                    wire != wires.end() &&
                    (wire->second->isLan || !m_found.configs[router]->isInMaintenance);
                GetTarget(stub.prefix)
                    .advertisements.push_back(
                        {{stub.isLocalAddress ? m_found.hosts.GetEnd(router) : router, stub.metric},
                         stub.area,
                         followsWeight ? m_arcs[wire->first] : std::vector<ArcId>()});
            }
        }
    }

    void ReadSummaryRules(NodeId border)
    {
        using Kind = SummaryRule::Kind;
        const RouterConfig& config = *m_found.configs[border];
        for (const auto& [key, metric] : config.setSummaries)
        {
            const bool isRange =
                any_of(config.ranges, [&prefix = key.second](const AreaRange& range) {
                    return range.prefix == prefix;
                });
            if (config.areas.count(key.first) > 0 && (!isRange || !metric))
            {
                GetTarget(key.second)
                    .rules.push_back({border,
                                      key.first,
                                      metric ? Kind::Fixed : Kind::Withheld,
                                      metric.value_or(0)});
            }
        }
        for (const AreaRange& range : config.ranges)
        {
            for (const auto& [area, type] : config.areas)
            {
                const bool isTransit =
                    any_of(m_system.virtualLinks, [into = area](const VirtualLink& link) {
                        return link.transitArea == into;
                    });
                if (area != range.area && TakesSummaries(type) &&
                    !(range.area == BACKBONE && isTransit))
                {
                    AddRange(border, range, area);
                }
            }
        }
    }

    void AddRange(NodeId border, const AreaRange& range, AreaId into)
    {
        GetTarget(range.prefix)
            .rules.push_back({border, into, range.kind, range.metric, range.area});
        for (size_t index = 0; range.hidesItsPrefixes && index < m_prefixes.size(); ++index)
        {
            Target& inner = m_system.targets[index];
            if (range.prefix.Holds(m_prefixes[index]) &&
                any_of(inner.advertisements,
                       [&](const Advertisement& owner) { return owner.area == range.area; }))
            {
                inner.rules.push_back({border, into, SummaryRule::Kind::Withheld});
            }
        }
    }

    void ReadExternal(NodeId router, const OwnExternal& external, const PrefixIndex& internal)
    {
        const RouterConfig& config = *m_found.configs[router];
        const bool sendsType5 = config.SendsType5();
        Advertisement own{{router, external.metric, external.type}};
        const IpAddress address =
            external.forwarding != 0 || sendsType5 ? external.forwarding : config.address;
        if (const std::optional<NodeId> around =
                address != 0 ? internal.FindLongest({address}) : std::nullopt)
        {
            own.forwarding = {*around, FindHolder(address)};
        }
        std::vector<Advertisement>& owners = GetTarget(external.prefix).advertisements;
        if (sendsType5 && !external.defaultFor)
        {
            owners.push_back(own);
        }
        for (const auto& [area, type] : config.areas)
        {
            if (!IsNssa(type) || external.defaultFor.value_or(area) != area)
            {
                continue;
            }
            Advertisement& ofType7 = owners.emplace_back(own);
            ofType7.area = area;
            ofType7.isRelay = sendsType5 && external.prefix.mask == 0;
            if (!sendsType5)
            {
                AddTranslations(own, area, owners);
            }
        }
    }

    /// RFC 3101, 3.1: each border stands by for the one with the next higher ID.
    void AddTranslations(const Advertisement& original,
                         AreaId nssa,
                         std::vector<Advertisement>& owners) const
    {
        std::vector<NodeId> borders = Select(m_system.borders, [&](NodeId border) {
            return m_found.configs[border]->areas.count(nssa) > 0;
        });
        boost::sort(borders, [&](NodeId one, NodeId other) {
            return m_found.configs[one]->address > m_found.configs[other]->address;
        });
        std::optional<NodeId> higher;
        for (const NodeId border : borders)
        {
            owners.push_back({{border, original.metric, original.type},
                              {},
                              {},
                              original.forwarding,
                              true,
                              std::exchange(higher, border)});
        }
    }

    std::optional<NodeId> FindHolder(IpAddress address) const
    {
        const std::vector<StackPtr>& stacks = m_found.wiring.stacks;
        const auto holder = boost::find_if(stacks, [&](const StackPtr& stack) {
            return stack->HasAddress(address) && IsRouter(*stack);
        });
        return holder == stacks.end() ? std::nullopt
                                      : std::optional(static_cast<NodeId>(holder - stacks.begin()));
    }

    /// With areas, the traffic for a router goes where that for one of its addresses does.
    TableTarget ReadAddress(NodeId node)
    {
        const NodeId router = m_found.hosts.GetRouter(node);
        if (!m_topology.HasAreas())
        {
            return router;
        }
        const Prefix address{m_found.configs[router]->address};
        const std::optional<NodeId> target = m_topology.FindTarget(FormatCidr(address));
        if (target && node == m_found.hosts.GetEnd(router))
        {
            m_system.addresses[node] = GetTarget(address);
        }
        return address;
    }

    const SystemFindings& m_found;
    Topology& m_topology;
    AutonomousSystem& m_system;
    std::vector<Prefix> m_prefixes; ///< By target.
    std::map<Endpoint, std::vector<ArcId>> m_arcs;
};

} // namespace

std::vector<TableTarget>
ReadSystem(const SystemFindings& findings, Topology& topology)
{
    return SystemReader(findings, topology).Read();
}

} // namespace ns3::ospfte
