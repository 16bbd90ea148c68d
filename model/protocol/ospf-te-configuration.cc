// SPDX-License-Identifier: GPL-2.0-or-later

#include "../support/ospf-te-checks.h"
#include "../support/ospf-te-ranges.h"
#include "ospf-te-speakers.h"

#include "ns3/channel.h"
#include "ns3/node.h"

#include <algorithm>

namespace ns3::ospfte::ospf
{

namespace
{

/// \return whether a real machine may be behind this node.
bool
LeadsOutside(const Ptr<Node>& node)
{
    return any_of(irange(node->GetNDevices()), [&](uint32_t index) {
        const std::string type = node->GetDevice(index)->GetInstanceTypeId().GetName();
        return type == "ns3::TapBridge" || type == "ns3::FdNetDevice";
    });
}

bool
FacesRouters(const Wiring& wiring, const Speakers& speakers, Endpoint endpoint, const Wire& wire)
{
    const auto speaks = [&](const Endpoint& other) {
        return other.router != endpoint.router && speakers.Find(other.router) != nullptr &&
               wiring.stacks[other.router]->IsForwarding(other.interface);
    };
    if (any_of(wire.endpoints, speaks))
    {
        return !wire.onlySender;
    }
    const Ptr<NetDevice> device = wiring.GetDevice(endpoint);
    const Ptr<Channel> channel = device->GetChannel();
    if (!channel)
    {
        return LeadsOutside(device->GetNode());
    }
    return any_of(irange(channel->GetNDevices()), [&](size_t index) {
        const Ptr<Node> node = channel->GetDevice(index)->GetNode();
        return node != device->GetNode() && LeadsOutside(node);
    });
}

bool
IsBorrowed(const StackPtr& stack, uint32_t interface)
{
    const IpAddress address = stack->FindLinkAddress(interface)->address;
    return any_of(irange(LOOPBACK + 1, stack->GetNInterfaces()), [&](uint32_t other) {
        return other != interface &&
               stack->FindLinkAddress(other).value_or(Prefix{}).address == address;
    });
}

InterfaceConfig
ReadInterface(const StackPtr& stack,
              uint32_t index,
              const RouterConfig& config,
              const Wire& wire,
              const InterfaceOptions& given)
{
    const Prefix own = *stack->FindLinkAddress(index);
    // 10.5 wants one subnet on a broadcast network, which addresses of /32 lack.
    const bool isMultipoint = (wire.isMultipoint || (wire.isLan && own.IsOneAddress())) &&
                              given.pointToPoint.value_or(true);
    const bool isBroadcast = !isMultipoint && !given.pointToPoint.value_or(!wire.isLan);
    return {index,
            static_cast<ShortAddress>(own.address),
            static_cast<ShortAddress>(own.mask),
            config.isInMaintenance ? MAX_WEIGHT : std::max<uint16_t>(stack->GetMetric(index), 1),
            stack->GetNetDevice(index)->GetMtu(),
            isBroadcast,
            given.priority,
            config.GetArea(index),
            config.areas.at(config.GetArea(index)),
            isMultipoint,
            !isBroadcast && IsBorrowed(stack, index)};
}

} // namespace

std::vector<std::vector<InterfaceConfig>>
ReadInterfaces(const Wiring& wiring,
               const RouterConfigs& routers,
               const Speakers& speakers,
               const DeviceOptions& options)
{
    const std::map<Endpoint, const Wire*> wires = wiring.IndexWires();
    std::vector<std::vector<InterfaceConfig>> configs(wiring.stacks.size());
    for (NodeId router = 0; router < configs.size(); ++router)
    {
        const StackPtr& stack = wiring.stacks[router];
        for (uint32_t index = LOOPBACK + 1; index < stack->GetNInterfaces(); ++index)
        {
            const Endpoint at{router, index};
            if (speakers.Find(router) == nullptr || !wiring.IsUp(at))
            {
                continue;
            }
            const Ptr<NetDevice> device = wiring.GetDevice(at);
            const Wire alone{{at}, !device->IsPointToPoint()};
            const Wire& wire = wires.count(at) > 0 ? *wires.at(at) : alone;
            static const InterfaceOptions unset;
            const InterfaceOptions& given = options.count(device) > 0 ? options.at(device) : unset;
            if (!given.passive.value_or(!stack->IsForwarding(index) ||
                                        !FacesRouters(wiring, speakers, at, wire)))
            {
                configs[router].push_back(
                    ReadInterface(stack, index, *routers[router], wire, given));
            }
        }
    }
    return configs;
}

} // namespace ns3::ospfte::ospf
