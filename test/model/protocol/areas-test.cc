// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../../model/io/text/ospf-te-addresses.h"
#include "../../../model/lsdb/ospf-te-routing-table.h"
#include "../../../model/network/areas/ospf-te-route-calculation.h"
#include "../../../model/network/ospf-te-forwarder.h"
#include "../../script.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/ospf-te-call-helper.h"

namespace ns3::ospfte::test
{

namespace
{

/// In converged mode, and with the protocol from either start.
class Areas : public Scripted, public testing::WithParamInterface<std::optional<ProtocolStart>>
{
  protected:
    Areas()
    {
        if (GetParam())
        {
            net.te.UseOspfProtocol(*GetParam());
        }
    }

    /// \param names one for a stub network, two for a link, and more for a LAN
    void Join(uint32_t area,
              const char* subnet,
              const std::string& names,
              const std::vector<uint16_t>& costs)
    {
        net.addresses.SetBase(subnet, "255.255.255.0");
        const NetDeviceContainer devices = names.size() == 2 ? net.Link(names) : net.Lan(names);
        for (uint32_t at = 0; at < devices.GetN(); ++at)
        {
            const Ptr<Ipv4> stack = net.Ip(names.substr(at, 1));
            stack->SetMetric(stack->GetNInterfaces() - 1, costs[at]);
            OspfTeHelper::SetArea(devices.Get(at), area);
        }
    }

    void Converge() const
    {
        ASSERT_TRUE(net.te.RunUntilConverged(Seconds(300)).isConverged);
    }

    /// \return such as "inter-area 15 by E".
    std::string RouteOf(const std::string& router, const char* address)
    {
        const std::optional<TableEntry> entry =
            net.Routing(router)->GetTable()->Find({Ipv4Address(address).Get()});
        if (!entry)
        {
            return "none";
        }
        std::string text = ToString(entry->type) + (' ' + std::to_string(entry->cost)) + " by ";
        for (const NextHop& hop : entry->nextHops)
        {
            text += entry->tree->GetGraph().names[hop.router];
        }
        return text;
    }

    /// RT1 to RT12 are A to L. The network Nn is 10.area.n.0, and the externals N12 to N15 are
    /// 172.16.n.0.
    void BuildFigure6()
    {
        Join(1, "10.1.1.0", "A", {3});
        Join(1, "10.1.2.0", "B", {3});
        Join(1, "10.1.3.0", "ABCD", {1, 1, 1, 1});
        Join(1, "10.1.4.0", "C", {2});
        Join(0, "10.0.1.0", "CF", {8, 6});
        Join(0, "10.0.2.0", "DE", {8, 8});
        Join(0, "10.0.3.0", "EF", {7, 6});
        Join(0, "10.0.4.0", "EG", {6, 6});
        Join(0, "10.0.5.0", "FJ", {7, 5});
        Join(2, "10.2.6.0", "GHJ", {1, 1, 1});
        Join(2, "10.2.7.0", "H", {4});
        Join(2, "10.2.8.0", "JK", {3, 2});
        Join(3, "10.3.9.0", "IKL", {1, 1, 1});
        Join(3, "10.3.10.0", "L", {2});
        Join(3, "10.3.11.0", "I", {3});
        Join(3, "10.3.1.0", "L", {10}); // H1
        OspfTeHelper::AddVirtualLink(net["J"], net["K"], 2);
        net.te.AddRange(3, "10.3.0.0", "255.255.0.0");
        for (const auto& [router, network, metric] : {std::tuple("E", "172.16.12.0", 8U),
                                                      {"E", "172.16.13.0", 8},
                                                      {"E", "172.16.14.0", 8},
                                                      {"G", "172.16.12.0", 2},
                                                      {"G", "172.16.15.0", 9}})
        {
            OspfTeHelper::AddExternal(net[router],
                                      network,
                                      "255.255.255.0",
                                      metric,
                                      ExternalType::Type1);
        }
    }

