// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-speakers.h"

#include "../io/text/ospf-te-addresses.h"
#include "../support/ospf-te-checks.h"
#include "../support/ospf-te-ranges.h"

namespace ns3::ospfte::ospf
{

namespace
{

bool
HasNewId(const Speaker& speaker)
{
    const Ipv4Address id = speaker.parts.configuredId;
    return !id.IsAny() && id.Get() != speaker.id;
}

} // namespace

Ptr<OspfTeProtocol>
FindProtocol(const IpStack& stack)
{
    return stack.GetFamily() == Family::Ipv4 ? stack.GetNode()->GetObject<OspfTeProtocol>()
                                             : nullptr;
}

void
Speakers::Enrol(const Wiring& wiring, const std::function<Speaker::Surroundings(NodeId)>& surround)
{
    m_protocols.resize(wiring.stacks.size());
    std::map<RouterId, NodeId> nodeById;
    for (NodeId node = 0; node < m_protocols.size(); ++node)
    {
        const Speaker* const speaker = Find(node);
        if (speaker == nullptr)
        {
            continue;
        }
        // A router that has become a host, or has been given another ID, ends as if switched off.
        if (!IsRouter(*wiring.stacks[node]) || HasNewId(*speaker))
        {
            std::exchange(m_protocols[node], nullptr)->Stop();
            continue;
        }
        nodeById[speaker->id] = node;
    }
    for (NodeId node = 0; node < m_protocols.size(); ++node)
    {
        if (Find(node) != nullptr || !IsRouter(*wiring.stacks[node]))
        {
            continue;
        }
        const Ptr<OspfTeProtocol> protocol = FindProtocol(*wiring.stacks[node]);
        Speaker& speaker = protocol->Start();
        if (const auto [entry, isNew] = nodeById.emplace(speaker.id, node); !isNew)
        {
            protocol->Stop();
            throw InputError(
                "nodes " + Quote(wiring.names[entry->second]) + " and " +
                Quote(wiring.names[node]) + " both have the router ID " +
                FormatAddress(entry->first) +
                "; give them different addresses, or values of OspfTeProtocol::RouterId");
        }
        m_protocols[node] = protocol;
        speaker.surroundings = surround(node);
        m_latestHolders[speaker.id] = node;
    }
    for (const auto& [id, node] : nodeById)
    {
        Find(node)->formerIds.clear();
    }
    for (const auto& [id, node] : m_latestHolders)
    {
        if (Speaker* const speaker = Find(node); speaker != nullptr && speaker->id != id)
        {
            speaker->formerIds.insert(id);
        }
    }
}

Interface*
Speakers::FindInterface(Endpoint endpoint) const
{
    Speaker* const speaker = Find(endpoint.router);
    return speaker != nullptr && speaker->interfaces.count(endpoint.interface) > 0
               ? &speaker->interfaces.at(endpoint.interface)
               : nullptr;
}

} // namespace ns3::ospfte::ospf
