// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../tally.h"

#include "ns3/bulk-send-helper.h"
#include "ns3/flow-monitor-helper.h"
#include "ns3/ipv6-static-routing-helper.h"
#include "ns3/ospf-te-call-helper.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/packet-sink.h"

namespace ns3::ospfte::test
{

namespace
{

class Ipv6Routes : public Scripted
{
  protected:
    Ipv6Routes()
    {
        net.isDualStack = true;
        net.TakeHelper(OspfTeHelper(Family::Ipv6));
    }

    Ptr<Ipv6> Ip(const std::string& name)
    {
        return net[name]->GetObject<Ipv6>();
    }

    Interfaces Exits(const std::string& name, const Ipv6Address& destination)
    {
        Interfaces interfaces;
        for (const auto& [interface, gateway] :
             net[name]->GetObject<OspfTeRouting6>()->Lookup(destination))
        {
            EXPECT_TRUE(gateway.IsLinkLocal());
            interfaces.push_back(interface);
        }
        return interfaces;
    }

    bool Reaches(const std::string& source, const std::string& target, uint32_t interface = 1)
    {
        if (!m_tally)
        {
            m_tally.emplace();
        }
        const uint32_t before = m_tally->received;
        m_tally
            ->Send(net[source], net[target], net.AddressOf6(target, interface), 1, 1, Seconds(2));
        Workshop::RunFor(Seconds(3));
        return m_tally->received > before;
    }

