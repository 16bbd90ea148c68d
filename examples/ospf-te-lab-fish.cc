// SPDX-License-Identifier: GPL-2.0-or-later

// Lab B: set one weight of the fish network, and see the router's table and the blocking change.

#include "fish.h"

#include "ns3/core-module.h"
#include "ns3/ospf-te-call-helper.h"
#include "ns3/ospf-te-routing.h"

using namespace ns3;

int
main(int argc, char* argv[])
{
    uint16_t weight = 1;
    bool table = false;
    CommandLine command(__FILE__);
    command.AddValue("weight", "The weight of C -> D; all others are 1", weight);
    command.AddValue("table", "Print the whole table of C", table);
    command.Parse(argc, argv);

    const ospfte::Network fish = MakeFish();
    const auto id = [&](const std::string& name) { return *fish.FindNode(name); };
    ospfte::Weights weights(fish.GetArcCount(), 1);
    weights[fish.FindArcs(id("C"), id("D")).front()] = weight;

    OspfTeHelper te;
    const NodeContainer routers = te.Build(fish);
    te.Install(routers, weights);
    const Ptr<OspfTeRouting> atC = routers.Get(id("C"))->GetObject<OspfTeRouting>();
    if (table)
    {
        atC->PrintRoutingTable(Create<OutputStreamWrapper>(&std::cout));
    }
    const Ipv4Address g = routers.Get(id("G"))->GetObject<Ipv4>()->GetAddress(1, 0).GetLocal();
    std::cout << "next hops from C to G: " << atC->Lookup(g).size() << '\n';

    OspfTeCallHelper calls(te);
    calls.SetAttribute("MaxCalls", UintegerValue(300'000));
    calls.Install(routers);
    calls.AssignStreams(0);
    Simulator::Run();
    std::cout << "blocking " << calls.GetBlocking() << '\n';
    Simulator::Destroy();
}
