// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-diagnosis.h"

#include "../support/ospf-te-checks.h"

#include "ns3/node.h"
#include "ns3/pointer.h"
#include "ns3/queue-disc.h"
#include "ns3/queue.h"
#include "ns3/traffic-control-layer.h"

namespace ns3::ospfte::ospf
{
namespace
{

/// \return the type of the queue that holds a device's backlog; empty if it has none.
std::string
NameBusyQueue(const Ptr<NetDevice>& device)
{
    const Ptr<TrafficControlLayer> layer = device->GetNode()->GetObject<TrafficControlLayer>();
    if (const Ptr<QueueDisc> disc = layer ? layer->GetRootQueueDiscOnDevice(device) : nullptr)
    {
        return disc->GetNPackets() > 0 && disc->GetStats().nTotalDroppedPackets > 0
                   ? disc->GetInstanceTypeId().GetName()
                   : "";
    }
    PointerValue value;
    const Ptr<QueueBase> own =
        device->GetAttributeFailSafe("TxQueue", value) ? value.Get<QueueBase>() : nullptr;
    return own && own->GetNPackets() > 0 ? own->GetInstanceTypeId().GetName() : "";
}

} // namespace

std::string
FindDisagreement(const Wiring& wiring, const Speakers& speakers, const Wire& wire)
{
    std::vector<std::string> names;
    std::set<std::tuple<Time, Time, uint16_t, bool>> settings;
    bool canElect = false;
    bool isPointToPoint = false;
    for (const Endpoint& endpoint : wire.endpoints)
    {
        if (const Interface* const interface = speakers.FindInterface(endpoint))
        {
            const ProtocolParts& parts = interface->speaker.parts;
            names.push_back(Quote(wiring.names[endpoint.router]));
            canElect = canElect || interface->GetCandidate().declared.priority > 0;
            isPointToPoint =
                !interface->GetConfig().isBroadcast && !interface->GetConfig().isMultipoint;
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
    if (isBroadcast && !canElect && names.size() > 1)
    {
        return routers + " share a LAN, and all have priority 0, so none is elected and the LAN "
                         "carries nothing";
    }
    if (isPointToPoint && names.size() > 2)
    {
        return routers + " share a link that is set to be point-to-point; OSPF will not work on "
                         "it, so call SetPointToMultipoint()";
    }
    return "";
}

std::string
FindFullQueue(const Wiring& wiring, const Speakers& speakers, Endpoint at, RouterId neighbor)
{
    const std::map<Endpoint, const Wire*> wires = wiring.IndexWires();
    for (const Endpoint& far :
         wires.count(at) > 0 ? wires.at(at)->endpoints : std::vector<Endpoint>())
    {
        const Interface* const sender = speakers.FindInterface(far);
        if (const std::string queue = sender != nullptr && sender->speaker.id == neighbor
                                          ? NameBusyQueue(wiring.GetDevice(far))
                                          : "";
            !queue.empty())
        {
            return "node " + Quote(wiring.names[at.router]) + " has lost its neighbour " +
                   Quote(wiring.names[far.router]) +
                   ", whose hellos are dropped by its full queue, a " + queue +
                   "; ns3::FqCoDelQueueDisc would keep them apart from the traffic";
        }
    }
    return "";
}

} // namespace ns3::ospfte::ospf
