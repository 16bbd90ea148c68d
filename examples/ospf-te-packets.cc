// SPDX-License-Identifier: GPL-2.0-or-later

// Real packets. Many UDP flows cross a random network, first under hop count and then under tuned
// weights. The bytes offered to each link are set beside the computed ECMP loads, and a
// FlowMonitor counts the losses.

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/flow-monitor-module.h"
#include "ns3/internet-module.h"
#include "ns3/ospf-te-module.h"
#include "ns3/traffic-control-module.h"

#include <iomanip>

using namespace ns3;
using namespace ns3::ospfte;

namespace
{

constexpr uint32_t PAYLOAD = 972;
constexpr uint32_t PACKET = PAYLOAD + 28; // With the UDP and IP headers.
constexpr double SECONDS = 4;

void
CountBytes(double* bytes, Ptr<const QueueDiscItem> item)
{
    *bytes += item->GetSize();
}

void
StartFlows(const Network& network, const NodeContainer& nodes, uint32_t flows)
{
    PacketSinkHelper("ns3::UdpSocketFactory", InetSocketAddress(Ipv4Address::GetAny(), 9))
        .Install(nodes);
    const Ptr<UniformRandomVariable> phase = CreateObject<UniformRandomVariable>();
    phase->SetStream(0);
    for (const Demand& demand : network.GetDemands())
    {
        const Ipv4Address address =
            nodes.Get(demand.target)->GetObject<Ipv4>()->GetAddress(1, 0).GetLocal();
        const double gap = 8.0 * PACKET * flows / (demand.volume * network.GetRateUnit());
        UdpClientHelper client(address, 9);
        client.SetAttribute("PacketSize", UintegerValue(PAYLOAD));
        client.SetAttribute("Interval", TimeValue(Seconds(gap)));
        client.SetAttribute("MaxPackets", UintegerValue(1'000'000));
        for (uint32_t flow = 0; flow < flows; ++flow)
        {
            ApplicationContainer sender = client.Install(nodes.Get(demand.source));
            sender.Start(Seconds(phase->GetValue(0, std::min(gap, SECONDS))));
            sender.Stop(Seconds(SECONDS));
        }
    }
}

void
Measure(const Network& network, WeightMethod method, uint32_t flows)
{
    OspfTeHelper te;
    const NodeContainer nodes = te.Build(network);
    te.SetMethod(method);
    const OspfTeResult result = te.Install(nodes);
    StartFlows(network, nodes, flows);
    std::vector<double> bytes(network.GetArcCount());
    for (ArcId arc = 0; arc < bytes.size(); ++arc)
    {
        const Ptr<NetDevice> device = te.GetDevice(arc);
        device->GetNode()
            ->GetObject<TrafficControlLayer>()
            ->GetRootQueueDiscOnDevice(device)
            ->TraceConnectWithoutContext("Dequeue", MakeBoundCallback(&CountBytes, &bytes[arc]));
    }
    FlowMonitorHelper monitor;
    monitor.InstallAll();
    Simulator::Stop(Seconds(SECONDS + 2));
    Simulator::Run();

    uint64_t sent = 0;
    uint64_t received = 0;
    for (const auto& [flow, statistics] : monitor.GetMonitor()->GetFlowStats())
    {
        sent += statistics.txPackets;
        received += statistics.rxPackets;
    }
    // A link's flows are a sample of those that might hash onto it.
    const double flowRate = network.GetDemands().front().volume / flows;
    double worst = 0;
    for (ArcId arc = 0; arc < bytes.size(); ++arc)
    {
        const double measured = 8 * bytes[arc] / SECONDS / network.GetRateUnit();
        worst = std::max(worst,
                         std::abs(measured - result.arcLoads[arc]) /
                             std::sqrt(flowRate * (result.arcLoads[arc] + flowRate)));
    }
    std::cout << std::fixed << std::setprecision(2) << ToString(method) << ": computed utilisation "
              << result.maxUtilization << ", " << sent - received << " of " << sent
              << " packets lost, link loads within " << worst
              << " standard errors of the computed ones\n";
    Simulator::Destroy();
}

} // namespace

int
main(int argc, char* argv[])
{
    uint32_t flows = 200;
    CommandLine command(__FILE__);
    command.AddValue("flows", "UDP flows for each demand", flows);
    command.Parse(argc, argv);

    Network network = RandomNetwork({10, 36, 12, 8, 12}, 1);
    // Fill three quarters of what the best routing could carry.
    const double volume = 0.75 / LeastCongestion(network).utilization;
    const std::vector<Demand> pairs = network.GetDemands();
    network.ClearDemands();
    for (const Demand& pair : pairs)
    {
        network.AddDemand({pair.source, pair.target, volume});
    }
    Measure(network, WeightMethod::Hop, flows);
    Measure(network, WeightMethod::Tuned, flows);
}
