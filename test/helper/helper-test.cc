// SPDX-License-Identifier: GPL-2.0-or-later

#include "../simulated.h"

#include "ns3/csma-helper.h"
#include "ns3/flow-monitor-helper.h"
#include "ns3/inet-socket-address.h"
#include "ns3/inet-topology-reader.h"
#include "ns3/internet-stack-helper.h"
#include "ns3/ipv4-address-helper.h"
#include "ns3/ipv4-static-routing-helper.h"
#include "ns3/on-off-helper.h"
#include "ns3/ospf-te-call-helper.h"
#include "ns3/ospf-te-routing.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/packet-sink.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/string.h"

namespace ns3::ospfte::test
{
namespace
{

/// A script's own topology: host 3 hangs on a triangle of routers 0, 1 and 2.
class Script : public Simulated
{
  protected:
    void Wire(const InternetStackHelper& stack = {})
    {
        nodes.Create(4);
        stack.Install(nodes);
        for (const auto& [one, other] :
             {std::pair(0U, 1U), std::pair(1U, 2U), std::pair(0U, 2U), std::pair(3U, 0U)})
        {
            Link(nodes.Get(one), nodes.Get(other));
        }
    }

    NetDeviceContainer Link(const Ptr<Node>& one, const Ptr<Node>& other)
    {
        PointToPointHelper links;
        links.SetDeviceAttribute("DataRate", StringValue("10Mbps"));
        links.SetChannelAttribute("Delay", StringValue("2ms"));
        NetDeviceContainer devices = links.Install(one, other);
        addresses.Assign(devices);
        addresses.NewNetwork();
        return devices;
    }

    /// Sends 1 Mbit/s for a second. \return the bytes that arrive.
    static uint64_t Send(const Ptr<Node>& source, const Ptr<Node>& target)
    {
        const InetSocketAddress address(target->GetObject<Ipv4>()->GetAddress(1, 0).GetLocal(), 9);
        OnOffHelper sender("ns3::UdpSocketFactory", address);
        sender.SetConstantRate(DataRate("1Mbps"), 1000);
        sender.Install(source).Stop(Seconds(1.001));
        const ApplicationContainer sink =
            PacketSinkHelper("ns3::UdpSocketFactory", address).Install(target);
        Simulator::Stop(Seconds(2));
        Simulator::Run();
        return DynamicCast<PacketSink>(sink.Get(0))->GetTotalRx();
    }

