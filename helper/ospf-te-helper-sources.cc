// SPDX-License-Identifier: GPL-2.0-or-later

// The parts of OspfTeHelper that take their input from other ns-3 modules.

#include "../model/io/text/ospf-te-addresses.h"
#include "../model/io/text/ospf-te-numbers.h"
#include "../model/routing/ip/ospf-te-families.h"
#include "../model/support/ospf-te-checks.h"
#include "simulation/ospf-te-deployment.h"
#include "simulation/ospf-te-distributed.h"

#include "ns3/flow-monitor-helper.h"
#include "ns3/ipv4-flow-classifier.h"
#include "ns3/ipv4-flow-probe.h"
#include "ns3/ipv6-flow-classifier.h"
#include "ns3/ipv6-flow-probe.h"
#include "ns3/ospf-te-helper.h"
#include "ns3/rocketfuel-topology-reader.h"
#include "ns3/topology-reader.h"

#include <cmath>

namespace ns3
{

using namespace ospfte;

namespace
{

/// The monitor numbers IPv4 and IPv6 flows apart, and then adds up those with the same number.
/// Only its probes keep them apart, and the one at a flow's source has seen the most of it.
template <typename Probe>
std::map<FlowId, uint64_t>
CountSentBytes(FlowMonitor& monitor)
{
    std::map<FlowId, uint64_t> sent;
    for (const Ptr<FlowProbe>& probe : monitor.GetAllProbes())
    {
        if (!DynamicCast<Probe>(probe))
        {
            continue;
        }
        for (const auto& [flow, seen] : probe->GetStats())
        {
            sent[flow] =
                std::min(std::max(sent[flow], seen.bytes), monitor.GetFlowStats().at(flow).txBytes);
        }
    }
    return sent;
}

struct SentFlow
{
    IpAddress source;
    IpAddress destination;
    uint64_t bytes;
};

template <typename Probe, typename Classifier>
std::vector<SentFlow>
ListFlows(FlowMonitor& monitor, const Ptr<FlowClassifier>& classifier)
{
    return Collect<SentFlow>(CountSentBytes<Probe>(monitor), [&](const auto& sent) {
        const auto ends = DynamicCast<Classifier>(classifier)->FindFlow(sent.first);
        return SentFlow{ToBits(ends.sourceAddress), ToBits(ends.destinationAddress), sent.second};
    });
}

PrefixTable
ListPrefixes(const Wiring& wiring)
{
    const RouterConfigs configs = ReadConfigs(wiring);
    const std::vector<std::vector<StubLink>> stubs = ReadStubs(wiring, configs);
    PrefixTable prefixes;
    for (NodeId router = 0; router < stubs.size(); ++router)
    {
        for (const StubLink& stub : stubs[router])
        {
            prefixes.Add(router, stub);
        }
        for (const OwnExternal& external : configs[router]->externals)
        {
            prefixes.Edit(external.prefix).destination.owners.push_back({router, 0, external.type});
        }
    }
    return prefixes;
}

std::optional<Owner>
FindOwner(const PrefixTable& prefixes, IpAddress address)
{
    for (const IpAddress mask : prefixes.GetMasks())
    {
        if (const AdvertisedPrefix* const known = prefixes.Find(Prefix::Around(address, mask)))
        {
            return (known->addressees.owners.empty() ? known->destination : known->addressees)
                .owners.front();
        }
    }
    return std::nullopt;
}

} // namespace

NodeContainer
OspfTeHelper::Build(TopologyReader& reader, const DataRate& rate)
{
    if (reader.LinksEmpty())
    {
        reader.Read();
    }
    if (reader.LinksEmpty())
    {
        throw InputError("the topology reader found no links in " + Quote(reader.GetFileName()));
    }
    Network network;
    network.SetRateUnit(1);
    NodeContainer nodes;
    const auto findOrAdd = [&](const std::string& name, const Ptr<Node>& node) {
        if (const std::optional<NodeId> known = network.FindNode(name))
        {
            return *known;
        }
        nodes.Add(node);
        return network.AddNode(name);
    };
    // A Rocketfuel map lists each link from both its ends.
    const bool listsTwice = dynamic_cast<RocketfuelTopologyReader*>(&reader) != nullptr;
    std::multiset<std::pair<NodeId, NodeId>> awaited;
    for (auto link = reader.LinksBegin(); link != reader.LinksEnd(); ++link)
    {
        Arc arc{findOrAdd(link->GetFromNodeName(), link->GetFromNode()),
                findOrAdd(link->GetToNodeName(), link->GetToNode()),
                static_cast<double>(rate.GetBitRate())};
        if (const auto echo = awaited.find({arc.source, arc.target});
            listsTwice && echo != awaited.end())
        {
            awaited.erase(echo);
            continue;
        }
        awaited.emplace(arc.target, arc.source);
        std::string text;
        link->GetAttributeFailSafe("Weight", text);
        if (const double weight = ToNumber(text).value_or(0); weight >= 1 && weight <= MAX_WEIGHT)
        {
            arc.weight = static_cast<Weight>(std::lround(weight));
        }
        network.AddLink(arc);
    }
    return Build(network, nodes);
}

void
OspfTeHelper::AddDemands(FlowMonitorHelper& monitor, const Time& duration)
{
    RequireOneProcess("AddDemands()",
                      "a rank monitors only its own nodes; give all ranks the same AddDemand()s");
    if (!duration.IsStrictlyPositive())
    {
        throw InputError("the time over which flows were measured must be above 0");
    }
    const Inventory& inventory = GetInstalled().GetInventory();
    const PrefixTable prefixes = ListPrefixes(inventory.GetWiring());
    std::vector<NodeDemand> measured;
    for (const auto& [from, to, bytes] :
         m_family == Family::Ipv4
             ? ListFlows<Ipv4FlowProbe, Ipv4FlowClassifier>(*monitor.GetMonitor(),
                                                            monitor.GetClassifier())
             : ListFlows<Ipv6FlowProbe, Ipv6FlowClassifier>(*monitor.GetMonitor(),
                                                            monitor.GetClassifier6()))
    {
        const std::optional<Owner> source = FindOwner(prefixes, from);
        const std::optional<Owner> target = FindOwner(prefixes, to);
        if (!source || !target)
        {
            throw InputError("a monitored flow uses " + FormatAddress(source ? to : from) +
                             ", which no router of the set leads to; monitor fewer nodes, or "
                             "Advertise() its prefix");
        }
        measured.push_back({inventory.GetRouters().GetNodes().Get(source->router),
                            inventory.GetRouters().GetNodes().Get(target->router),
                            8 * static_cast<double>(bytes) / duration.GetSeconds(),
                            target->type == PathType::IntraArea
                                ? nullptr
                                : std::make_shared<const Prefix>(Prefix{to})});
    }
    m_newDemands.insert(m_newDemands.end(), measured.begin(), measured.end());
}

} // namespace ns3
