// SPDX-License-Identifier: GPL-2.0-or-later

#include "../script.h"

#include "ns3/boolean.h"
#include "ns3/global-router-interface.h"
#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/ipv6-address-helper.h"
#include "ns3/mobility-helper.h"
#include "ns3/olsr-helper.h"
#include "ns3/simple-net-device-helper.h"
#include "ns3/ssid.h"
#include "ns3/string.h"
#include "ns3/wifi-mac-helper.h"
#include "ns3/yans-wifi-helper.h"

namespace ns3::ospfte::test
{

namespace
{

using DropIn = Scripted;

TEST_F(DropIn, ATemporaryHelperRoutesByTheMetricsAndAnotherMayFollow)
{
    net.Links("AB BC AC");
    net.Ip("A")->SetMetric(2, 5);
    OspfTeHelper().Install(NodeContainer::GetGlobal());
    EXPECT_EQ(net.Exits("A", net.AddressOf("C")), Interfaces{1});
    EXPECT_EQ(net.Ip("A")->GetMetric(2), 5);
    net.Ip("B")->SetDown(2);
    EXPECT_TRUE(net.Reaches("A", "C")) << "the routers go on without the helper";
    net.Links("CD");
    OspfTeHelper().Install(NodeContainer::GetGlobal());
    EXPECT_TRUE(net.Reaches("A", "D"));
}

TEST_F(DropIn, TheScriptKeepsItsRandomStreams)
{
    net.Links("AB BC");
    const uint64_t before = RngSeedManager::GetNextStreamIndex();
    net.Install();
    EXPECT_EQ(RngSeedManager::GetNextStreamIndex(), before + 1);
}

TEST_F(DropIn, LansSwitchesAndSimpleChannelsJoinRouters)
{
    net.Lan("ABx");
    net.Switches({"By", "", "Cz"});
    net.Address(SimpleNetDeviceHelper().Install(net.Nodes("CDw")));
    net.Install();
    for (const char* const target : {"x", "y", "z", "w", "D"})
    {
        EXPECT_TRUE(net.Reaches("A", target) && net.Reaches(target, "A")) << target;
    }
    EXPECT_EQ(net.warnings, "");
}

TEST_F(DropIn, ASwitchNeedNotBeInTheContainer)
{
    net.Links("AB");
    net.Switches({"BC"});
    net.Links("CD");
    net.te.Install(net.Nodes("ABCD"));
    EXPECT_TRUE(net.Reaches("A", "D"));
    EXPECT_EQ(net.warnings, "");
}

TEST_F(DropIn, ABridgeMayHaveAnAddressItself)
{
    const NetDeviceContainer left = Workshop::Bus(net.Nodes("AB"), DataRate("3Mbps"));
    const NetDeviceContainer right = Workshop::Bus(net.Nodes("BC"), DataRate("5Mbps"));
    NetDeviceContainer devices = BridgeHelper().Install(net["B"], {left.Get(1), right.Get(0)});
    devices.Add({left.Get(0), right.Get(1)});
    net.Address(devices);
    net.Links("BD");
    net.te.AddDemand(net["C"], net["D"], DataRate("1Mbps"));
    EXPECT_DOUBLE_EQ(net.Install().maxUtilization, 0.2);
    EXPECT_TRUE(net.Reaches("A", "D") && net.Reaches("D", "C"));
}

TEST_F(DropIn, AWifiCellIsOneMediumThatStationsCrossTwice)
{
    YansWifiPhyHelper phy;
    phy.SetChannel(YansWifiChannelHelper::Default().Create());
    WifiMacHelper mac;
    mac.SetType("ns3::ApWifiMac");
    NetDeviceContainer devices = WifiHelper().Install(phy, mac, net["P"]);
    mac.SetType("ns3::StaWifiMac");
    devices.Add(WifiHelper().Install(phy, mac, net.Nodes("st")));
    MobilityHelper().Install(net.Nodes("Pst"));
    net.Address(devices);
    net.Links("PR");
    net.Install();
    Workshop::RunFor(Seconds(2));
    EXPECT_TRUE(net.Reaches("s", "R") && net.Reaches("R", "t") && net.Reaches("s", "t"));

    net.te.AddDemand(net["s"], net["t"], DataRate("1Mbps"));
    net.te.AddDemand(net["R"], net["t"], DataRate("1Mbps"));
    EXPECT_TRUE(Refuses(
        [&] { net.Install(); },
        "a ns3::WifiNetDevice, has no fixed data rate; give one with OspfTeHelper::SetCapacity"));
    net.te.SetAttribute("DefaultCapacity", DataRateValue(DataRate("6Mbps")));
    EXPECT_DOUBLE_EQ(net.Install().maxUtilization, 0.5);
    net.te.SetCapacity(devices.Get(2), DataRate("4Mbps"));
    EXPECT_DOUBLE_EQ(net.Install().maxUtilization, 0.75);
}

TEST_F(DropIn, AnIpv6OnlyLinkIsLeftAlone)
{
    net.Links("AB BC");
    Ipv6AddressHelper().Assign(PointToPointHelper().Install(net.Nodes("AC")));
    net.Install();
    EXPECT_EQ(net.te.GetNetwork().GetArcCount(), 4U);
    EXPECT_TRUE(net.Reaches("A", "C"));
}

TEST_F(DropIn, NoPathLeadsThroughAHostThatDoesNotForward)
{
    net.Links("Ah AB BC");
    net.Lan("hCx");
    net.Ip("A")->SetMetric(2, 9);
    net.Ip("h")->SetAttribute("IpForward", BooleanValue(false));
    net.Install();
    EXPECT_EQ(net.Exits("A", net.AddressOf("x")), Interfaces{2});
    EXPECT_TRUE(net.Reaches("A", "x") && net.Reaches("A", "h", 2) && net.Reaches("h", "B"));

    net.te.AddDemand(net["A"], net["C"], DataRate("8Mbps"));
    net.te.AddDemand(net["A"], net["h"], DataRate("8Mbps"));
    const OspfTeResult result = net.Install();
    EXPECT_NEAR(result.utilizationBound, 0.8, 1e-6);
    EXPECT_EQ(result.arcLoads[ArcOf(net.te.GetNetwork(), "A", "B")], 8e6);
}

TEST_F(DropIn, AStackWithoutAListKeepsItsStaticRouting)
{
    net.stack.SetRoutingHelper(Ipv4StaticRoutingHelper());
    net.Links("AB BC");
    net.stack.SetRoutingHelper(Ipv4GlobalRoutingHelper());
    net.Links("CD");
    const Ptr<Ipv4StaticRouting> before = net.Static("A");
    net.Install();
    EXPECT_TRUE(net.Reaches("A", "D") && net.Reaches("D", "A"));
    EXPECT_EQ(net.Static("A"), before);
}

TEST_F(DropIn, AnotherDynamicProtocolStaysInChargeWithAWarning)
{
    net.Links("AB");
    net.stack.SetRoutingHelper(OlsrHelper());
    net.Links("BC");
    net.Install();
    EXPECT_NE(net.warnings.find("olsr::RoutingProtocol is asked before OspfTeRouting on C"),
              std::string::npos)
        << net.warnings;
    EXPECT_TRUE(net.Reaches("A", "C"));
}

TEST_F(DropIn, NodesThatAreLeftOutAreNamedOnce)
{
    net.Links("AB Ax xw XY");
    net.Lan("Byz");
    net.Static("z")->SetDefaultRoute(net.AddressOf("B", 2), 1);
    net.te.Install(net.Nodes("AB"));
    net.te.Install(net.Nodes("AB"));
    EXPECT_EQ(
        net.warnings.find("no routes are installed on 3 nodes left out of Install(): x, w, y;"),
        0U)
        << net.warnings;
    EXPECT_EQ(std::count(net.warnings.begin(), net.warnings.end(), '\n'), 1);
    EXPECT_TRUE(net.Reaches("A", "z") && net.Reaches("z", "A"));
}

TEST_F(DropIn, NodesOnOneWireInDifferentSubnetsAreNamed)
{
    const NetDeviceContainer wire = Workshop::Bus(net.Nodes("xRy"), DataRate("1Mbps"));
    net.Install();
    EXPECT_NE(net.warnings.find("assign addresses before"), std::string::npos);
    net.Address(NetDeviceContainer(wire.Get(0), wire.Get(1)));
    net.Address(NetDeviceContainer(wire.Get(1), wire.Get(2)));
    net.Install();
    EXPECT_NE(net.warnings.find("share a wire but are not neighbours: R, y;"), std::string::npos)
        << net.warnings;
}

TEST_F(DropIn, RoutesInjectedIntoGlobalRoutingAreAdvertised)
{
    net.Links("AB BC");
    net["C"]->GetObject<GlobalRouter>()->InjectRoute("192.168.0.0", "255.255.0.0");
    net.Install();
    EXPECT_EQ(net.Exits("A", "192.168.3.4"), Interfaces{1});
}

TEST_F(DropIn, TheFishOfCsmaLinksGetsTheSameReliefAsOfPointToPointOnes)
{
    for (const char* const pair : {"AC", "BC", "CD", "DG", "CE", "EF", "FG"})
    {
        net.Lan(pair, DataRate("100Mbps"));
    }
    net.te.AddDemand(net["A"], net["G"], DataRate("60Mbps"));
    net.te.AddDemand(net["B"], net["G"], DataRate("60Mbps"));
    net.te.SetMethod(WeightMethod::Hop);
    EXPECT_DOUBLE_EQ(net.Install().maxUtilization, 1.2);
    for (const char* const method : {"simplex", "subgradient", "augmented", "tuned"})
    {
        net.te.SetAttribute("Method", StringValue(method));
        EXPECT_DOUBLE_EQ(net.Install().maxUtilization, 0.6) << method;
    }
    net.te.AddDemand(net["C"], net["A"], DataRate("30Mbps"));
    EXPECT_DOUBLE_EQ(net.Install().maxUtilization, 0.9) << "both directions share the cable";
}

TEST_F(DropIn, EachNeighbourOnALanIsANextHopOfItsOwn)
{
    net.Lan("SAB");
    net.Links("SC AT BT CT");
    net.te.SetMethod(WeightMethod::Given);
    net.te.AddDemand(net["S"], net["T"], DataRate("3Mbps"));
    const OspfTeResult result = net.Install();
    EXPECT_EQ(net.Exits("S", net.AddressOf("T")), (Interfaces{1, 1, 2}));
    for (const char* const middle : {"A", "B", "C"})
    {
        EXPECT_DOUBLE_EQ(result.arcLoads[ArcOf(net.te.GetNetwork(), middle, "T")], 1e6);
    }
}

TEST_F(DropIn, PathsOverALanAreTakenIfOneCostWillDo)
{
    net.Lan("SAB");
    net.Links("SA SB");
    net.Links("AT BT");
    net.te.AddPath({net["S"], net["A"], net["T"]});
    net.Install();
    const auto hops = net.Routing("S")->Lookup(net.AddressOf("T"));
    ASSERT_EQ(hops.size(), 1U);
    EXPECT_EQ(hops[0].gateway, net.AddressOf("A"));
}

} // namespace

} // namespace ns3::ospfte::test
