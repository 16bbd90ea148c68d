// SPDX-License-Identifier: GPL-2.0-or-later

// Lab E: four routers speak OSPF. A, B and C share a LAN, and D has a link to A and one to C.

#include "ns3/core-module.h"
#include "ns3/csma-module.h"
#include "ns3/error-model.h"
#include "ns3/internet-module.h"
#include "ns3/ospf-te-module.h"
#include "ns3/point-to-point-module.h"

#include <iomanip>

using namespace ns3;

namespace
{

std::ostream&
Stamp()
{
    return std::cout << std::fixed << std::setprecision(2) << Simulator::Now().GetSeconds()
                     << " s: ";
}

void
ShowState(const ospfte::NeighborInfo& neighbor, ospfte::NeighborState /*before*/)
{
    Stamp() << neighbor.routerId << " is " << neighbor.state << '\n';
}

void
ShowRoute(Ptr<OspfTeRouting> routing, Ipv4Address destination, uint32_t /*size*/)
{
    const std::vector<OspfTeRouting::NextHop> hops = routing->Lookup(destination);
    if (hops.empty())
    {
        Stamp() << "D is out of reach\n";
        return;
    }
    Stamp() << "D is reached by " << hops.front().gateway << '\n';
}

} // namespace

int
main(int argc, char* argv[])
{
    std::string pcap;
    bool cut = false;
    bool database = false;
    CommandLine command(__FILE__);
    command.AddValue("pcap",
                     "Capture A's interfaces in PREFIX-link.pcap and PREFIX-lan.pcap",
                     pcap);
    command.AddValue("cut", "Start converged, and cut A-D silently after 100 s", cut);
    command.AddValue("database", "Print A's database at the end", database);
    command.Parse(argc, argv);

    NodeContainer routers;
    routers.Create(4);
    const Ptr<Node> a = routers.Get(0);
    InternetStackHelper stack;
    stack.SetIpv6StackInstall(false);
    stack.Install(routers);
    CsmaHelper csma;
    PointToPointHelper links;
    links.SetDeviceAttribute("DataRate", StringValue("10Mbps"));
    links.SetChannelAttribute("Delay", StringValue("5ms"));
    const NetDeviceContainer lan = csma.Install(NodeContainer(a, routers.Get(1), routers.Get(2)));
    const NetDeviceContainer direct = links.Install(a, routers.Get(3));
    Ipv4AddressHelper("10.0.1.0", "255.255.255.0").Assign(lan);
    const Ipv4Address d =
        Ipv4AddressHelper("10.0.2.0", "255.255.255.0").Assign(direct).GetAddress(1);
    Ipv4AddressHelper("10.0.3.0", "255.255.255.0")
        .Assign(links.Install(routers.Get(2), routers.Get(3)));
    if (!pcap.empty())
    {
        csma.EnablePcap(pcap + "-lan.pcap", lan.Get(0), true, true);
        links.EnablePcap(pcap + "-link.pcap", direct.Get(0), false, true);
    }

    OspfTeHelper te;
    te.UseOspfProtocol(cut ? ospfte::ProtocolStart::Converged : ospfte::ProtocolStart::Cold);
    te.Install(routers);
    te.AssignStreams(0);
    a->GetObject<OspfTeProtocol>()->TraceConnectWithoutContext("NeighborState",
                                                               MakeCallback(&ShowState));
    if (cut)
    {
        const Ptr<OspfTeRouting> routing = a->GetObject<OspfTeRouting>();
        routing->TraceConnectWithoutContext("RoutingTableChanged",
                                            MakeBoundCallback(&ShowRoute, routing, d));
        Simulator::Stop(Seconds(100));
        Simulator::Run();
        Stamp() << "A-D loses every packet from now on\n";
        for (const Ptr<NetDevice>& end : {direct.Get(0), direct.Get(1)})
        {
            end->SetAttribute(
                "ReceiveErrorModel",
                PointerValue(
                    CreateObjectWithAttributes<RateErrorModel>("ErrorRate", DoubleValue(1))));
        }
        Simulator::Stop(Seconds(100));
        Simulator::Run();
    }
    const OspfTeConvergence convergence = te.RunUntilConverged();
    std::cout << "the last table came " << convergence.duration.GetSeconds()
              << " s after the first router acted\n";
    OspfTeHelper::PrintNeighbors(a, std::cout);
    if (database)
    {
        OspfTeHelper::PrintDatabase(a, std::cout);
    }
    Simulator::Destroy();
}
