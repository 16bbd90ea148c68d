// SPDX-License-Identifier: GPL-2.0-or-later

// Lab A: calls on one link, or on several in parallel, beside Erlang's B formula.

#include "ns3/core-module.h"
#include "ns3/ospf-te-call-helper.h"

using namespace ns3;

int
main(int argc, char* argv[])
{
    uint32_t circuits = 10;
    uint32_t links = 1;
    double erlangs = 7;
    bool constant = false;
    CommandLine command(__FILE__);
    command.AddValue("circuits", "Calls that each link holds", circuits);
    command.AddValue("links", "Parallel links", links);
    command.AddValue("erlangs", "The offered traffic", erlangs);
    command.AddValue("constant", "Make all calls equally long", constant);
    command.Parse(argc, argv);

    ospfte::Network network;
    const ospfte::NodeId a = network.AddNode("A");
    const ospfte::NodeId b = network.AddNode("B");
    for (uint32_t link = 0; link < links; ++link)
    {
        network.AddLink({a, b, static_cast<double>(circuits)});
    }
    network.AddDemand({a, b, erlangs});

    OspfTeHelper te;
    const NodeContainer routers = te.Build(network);
    te.SetMethod(ospfte::WeightMethod::Hop);
    te.Install(routers);

    OspfTeCallHelper calls(te);
    calls.SetAttribute("CallSize", DoubleValue(1));
    calls.SetAttribute("MaxCalls", UintegerValue(300'000));
    if (constant)
    {
        calls.SetAttribute("HoldingTime", StringValue("ns3::ConstantRandomVariable[Constant=1]"));
    }
    calls.Install(routers);
    calls.AssignStreams(0);
    Simulator::Run();
    std::cout.precision(4);
    std::cout << "simulated " << calls.GetBlocking() << "\nErlang B of one link "
              << ospfte::ErlangB(erlangs / links, circuits) << '\n';
    Simulator::Destroy();
}
