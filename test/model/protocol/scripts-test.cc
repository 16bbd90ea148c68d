// SPDX-License-Identifier: GPL-2.0-or-later
// Set-ups that are ordinary in ns-3 scripts, and unusual for OSPF.

#include "../../tally.h"
#include "speaking.h"

#include "ns3/bulk-send-helper.h"
#include "ns3/ipv4-list-routing.h"
#include "ns3/mobility-helper.h"
#include "ns3/mobility-model.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/packet-sink.h"
#include "ns3/simple-channel.h"
#include "ns3/simple-net-device.h"
#include "ns3/traffic-control-helper.h"
#include "ns3/wifi-mac-helper.h"
#include "ns3/yans-wifi-helper.h"

namespace ns3::ospfte::test
{

namespace
{

class Scripts : public Speaking
{
  protected:
    /// \param addresses of the devices in turn
    static void Assign(const NetDeviceContainer& devices,
                       const std::vector<const char*>& addresses,
                       const char* mask)
    {
        for (uint32_t index = 0; index < devices.GetN(); ++index)
        {
            const Ptr<Ipv4> stack = devices.Get(index)->GetNode()->GetObject<Ipv4>();
            const uint32_t interface = stack->AddInterface(devices.Get(index));
            stack->AddAddress(interface, {Ipv4Address(addresses[index]), Ipv4Mask(mask)});
            stack->SetUp(interface);
        }
    }

    /// Ad hoc Wi-Fi nodes in a line, each of which hears only the next.
    void AddRadios(const std::string& names)
    {
        YansWifiChannelHelper channel;
        channel.SetPropagationDelay("ns3::ConstantSpeedPropagationDelayModel");
        channel.AddPropagationLoss("ns3::RangePropagationLossModel", "MaxRange", DoubleValue(150));
        YansWifiPhyHelper phy;
        phy.SetChannel(channel.Create());
        WifiHelper wifi;
        wifi.SetStandard(WIFI_STANDARD_80211a);
        wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager");
        net.Address(wifi.Install(phy, WifiMacHelper(), net.Nodes(names)));
        MobilityHelper().Install(net.Nodes(names));
        for (size_t index = 0; index < names.size(); ++index)
        {
            Move(names.substr(index, 1), 100 * static_cast<double>(index));
        }
    }

    void Move(const std::string& name, double x)
    {
        net[name]->GetObject<MobilityModel>()->SetPosition({x, 0, 0});
    }

    Ipv4Address NextHopOf(const std::string& source, const std::string& target)
    {
        return net.Routing(source)->Lookup(net.AddressOf(target)).at(0).gateway;
    }

    /// \return when a new simulation's router sends each of its packets, through one refresh.
    std::vector<Time> RecordTimes(ProtocolStart start, bool assignsFirst, int otherVariables)
    {
        TearDown();
        Workshop script;
        script.Links("AB BC");
        script.te.UseOspfProtocol(start);
        for (; otherVariables > 0; --otherVariables)
        {
            CreateObject<UniformRandomVariable>();
        }
        if (assignsFirst)
        {
            EXPECT_GE(script.te.AssignStreams(7), 6);
        }
        script.Install();
        if (!assignsFirst)
        {
            EXPECT_EQ(script.te.AssignStreams(7), 6);
        }
        std::vector<Time> times;
        script["B"]->GetObject<OspfTeProtocol>()->TraceConnectWithoutContext(
            "Tx",
            MakeBoundCallback(&NoteTime, &times));
        Workshop::RunFor(Seconds(2000));
        return times;
    }

