// SPDX-License-Identifier: GPL-2.0-or-later

#include "../script.h"

#include "ns3/boolean.h"
#include "ns3/config.h"
#include "ns3/double.h"
#include "ns3/flow-monitor-helper.h"
#include "ns3/inet6-socket-address.h"
#include "ns3/ipv6-address-helper.h"
#include "ns3/ospf-te-call-helper.h"
#include "ns3/ospf-te-report.h"
#include "ns3/rocketfuel-topology-reader.h"
#include "ns3/string.h"

namespace ns3::ospfte::test
{

namespace
{

/// 12 Mbit/s from A to C, over a triangle of 10 Mbit/s links.
class Replanning : public Scripted
{
  protected:
    void SetUp() override
    {
        net.Links("AB BC");
        direct = net.Link("AC");
        net.te.AddDemand(net["A"], net["C"], DataRate("12Mbps"));
    }

    NetDeviceContainer direct;
};

TEST_F(Replanning, ReadsFailuresRatesAndMetricsAnew)
{
    EXPECT_DOUBLE_EQ(net.Install().maxUtilization, 0.6);
    net.Ip("B")->SetDown(1);
    const OspfTeResult failed = net.Install();
    EXPECT_DOUBLE_EQ(failed.maxUtilization, 1.2);
    EXPECT_NEAR(failed.utilizationBound, 1.2, 1e-6);
    const Output output{testing::TempDir() + "ospf-te-failed"};
    SavePlan(net.te.GetNetwork(), "tuned", failed, {}, output);
    EXPECT_NE(LoadFile(output.folder + "/report.html").bytes.find("<th>given<td>1.200"),
              std::string::npos);
    direct.Get(0)->SetAttribute("DataRate", StringValue("40Mbps"));
    EXPECT_DOUBLE_EQ(net.Install().maxUtilization, 0.3);
    net.Ip("B")->SetUp(1);
    net.Ip("A")->SetMetric(2, 1000);
    net.te.SetMethod(WeightMethod::Given);
    EXPECT_DOUBLE_EQ(net.Install().maxUtilization, 1.2);
}

TEST_F(Replanning, NewLinksAndNodesComeLast)
{
    net.Install();
    const Network& network = net.te.GetNetwork();
    const Ptr<NetDevice> last = net.te.GetDevice(5);
    net.Links("AD DC");
    EXPECT_DOUBLE_EQ(net.Install().maxUtilization, 0.4);
    EXPECT_EQ(network.GetArcCount(), 10U);
    EXPECT_EQ(net.te.GetDevice(5), last);
    EXPECT_TRUE(net.Reaches("B", "D"));
    net.Links("BD");
    net.te.RecomputeRoutingTables();
    EXPECT_EQ(net.Exits("B", net.AddressOf("D")), Interfaces{3});
}

TEST_F(Replanning, ADemandThatIsCutOffIsNamedAndLeftOut)
{
    net.te.AddDemand(net["A"], net["B"], DataRate("1Mbps"));
    net.Install();
    net.te.ScheduleNodeDown(Seconds(1), net["C"]);
    Workshop::RunFor(Seconds(2));
    const OspfTeResult result = net.Install();
    EXPECT_EQ(result.lostVolume, 12e6);
    EXPECT_DOUBLE_EQ(result.maxUtilization, 0.1);
    EXPECT_NE(net.warnings.find("cut off: A -> C"), std::string::npos);
}

TEST_F(Replanning, OneOfParallelLinksOrAWholeNodeCanFail)
{
    net.Link("AC");
    net.te.SetMethod(WeightMethod::Hop);
    net.Install();
    net.te.ScheduleLinkDown(Seconds(1), direct.Get(1));
    net.te.ScheduleNodeDown(Seconds(2), net["C"]);
    net.te.ScheduleNodeUp(Seconds(3), net["C"]);
    net.te.ScheduleLinkUp(Seconds(4), direct.Get(0));
    Workshop::RunFor(Seconds(0.5));
    // While C is down, B still offers the subnet that its address is in.
    for (const Interfaces& expected : {Interfaces{3}, {1}, {3}, {2, 3}})
    {
        Workshop::RunFor(Seconds(1));
        EXPECT_EQ(net.Exits("A", net.AddressOf("C")), expected) << Simulator::Now();
    }
}

TEST_F(Replanning, AnotherHelperCanBringANodeBack)
{
    net.Install();
    net.te.ScheduleNodeDown(Seconds(1), net["C"]);
    Workshop::RunFor(Seconds(2));
    OspfTeHelper other;
    other.Install(NodeContainer::GetGlobal());
    other.ScheduleNodeUp(Seconds(0), net["C"]);
    EXPECT_TRUE(net.Reaches("A", "C"));
}

TEST_F(Replanning, EachChangeGetsItsFullDelayAndIsTraced)
{
    Config::SetDefault("ns3::OspfTeRouting::ConvergenceDelay", StringValue("10s"));
    net.te.SetMethod(WeightMethod::Hop);
    net.Install();
    Config::SetDefault("ns3::OspfTeRouting::ConvergenceDelay", StringValue("0s"));
    uint32_t changes = 0;
    net.Routing("A")->TraceConnectWithoutContext(
        "RoutingTableChanged",
        MakeBoundCallback(&CountCalls<uint32_t>, &changes));
    net.te.RecomputeRoutingTables();
    EXPECT_EQ(changes, 0U);
    net.te.ScheduleLinkDown(Seconds(1), net["A"], net["C"]);
    net.te.ScheduleLinkDown(Seconds(10), net["B"], net["C"]);
    for (const auto& [seconds, expected] :
         {std::pair(10.9, Interfaces{2}), {0.2, {1}}, {8.8, {1}}, {0.2, {}}})
    {
        Workshop::RunFor(Seconds(seconds));
        EXPECT_EQ(net.Exits("A", net.AddressOf("C")), expected) << Simulator::Now();
    }
    EXPECT_EQ(changes, 2U);
}

TEST_F(Replanning, LateRoutingAttributesTakeEffect)
{
    net.Install();
    net.te.SetRoutingAttribute("PerPacketEcmp", BooleanValue(true));
    BooleanValue value;
    net.Routing("B")->GetAttribute("PerPacketEcmp", value);
    EXPECT_TRUE(value.Get());
    EXPECT_TRUE(Refuses([&] { net.te.SetRoutingAttribute("Typo", value); }, "no attribute"));
    EXPECT_TRUE(
        Refuses([&] { net.te.SetRoutingAttribute("ConvergenceDelay", value); }, "takes a value"));
}

TEST_F(Replanning, TheMethodIsAnAttribute)
{
    Config::SetDefault("ns3::OspfTeHelper::Method", StringValue("hop"));
    OspfTeHelper te;
    Config::SetDefault("ns3::OspfTeHelper::Method", StringValue("tuned"));
    te.AddDemand(net["A"], net["C"], DataRate("12Mbps"));
    EXPECT_DOUBLE_EQ(te.Install(NodeContainer::GetGlobal()).maxUtilization, 1.2);
    EXPECT_TRUE(Refuses([&] { te.SetAttribute("Method", StringValue("magic")); }, "choose from"));
}

TEST_F(Replanning, AMetricOfZeroIsNamedAndNeverThrownFromARun)
{
    net.te.ClearDemands();
    net.Ip("A")->SetMetric(2, 0);
    EXPECT_TRUE(Refuses([&] { net.Install(); }, "interface 2 of node \"A\" has metric 0"));
    net.Ip("A")->SetMetric(2, 3);
    net.Install();
    net.Ip("A")->SetMetric(2, 0);
    net.te.ScheduleLinkDown(Seconds(1), net["B"], net["C"]);
    Workshop::RunFor(Seconds(2));
    EXPECT_EQ(net.Exits("A", net.AddressOf("C")), Interfaces{2});
    EXPECT_NE(net.warnings.find("counts as 1"), std::string::npos);
}

TEST_F(Replanning, AHelperOutlivesItsSimulation)
{
    const NodeContainer old = NodeContainer::GetGlobal();
    net.Install();
    Simulator::Destroy();
    Names::Clear();
    OspfTeHelper& te = net.te;
    EXPECT_EQ(te.GetNetwork().GetArcCount(), 6U);
    for (const std::function<void()>& misuse :
         std::vector<std::function<void()>>{[&] { te.GetWeights(); },
                                            [&] { te.GetDevice(0); },
                                            [&] { te.RecomputeRoutingTables(); },
                                            [&] { te.Install(old); },
                                            [&] { te.Install(old, Weights(6, 1)); },
                                            [&] { te.ScheduleNodeDown(Seconds(1), old.Get(0)); },
                                            [&] { OspfTeCallHelper(te).Install(old); }})
    {
        EXPECT_TRUE(Refuses(misuse, "destroyed"));
    }
    Workshop again;
    again.Links("AB");
    te.AddDemand(again["A"], again["B"], DataRate("1Mbps"));
    EXPECT_DOUBLE_EQ(te.Install(NodeContainer::GetGlobal()).maxUtilization, 0.1);
    EXPECT_TRUE(again.Reaches("A", "B"));
}

TEST_F(Replanning, CallsFollowNewLinksAndALateLoad)
{
    net.te.SetMethod(WeightMethod::Hop);
    net.Install();
    OspfTeCallHelper calls(net.te);
    calls.SetAttribute("CallSize", DoubleValue(1e6));
    calls.SetAttribute("MeanHoldingTime", StringValue("1s"));
    const Ptr<OspfTeCallGenerator> generator = calls.Install(NodeContainer::GetGlobal());
    const auto blockingOver = [&](double seconds) {
        const Blocking before = calls.GetBlocking();
        Workshop::RunFor(Seconds(seconds));
        return static_cast<double>(calls.GetBlocking().blocked - before.blocked) /
               static_cast<double>(calls.GetBlocking().offered - before.offered);
    };
    EXPECT_NEAR(blockingOver(3000), ErlangB(12, 10), 0.015);
    generator->SetAttribute("Load", DoubleValue(2));
    EXPECT_NEAR(blockingOver(1500), ErlangB(24, 10), 0.015);
    net.Link("AC");
    net.Install();
    EXPECT_NEAR(blockingOver(1500), ErlangB(12, 10), 0.015);
    EXPECT_GT(generator->GetArcBlocking(6).offered, 10'000U);
    EXPECT_TRUE(
        Refuses([&] { calls.SetAttribute("CallSize", DoubleValue(1)); }, "set CallSize before"));
    EXPECT_TRUE(
        Refuses([&] { generator->SetAttribute("WarmUp", DoubleValue(1)); }, "set WarmUp before"));
    EXPECT_TRUE(
        Refuses([&] { OspfTeHelper().Install(NodeContainer::GetGlobal()); }, "which has calls"));
}

TEST_F(Replanning, MeasuredDemandsIgnoreIpv6Flows)
{
    const Ipv6InterfaceContainer six = Ipv6AddressHelper().Assign(direct);
    net.te.ClearDemands();
    net.Install();
    FlowMonitorHelper monitor;
    monitor.InstallAll();
    Workshop::RunFor(Seconds(2));
    for (const uint16_t port : std::vector<uint16_t>{1, 2, 2})
    {
        Socket::CreateSocket(net["A"], UdpSocketFactory::GetTypeId())
            ->SendTo(Create<Packet>(900), 0, Inet6SocketAddress(six.GetAddress(1, 1), port));
    }
    ASSERT_TRUE(net.Reaches("A", "B"));
    ASSERT_EQ(monitor.GetMonitor()->GetFlowStats().size(), 3U);
    net.te.AddDemands(monitor, Seconds(1));
    net.Install();
    EXPECT_EQ(net.te.GetNetwork().GetTotalDemand(), 8 * (Workshop::PAYLOAD + 28));
}

using Readers = Simulated;

TEST_F(Readers, ARocketfuelMapGivesEachLinkOnce)
{
    const std::string path = testing::TempDir() + "ospf-te-map.cch";
    SaveFile(
        path,
        "1 @A + bb (2) -> <2> <3> =a r0\n2 @B + bb (1) -> <1> =b r0\n3 @C + bb (1) -> <1> =c r0\n");
    const Ptr<RocketfuelTopologyReader> reader = CreateObject<RocketfuelTopologyReader>();
    reader->SetFileName(path);
    OspfTeHelper te;
    te.Build(*reader, DataRate("1Mbps"));
    EXPECT_EQ(reader->LinksSize(), 4);
    EXPECT_EQ(te.GetNetwork().GetArcCount(), 4U);
}

} // namespace

} // namespace ns3::ospfte::test
