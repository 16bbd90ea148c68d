// SPDX-License-Identifier: GPL-2.0-or-later

// The parts of OspfTeHelper that take their input from other ns-3 modules.

#include "../model/io/text/ospf-te-numbers.h"
#include "../model/support/ospf-te-checks.h"
#include "ospf-te-discovery.h"

#include "ns3/flow-monitor-helper.h"
#include "ns3/ipv4-flow-classifier.h"
#include "ns3/ospf-te-helper.h"
#include "ns3/topology-reader.h"

#include <cmath>

namespace ns3
{

using namespace ospfte;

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
    for (auto link = reader.LinksBegin(); link != reader.LinksEnd(); ++link)
    {
        Arc arc{findOrAdd(link->GetFromNodeName(), link->GetFromNode()),
                findOrAdd(link->GetToNodeName(), link->GetToNode()),
                static_cast<double>(rate.GetBitRate())};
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
    if (!duration.IsStrictlyPositive())
    {
        throw InputError("the time over which flows were measured must be above 0");
    }
    const Area& area = GetArea();
    const Ptr<Ipv4FlowClassifier> classifier =
        DynamicCast<Ipv4FlowClassifier>(monitor.GetClassifier());
    std::vector<NodeDemand> measured;
    for (const auto& [flow, statistics] : monitor.GetMonitor()->GetFlowStats())
    {
        const Ipv4FlowClassifier::FiveTuple ends = classifier->FindFlow(flow);
        const std::optional<NodeId> source = area.FindOwner(ends.sourceAddress);
        const std::optional<NodeId> target = area.FindOwner(ends.destinationAddress);
        if (!source || !target)
        {
            std::ostringstream address;
            address << (source ? ends.destinationAddress : ends.sourceAddress);
            throw InputError("a monitored flow uses " + address.str() +
                             ", which no router of the set leads to; monitor fewer nodes, or "
                             "Advertise() its prefix");
        }
        measured.push_back({m_topology->nodes.Get(*source),
                            m_topology->nodes.Get(*target),
                            8 * static_cast<double>(statistics.txBytes) / duration.GetSeconds()});
    }
    m_newDemands.insert(m_newDemands.end(), measured.begin(), measured.end());
}

} // namespace ns3
