// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-discovery.h"

#include "../model/support/ospf-te-checks.h"

#include "ns3/channel.h"
#include "ns3/data-rate.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/names.h"
#include "ns3/node-list.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/point-to-point-net-device.h"

#include <algorithm>
#include <set>

namespace ns3::ospfte
{

namespace
{

void
RequireFewRouters(uint32_t count)
{
    if (count > Area::MOST_ROUTERS)
    {
        throw InputError(Count(count, "router") + " are above the limit of " +
                         std::to_string(Area::MOST_ROUTERS) + " for a simulation");
    }
}

DataRate
ToDataRate(const Network& network, ArcId arc)
{
    return {static_cast<uint64_t>(
        std::clamp(network.GetArc(arc).capacity * network.GetRateUnit() + 0.5, 1.0, 1e18))};
}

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

InputError
Refuse(const Ptr<Node>& node, const std::string& cause)
{
    return InputError{"node " + Quote(NameOfNode(node)) + " " + cause};
}

/// \return the devices of other nodes of the topology on the same channel.
std::vector<Ptr<NetDevice>>
FindPeers(const Deployment& topology, const Ptr<NetDevice>& device)
{
    std::vector<Ptr<NetDevice>> peers;
    const Ptr<Channel> channel = device->GetChannel();
    for (size_t index = 0; channel && index < channel->GetNDevices(); ++index)
    {
        const Ptr<NetDevice> other = channel->GetDevice(index);
        if (other->GetNode() != device->GetNode() &&
            topology.nodeByNs3Id.count(other->GetNode()->GetId()) > 0)
        {
            peers.push_back(other);
        }
    }
    return peers;
}

void
ReadArc(Deployment& topology, const Ptr<NetDevice>& device, const Ptr<NetDevice>& peer)
{
    const Ptr<Node> node = device->GetNode();
    const std::string neighbour = Quote(NameOfNode(peer->GetNode()));
    if (!DynamicCast<PointToPointNetDevice>(device))
    {
        throw Refuse(node,
                     "shares a " + device->GetChannel()->GetInstanceTypeId().GetName() +
                         " with node " + neighbour +
                         "; only point-to-point links may join routers, so keep one node of a "
                         "shared medium in the set");
    }
    const Ptr<Ipv4> ipv4 = node->GetObject<Ipv4>();
    const int32_t interface = ipv4->GetInterfaceForDevice(device);
    if (interface < 0 || ipv4->GetNAddresses(static_cast<uint32_t>(interface)) == 0)
    {
        throw Refuse(node,
                     "has no address on its link to node " + neighbour +
                         "; call Ipv4AddressHelper::Assign() first");
    }
    DataRateValue rate;
    device->GetAttribute("DataRate", rate);
    if (rate.Get().GetBitRate() == 0)
    {
        throw Refuse(node, "has a DataRate of 0 on its link to node " + neighbour);
    }
    TimeValue delay;
    device->GetChannel()->GetAttribute("Delay", delay);
    const Weight metric = ipv4->GetMetric(static_cast<uint32_t>(interface));
    topology.network.AddArc({topology.Require(node),
                             topology.Require(peer->GetNode()),
                             static_cast<double>(rate.Get().GetBitRate()),
                             1,
                             metric > 0 ? std::optional(metric) : std::nullopt,
                             delay.Get().GetSeconds()});
    topology.ports.push_back({device, peer});
}

void
RequireForwarding(const Deployment& topology)
{
    for (ArcId arc = 0; arc < topology.ports.size(); ++arc)
    {
        const Ptr<NetDevice>& device = topology.ports[arc].device;
        const Ptr<Ipv4> ipv4 = device->GetNode()->GetObject<Ipv4>();
        if (topology.network.GetOutArcs(topology.network.GetArc(arc).source).size() > 1 &&
            !ipv4->IsForwarding(static_cast<uint32_t>(ipv4->GetInterfaceForDevice(device))))
        {
            throw Refuse(device->GetNode(),
                         "has several links but does not forward; set its IpForward, or leave it "
                         "out of the set");
        }
    }
}

} // namespace

NodeId
Deployment::Require(const Ptr<Node>& node) const
{
    if (!node)
    {
        throw InputError("a node is a null pointer");
    }
    const auto entry = nodeByNs3Id.find(node->GetId());
    if (entry == nodeByNs3Id.end())
    {
        throw Refuse(
            node,
            "is not among the nodes given to OspfTeHelper::Install(); add it to that container");
    }
    return entry->second;
}

Deployment
BuildTopology(const Network& network, NodeContainer nodes)
{
    RequireFewRouters(network.GetNodeCount());
    nodes.Create(network.GetNodeCount() - nodes.GetN());
    Deployment topology{network, nodes, std::vector<Port>(network.GetArcCount())};
    InternetStackHelper stack;
    stack.SetIpv6StackInstall(false);
    for (NodeId node = 0; node < nodes.GetN(); ++node)
    {
        topology.nodeByNs3Id[nodes.Get(node)->GetId()] = node;
        if (!nodes.Get(node)->GetObject<Ipv4>())
        {
            stack.Install(nodes.Get(node));
        }
    }
    const std::vector<std::optional<ArcId>> reverse = PairArcs(network);
    PointToPointHelper links;
    const std::set<uint32_t> used = ListUsedSubnets();
    uint32_t subnet = Ipv4Address("10.128.0.0").Get();
    for (ArcId id = 0; id < reverse.size(); ++id)
    {
        const Arc& arc = network.GetArc(id);
        if (arc.source == arc.target || topology.ports[id].device)
        {
            continue;
        }
        const ArcId back = reverse[id].value_or(id);
        links.SetChannelAttribute("Delay", TimeValue(Seconds(std::min(arc.delay, 1e6))));
        const NetDeviceContainer devices =
            links.Install(nodes.Get(arc.source), nodes.Get(arc.target));
        devices.Get(0)->SetAttribute("DataRate", DataRateValue(ToDataRate(network, id)));
        devices.Get(1)->SetAttribute("DataRate", DataRateValue(ToDataRate(network, back)));
        AssignAddresses(devices, used, subnet);
        topology.ports[back] = {devices.Get(1), devices.Get(0)};
        topology.ports[id] = {devices.Get(0), devices.Get(1)};
    }
    return topology;
}

Deployment
ReadTopology(const NodeContainer& nodes)
{
    RequireFewRouters(nodes.GetN());
    if (nodes.GetN() == 0)
    {
        throw InputError("the container given to OspfTeHelper::Install() has no nodes");
    }
    Deployment topology;
    topology.network.SetRateUnit(1);
    for (uint32_t index = 0; index < nodes.GetN(); ++index)
    {
        const Ptr<Node> node = nodes.Get(index);
        if (!node->GetObject<Ipv4>())
        {
            throw Refuse(node, "has no IP stack; call InternetStackHelper::Install() first");
        }
        if (topology.nodeByNs3Id.emplace(node->GetId(), topology.nodes.GetN()).second)
        {
            std::string name = NameOfNode(node);
            while (topology.network.FindNode(name))
            {
                name += "_" + std::to_string(node->GetId());
            }
            topology.network.AddNode(name);
            topology.nodes.Add(node);
        }
    }
    for (auto node = topology.nodes.Begin(); node != topology.nodes.End(); ++node)
    {
        for (uint32_t index = 0; index < (*node)->GetNDevices(); ++index)
        {
            for (const Ptr<NetDevice>& peer : FindPeers(topology, (*node)->GetDevice(index)))
            {
                ReadArc(topology, (*node)->GetDevice(index), peer);
            }
        }
    }
    RequireForwarding(topology);
    return topology;
}

std::string
NameOfNode(const Ptr<Node>& node)
{
    const std::string name = Names::FindName(node);
    return name.empty() ? std::to_string(node->GetId()) : name;
}

} // namespace ns3::ospfte
