// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-link-builder.h"

#include "../../model/routing/ip/ospf-te-families.h"
#include "../../model/support/ospf-te-ranges.h"

#include "ns3/bridge-helper.h"
#include "ns3/csma-helper.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv6-address-helper.h"
#include "ns3/node-list.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/simple-net-device-helper.h"
#include "ns3/traffic-control-helper.h"

#include <algorithm>
#include <set>

namespace ns3::ospfte
{

namespace
{

/// \return the /30 subnets in which any node has an address. Ipv4AddressGenerator would know, but
/// the sense of its answer differs between releases.
std::set<uint32_t>
ListUsedSubnets()
{
    std::set<uint32_t> used;
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        const Ptr<Ipv4> ipv4 = (*node)->GetObject<Ipv4>();
        for (uint32_t interface = 0; ipv4 && interface < ipv4->GetNInterfaces(); ++interface)
        {
            for (uint32_t index = 0; index < ipv4->GetNAddresses(interface); ++index)
            {
                used.insert(ipv4->GetAddress(interface, index).GetLocal().Get() & ~3U);
            }
        }
    }
    return used;
}

class LinkBuilder
{
  public:
    LinkBuilder(const Topology& topology,
                const NodeContainer& nodes,
                Family family,
                const GivenAddresses& addresses)
        : m_topology(topology),
          m_nodes(nodes),
          m_family(family),
          m_addresses(addresses),
          m_ports(topology.GetArcCount())
    {
        for (const auto& [arc, own] : addresses)
        {
            m_used.insert(static_cast<ShortAddress>(own.address) & ~3U);
        }
    }

    std::vector<std::optional<Port>> Build(const std::vector<LanShape>& lans)
    {
        for (const LanShape& lan : lans)
        {
            AddLan(lan);
        }
        const std::vector<std::optional<ArcId>> reverse = PairArcs(m_topology);
        for (ArcId id = 0; id < reverse.size(); ++id)
        {
            if (const Arc& arc = m_topology.GetArc(id); arc.source != arc.target && !m_ports[id])
            {
                AddLink(id, reverse[id] && !m_ports[*reverse[id]] ? *reverse[id] : id);
            }
        }
        return m_ports;
    }

  private:
    void AddLink(ArcId id, ArcId back)
    {
        const Arc& arc = m_topology.GetArc(id);
        m_links.SetChannelAttribute("Delay", DelayOf(arc.delay));
        const NetDeviceContainer devices =
            m_links.Install(m_nodes.Get(arc.source), m_nodes.Get(arc.target));
        devices.Get(0)->SetAttribute("DataRate", RateOf(arc.capacity));
        devices.Get(1)->SetAttribute("DataRate", RateOf(m_topology.GetArc(back).capacity));
        AssignAddresses(devices, {id, back});
        const Endpoint near = SetMetric(devices.Get(0), arc.source, id);
        const Endpoint far = SetMetric(devices.Get(1), arc.target, back);
        m_ports[back] = {far, near};
        m_ports[id] = {near, far};
    }

    void AddLan(const LanShape& lan)
    {
        NodeContainer nodes;
        for (const LanShape::Member& member : lan.members)
        {
            nodes.Add(m_nodes.Get(m_topology.GetArc(member.interface).source));
        }
        const NetDeviceContainer devices =
            lan.IsBus() ? MakeBus(lan, nodes) : MakeSwitch(lan, nodes);
        AssignAddresses(devices, Collect<ArcId>(lan.members, &LanShape::Member::interface));
        std::map<NodeId, Endpoint> endpoints;
        for (uint32_t index = 0; index < devices.GetN(); ++index)
        {
            const ArcId interface = lan.members[index].interface;
            const NodeId router = m_topology.GetArc(interface).source;
            endpoints[router] = SetMetric(devices.Get(index), router, interface);
        }
        for (const ArcId arc : lan.arcs)
        {
            m_ports[arc] = {endpoints[m_topology.GetArc(arc).source],
                            endpoints[m_topology.GetArc(arc).target]};
        }
    }

    NetDeviceContainer MakeBus(const LanShape& lan, const NodeContainer& nodes) const
    {
        const Arc& first = m_topology.GetArc(lan.arcs.front());
        CsmaHelper bus;
        bus.SetChannelAttribute("DataRate", RateOf(first.capacity));
        bus.SetChannelAttribute("Delay", DelayOf(first.delay));
        return bus.Install(nodes);
    }

