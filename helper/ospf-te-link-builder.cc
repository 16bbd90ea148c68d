// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-link-builder.h"

#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/node-list.h"
#include "ns3/point-to-point-helper.h"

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

/// Gives a link the next /30 that is free.
void
AssignAddresses(const NetDeviceContainer& devices, const std::set<uint32_t>& used, uint32_t& subnet)
{
    while (used.count(subnet) > 0)
    {
        subnet += 4;
    }
    Ipv4AddressHelper(Ipv4Address(subnet), "255.255.255.252").Assign(devices);
    subnet += 4;
}

} // namespace

DataRate
ToDataRate(const Topology& topology, ArcId arc)
{
    return {static_cast<uint64_t>(
        std::clamp(topology.GetArc(arc).capacity * topology.GetRateUnit() + 0.5, 1.0, 1e18))};
}

std::vector<std::optional<Port>>
BuildLinks(const Topology& topology, const NodeContainer& nodes)
{
    InternetStackHelper stack;
    stack.SetIpv6StackInstall(false);
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        if (!(*node)->GetObject<Ipv4>())
        {
            stack.Install(*node);
        }
    }
    const auto configure = [&](const Ptr<NetDevice>& device, NodeId router, ArcId arc) {
        const Ptr<Ipv4> ipv4 = device->GetNode()->GetObject<Ipv4>();
        const auto interface = static_cast<uint32_t>(ipv4->GetInterfaceForDevice(device));
        device->SetAttribute("DataRate", DataRateValue(ToDataRate(topology, arc)));
        ipv4->SetMetric(interface, topology.GetArc(arc).weight.value_or(1));
        return Endpoint{router, interface};
    };

    std::vector<std::optional<Port>> ports(topology.GetArcCount());
    const std::vector<std::optional<ArcId>> reverse = PairArcs(topology);
    PointToPointHelper links;
    const std::set<uint32_t> used = ListUsedSubnets();
    uint32_t subnet = Ipv4Address("10.128.0.0").Get();
    for (ArcId id = 0; id < reverse.size(); ++id)
    {
        const Arc& arc = topology.GetArc(id);
        if (arc.source == arc.target || ports[id])
        {
            continue;
        }
        const ArcId back = reverse[id].value_or(id);
        links.SetChannelAttribute("Delay", TimeValue(Seconds(std::min(arc.delay, 1e6))));
        const NetDeviceContainer devices =
            links.Install(nodes.Get(arc.source), nodes.Get(arc.target));
        AssignAddresses(devices, used, subnet);
        const Endpoint near = configure(devices.Get(0), arc.source, id);
        const Endpoint far = configure(devices.Get(1), arc.target, back);
        ports[back] = {far, near};
        ports[id] = {near, far};
    }
    return ports;
}

} // namespace ns3::ospfte
