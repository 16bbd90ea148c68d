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
        const Ptr<Ipv4>& stack = wiring.stacks[router];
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
                const RouterConfig& config = *routers[router];
                const Ipv4InterfaceAddress own = stack->GetAddress(index, 0);
                configs[router].push_back({index,
                                           own.GetLocal().Get(),
                                           own.GetMask().Get(),
                                           config.isInMaintenance
                                               ? MAX_WEIGHT
                                               : std::max<uint16_t>(stack->GetMetric(index), 1),
                                           stack->GetMtu(index),
                                           !given.pointToPoint.value_or(!wire.isLan),
                                           given.priority,
                                           config.GetArea(index),
                                           config.areas.at(config.GetArea(index))});
            }
        }
    }
    return configs;
}

std::string
FindDisagreement(const Wiring& wiring, const Speakers& speakers, const Wire& wire)
{
    std::vector<std::string> names;
    std::set<std::tuple<Time, Time, uint16_t, bool>> settings;
    for (const Endpoint& endpoint : wire.endpoints)
    {
        if (const Interface* const interface = speakers.FindInterface(endpoint))
        {
            const ProtocolParts& parts = interface->speaker.parts;
            names.push_back(Quote(wiring.names[endpoint.router]));
            settings.emplace(parts.helloInterval,
                             parts.deadInterval,
                             interface->GetConfig().mtu,
                             interface->GetConfig().isBroadcast);
        }
    }
    if (settings.empty())
    {
        return "";
    }
    const std::string routers = "the routers " + ListSome(names, 6);
    const auto& [hello, dead, mtu, isBroadcast] = *settings.begin();
    if (hello >= dead)
    {
        return "RouterDeadInterval is not above HelloInterval, so neighbours will come and go";
    }
    if (settings.size() > 1)
    {
        return routers + " share a link, but differ in HelloInterval, RouterDeadInterval, MTU "
                         "or pointToPoint; OSPF will not work on it";
    }
    if (!isBroadcast && names.size() > 2)
    {
        return routers + " share a link that is set to be point-to-point; OSPF will not work on it";
    }
    return "";
}

} // namespace ns3::ospfte::ospf