    /// CSMA is half duplex, so the ports are simple devices, which have a rate each way.
    NetDeviceContainer MakeSwitch(const LanShape& lan, const NodeContainer& nodes) const
    {
        const Ptr<Node> bridge = CreateObject<Node>(nodes.Get(0)->GetSystemId());
        NetDeviceContainer devices;
        NetDeviceContainer ports;
        SimpleNetDeviceHelper cables;
        for (uint32_t index = 0; index < nodes.GetN(); ++index)
        {
            const LanShape::Member& member = lan.members[index];
            cables.SetChannelAttribute("Delay",
                                       DelayOf(m_topology.GetArc(member.interface).delay / 2));
            const NetDeviceContainer ends = cables.Install(NodeContainer(nodes.Get(index), bridge));
            ends.Get(0)->SetAttribute("DataRate",
                                      RateOf(m_topology.GetCapacities()[member.sending]));
            ends.Get(1)->SetAttribute("DataRate",
                                      RateOf(m_topology.GetCapacities()[member.receiving]));
            devices.Add(ends.Get(0));
            ports.Add(ends.Get(1));
        }
        BridgeHelper().Install(bridge, ports);
        return devices;
    }

    /// ns-3's helper takes no /31, and ends the program if two networks share an address.
    static void AssignAddress(const Ptr<NetDevice>& device, const Prefix& own)
    {
        const Ptr<Ipv4> stack = device->GetNode()->GetObject<Ipv4>();
        const uint32_t interface = stack->AddInterface(device);
        stack->AddAddress(interface,
                          {Side<Ipv4Types>::ToAddress(own.address),
                           Ipv4Mask(static_cast<ShortAddress>(own.mask))});
        stack->SetUp(interface);
        TrafficControlHelper::Default().Install(device);
    }

    /// Gives the devices their given addresses, or else the next free subnet that is large enough.
    void AssignAddresses(const NetDeviceContainer& devices, const std::vector<ArcId>& interfaces)
    {
        if (m_family == Family::Ipv6)
        {
            // A channel's number is unique, so it makes a subnet within fd00::/32 that no other
            // has.
            const IpAddress subnet = IpAddress{0xFD000000U} << 96U |
                                     IpAddress{devices.Get(0)->GetChannel()->GetId()} << 64U;
            Ipv6AddressHelper(Side<Ipv6Types>::ToAddress(subnet), Ipv6Prefix(64)).Assign(devices);
            return;
        }
        if (interfaces[0] != interfaces[1] &&
            all_of(interfaces, [&](ArcId arc) { return m_addresses.count(arc) > 0; }))
        {
            for (uint32_t index = 0; index < devices.GetN(); ++index)
            {
                AssignAddress(devices.Get(index), m_addresses.at(interfaces[index]));
            }
            return;
        }
        uint32_t size = 4;
        while (size < devices.GetN() + 2)
        {
            size *= 2;
        }
        m_subnet = (m_subnet + size - 1) / size * size;
        while (m_used.lower_bound(m_subnet) != m_used.lower_bound(m_subnet + size))
        {
            m_subnet += size;
        }
        Ipv4AddressHelper(Ipv4Address(m_subnet), Ipv4Mask(~(size - 1))).Assign(devices);
        m_subnet += size;
    }

    Endpoint SetMetric(const Ptr<NetDevice>& device, NodeId router, ArcId arc) const
    {
        const StackPtr stack = IpStack::Of(device->GetNode(), m_family);
        const auto interface = static_cast<uint32_t>(stack->GetInterfaceForDevice(device));
        stack->SetMetric(interface, m_topology.GetArc(arc).weight.value_or(1));
        return {router, interface};
    }

    DataRateValue RateOf(double capacity) const
    {
        return {GetBuiltRate(m_topology, capacity)};
    }

    static TimeValue DelayOf(double seconds)
    {
        return {Seconds(std::min(seconds, 1e6))};
    }

    const Topology& m_topology;
    const NodeContainer& m_nodes;
    Family m_family;
    const GivenAddresses& m_addresses;
    std::vector<std::optional<Port>> m_ports;
    PointToPointHelper m_links;
    std::set<uint32_t> m_used{ListUsedSubnets()};
    uint32_t m_subnet{Ipv4Address("10.128.0.0").Get()};
};

} // namespace

DataRate
GetBuiltRate(const Topology& topology, double capacity)
{
    return {static_cast<uint64_t>(std::clamp(capacity * topology.GetRateUnit() + 0.5, 1.0, 1e18))};
}

std::vector<std::optional<Port>>
BuildLinks(const Topology& topology,
           const NodeContainer& nodes,
           Family family,
           const GivenAddresses& addresses)
{
    const std::vector<LanShape> lans = FindLanShapes(topology);
    InternetStackHelper stack;
    stack.SetIpv4StackInstall(family == Family::Ipv4);
    stack.SetIpv6StackInstall(family == Family::Ipv6);
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        if (!(*node)->GetObject<Ipv4>() && !(*node)->GetObject<Ipv6>())
        {
            stack.Install(*node);
        }
        if (!IpStack::Of(*node, family))
        {
            throw InputError("node " + std::to_string((*node)->GetId()) +
                             " has an IP stack without " + ToString(family));
        }
    }
    return LinkBuilder(topology, nodes, family, addresses).Build(lans);
}

} // namespace ns3::ospfte
