// SPDX-License-Identifier: GPL-2.0-or-later

// Lab D: the link D-G of the fish fails after one hour and is back after two.

#include "fish.h"

#include "ns3/core-module.h"
#include "ns3/ospf-te-call-helper.h"

using namespace ns3;

int
main(int argc, char* argv[])
{
    double delay = 5;
    CommandLine command(__FILE__);
    command.AddValue("delay", "Seconds until the routers' tables follow a change", delay);
    command.Parse(argc, argv);

    const ospfte::Network fish = MakeFish();
    OspfTeHelper te;
    const NodeContainer routers = te.Build(fish);
    te.SetConvergenceDelay(Seconds(delay));
    te.Install(routers);
    const Ptr<Node> d = routers.Get(fish.FindNode("D").value());
    const Ptr<Node> g = routers.Get(fish.FindNode("G").value());
    te.ScheduleLinkDown(Hours(1), d, g);
    te.ScheduleLinkUp(Hours(2), d, g);

    OspfTeCallHelper calls(te);
    calls.SetAttribute("WarmUp", DoubleValue(0));
    const Ptr<OspfTeCallGenerator> generator = calls.Install(routers);
    calls.AssignStreams(0);
    ospfte::Blocking before;
    for (int hour = 1; hour <= 3; ++hour)
    {
        Simulator::Stop(Hours(1));
        Simulator::Run();
        const ospfte::Blocking now = calls.GetBlocking();
        std::cout << "hour " << hour << ": " << now.blocked - before.blocked << " of "
                  << now.offered - before.offered << " calls blocked\n";
        before = now;
    }
    std::cout << generator->GetDropped() << " calls dropped\n";
    Simulator::Destroy();
}
