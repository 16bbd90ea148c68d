// SPDX-License-Identifier: GPL-2.0-or-later
//
// OSPF over ad hoc Wi-Fi. Four nodes stand in a line, and each hears only the next. A fifth walks
// along the line, and the first sends to it all the while.

#include "ns3/applications-module.h"
#include "ns3/constant-velocity-mobility-model.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/mobility-helper.h"
#include "ns3/ospf-te-module.h"
#include "ns3/wifi-mac-helper.h"
#include "ns3/yans-wifi-helper.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    CommandLine(__FILE__).Parse(argc, argv);

    NodeContainer nodes;
    nodes.Create(5);
    const Ptr<Node> walker = nodes.Get(4);
    MobilityHelper mobility;
    mobility.SetMobilityModel("ns3::ConstantVelocityMobilityModel");
    mobility.Install(nodes);
    for (uint32_t index = 0; index < 4; ++index)
    {
        nodes.Get(index)->GetObject<MobilityModel>()->SetPosition({100.0 * index, 0, 0});
    }
    walker->GetObject<MobilityModel>()->SetPosition({0, 50, 0});
    walker->GetObject<ConstantVelocityMobilityModel>()->SetVelocity({2, 0, 0});

    YansWifiChannelHelper channel;
    channel.SetPropagationDelay("ns3::ConstantSpeedPropagationDelayModel");
    channel.AddPropagationLoss("ns3::RangePropagationLossModel", "MaxRange", DoubleValue(130));
    YansWifiPhyHelper phy;
    phy.SetChannel(channel.Create());
    WifiHelper wifi;
    wifi.SetStandard(WIFI_STANDARD_80211a);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager");
    const NetDeviceContainer radios = wifi.Install(phy, WifiMacHelper(), nodes);
    InternetStackHelper().Install(nodes);
    const Ipv4InterfaceContainer addresses =
        Ipv4AddressHelper("10.1.1.0", "255.255.255.0").Assign(radios);

    OspfTeHelper te;
    te.UseOspfProtocol();
    te.UseFastTimers();
    te.Install(nodes);

    UdpClientHelper sender(addresses.GetAddress(4), 9);
    sender.SetAttribute("Interval", TimeValue(MilliSeconds(100)));
    sender.SetAttribute("MaxPackets", UintegerValue(1900));
    sender.Install(nodes.Get(0)).Start(Seconds(5));
    const ApplicationContainer sink = UdpServerHelper(9).Install(walker);
    for (int second = 50; second <= 200; second += 50)
    {
        Simulator::Stop(Seconds(50));
        Simulator::Run();
        std::cout << "after " << second << " s the walker's neighbours are";
        for (const ospfte::NeighborInfo& neighbor :
             walker->GetObject<OspfTeProtocol>()->GetNeighbors())
        {
            std::cout << ' ' << neighbor.address;
        }
        std::cout << '\n';
    }
    std::cout << DynamicCast<UdpServer>(sink.Get(0))->GetReceived() << " of 1900 packets arrived\n";
    Simulator::Destroy();
    return 0;
}
