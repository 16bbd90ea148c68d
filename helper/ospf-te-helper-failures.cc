// SPDX-License-Identifier: GPL-2.0-or-later
// The parts of OspfTeHelper that schedule failures and repairs.

#include "../model/support/ospf-te-checks.h"
#include "simulation/ospf-te-deployment.h"

#include "ns3/ospf-te-helper.h"

namespace ns3
{

using namespace ospfte;

namespace
{

const Time&
RequireFuture(const Time& delay)
{
    if (delay.IsStrictlyNegative())
    {
        throw InputError("a change cannot be scheduled in the past");
    }
    return delay;
}

void
Schedule(Deployment& deployment, const Time& delay, const std::set<Endpoint>& endpoints, bool up)
{
    for (const Endpoint& endpoint : endpoints)
    {
        compat::Schedule(RequireFuture(delay),
                         [self = deployment.shared_from_this(), endpoint, up] {
                             self->SetInterface(endpoint, up);
                         });
    }
}

void
ScheduleLinks(Deployment& deployment,
              const Time& delay,
              const Ptr<Node>& first,
              const Ptr<Node>& second,
              bool up)
{
    const Inventory& inventory = deployment.GetInventory();
    const NodeId one = inventory.GetRouters().Require(first);
    const NodeId other = inventory.GetRouters().Require(second);
    std::set<Endpoint> endpoints;
    for (const auto& [from, to] : {std::pair(one, other), std::pair(other, one)})
    {
        for (const ArcId arc : inventory.GetNetwork().GetOutArcs(from))
        {
            if (const std::optional<Port>& port = inventory.GetPorts().List()[arc];
                port && port->to.router == to)
            {
                endpoints.insert({port->from, port->to});
            }
        }
    }
    if (endpoints.empty())
    {
        throw InputError("there is no link " + inventory.GetNetwork().Describe(one, other));
    }
    Schedule(deployment, delay, endpoints, up);
}

void
ScheduleLink(Deployment& deployment, const Time& delay, const Ptr<NetDevice>& device, bool up)
{
    if (!device)
    {
        throw InputError("a device is a null pointer");
    }
    const Wiring& wiring = deployment.GetInventory().GetWiring();
    const NodeId router = deployment.GetInventory().GetRouters().Require(device->GetNode());
    const int32_t interface = wiring.stacks[router]->GetInterfaceForDevice(device);
    if (interface < 0)
    {
        throw InputError("device " + std::to_string(device->GetIfIndex()) + " of node " +
                         Quote(wiring.names[router]) + " has no " + ToString(wiring.family) +
                         " interface");
    }
    std::set<Endpoint> endpoints{{router, static_cast<uint32_t>(interface)}};
    for (const Wire& wire : wiring.wires)
    {
        if (!wire.isLan &&
            endpoints.count(wire.endpoints.front()) + endpoints.count(wire.endpoints.back()) > 0)
        {
            endpoints.insert(wire.endpoints.begin(), wire.endpoints.end());
        }
    }
    Schedule(deployment, delay, endpoints, up);
}

void
ScheduleNode(Deployment& deployment, const Time& delay, const Ptr<Node>& node, bool up)
{
    const NodeId router = deployment.GetInventory().GetRouters().Require(node);
    compat::Schedule(RequireFuture(delay), [self = deployment.shared_from_this(), router, up] {
        self->SetNode(router, up);
    });
}

} // namespace

void
OspfTeHelper::ScheduleLinkDown(const Time& delay,
                               const Ptr<Node>& first,
                               const Ptr<Node>& second) const
{
    ScheduleLinks(GetDeployment(), delay, first, second, false);
}

void
OspfTeHelper::ScheduleLinkUp(const Time& delay,
                             const Ptr<Node>& first,
                             const Ptr<Node>& second) const
{
    ScheduleLinks(GetDeployment(), delay, first, second, true);
}

void
OspfTeHelper::ScheduleLinkDown(const Time& delay, const Ptr<NetDevice>& device) const
{
    ScheduleLink(GetDeployment(), delay, device, false);
}

void
OspfTeHelper::ScheduleLinkUp(const Time& delay, const Ptr<NetDevice>& device) const
{
    ScheduleLink(GetDeployment(), delay, device, true);
}

void
OspfTeHelper::ScheduleNodeDown(const Time& delay, const Ptr<Node>& node) const
{
    ScheduleNode(GetDeployment(), delay, node, false);
}

void
OspfTeHelper::ScheduleNodeUp(const Time& delay, const Ptr<Node>& node) const
{
    ScheduleNode(GetDeployment(), delay, node, true);
}

} // namespace ns3