  private:
    std::optional<Tally> m_tally;
};

TEST_F(Ipv6Routes, PacketsCrossLinksLansAndSwitchesAndIpv4IsLeftAlone)
{
    net.Links("AB");
    net.Lan("BCx");
    net.Switches({"C", "Dy"});
    net.Install();
    EXPECT_TRUE(Reaches("A", "y") && Reaches("y", "A") && Reaches("x", "C", 2) &&
                Reaches("A", "A"));
    EXPECT_FALSE(net.Routing("A"));
    EXPECT_EQ(net.warnings, "");

    std::ostringstream table;
    net["A"]->GetObject<OspfTeRouting6>()->PrintRoutingTable(Create<OutputStreamWrapper>(&table));
    EXPECT_NE(table.str().find("fd00:0:0:2::/64                             fe80::"),
              std::string::npos)
        << table.str();
}

TEST_F(Ipv6Routes, EachFlowKeepsToOneOfTheEqualPaths)
{
    net.Links("AB AC BD CD");
    net.Install();
    Workshop::RunFor(Seconds(2));
    uint32_t byB = 0;
    Ip("B")->TraceConnectWithoutContext(
        "UnicastForward",
        MakeBoundCallback(&CountCalls<const Ipv6Header&, Ptr<const Packet>, uint32_t>, &byB));
    Tally tally;
    tally.Send(net["A"], net["D"], net.AddressOf6("D"), 400, 7, Seconds(1));
    Simulator::Run();
    EXPECT_EQ(tally.received, 2800U);
    EXPECT_EQ(byB % 7, 0U);
    EXPECT_NEAR(byB / 7.0, 200, 45) << "4.5 deviations";
}

TEST_F(Ipv6Routes, AnAddressOutlastsAFailureOfItsLinkAndEveryLossIsTraced)
{
    net.Links("AB BC AD DE EC");
    net.te.SetConvergenceDelay(Seconds(1));
    net.Install();
    const Ipv6Address address = net.AddressOf6("C");
    net.te.ScheduleLinkDown(Seconds(2), net["A"], net["B"]);
    net.te.ScheduleLinkUp(Seconds(5), net["A"], net["B"]);
    net.te.ScheduleNodeDown(Seconds(8), net["B"]);
    net.te.ScheduleNodeUp(Seconds(11), net["B"]);
    net.te.ScheduleLinkDown(Seconds(14), net["B"], net["C"]);
    Tally tally;
    tally.Send(net["A"], net["C"], address, 1, 2000, MilliSeconds(10));
    Simulator::Run();
    EXPECT_NEAR(tally.dropped, 300, 3) << "a second's packets for each failure";
    EXPECT_EQ(tally.received + tally.dropped, 2000U);
    EXPECT_EQ(net.AddressOf6("C"), address);
}

TEST_F(Ipv6Routes, TcpReachesABoundSocketOverLinksWithNoGlobalAddress)
{
    net.Links("AB CD");
    PointToPointHelper links;
    links.SetDeviceAttribute("DataRate", DataRateValue(DataRate("10Mbps")));
    Ipv6AddressHelper().AssignWithoutAddress(links.Install(net.Nodes("BC")));
    net.Install();
    const Address address = Inet6SocketAddress(net.AddressOf6("C"), 9);
    const auto sink = DynamicCast<PacketSink>(
        PacketSinkHelper("ns3::TcpSocketFactory", address).Install(net["C"]).Get(0));
    BulkSendHelper sender("ns3::TcpSocketFactory", address);
    sender.SetAttribute("MaxBytes", UintegerValue(50'000));
    sender.Install(net["B"]).Start(Seconds(2));
    Workshop::RunFor(Seconds(1));
    sink->GetListeningSocket()->BindToNetDevice(Ip("C")->GetNetDevice(1));
    Workshop::RunFor(Seconds(10));
    EXPECT_EQ(sink->GetTotalRx(), 50'000U);
    EXPECT_TRUE(Reaches("A", "D"));
}

TEST_F(Ipv6Routes, StaticRoutesAdvertisementsAndHostsWorkAsInIpv4)
{
    net.Links("AB BC Ah hC");
    net.te.SetHosts(net.Nodes("h"));
    net.Install();
    EXPECT_EQ(Exits("A", net.AddressOf6("C")), Interfaces{1});
    EXPECT_TRUE(Reaches("h", "B") && Reaches("B", "h", 2));
    net["C"]->GetObject<OspfTeRouting6>()->Advertise("fd77::", Ipv6Prefix(16));
    EXPECT_EQ(Exits("A", "fd77::5"), Interfaces{1});
    net["C"]->GetObject<OspfTeRouting6>()->Withdraw("fd77::", Ipv6Prefix(16));
    EXPECT_EQ(Exits("A", "fd77::5"), Interfaces{});
    Ipv6StaticRoutingHelper().GetStaticRouting(Ip("A"))->AddHostRouteTo(net.AddressOf6("C"),
                                                                        net.AddressOf6("h"),
                                                                        2);
    EXPECT_FALSE(Reaches("A", "C")) << "the static route wins, and the host does not forward";
}

TEST_F(Ipv6Routes, AreasRangesAndExitsDecideRoutesAndPlans)
{
    const auto join = [&](uint32_t area, const std::string& ends) {
        const NetDeviceContainer devices = net.Link(ends);
        OspfTeHelper::SetArea(devices.Get(0), area);
        OspfTeHelper::SetArea(devices.Get(1), area);
    };
    for (const char* const ends : {"AB", "AC"})
    {
        join(0, ends);
    }
    for (const char* const ends : {"BD", "CD"})
    {
        join(1, ends);
    }
    join(2, "AE");
    net.te.SetAreaType(2, AreaType::Stub);
    net.te.AddRange6(1, "fd00:0:0:2::", Ipv6Prefix(63));
    OspfTeHelper::AddExternal6(net["B"], "fd99::", Ipv6Prefix(16), 5, ExternalType::Type1);
    OspfTeHelper::AddExternal6(net["C"], "fd99::", Ipv6Prefix(16), 9, ExternalType::Type1);
    OspfTeHelper::AddExternal(net["C"], "0.0.0.0", "0.0.0.0", 1, ExternalType::Type1);
    net.Install();
    EXPECT_EQ(Exits("A", "fd99::1"), Interfaces{1});
    EXPECT_EQ(Exits("A", "fd98::1"), Interfaces{}) << "the default route is IPv4's";
    EXPECT_EQ(Exits("E", "fd98::1"), Interfaces{1});
    EXPECT_EQ(Exits("A", "fd00:0:0:3::77"), (Interfaces{1, 2}));
    EXPECT_TRUE(Reaches("E", "D"));

    net.te.AddDemand6(net["E"], "fd99:1::", Ipv6Prefix(32), DataRate("8Mbps"));
    net.te.AddDemand6(net["A"], "fd99::", Ipv6Prefix(16), DataRate("10Mbps"));
    EXPECT_DOUBLE_EQ(net.Install().maxUtilization, 0.9);
    EXPECT_EQ(Exits("A", "fd99::1"), (Interfaces{1, 2}));
    OspfTeHelper::WithdrawExternal6(net["B"], "fd99::", Ipv6Prefix(16));
    EXPECT_EQ(Exits("A", "fd99::1"), Interfaces{2});
    EXPECT_EQ(net.warnings, "");
}

TEST_F(Ipv6Routes, ABuiltNetworkHasThePlanAndTheBlockingOfIpv4)
{
    const Network fish =
        FromText("A,C,200\nC,D,100\nD,G,100\nC,E,100\nE,F,100\nF,G,100", "A,G,170");
    std::vector<std::pair<Weights, double>> results;
    for (const Family family : {Family::Ipv4, Family::Ipv6})
    {
        OspfTeHelper te(family);
        const NodeContainer nodes = te.Build(fish);
        const OspfTeResult plan = te.Install(nodes);
        EXPECT_DOUBLE_EQ(plan.maxUtilization, 0.85);
        OspfTeCallHelper calls(te);
        calls.SetAttribute("MaxCalls", UintegerValue(5000));
        const Ptr<OspfTeCallGenerator> generator = calls.Install(nodes);
        generator->AssignStreams(0);
        Simulator::Run();
        results.emplace_back(plan.weights, generator->GetBlocking().ratio);
        TearDown();
    }
    EXPECT_GT(results[0].second, 0);
    EXPECT_EQ(results[1], results[0]);
}

TEST_F(Ipv6Routes, MonitoredFlowsBecomeDemandsAndADualStackIsWarned)
{
    net.Links("AB BC");
    OspfTeHelper ipv4;
    ipv4.AddDemand(net["A"], net["C"], DataRate("1Mbps"));
    ipv4.Install(NodeContainer::GetGlobal());
    net.Install();
    FlowMonitorHelper monitor;
    monitor.InstallAll();
    EXPECT_TRUE(Reaches("C", "A") && net.Reaches("A", "C"));
    EXPECT_EQ(net.warnings, "");
    net.te.AddDemands(monitor, Seconds(1));
    net.Install();
    ASSERT_EQ(net.te.GetNetwork().GetDemandCount(), 1U);
    EXPECT_DOUBLE_EQ(net.te.GetNetwork().GetDemands()[0].volume, 8 * (Workshop::PAYLOAD + 48));
    EXPECT_TRUE(net.HasWarned("demands in both IPv4 and IPv6"));
}

TEST_F(Ipv6Routes, WhatCannotWorkIsNamed)
{
    EXPECT_TRUE(Refuses([&] { net.te.UseOspfProtocol(); }, "do not speak OSPFv3"));
    EXPECT_TRUE(Refuses([&] { net.te.UseGlobalRouting(); }, "is for IPv4"));
    EXPECT_TRUE(Refuses([&] { net.te.AddRange(1, "10.0.0.0", "255.0.0.0"); }, "is for IPv4"));
    EXPECT_TRUE(
        Refuses([&] { net.te.Build(ReadNetwork(Sample("lsdb-ios.txt"))); }, "cannot route"));
    net.Links("AB");
    Ipv6AddressHelper(Ipv6Address("2001:db8::"), Ipv6Prefix(64))
        .Assign(PointToPointHelper().Install(net.Nodes("BC")));
    net.Install();
    EXPECT_TRUE(net.HasWarned("forwards no packet for 2001:db8::/32"));
}

} // namespace

} // namespace ns3::ospfte::test