    /// A square: area 1 is C and D, behind the borders A and B.
    void BuildSquare()
    {
        Join(0, "10.0.1.0", "AB", {1, 1});
        Join(1, "10.1.1.0", "AC", {1, 1});
        Join(1, "10.1.2.0", "CD", {1, 1});
        Join(1, "10.1.3.0", "DB", {5, 5});
    }
};

TEST_P(Areas, Figure6OfTheRfcGivesItsTables13And14)
{
    BuildFigure6();
    net.Install();
    Converge();
    EXPECT_EQ(net.warnings, "");
    for (const auto& [address, route] : {std::pair("10.1.1.99", "intra-area 4 by A"),
                                         {"10.1.2.99", "intra-area 4 by B"},
                                         {"10.1.3.99", "intra-area 1 by "},
                                         {"10.1.4.99", "intra-area 3 by C"},
                                         {"10.0.5.99", "intra-area 22 by E"},
                                         {"10.2.6.99", "inter-area 15 by E"},
                                         {"10.2.7.99", "inter-area 19 by E"},
                                         {"10.2.8.99", "inter-area 18 by E"},
                                         {"10.3.9.99", "inter-area 36 by E"},
                                         {"172.16.12.1", "external-1 16 by E"},
                                         {"172.16.13.1", "external-1 16 by E"},
                                         {"172.16.14.1", "external-1 16 by E"},
                                         {"172.16.15.1", "external-1 23 by E"}})
    {
        EXPECT_EQ(RouteOf("D", address), route) << address;
    }
    // Section 3.4: RT1 uses RT4 for N6 and RT3 for N10, and shares the load for N8.
    EXPECT_EQ(RouteOf("A", "10.2.6.99"), "inter-area 16 by D");
    EXPECT_EQ(RouteOf("A", "10.3.10.99"), "inter-area 30 by C");
    EXPECT_EQ(RouteOf("A", "10.2.8.99"), "inter-area 19 by CD");
    EXPECT_TRUE(net.Reaches("A", "L"));

    OspfTeHelper::AddVirtualLink(net["C"], net["D"], 1);
    Converge();
    EXPECT_EQ(RouteOf("D", "10.0.5.99"), "intra-area 16 by C");
    EXPECT_EQ(RouteOf("D", "10.3.9.99"), "inter-area 30 by C");
}

TEST_P(Areas, ExitsFollowTheirTypeAndCanBeWithdrawn)
{
    BuildSquare();
    OspfTeHelper::AddExternal(net["A"], "0.0.0.0", "0.0.0.0", 12, ExternalType::Type1);
    OspfTeHelper::AddExternal(net["B"], "0.0.0.0", "0.0.0.0", 10, ExternalType::Type1);
    net.Install();
    Converge();
    EXPECT_EQ(RouteOf("D", "8.0.0.1"), "external-1 14 by C");
    OspfTeHelper::AddExternal(net["A"], "0.0.0.0", "0.0.0.0", 12, ExternalType::Type2);
    OspfTeHelper::AddExternal(net["B"], "0.0.0.0", "0.0.0.0", 10, ExternalType::Type2);
    Converge();
    EXPECT_EQ(RouteOf("C", "8.0.0.1"), "external-2 6 by D");
    Simulator::Schedule(Seconds(1),
                        &OspfTeHelper::WithdrawExternal,
                        net["B"],
                        Ipv4Address::GetAny(),
                        Ipv4Mask::GetZero());
    Workshop::RunFor(Seconds(2));
    Converge();
    EXPECT_EQ(RouteOf("C", "8.0.0.1"), "external-2 1 by A");
    EXPECT_TRUE(Refuses([&] { OspfTeHelper::WithdrawExternal(net["B"], "0.0.0.0", "0.0.0.0"); },
                        "no external for 0.0.0.0/0"));
}

TEST_P(Areas, EachTypeOfAreaKeepsOutWhatItShould)
{
    BuildSquare();
    OspfTeHelper::AddExternal(net["B"], "203.0.113.0", "255.255.255.0", 20, ExternalType::Type1);
    OspfTeHelper::AddExternal(net["D"], "198.51.100.0", "255.255.255.0", 30, ExternalType::Type1);
    OspfTeHelper::SetDefaultCost(net["A"], 1, 3);
    Join(0, "10.0.2.0", "AE", {1, 1});
    net.Install();
    for (const auto& [type, toBackbone, toExit, fromInside] :
         {std::tuple(AreaType::Normal,
                     "inter-area 2 by A",
                     "external-1 26 by D",
                     "external-1 33 by A"),
          {AreaType::Stub, "inter-area 2 by A", "inter-area 4 by A", "none"},
          {AreaType::TotallyStubby, "inter-area 4 by A", "inter-area 4 by A", "none"},
          {AreaType::Nssa, "inter-area 2 by A", "external-1 26 by D", "external-1 33 by A"},
          {AreaType::TotallyStubbyNssa,
           "inter-area 4 by A",
           "external-1 26 by D",
           "external-1 33 by A"}})
    {
        net.te.SetAreaType(1, type);
        Workshop::RunFor(Seconds(60));
        Converge();
        EXPECT_EQ(RouteOf("C", "10.0.1.99"), toBackbone);
        EXPECT_EQ(RouteOf("C", "203.0.113.1"), toExit);
        EXPECT_EQ(RouteOf("E", "198.51.100.1"), fromInside);
    }
}

TEST_P(Areas, TrafficAvoidsARouterInMaintenanceButStillReachesIt)
{
    BuildSquare();
    net.Install();
    Converge();
    OspfTeHelper::SetMaintenance(net["C"], true);
    Converge();
    EXPECT_EQ(RouteOf("D", "10.0.1.99"), "inter-area 6 by B");
    EXPECT_TRUE(net.Reaches("D", "C"));
    net.Install();
    OspfTeHelper::SetMaintenance(net["C"], false);
    Converge();
    EXPECT_EQ(RouteOf("D", "10.0.1.99"), "inter-area 3 by C");
}

TEST_P(Areas, AnotherHelperKeepsThemAndTablesPrintTheirTypes)
{
    BuildSquare();
    net.te.SetAreaType(1, AreaType::TotallyStubby);
    net.Install();
    OspfTeHelper second;
    second.SetNoteSink({});
    second.Install(NodeContainer::GetGlobal());
    std::ostringstream text;
    net.Routing("C")->PrintRoutingTable(Create<OutputStreamWrapper>(&text));
    EXPECT_NE(
        text.str().find(
            "0.0.0.0/0           10.1.1.1         1      2       inter-area  0.0.0.1     A\n"),
        std::string::npos)
        << text.str();
}

TEST_P(Areas, ADesignThatCannotWorkIsNamed)
{
    Join(0, "10.0.1.0", "AB", {1, 1});
    Join(1, "10.1.1.0", "BC", {1, 1});
    Join(0, "10.0.2.0", "CD", {1, 1});
    Join(2, "10.2.1.0", "EF", {1, 1});
    Join(3, "10.3.1.0", "AG", {1, 1});
    OspfTeHelper::SetArea(net.Link("DH").Get(0), 4);
    OspfTeHelper::SetAreaType(net["G"], 3, AreaType::Stub);
    OspfTeHelper::AddExternal(net["G"], "203.0.113.0", "255.255.255.0", 1, ExternalType::Type1);
    OspfTeHelper::AddVirtualLink(net["B"], net["E"], 1);
    OspfTeHelper::AddExternal(net["A"], "10.0.1.0", "255.255.255.0", 1, ExternalType::Type1);
    OspfTeHelper::SetDefaultCost(net["F"], 2, 5);
    net.te.SetAreaType(9, AreaType::Stub);
    net.te.AddRange(1, "10.9.0.0", "255.255.0.0");
    net.Install();
    for (const char* const fault : {"the backbone is split",
                                    "its internal route wins",
                                    "default cost of",
                                    "area 9 has been given a type",
                                    "holds no prefix of area 1",
                                    R"(one link has "H" in area 0, "D" in area 4)",
                                    R"("G" in stub area 3, "A" in area 3)",
                                    R"("G" cannot announce its externals)",
                                    R"(virtual link between "B" and "E" cannot come up)"})
    {
        EXPECT_NE(net.warnings.find(fault), std::string::npos) << fault << " in " << net.warnings;
    }
    Converge();
    EXPECT_EQ(RouteOf("G", "10.0.1.99"), "none");
    EXPECT_EQ(RouteOf("H", "10.0.2.99"), "none");
    EXPECT_EQ(RouteOf("A", "10.0.2.99"), "none");
    EXPECT_TRUE(Refuses([&] { net.te.SetAreaType(0, AreaType::Stub); }, "backbone cannot"));
    net.te.AddDemand(net["A"], "192.0.2.0", "255.255.255.0", DataRate("1Mbps"));
    EXPECT_TRUE(Refuses([&] { net.Install(); }, "no router announces that"));
    net.te.ClearDemands();
    net.te.AddDemand(net["A"], net["H"], DataRate("1Mbps"));
    EXPECT_TRUE(Refuses([&] { net.Install(); }, "the likely cause is"));
}

TEST_P(Areas, AVirtualLinkThroughARouterInMaintenanceIsDown)
{
    Join(0, "10.0.1.0", "AB", {1, 1});
    Join(1, "10.1.1.0", "BC", {1, 1});
    Join(1, "10.1.2.0", "CD", {1, 1});
    Join(2, "10.2.1.0", "DE", {1, 1});
    OspfTeHelper::AddVirtualLink(net["B"], net["D"], 1);
    OspfTeHelper::SetMaintenance(net["C"], true);
    net.Install();
    Converge();
    EXPECT_EQ(RouteOf("A", "10.2.1.2"), "none");
    net.te.AddDemand(net["A"], net["E"], DataRate("1Mbps"));
    EXPECT_TRUE(Refuses([&] { net.Install(); }, "no path serves"));
}

void
CountData(uint32_t* count, Ptr<const Packet> packet)
{
    *count +=
        packet->GetSize() == Workshop::PAYLOAD + 30 ? 1 : 0; // With the headers of UDP, IP and PPP.
}

TEST_P(Areas, PacketsAndCallsCarryThePlannedLoadsAcrossThreeAreasAndTwoExits)
{
    BuildSquare();
    Join(0, "10.0.2.0", "AE", {1, 1});
    Join(0, "10.0.3.0", "EB", {1, 1});
    Join(2, "10.2.1.0", "EF", {1, 1});
    Join(2, "10.2.2.0", "FG", {1, 1});
    Join(2, "10.2.3.0", "GB", {1, 1});
    net.te.AddRange(2, "10.2.0.0", "255.255.0.0");
    net.te.SetRoutingAttribute("PerPacketEcmp", BooleanValue(true));
    for (const char* const exit : {"A", "G"})
    {
        OspfTeHelper::AddExternal(net[exit],
                                  "203.0.113.0",
                                  "255.255.255.0",
                                  10,
                                  ExternalType::Type1);
    }
    for (const char* const source : {"B", "C", "D", "E", "F"})
    {
        net.te.AddDemand(net[source], "203.0.113.7", "255.255.255.255", DataRate("4Mbps"));
    }
    net.te.AddDemand(net["D"], net["F"], DataRate("4Mbps"));
    net.te.AddDemand(net["G"], net["C"], DataRate("4Mbps"));
    net.te.SetAttribute("Moves", UintegerValue(2000));
    const OspfTeResult plan = net.Install();
    Converge();

    constexpr uint32_t PACKETS = 400;
    const Network& network = net.te.GetNetwork();
    std::vector<uint32_t> counts(network.GetArcCount());
    for (ArcId arc = 0; arc < counts.size(); ++arc)
    {
        net.te.GetDevice(arc)->TraceConnectWithoutContext(
            "PhyTxEnd",
            MakeBoundCallback(&CountData, &counts[arc]));
    }
    for (const Demand& demand : network.GetDemands())
    {
        const Ptr<Socket> socket = Socket::CreateSocket(net[network.GetName(demand.source)],
                                                        UdpSocketFactory::GetTypeId());
        for (uint32_t packet = 0; packet < PACKETS; ++packet)
        {
            socket->SendTo(Create<Packet>(Workshop::PAYLOAD),
                           0,
                           InetSocketAddress(net.te.GetAddress(demand.target), 9));
            Workshop::RunFor(MilliSeconds(1));
        }
    }
    OspfTeCallHelper calls(net.te);
    calls.SetAttribute("CallSize", DoubleValue(1e5));
    const Ptr<OspfTeCallGenerator> generator = calls.Install(NodeContainer::GetGlobal());
    Workshop::RunFor(Seconds(2000));
    for (ArcId arc = 0; arc < counts.size(); ++arc)
    {
        const double demands = plan.arcLoads[arc] / 4e6;
        EXPECT_NEAR(counts[arc], demands * PACKETS, demands > 0 ? 0.15 * PACKETS : 0)
            << network.DescribeArc(arc);
        EXPECT_NEAR(static_cast<double>(generator->GetArcBlocking(arc).offered) /
                        static_cast<double>(calls.GetBlocking().offered),
                    demands / 7,
                    demands > 0 ? 0.02 : 0);
    }
}

TEST_P(Areas, ADumpIsSimulatedAsItIs)
{
    Network dump = ReadNetwork(Sample("lsdb-areas-frr.json"));
    dump.EditSystem().findsAsbrsInStubs = false;
    const NodeContainer nodes = net.te.Build(dump);
    net.te.Install(nodes);
    Converge();
    EXPECT_EQ(net.warnings, "");
    RouteCalculation calculation(dump, OwnWeightsOrOnes(dump));
    uint32_t compared = 0;
    for (NodeId router = 0; router < dump.GetNodeCount(); ++router)
    {
        for (NodeId target = dump.GetNodeCount(); target < dump.GetTargetCount(); ++target)
        {
            const CalculatedRoute* const route = calculation.FindRoute(router, target);
            const std::optional<TableEntry> entry =
                nodes.Get(router)->GetObject<OspfTeRouting>()->GetTable()->Find(
                    ToPrefix(dump.GetName(target)).value());
            SCOPED_TRACE(dump.Describe(router, target));
            ASSERT_EQ(route != nullptr, entry.has_value());
            if (route != nullptr && !route->nextHops.empty())
            {
                std::vector<NodeId> hops = Collect<NodeId>(route->nextHops, &ArcLists::Step::node);
                boost::sort(hops);
                EXPECT_EQ(std::tuple(entry->type,
                                     entry->cost,
                                     Collect<NodeId>(entry->nextHops, &NextHop::router)),
                          std::tuple(route->type, static_cast<uint64_t>(route->cost), hops));
                ++compared;
            }
        }
    }
    EXPECT_GT(compared, 400U);
}

TEST_P(Areas, ADumpWithAMultipointInterfaceIsBuiltAsSeparateLinks)
{
    const NodeContainer nodes = net.te.Build(ReadNetwork(Sample("cases/p2mp.txt")));
    net.te.Install(nodes);
    Converge();
    EXPECT_NE(net.warnings.find("a link of its own"), std::string::npos);
    EXPECT_EQ(nodes.Get(0)->GetObject<OspfTeRouting>()->Lookup(net.te.GetAddress(1)).size(), 1U);
}

std::string
NameMode(const testing::TestParamInfo<Areas::ParamType>& mode)
{
    return std::vector<std::string>{"ConvergedMode", "ColdStart", "WarmStart"}.at(mode.index);
}

INSTANTIATE_TEST_SUITE_P(Modes,
                         Areas,
                         testing::Values(std::nullopt,
                                         ProtocolStart::Cold,
                                         ProtocolStart::Converged),
                         NameMode);

} // namespace

} // namespace ns3::ospfte::test
