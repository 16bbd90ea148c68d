// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-distributed.h"

#include "../model/support/ospf-te-checks.h"

#include "ns3/node.h"
#include "ns3/point-to-point-net-device.h"
#include "ns3/simulator-impl.h"
#include "ns3/simulator.h"

namespace ns3::ospfte
{

namespace
{

/// By name, since most builds of ns-3 lack these classes.
bool
IsDistributed()
{
    const std::string name = Simulator::GetImplementation()->GetInstanceTypeId().GetName();
    const std::string last = name.substr(name.rfind(':') + 1);
    return last == "DistributedSimulatorImpl" || last == "NullMessageSimulatorImpl";
}

} // namespace

void
RequireOneProcess(const std::string& what, const std::string& remedy)
{
    if (IsDistributed())
    {
        throw InputError(what + " cannot work under ns-3's distributed simulator: " + remedy);
    }
}

void
RequireDivisible(const Wiring& wiring)
{
    const auto deviceAt = [&](Endpoint end) {
        return wiring.stacks[end.router]->GetNetDevice(end.interface);
    };
    for (const Wire& wire : wiring.wires)
    {
        for (const Endpoint& end : wire.endpoints)
        {
            const Endpoint first = wire.endpoints.front();
            if (deviceAt(end)->GetNode()->GetSystemId() !=
                    deviceAt(first)->GetNode()->GetSystemId() &&
                !DynamicCast<PointToPointNetDevice>(deviceAt(end)))
            {
                RequireOneProcess(
                    "the link between " + Quote(wiring.names[first.router]) + " and " +
                        Quote(wiring.names[end.router]),
                    "only point-to-point links may join ranks; give a LAN's nodes one system id");
            }
        }
    }
}

} // namespace ns3::ospfte
