// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../simulated.h"

#include "ns3/boolean.h"
#include "ns3/bulk-send-helper.h"
#include "ns3/inet-socket-address.h"
#include "ns3/ipv4-global-routing-helper.h"
#include "ns3/ipv4-routing-table-entry.h"
#include "ns3/ospf-te-instances.h"
#include "ns3/ospf-te-routing.h"
#include "ns3/ospf-te-weights.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/packet-sink.h"
#include "ns3/udp-socket-factory.h"
#include "ns3/uinteger.h"

#include OSPF_TE_GLOBAL_ROUTING_HEADER

#include <set>

namespace ns3::ospfte::test
{
namespace
{

using Packets = Simulated;
using Tables = Simulated;

constexpr uint16_t PORT = 9;

Ipv4Address
AddressOf(const Ptr<Node>& node, uint32_t interface = 1)
{
    return node->GetObject<Ipv4>()->GetAddress(interface, 0).GetLocal();
}

void
CountPacket(uint32_t* count, Ptr<const Packet> /*packet*/)
{
    ++*count;
}

void
SendOne(Ptr<Socket> socket, Ipv4Address address, uint32_t bytes)
{
    socket->SendTo(Create<Packet>(bytes), 0, InetSocketAddress(address, PORT));
}

/// Sends UDP flows from S to T, and counts the packets on each arc.
class Flows
{
  public:
    explicit Flows(const Installed& net, const std::string& protocol = "ns3::UdpSocketFactory")
        : m_net(net),
          m_counts(net.te.GetNetwork().GetArcCount()),
          m_sink(DynamicCast<PacketSink>(
              PacketSinkHelper(protocol, InetSocketAddress(Ipv4Address::GetAny(), PORT))
                  .Install(net["T"])
                  .Get(0)))
    {
        for (ArcId arc = 0; arc < m_counts.size(); ++arc)
        {
            net.te.GetDevice(arc)->TraceConnectWithoutContext(
                "MacTx",
                MakeBoundCallback(&CountPacket, &m_counts[arc]));
        }
    }

    void Send(uint32_t flows, uint32_t packets, Ipv4Address address, uint32_t bytes = 100) const
    {
        for (uint32_t flow = 0; flow < flows; ++flow)
        {
            const Ptr<Socket> socket =
                Socket::CreateSocket(m_net["S"], UdpSocketFactory::GetTypeId());
            for (uint32_t packet = 0; packet < packets; ++packet)
            {
                Simulator::Schedule(MilliSeconds(1 + flow * packets + packet),
                                    &SendOne,
                                    socket,
                                    address,
                                    bytes);
            }
        }
        Simulator::Run();
    }

    uint32_t On(const std::string& source, const std::string& target) const
    {
        return m_counts[m_net.ArcOf(source, target)];
    }

    const std::vector<uint32_t>& GetCounts() const
    {
        return m_counts;
    }

    uint64_t GetReceived() const
    {
        return m_sink->GetTotalRx();
    }

