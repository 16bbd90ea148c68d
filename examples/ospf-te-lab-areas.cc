// SPDX-License-Identifier: GPL-2.0-or-later

// Lab G: eight routers, as one area or as three. doc/labs/g-areas.md has the drawing.

#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/ospf-te-module.h"
#include "ns3/point-to-point-module.h"

using namespace ns3;

namespace
{

struct LabLink
{
    const char* one;
    const char* other;
    uint32_t area;
    uint16_t cost;
};

constexpr std::array<LabLink, 9> LINKS{{{"W", "C", 0, 2},
                                        {"C", "E", 0, 2},
                                        {"W", "A", 1, 1},
                                        {"A", "B", 1, 3},
                                        {"B", "E", 1, 1},
                                        {"W", "X", 2, 1},
                                        {"X", "Y", 2, 5},
                                        {"Y", "Z", 2, 5},
                                        {"Z", "E", 2, 1}}};

Ptr<Node>
Router(const std::string& name)
{
    return Names::Find<Node>(name);
}

/// The links of area n lie in 10.n.0.0/16.
void
AddLinks(bool hasAreas)
{
    PointToPointHelper links;
    links.SetDeviceAttribute("DataRate", StringValue("10Mbps"));
    uint32_t number = 0;
    for (const auto& [one, other, area, cost] : LINKS)
    {
        const NetDeviceContainer devices = links.Install(Router(one), Router(other));
        const std::string subnet =
            "10." + std::to_string(area) + '.' + std::to_string(++number) + ".0";
        const Ipv4InterfaceContainer interfaces =
            Ipv4AddressHelper(subnet.c_str(), "255.255.255.0").Assign(devices);
        for (const uint32_t end : {0, 1})
        {
            interfaces.Get(end).first->SetMetric(interfaces.Get(end).second, cost);
            OspfTeHelper::SetArea(devices.Get(end), hasAreas ? area : 0);
        }
    }
}

/// Follows each router's first next hop.
void
ShowPath(Ptr<Node> router, const std::string& name, Ipv4Address destination)
{
    std::cout << "to " << name << ": " << Names::FindName(router);
    uint32_t cost = 0;
    while (!router->GetObject<OspfTeRouting>()->Lookup(destination).empty())
    {
        const uint32_t interface =
            router->GetObject<OspfTeRouting>()->Lookup(destination).front().interface;
        cost += router->GetObject<Ipv4>()->GetMetric(interface);
        const Ptr<Channel> link = router->GetObject<Ipv4>()->GetNetDevice(interface)->GetChannel();
        router = link->GetDevice(link->GetDevice(0)->GetNode() == router ? 1 : 0)->GetNode();
        std::cout << " -> " << Names::FindName(router);
    }
    std::cout << ", at a cost of " << cost << '\n';
}

} // namespace

int
main(int argc, char* argv[])
{
    const std::map<std::string, ospfte::AreaType> types{
        {"normal", ospfte::AreaType::Normal},
        {"stub", ospfte::AreaType::Stub},
        {"totally-stubby", ospfte::AreaType::TotallyStubby},
        {"nssa", ospfte::AreaType::Nssa}};
    bool hasAreas = true;
    bool hasRanges = false;
    std::string areaType = "normal";
    uint32_t exitType = 1;
    bool table = false;
    std::string pcap;
    CommandLine command(__FILE__);
    command.AddValue("areas", "Use three areas, and not one", hasAreas);
    command.AddValue("ranges", "Announce each area as one prefix", hasRanges);
    command.AddValue("area1", "The type of area 1: normal, stub, totally-stubby or nssa", areaType);
    command.AddValue("exitType", "The type of the two externals, 1 or 2", exitType);
    command.AddValue("table", "Print A's routing table", table);
    command.AddValue("pcap", "Capture every link in files that start with PREFIX", pcap);
    command.Parse(argc, argv);
    NS_ABORT_MSG_IF(types.count(areaType) == 0 || exitType < 1 || exitType > 2,
                    "there is no such type; see --help");

    NodeContainer routers;
    for (const char* const name : {"W", "C", "E", "A", "B", "X", "Y", "Z"})
    {
        routers.Create(1);
        Names::Add(name, routers.Get(routers.GetN() - 1));
    }
    InternetStackHelper stack;
    stack.SetIpv6StackInstall(false);
    stack.Install(routers);
    AddLinks(hasAreas);
    if (!pcap.empty())
    {
        PointToPointHelper().EnablePcapAll(pcap);
    }

    OspfTeHelper te;
    te.SetAreaType(1, types.at(areaType));
    if (hasRanges)
    {
        te.AddRange(0, "10.0.0.0", "255.255.0.0");
        te.AddRange(1, "10.1.0.0", "255.255.0.0");
        te.AddRange(2, "10.2.0.0", "255.255.0.0");
    }
    const ospfte::ExternalType type =
        exitType == 1 ? ospfte::ExternalType::Type1 : ospfte::ExternalType::Type2;
    OspfTeHelper::AddExternal(Router("W"), "203.0.113.0", "255.255.255.0", 10, type);
    OspfTeHelper::AddExternal(Router("E"), "203.0.113.0", "255.255.255.0", 12, type);
    te.UseOspfProtocol();
    te.Install(routers);
    te.AssignStreams(0);
    te.RunUntilConverged();

    std::map<uint32_t, uint32_t> counts;
    for (const ospfte::LsaInfo& lsa : Router("A")->GetObject<OspfTeProtocol>()->GetDatabase())
    {
        ++counts[lsa.type];
    }
    for (const auto& [lsaType, count] : counts)
    {
        std::cout << "A has " << count << " LSAs of type " << lsaType << '\n';
    }
    ShowPath(Router("A"), "Z", "10.2.9.1");
    ShowPath(Router("B"), "the Internet", "203.0.113.1");
    if (table)
    {
        Router("A")->GetObject<OspfTeRouting>()->PrintRoutingTable(
            Create<OutputStreamWrapper>(&std::cout));
    }
    Simulator::Destroy();
}
