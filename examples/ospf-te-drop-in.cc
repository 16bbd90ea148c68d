// SPDX-License-Identifier: GPL-2.0-or-later
//
// The module in place of stock global routing. Two routers and a server share a LAN, and a client
// has a link to each router. Half way through, the link that its packets take fails.

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/csma-helper.h"
#include "ns3/internet-module.h"
#include "ns3/ospf-te-module.h"
#include "ns3/point-to-point-helper.h"

#include <iostream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    CommandLine(__FILE__).Parse(argc, argv);

    NodeContainer nodes;
    nodes.Create(4);
    const Ptr<Node> client = nodes.Get(0);
    const Ptr<Node> server = nodes.Get(3);
    InternetStackHelper().Install(nodes);
    Ipv4AddressHelper addresses("10.1.1.0", "255.255.255.0");
    for (const uint32_t router : {1U, 2U})
    {
        addresses.Assign(PointToPointHelper().Install(client, nodes.Get(router)));
        addresses.NewNetwork();
    }
    const Ipv4InterfaceContainer lan =
        addresses.Assign(CsmaHelper().Install(NodeContainer(nodes.Get(1), nodes.Get(2), server)));
    client->GetObject<Ipv4>()->SetMetric(2, 10);

    // In place of Ipv4GlobalRoutingHelper::PopulateRoutingTables():
    OspfTeHelper().Install(NodeContainer::GetGlobal());

    UdpClientHelper sender(lan.GetAddress(2), 9);
    sender.SetAttribute("MaxPackets", UintegerValue(20));
    sender.Install(client);
    const ApplicationContainer sink = UdpServerHelper(9).Install(server);
    Simulator::Schedule(Seconds(9.5), &Ipv4::SetDown, nodes.Get(1)->GetObject<Ipv4>(), 1);
    Simulator::Stop(Seconds(30));
    Simulator::Run();
    std::cout << DynamicCast<UdpServer>(sink.Get(0))->GetReceived() << " of 20 packets arrived\n";
    Simulator::Destroy();
    return 0;
}
