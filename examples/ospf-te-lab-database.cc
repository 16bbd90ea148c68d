// SPDX-License-Identifier: GPL-2.0-or-later

// Lab F: the database of five routers, three of them on a LAN. doc/labs/f-database.md has the
// tasks.

#include "ns3/core-module.h"
#include "ns3/csma-module.h"
#include "ns3/internet-module.h"
#include "ns3/ospf-te-module.h"
#include "ns3/point-to-point-module.h"

using namespace ns3;

namespace
{

void
Number(const NetDeviceContainer& devices, const char* subnet, const std::vector<uint16_t>& costs)
{
    const Ipv4InterfaceContainer interfaces =
        Ipv4AddressHelper(subnet, "255.255.255.0").Assign(devices);
    for (uint32_t end = 0; end < interfaces.GetN(); ++end)
    {
        interfaces.Get(end).first->SetMetric(interfaces.Get(end).second, costs[end]);
    }
}

void
NoteDrop(std::set<std::string>* reasons,
         Ptr<const Packet> /*packet*/,
         uint32_t /*interface*/,
         const std::string& reason)
{
    reasons->insert(reason);
}

void
ShowLsa(const ospfte::LsaInfo& lsa)
{
    std::cout << static_cast<int>(Simulator::Now().GetSeconds())
              << " s: " << (lsa.type == 1 ? "router" : "network") << " LSA " << lsa.id << " from "
              << lsa.advertiser << '\n';
}

} // namespace

int
main(int argc, char* argv[])
{
    bool database = false;
    bool table = false;
    bool fail = false;
    uint32_t fault = 0;
    bool drops = false;
    CommandLine command(__FILE__);
    command.AddValue("database", "Print the database of router 1", database);
    command.AddValue("table", "Print its routing table", table);
    command.AddValue("fail", "Switch the designated router off after 100 s", fail);
    command.AddValue("fault", "Make mistake 1 or 2 in the configuration", fault);
    command.AddValue("drops", "Say why router 1 drops packets", drops);
    command.Parse(argc, argv);

    NodeContainer routers;
    routers.Create(5);
    const auto router = [&](uint32_t number) { return routers.Get(number - 1); };
    InternetStackHelper stack;
    stack.SetIpv6StackInstall(false);
    stack.Install(routers);
    PointToPointHelper links;
    links.SetDeviceAttribute("DataRate", StringValue("10Mbps"));
    Number(CsmaHelper().Install(NodeContainer(router(1), router(2), router(3))),
           "10.0.1.0",
           {2, 2, 2});
    const NetDeviceContainer direct = links.Install(router(1), router(4));
    Number(direct, "10.0.2.0", {7, 1});
    Number(links.Install(router(2), router(4)), "10.0.3.0", {4, 4});
    Number(links.Install(router(3), router(5)), "10.0.4.0", {5, 5});
    Number(links.Install(router(4), router(5)), "10.0.5.0", {1, 1});
    for (uint32_t number = 1; number <= routers.GetN(); ++number)
    {
        const Ptr<OspfTeProtocol> protocol = CreateObject<OspfTeProtocol>();
        protocol->SetAttribute("RouterId", Ipv4AddressValue(Ipv4Address(number * 0x01010101U)));
        router(number)->AggregateObject(protocol);
        Names::Add("R" + std::to_string(number), router(number));
    }
    if (fault == 1)
    {
        router(2)->GetObject<OspfTeProtocol>()->SetAttribute("HelloInterval",
                                                             TimeValue(Seconds(5)));
    }
    if (fault == 2)
    {
        direct.Get(1)->SetMtu(9000);
    }

    OspfTeHelper te;
    te.SetNoteSink({}); // The helper's warning would give the mistake away.
    te.UseOspfProtocol();
    te.Install(routers);
    te.AssignStreams(0);
    const Ptr<OspfTeProtocol> first = router(1)->GetObject<OspfTeProtocol>();
    std::set<std::string> reasons;
    first->TraceConnectWithoutContext("Drop", MakeBoundCallback(&NoteDrop, &reasons));
    Simulator::Stop(Seconds(100));
    Simulator::Run();
    if (fail)
    {
        first->TraceConnectWithoutContext("LsaInstalled", MakeCallback(&ShowLsa));
        te.ScheduleNodeDown(Seconds(0), router(3));
        Simulator::Stop(Seconds(100));
        Simulator::Run();
    }

    OspfTeHelper::PrintNeighbors(router(1), std::cout);
    for (const std::string& reason : drops ? reasons : std::set<std::string>())
    {
        std::cout << "dropped: packets " << reason << '\n';
    }
    if (database)
    {
        OspfTeHelper::PrintDatabase(router(1), std::cout);
    }
    if (table)
    {
        router(1)->GetObject<OspfTeRouting>()->PrintRoutingTable(
            Create<OutputStreamWrapper>(&std::cout));
    }
    Simulator::Destroy();
}