    static void NoteTime(std::vector<Time>* times,
                         Ptr<const Packet> /*packet*/,
                         uint32_t /*interface*/)
    {
        times->push_back(Simulator::Now());
    }
};

TEST_F(Scripts, TheLiveNextHopTakesAllWhileSpfHoldsDown)
{
    net.Links("AB AC BD CD DE");
    net.Install();
    Converge();
    Workshop::RunFor(Seconds(20));
    net.te.ScheduleLinkDown(Seconds(1), net["D"], net["E"]);
    net.te.ScheduleLinkDown(Seconds(3), net["A"], net["B"]);
    Tally tally;
    tally.Send(net["A"], net["D"], net.AddressOf("D"), 20, 100, MilliSeconds(101));
    Workshop::RunFor(Seconds(4));
    EXPECT_EQ(net.Exits("A", net.AddressOf("D")).size(), 2U) << "the table is still the old one";
    Workshop::RunFor(Seconds(10));
    EXPECT_EQ(tally.received, 2000U);
}

/// With the protocol, and without.
class BothModes : public Scripts, public testing::WithParamInterface<bool>
{
  protected:
    BothModes()
    {
        if (!GetParam())
        {
            net.TakeHelper({});
        }
    }
};

TEST_P(BothModes, EveryPacketForADeadInterfaceIsTraced)
{
    net.Links("AB BC AD DE EC");
    net.te.SetConvergenceDelay(Seconds(1));
    net.Install();
    Converge();
    for (const auto& [start, ends] : {std::pair(1, "AB"), {21, "BC"}})
    {
        net.te.ScheduleLinkDown(Seconds(start), net.Nodes(ends).Get(0), net.Nodes(ends).Get(1));
        net.te.ScheduleLinkUp(Seconds(start + 8), net.Nodes(ends).Get(0), net.Nodes(ends).Get(1));
    }
    Tally tally;
    tally.Send(net["A"], net["C"], net.AddressOf("C"), 1, 3000, MilliSeconds(10));
    Workshop::RunFor(Seconds(31));
    EXPECT_GE(tally.dropped, 199U)
        << "a second's packets at the source, and then at the router after it";
    EXPECT_EQ(tally.received + tally.dropped, 3000U);
}

TEST_P(BothModes, UnnumberedLinksWork)
{
    const std::map<char, const char*> own{{'A', "10.9.0.1"},
                                          {'B', "10.9.0.2"},
                                          {'C', "10.9.0.3"},
                                          {'D', "10.9.0.4"}};
    for (const std::string ends : {"AB", "BC", "BC"})
    {
        Assign(PointToPointHelper().Install(net.Nodes(ends)),
               {own.at(ends[0]), own.at(ends[1])},
               "/32");
    }
    Assign(Workshop::Bus(net.Nodes("CD"), DataRate("10Mbps")), {own.at('C'), own.at('D')}, "/32");
    net.Ip("C")->SetMetric(1, 5);
    net.Install();
    Converge();
    EXPECT_EQ(net.Exits("B", own.at('A')), Interfaces{1});
    EXPECT_EQ(net.Exits("B", own.at('D')), (Interfaces{2, 3}));
    EXPECT_EQ(net.Exits("C", own.at('A')), Interfaces{2});
    for (Ptr<NetDevice> device : {net["A"]->GetDevice(1),
                                  net["B"]->GetDevice(1),
                                  net["B"]->GetDevice(2),
                                  net["B"]->GetDevice(3),
                                  net["C"]->GetDevice(2)})
    {
        device->SetAttribute("DataRate", DataRateValue(DataRate("10Mbps")));
    }
    EXPECT_TRUE(net.Reaches("A", "D") && net.Reaches("D", "A"));
    EXPECT_EQ(net.warnings, "");
}

TEST_P(BothModes, BothAddressesOfASlash31AreReachedOrAWarningSaysWhyNot)
{
    PointToPointHelper links;
    links.SetDeviceAttribute("DataRate", StringValue("10Mbps"));
    Assign(links.Install(net.Nodes("AB")), {"10.9.0.0", "10.9.0.1"}, "/31");
    Assign(Workshop::Bus(net.Nodes("BC"), DataRate("10Mbps")), {"10.9.0.2", "10.9.0.3"}, "/31");
    net.Install();
    Converge();
    Ipv4InterfaceAddress probe;
    const bool canMend = compat::SetBroadcast(probe, Ipv4Address::GetBroadcast(), 0);
    EXPECT_EQ(net.Reaches("A", "B") && net.Reaches("A", "C") && net.Reaches("C", "B") &&
                  net.Reaches("C", "A"),
              canMend);
    EXPECT_EQ(net.HasWarned("/31"), !canMend);
}

TEST_P(BothModes, UnderRandomFailuresEveryPacketIsReceivedOrTraced)
{
    const std::string names = "ABCDEFGH";
    const std::string links = "AB BC CD DE EF FG GH HA AE BF CG";
    net.Links(links);
    net.te.SetConvergenceDelay(MilliSeconds(300));
    net.Install();
    Converge();
    Random random(1);
    for (int failure = 0; failure < 20; ++failure)
    {
        const NodeContainer ends = net.Nodes(links.substr(size_t{3} * random.Below(11), 2));
        const Time down = Seconds(50 * random.Uniform());
        const Time up = down + Seconds(10 * random.Uniform());
        if (random.Chance(0.3))
        {
            net.te.ScheduleNodeDown(down, ends.Get(0));
            net.te.ScheduleNodeUp(up, ends.Get(0));
        }
        else
        {
            net.te.ScheduleLinkDown(down, ends.Get(0), ends.Get(1));
            net.te.ScheduleLinkUp(up, ends.Get(0), ends.Get(1));
        }
    }
    Tally tally;
    for (size_t source = 0; source < names.size(); ++source)
    {
        const std::string target = names.substr((source + 3) % names.size(), 1);
        tally.Send(net[names.substr(source, 1)],
                   net[target],
                   net.AddressOf(target),
                   3,
                   300,
                   MilliSeconds(200));
    }
    Workshop::RunFor(Seconds(70));
    EXPECT_GT(tally.dropped, 0U);
    EXPECT_EQ(tally.sent + tally.refused, 7200U);
    EXPECT_EQ(tally.received + tally.dropped, tally.sent);
}

INSTANTIATE_TEST_SUITE_P(Protocol, BothModes, testing::Bool());

TEST_F(Scripts, APacketBeforeTheFirstConvergenceIsNamedOnce)
{
    net.Links("AB BC");
    net.Install();
    EXPECT_FALSE(net.Reaches("A", "C") || net.Reaches("C", "A"));
    EXPECT_TRUE(net.HasWarned(R"("A" has no route for a packet at 0.001 s)")) << net.warnings;
    EXPECT_FALSE(net.HasWarned(R"("C")"));
}

TEST_F(Scripts, EarlyPacketsAreDroppedAndNotRefusedSoThatTcpTriesAgain)
{
    net.Links("AB BC");
    net.Install();
    Tally tally;
    tally.Send(net["A"], net["C"], net.AddressOf("C"), 1, 10, MilliSeconds(100));
    const InetSocketAddress far(net.AddressOf("C"), 80);
    const ApplicationContainer sink =
        PacketSinkHelper("ns3::TcpSocketFactory", far).Install(net["C"]);
    BulkSendHelper sender("ns3::TcpSocketFactory", far);
    sender.SetAttribute("MaxBytes", UintegerValue(5000));
    sender.Install(net["A"]);
    Workshop::RunFor(Seconds(30));
    EXPECT_EQ(tally.dropped, 10U);
    EXPECT_EQ(DynamicCast<PacketSink>(sink.Get(0))->GetTotalRx(), 5000U);
}

TEST_F(Scripts, NeitherAStaticRouteNorALaterFailureIsBlamedOnTheStart)
{
    net.Links("AB BC");
    net.Static("A")->SetDefaultRoute(net.AddressOf("B"), 1);
    net.Install();
    EXPECT_TRUE(net.Reaches("A", "B", 2));
    Converge();
    Workshop::RunFor(Seconds(1));
    net.te.ScheduleLinkDown(Seconds(0), net["A"], net["B"]);
    EXPECT_FALSE(net.Reaches("C", "A"));
    EXPECT_EQ(net.warnings, "");
}

/// As an FdNetDevice is by default.
class DeviceWithoutMulticast : public SimpleNetDevice
{
  public:
    using SimpleNetDevice::GetMulticast;

