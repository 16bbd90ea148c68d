// SPDX-License-Identifier: GPL-2.0-or-later

// Lab C: ask routers for paths, and read back from their tables which ways they will take.

#include "ns3/command-line.h"
#include "ns3/ospf-te-helper.h"
#include "ns3/ospf-te-io.h"
#include "ns3/ospf-te-routing.h"
#include "ns3/simulator.h"

#include <sstream>

using namespace ns3;

int
main(int argc, char* argv[])
{
    std::string paths = "ABC,ACD";
    CommandLine command(__FILE__);
    command.AddValue("paths", "Paths in the kite, as letters parted by commas", paths);
    command.Parse(argc, argv);

    OspfTeHelper te;
    const NodeContainer routers =
        te.Build(ospfte::ReadNetwork({"kite", "A,B,10\nB,C,10\nA,C,10\nC,D,10"}));
    std::istringstream list(paths);
    try
    {
        for (std::string letters; std::getline(list, letters, ',');)
        {
            std::vector<Ptr<Node>> path;
            for (const char letter : letters)
            {
                const std::optional<ospfte::NodeId> node = te.GetNetwork().FindNode({letter});
                if (!node)
                {
                    throw ospfte::InputError("The kite has only the nodes A, B, C and D.");
                }
                path.push_back(routers.Get(*node));
            }
            te.AddPath(path);
        }
        te.Install(routers);
        for (uint32_t target = 1; target < routers.GetN(); ++target)
        {
            const Ipv4Address address =
                routers.Get(target)->GetObject<Ipv4>()->GetAddress(1, 0).GetLocal();
            std::cout << "A reaches " << te.GetNetwork().GetName(target) << " through";
            for (const OspfTeRouting::NextHop& hop :
                 routers.Get(0)->GetObject<OspfTeRouting>()->Lookup(address))
            {
                std::cout << (hop.interface == 1 ? " B" : " C");
            }
            std::cout << '\n';
        }
    }
    catch (const ospfte::InputError& error)
    {
        std::cout << error.what() << '\n';
    }
    Simulator::Destroy();
}