  private:
    const Installed& m_net;
    std::vector<uint32_t> m_counts;
    Ptr<PacketSink> m_sink;
};

Network
Weighted(const std::string& rows)
{
    return FromText("source,target,capacity,weight\n" + rows, "S,T,1");
}

Network
Diamond()
{
    return Weighted("S,A,100,1\nA,T,100,1\nS,B,100,1\nB,T,100,1");
}

std::set<uint32_t>
StockInterfaces(const Ptr<Node>& node, Ipv4Address address)
{
    const Ptr<Ipv4GlobalRouting> global = Ipv4RoutingHelper::GetRouting<Ipv4GlobalRouting>(
        node->GetObject<Ipv4>()->GetRoutingProtocol());
    std::set<uint32_t> interfaces;
    for (uint32_t index = 0; index < global->GetNRoutes(); ++index)
    {
        if (const Ipv4RoutingTableEntry* const route = global->GetRoute(index);
            route->IsDefault() || (route->IsHost() && route->GetDest() == address))
        {
            interfaces.insert(route->GetInterface());
        }
    }
    return interfaces;
}

TEST_F(Tables, NextHopsEqualThoseOfStockGlobalRouting)
{
    Random random(18);
    int ties = 0;
    for (uint64_t seed = 0; seed < 15; ++seed)
    {
        Network network = RandomNetwork({16, 60, 1}, seed);
        network.AddLink(Arc(network.GetArc(0)));
        Installed net(WithWeights(network, RandomWeights(random, network, 2)));
        Ipv4GlobalRoutingHelper::PopulateRoutingTables();
        for (uint32_t pair = 0; pair < 16 * 16; ++pair)
        {
            const Ptr<Node> node = net.nodes.Get(pair / 16);
            const Ipv4Address address = AddressOf(net.nodes.Get(pair % 16));
            std::set<uint32_t> ours;
            for (const OspfTeRouting::NextHop& hop :
                 node->GetObject<OspfTeRouting>()->Lookup(address))
            {
                ours.insert(hop.interface);
            }
            ASSERT_EQ(ours,
                      pair / 16 == pair % 16 ? std::set<uint32_t>()
                                             : StockInterfaces(node, address));
            ties += ours.size() > 1 ? 1 : 0;
        }
        Simulator::Destroy();
    }
    EXPECT_GT(ties, 500);
}

TEST_F(Tables, TheLongestPrefixWinsAndIsPrinted)
{
    const Installed net(Diamond());
    net["A"]->GetObject<OspfTeRouting>()->Advertise("0.0.0.0", "0.0.0.0");
    net["B"]->GetObject<OspfTeRouting>()->Advertise("192.168.7.0", "255.255.255.0");
    net["T"]->GetObject<Ipv4>()->AddAddress(0,
                                            Ipv4InterfaceAddress("192.168.7.7", "255.255.255.255"));
    const Ptr<OspfTeRouting> routing = net["S"]->GetObject<OspfTeRouting>();
    EXPECT_EQ(routing->Lookup("192.168.8.1").at(0).gateway, AddressOf(net["A"]));
    EXPECT_EQ(routing->Lookup("192.168.7.1").at(0).gateway, AddressOf(net["B"]));
    EXPECT_EQ(routing->Lookup("192.168.7.7").size(), 2U);
    std::ostringstream table;
    routing->PrintRoutingTable(Create<OutputStreamWrapper>(&table));
    EXPECT_NE(table.str().find("192.168.7.7/32      10.128.0.10      2      2       T\n"),
              std::string::npos)
        << table.str();
}

TEST_F(Tables, RefuseAMetricOfZero)
{
    Installed net(Diamond());
    net["S"]->GetObject<Ipv4>()->SetMetric(1, 0);
    EXPECT_TRUE(Refuses([&] { net.te.RecomputeRoutingTables(); }, "S -> A must be in 1..65535"));
}

TEST_F(Packets, FollowCostsEvenToANeighboursAddressOnTheSharedLink)
{
    const Installed net(Weighted("S,T,100,3\nS,A,100,1\nA,T,100,1"));
    const Flows traffic(net);
    traffic.Send(5, 2, AddressOf(net["T"]));
    EXPECT_EQ(traffic.On("S", "T"), 0U);
    EXPECT_EQ(traffic.GetReceived(), 1000U);
}

/// Allows four standard deviations of a fair split of so many flows.
void
ExpectEcmpShares(const Network& network, uint32_t flows)
{
    const Installed net(network);
    const Flows traffic(net);
    traffic.Send(flows, 1, AddressOf(net["T"]));
    const std::vector<double> shares = EcmpLoads(network, GivenWeights(network));
    for (ArcId arc = 0; arc < shares.size(); ++arc)
    {
        EXPECT_NEAR(traffic.GetCounts()[arc],
                    shares[arc] * flows,
                    4 * std::sqrt(flows * shares[arc] * (1 - shares[arc])))
            << arc;
    }
    EXPECT_EQ(traffic.GetReceived(), 100 * flows);
}

TEST_F(Packets, SplitAtTheSourceAndPerHopNotPerPath)
{
    ExpectEcmpShares(
        Weighted("S,A,100,1\nA,T,100,2\nS,B,100,1\nB,C,100,1\nC,T,100,1\nB,D,100,1\nD,T,100,1"),
        1000);
}

TEST_F(Packets, UseEveryParallelLink)
{
    ExpectEcmpShares(Weighted("S,T,100,1\nS,T,100,1\nS,T,100,1"), 600);
}

TEST_F(Packets, DoNotPolariseOverTwoStages)
{
    ExpectEcmpShares(Weighted("S,A,100,1\nS,B,100,1\nA,T,100,1\nA,T,100,1\nB,T,100,1\nB,T,100,1"),
                     800);
}

TEST_F(Packets, OfOneFlowKeepTogetherUnlessAskedNotTo)
{
    for (const bool perPacket : {false, true})
    {
        OspfTeHelper helper;
        helper.SetRoutingAttribute("PerPacketEcmp", BooleanValue(perPacket));
        const Installed net(Diamond(), helper);
        const Flows traffic(net);
        traffic.Send(1, 100, AddressOf(net["T"]));
        EXPECT_EQ(traffic.On("S", "A") > 0 && traffic.On("S", "B") > 0, perPacket);
        EXPECT_EQ(traffic.GetReceived(), 10000U);
        Simulator::Destroy();
    }
}

TEST_F(Packets, ArriveWholeWhenFragmented)
{
    const Installed net(Weighted("S,A,100,1\nA,T,100,1\nA,T,100,1"));
    const Flows traffic(net);
    traffic.Send(10, 1, AddressOf(net["T"]), 4000);
    EXPECT_EQ(traffic.GetReceived(), 40000U);
}

TEST_F(Packets, OfATcpFlowKeepToOnePath)
{
    const Installed net(Diamond());
    const Flows traffic(net, "ns3::TcpSocketFactory");
    BulkSendHelper sender("ns3::TcpSocketFactory", InetSocketAddress(AddressOf(net["T"]), PORT));
    sender.SetAttribute("MaxBytes", UintegerValue(100'000));
    sender.Install(net["S"]);
    Simulator::Stop(Seconds(10));
    Simulator::Run();
    EXPECT_EQ(traffic.GetReceived(), 100'000U);
    EXPECT_EQ(std::min(traffic.On("S", "A"), traffic.On("S", "B")), 0U);
}

TEST_F(Packets, ReachAnAddressOnALinkThatIsDown)
{
    const Installed net(Diamond());
    net.te.ScheduleLinkDown(Seconds(0), net["A"], net["T"]);
    const Flows traffic(net);
    traffic.Send(20, 1, AddressOf(net["T"]));
    EXPECT_EQ(traffic.On("S", "B"), 20U);
    EXPECT_EQ(traffic.GetReceived(), 2000U);
}

TEST_F(Packets, FollowWeightsInStockGlobalRoutingToo)
{
    OspfTeHelper helper;
    helper.UseGlobalRouting();
    const Installed net(Weighted("S,A,100,1\nA,T,100,2\nS,B,100,1\nB,T,100,1"), helper);
    const Flows traffic(net);
    traffic.Send(20, 1, AddressOf(net["T"]));
    EXPECT_FALSE(net["S"]->GetObject<OspfTeRouting>());
    EXPECT_EQ(traffic.On("S", "B"), 20U);
}

} // namespace

} // namespace ns3::ospfte::test
