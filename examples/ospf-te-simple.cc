// SPDX-License-Identifier: GPL-2.0-or-later

// Weights for a script's own topology: a triangle whose direct link is too small for the demand.

#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/ospf-te-module.h"
#include "ns3/point-to-point-module.h"

using namespace ns3;

int
main(int argc, char* argv[])
{
    CommandLine(__FILE__).Parse(argc, argv);

    NodeContainer routers;
    routers.Create(3);
    InternetStackHelper().Install(routers);
    PointToPointHelper links;
    links.SetDeviceAttribute("DataRate", StringValue("22Mbps"));
    Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.252");
    for (uint32_t node = 0; node < 3; ++node)
    {
        addresses.Assign(links.Install(routers.Get(node), routers.Get((node + 1) % 3)));
        addresses.NewNetwork();
    }

    OspfTeHelper te;
    te.AddDemand(routers.Get(0), routers.Get(1), DataRate("40Mbps"));
    const OspfTeResult result = te.Install(routers); // computes, sets metrics, fills tables

    OspfTeCallHelper calls(te);
    calls.Install(routers);
    Simulator::Stop(Hours(10));
    Simulator::Run();
    std::cout << "utilisation " << result.maxUtilization << ", blocking " << calls.GetBlocking()
              << '\n';
    Simulator::Destroy();
}
