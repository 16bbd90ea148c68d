// SPDX-License-Identifier: GPL-2.0-or-later

// Simulates a network from a list of links or a router's database, with its areas and exits, and
// prints each router's table.

#include "ns3/core-module.h"
#include "ns3/ospf-te-module.h"

using namespace ns3;

int
main(int argc, char* argv[])
{
    std::string path = "examples/data/areas.csv";
    std::string exits;
    bool protocol = false;
    CommandLine command(__FILE__);
    command.AddValue("network", "The file to read", path);
    command.AddValue("exits", "A list of exits", exits);
    command.AddValue("protocol", "Have the routers speak OSPF", protocol);
    command.Parse(argc, argv);
    try
    {
        ospfte::ReadOptions options;
        options.onNote = [](const std::string& note) { std::cerr << note << '\n'; };
        if (!exits.empty())
        {
            options.exits = ospfte::LoadFile(exits);
        }
        OspfTeHelper te;
        const NodeContainer routers =
            te.Build(ospfte::ReadNetwork(ospfte::LoadFile(path), options));
        if (protocol)
        {
            te.UseOspfProtocol();
        }
        te.Install(routers);
        te.RunUntilConverged();
        for (uint32_t router = 0; router < routers.GetN(); ++router)
        {
            std::cout << "Router " << te.GetNetwork().GetName(router) << '\n';
            routers.Get(router)->GetObject<OspfTeRouting>()->PrintRoutingTable(
                Create<OutputStreamWrapper>(&std::cout));
        }
    }
    catch (const ospfte::InputError& error)
    {
        std::cerr << error.what() << '\n';
        return 2;
    }
    Simulator::Destroy();
}