    bool IsMulticast() const override
    {
        return false;
    }

    Address GetMulticast(Ipv4Address group) const override
    {
        ADD_FAILURE() << "with its assertions on, ns-3 would abort here";
        return SimpleNetDevice::GetMulticast(group);
    }
};

TEST_F(Scripts, ADeviceWithoutMulticastSendsHellosByBroadcast)
{
    const Ptr<SimpleChannel> channel = CreateObject<SimpleChannel>();
    NetDeviceContainer devices;
    for (const char* const name : {"A", "B"})
    {
        const Ptr<SimpleNetDevice> device = CreateObject<DeviceWithoutMulticast>();
        device->SetAddress(Mac48Address::Allocate());
        device->SetChannel(channel);
        net[name]->AddDevice(device);
        devices.Add(device);
    }
    Assign(devices, {"10.9.0.1", "10.9.0.2"}, "/24");
    net.Install();
    Converge();
    EXPECT_EQ(StatesAt("A"), "Full ");
}

TEST_F(Scripts, TimersWithoutTheProtocolAreNamed)
{
    net.Links("AB");
    net.TakeHelper({});
    net.te.UseFastTimers();
    net.Install();
    EXPECT_TRUE(net.HasWarned("do not speak OSPF"));
}

TEST_F(Scripts, AListWithinAListTakesHellos)
{
    net.Links("AB BC");
    for (const auto& [name, priority] : {std::pair("A", int16_t{0}), {"B", 100}})
    {
        DynamicCast<Ipv4ListRouting>(net.Ip(name)->GetRoutingProtocol())
            ->AddRoutingProtocol(CreateObject<Ipv4ListRouting>(), priority);
    }
    net.Install();
    Converge();
    EXPECT_TRUE(net.Reaches("A", "C"));
}

TEST_F(Scripts, RadiosRouteOverSeveralHopsAndFollowANodeThatMoves)
{
    AddRadios("ABCD");
    net.Install();
    Converge();
    EXPECT_EQ(StatesAt("B"), "Full Full ");
    EXPECT_EQ(NextHopOf("A", "D"), net.AddressOf("B"));
    EXPECT_TRUE(net.Reaches("A", "D") && net.Reaches("D", "A"));

    net.te.SetAttribute("DefaultCapacity", DataRateValue(DataRate("6Mbps")));
    net.te.AddDemand(net["A"], net["D"], DataRate("1Mbps"));
    EXPECT_DOUBLE_EQ(net.Install().maxUtilization, 0.5) << "three hops on one medium";

    Move("D", -100);
    Workshop::RunFor(Seconds(60));
    EXPECT_EQ(NextHopOf("C", "D"), net.AddressOf("B"));
    EXPECT_TRUE(net.Reaches("C", "D") && net.Reaches("D", "C"));
    EXPECT_EQ(net.warnings, "");
}

TEST_F(Scripts, RadiosThatAreTakenToHearEachOtherSaySo)
{
    AddRadios("ABCD");
    net.te.UseOspfProtocol(ProtocolStart::Converged);
    net.Install();
    EXPECT_TRUE(net.HasWarned("hear each other"));
    Workshop::RunFor(Seconds(20));
    EXPECT_TRUE(net.Reaches("A", "D"));

    net.TakeHelper({});
    net.Install();
    EXPECT_TRUE(net.HasWarned("if they may not, call UseOspfProtocol()"));
}

TEST_F(Scripts, AMultipointLanElectsNobody)
{
    net.te.SetPointToMultipoint(net.Lan("ABC").Get(0));
    net.Install();
    EXPECT_LT(Converge().duration, Seconds(20));
    EXPECT_EQ(StatesAt("C"), "Full Full ");
    EXPECT_EQ(Of("C")->GetDatabase().size(), 3U);
    EXPECT_TRUE(net.Reaches("A", "C"));
}

TEST_F(Scripts, AQueueThatDropsHellosIsNamed)
{
    const NetDeviceContainer link = net.Link("AB", DataRate("100kbps"));
    TrafficControlHelper queues;
    queues.Uninstall(link);
    queues.SetRootQueueDisc("ns3::FifoQueueDisc", "MaxSize", StringValue("10p"));
    queues.Install(link);
    net.Install();
    Converge();
    Tally tally;
    tally.Send(net["A"], net["B"], net.AddressOf("B"), 1, 36'000, MicroSeconds(8'333));
    Workshop::RunFor(Seconds(300));
    EXPECT_TRUE(
        net.HasWarned(R"("A", whose hellos are dropped by its full queue, a ns3::FifoQueueDisc)"))
        << net.warnings;
}

TEST_F(Scripts, ALanOnWhichNobodyCanBeElectedIsNamed)
{
    net.Lan("ABC");
    net.te.SetProtocolAttribute("RouterPriority", UintegerValue(0));
    net.Install();
    EXPECT_TRUE(net.HasWarned("all have priority 0"));
}

TEST_F(Scripts, AConvergedStartDoesNotHideUnequalMtus)
{
    net.Link("AB").Get(0)->SetMtu(1400);
    net.Link("BC");
    net.te.UseOspfProtocol(ProtocolStart::Converged);
    net.Install();
    EXPECT_TRUE(net.Reaches("B", "C"));
    Workshop::RunFor(Seconds(60));
    EXPECT_EQ(StatesAt("A"), "ExStart ");
    EXPECT_FALSE(net.Reaches("A", "C"));
}

TEST_F(Scripts, StreamsFixEveryTimerBeforeOrAfterInstall)
{
    for (const ProtocolStart start : {ProtocolStart::Cold, ProtocolStart::Converged})
    {
        const std::vector<Time> times = RecordTimes(start, true, 0);
        EXPECT_GT(times.size(), 400U);
        EXPECT_TRUE(RecordTimes(start, true, 3) == times);
        EXPECT_TRUE(RecordTimes(start, false, 5) == times);
    }
}

TEST_F(Scripts, ARunWithoutStopEndsOnceOnlyHellosAreLeft)
{
    net.Lan("ABC");
    net.Links("CD");
    net.Install();
    Tally tally;
    tally.Send(net["A"], net["D"], net.AddressOf("D"), 1, 2, Seconds(2500));
    Simulator::Run();
    EXPECT_EQ(tally.received, 2U);
    EXPECT_LT(Simulator::Now(), Seconds(5020));
    Workshop::RunFor(Seconds(100));
    EXPECT_EQ(StatesAt("D"), "Full ") << "the routers go on in a later run";
    EXPECT_EQ(net.warnings, "");
}

TEST_F(Scripts, ARunWithoutStopThatNeverConvergesEndsAndSaysSo)
{
    net.Link("AB").Get(0)->SetMtu(1400);
    net.Install();
    Simulator::Run();
    EXPECT_TRUE(net.HasWarned("has not converged in an hour"));
}

TEST_F(Scripts, HostsThatForwardGetAHintAndCanBeNamed)
{
    net.Links("AB Aa Ab Ac Ad Be Bf Bg Bh");
    net.Install();
    EXPECT_TRUE(net.HasWarned("8 nodes with one interface speak OSPF"));
    net.te.SetHosts(net.Nodes("abcdefgh"));
    net.Install();
    Converge();
    EXPECT_EQ(Of("A")->GetDatabase().size(), 2U);
    EXPECT_TRUE(net.Reaches("a", "h"));
}

TEST_F(Scripts, TheLsasOfAFormerIdAreFlushed)
{
    net.Lan("ABC");
    net.Install();
    Converge();
    const Ipv4Address former = Of("C")->GetRouterId();
    ASSERT_EQ(Of("A")->GetDesignatedRouter(1), former);
    Of("C")->SetAttribute("RouterId", Ipv4AddressValue("192.0.2.9"));
    net.Install();
    Workshop::RunFor(Seconds(120));
    EXPECT_EQ(Of("A")->GetDatabase().size(), 4U);
    for (const LsaInfo& lsa : Of("A")->GetDatabase())
    {
        EXPECT_NE(lsa.advertiser, former);
    }
}

} // namespace

} // namespace ns3::ospfte::test
