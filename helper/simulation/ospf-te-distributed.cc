// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-distributed.h"

#include "../../model/support/ospf-te-checks.h"

#include "ns3/channel.h"
#include "ns3/node.h"
#include "ns3/point-to-point-net-device.h"
#include "ns3/simulator-impl.h"
#include "ns3/simulator.h"

namespace ns3::ospfte
{

namespace
{

/// \return the simulator's class, by name since most builds of ns-3 lack the distributed ones.
std::string
NameSimulator()
{
    const std::string name = Simulator::GetImplementation()->GetInstanceTypeId().GetName();
    return name.substr(name.rfind(':') + 1);
}

bool
UsesNullMessages()
{
    return NameSimulator() == "NullMessageSimulatorImpl";
}

bool
IsDistributed()
{
    return NameSimulator() == "DistributedSimulatorImpl" || UsesNullMessages();
}

/// \return why the device's link cannot join two ranks; null if it can.
const char*
FindObstacle(const Ptr<NetDevice>& device)
{
    if (!DynamicCast<PointToPointNetDevice>(device))
    {
        return "only point-to-point links may join ranks; give a LAN's nodes one system id";
    }
    TimeValue delay;
    device->GetChannel()->GetAttribute("Delay", delay);
    return UsesNullMessages() && delay.Get().IsZero()
               ? "null messages would never advance the clock; give links between ranks a delay"
               : nullptr;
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
    if (!IsDistributed())
    {
        return;
    }
    for (const Wire& wire : wiring.wires)
    {
        for (const Endpoint& end : wire.endpoints)
        {
            const Endpoint first = wire.endpoints.front();
            const bool isSplit = wiring.GetDevice(end)->GetNode()->GetSystemId() !=
                                 wiring.GetDevice(first)->GetNode()->GetSystemId();
            if (const char* const obstacle =
                    isSplit ? FindObstacle(wiring.GetDevice(end)) : nullptr)
            {
                RequireOneProcess("the link between " + Quote(wiring.names[first.router]) +
                                      " and " + Quote(wiring.names[end.router]),
                                  obstacle);
            }
        }
    }
}

} // namespace ns3::ospfte