    NodeContainer nodes;
    Ipv4AddressHelper addresses{"10.0.0.0", "255.255.255.0"};
    OspfTeHelper te;
};

TEST_F(Script, LinksAreReadWithRatesDelaysAndNames)
{
    Wire();
    Names::Add("edge", nodes.Get(2));
    Link(nodes.Get(0), nodes.Get(2)).Get(0)->SetAttribute("DataRate", StringValue("3Mbps"));
    te.AddDemand(nodes.Get(3), nodes.Get(2), DataRate("6Mbps"));
    const OspfTeResult result = te.Install(nodes);
    const Network& network = te.GetNetwork();
    ASSERT_EQ(network.FindArcs(0, 2).size(), 2U);
    EXPECT_EQ(network.GetArc(network.FindArcs(0, 2)[1]).capacity, 3e6);
    EXPECT_EQ(network.GetArc(network.FindArcs(2, 0)[1]).capacity, 1e7);
    EXPECT_DOUBLE_EQ(network.GetArc(0).delay, 0.002);
    EXPECT_EQ(network.GetName(2), "edge");
    EXPECT_DOUBLE_EQ(result.maxUtilization, 0.6);
    EXPECT_EQ(te.GetWeights(), result.weights);
}

TEST_F(Script, ExplicitPathsAreTakenOrRefusedWithTheirConflict)
{
    Wire();
    te.AddPath({nodes.Get(0), nodes.Get(1), nodes.Get(2)});
    te.Install(nodes);
    const auto hops = nodes.Get(0)->GetObject<OspfTeRouting>()->Lookup("10.0.2.2");
    ASSERT_EQ(hops.size(), 1U);
    EXPECT_EQ(hops[0].gateway, Ipv4Address("10.0.0.2"));
    te.AddPath({nodes.Get(0), nodes.Get(2), nodes.Get(1)});
    EXPECT_TRUE(Refuses([&] { te.Install(nodes); }, "cannot all be shortest"));
}

TEST_F(Script, DemandsCanBeMeasuredByAFlowMonitor)
{
    Wire();
    te.SetMethod(WeightMethod::Hop);
    te.Install(nodes);
    FlowMonitorHelper monitor;
    monitor.InstallAll();
    EXPECT_EQ(Send(nodes.Get(3), nodes.Get(1)), 125'000U);
    te.AddDemands(monitor, Seconds(1));
    te.Install(nodes);
    const Demand demand = te.GetNetwork().GetDemands().at(0);
    EXPECT_EQ(std::pair(demand.source, demand.target), std::pair(3U, 1U));
    EXPECT_DOUBLE_EQ(demand.volume, 1.028e6) << "with the IP and UDP headers";
}

TEST_F(Script, TheProtocolWorksAloneInTheStack)
{
    InternetStackHelper stack;
    stack.SetRoutingHelper(OspfTeRoutingHelper());
    Wire(stack);
    te.SetMethod(WeightMethod::InverseCapacity);
    te.Install(nodes);
    EXPECT_EQ(Send(nodes.Get(3), nodes.Get(2)), 125'000U);
}

TEST_F(Script, ALanWithOneRouterIsAStub)
{
    Wire();
    const NodeContainer outsider(CreateObject<Node>());
    InternetStackHelper().Install(outsider);
    addresses.Assign(CsmaHelper().Install(NodeContainer(NodeContainer(nodes.Get(2)), outsider)));
    te.SetMethod(WeightMethod::Hop);

    te.Install(nodes);
    EXPECT_EQ(Send(nodes.Get(3), outsider.Get(0)), 125'000U);
}

TEST_F(Script, ATopologyReaderIsAccepted)
{
    const Ptr<InetTopologyReader> reader = CreateObject<InetTopologyReader>();
    reader->SetFileName(OSPF_TE_SOURCE_DIR "/test/samples/inet");
    nodes = te.Build(*reader, DataRate("5Mbps"));
    te.SetMethod(WeightMethod::Given);
    EXPECT_EQ(te.Install(nodes).weights, (Weights{30, 30, 40, 40}));
    EXPECT_EQ(Send(nodes.Get(0), nodes.Get(2)), 125'000U);
}

TEST_F(Script, BuiltLinksAvoidTheScriptsAddresses)
{
    addresses.SetBase("10.128.0.0", "255.255.255.252");
    Wire();
    EXPECT_EQ(te.Build(Fish()).Get(0)->GetObject<Ipv4>()->GetAddress(1, 0).GetLocal(),
              Ipv4Address("10.128.0.17"));
}

TEST_F(Script, MisuseSaysWhatToDo)
{
    EXPECT_TRUE(Refuses([&] { te.Install(NodeContainer(CreateObject<Node>())); },
                        "call InternetStackHelper::Install()"));
    Wire();
    EXPECT_TRUE(Refuses([&] { OspfTeCallHelper(te).Install(nodes); },
                        "call OspfTeHelper::Install() first"));
    EXPECT_TRUE(Refuses([&] { OspfTeCallHelper(te).GetBlocking(); },
                        "call OspfTeCallHelper::Install() first"));
    te.AddDemand(nodes.Get(0), CreateObject<Node>(), DataRate("1Mbps"));
    EXPECT_TRUE(Refuses([&] { te.Install(nodes); }, "is not among the nodes"));
    te.ClearDemands();

    te.AddDemand(nodes.Get(0), nodes.Get(1), DataRate("1Mbps"));
    te.Install(nodes);
    EXPECT_TRUE(
        Refuses([&] { te.Install(NodeContainer(nodes.Get(0))); }, "pass the same container"));
    EXPECT_TRUE(Refuses([&] { OspfTeHelper().Install(NodeContainer(nodes.Get(0))); },
                        "belongs to another"));
    EXPECT_TRUE(
        Refuses([&] { te.ScheduleLinkDown(Seconds(1), nodes.Get(3), nodes.Get(1)); }, "no link"));
    nodes.Create(1);
    InternetStackHelper().Install(nodes.Get(4));
    PointToPointHelper().Install(nodes.Get(4), nodes.Get(1));
    te.AddDemand(nodes.Get(4), nodes.Get(1), DataRate("1Mbps"));
    EXPECT_TRUE(Refuses([&] { te.Install(nodes); }, "call Ipv4AddressHelper::Assign()"));
}

} // namespace

} // namespace ns3::ospfte::test
