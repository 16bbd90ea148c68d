// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../script.h"

#include "ns3/boolean.h"
#include "ns3/bulk-send-helper.h"
#include "ns3/ipv4-l3-protocol.h"
#include "ns3/log.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/packet-sink.h"
#include "ns3/tcp-socket-factory.h"
#include "ns3/virtual-net-device.h"

#include <set>

namespace ns3::ospfte::test
{

namespace
{

using Forwarding = Scripted;

/// Counts the packets that a node's IP sends by each interface.
class Sent : public std::map<uint32_t, uint32_t>
{
  public:
    explicit Sent(const Ptr<Ipv4>& ipv4)
    {
        ipv4->TraceConnectWithoutContext("Tx", MakeCallback(&Sent::Count, this));
    }

  private:
    void Count(Ptr<const Packet> /*packet*/, Ptr<Ipv4> /*ipv4*/, uint32_t interface)
    {
        ++(*this)[interface];
    }
};

TEST_F(Forwarding, APacketForNobodyOnTheLoopbackNetworkDiesAtOnce)
{
    net.Links("AB AB");
    net.Install();
    Sent sent(net.Ip("A"));
    EXPECT_TRUE(net.Deliver("A", "A", "127.0.0.2").empty());
    EXPECT_EQ(sent[0], 1U);
}

TEST_F(Forwarding, AFarAddressIsReachedUnderTheStrongHostModel)
{
    net.Links("AB BC");
    net.Lan("Ah");
    net.Lan("Ch");
    for (const char* const name : {"B", "h"})
    {
        net.Ip(name)->SetAttribute("WeakEsModel", BooleanValue(false));
    }
    net.Ip("h")->SetAttribute("IpForward", BooleanValue(false));
    net.Install();
    EXPECT_TRUE(net.Reaches("A", "B", 2) && net.Reaches("B", "B", 2));
    EXPECT_TRUE(net.Reaches("A", "h", 2) && net.Reaches("h", "h", 2));
}

TEST_F(Forwarding, AnAdvertisedDefaultCapturesNothingOfTheRoutersOwn)
{
    net.Links("AG AB");
    net.Lan("Ax");
    net.Static("A")->AddNetworkRouteTo("20.0.0.0", "255.0.0.0", net.AddressOf("B"), 2);
    net.Static("A")->AddNetworkRouteTo("0.0.0.0", "248.0.0.0", net.AddressOf("B"), 2);
    net.te.Install(net.Nodes("AGB"));
    net.Routing("G")->Advertise("0.0.0.0", "0.0.0.0");
    net.Routing("G")->Advertise("10.0.2.0", "255.255.255.128");
    Sent sent(net.Ip("A"));
    const auto allowBroadcast = [](Socket& sender, Socket& /*sink*/) {
        sender.SetAllowBroadcast(true);
    };
    EXPECT_EQ(net.Deliver("A", "A", "127.0.0.1").size(), 1U);
    EXPECT_EQ(net.Deliver("A", "B", "10.0.1.255", 1, allowBroadcast).size(), 1U);
    EXPECT_TRUE(net.Reaches("A", "x"));
    EXPECT_EQ(sent[1], 0U);
    for (const auto& [address, interface] :
         {std::pair("20.1.1.1", 2U), {"7.1.1.1", 2U}, {"30.1.1.1", 1U}})
    {
        Socket::SocketErrno error{};
        Ipv4Header header;
        header.SetDestination(address);
        EXPECT_EQ(net.Ip("A")
                      ->GetRoutingProtocol()
                      ->RouteOutput(nullptr, header, nullptr, error)
                      ->GetOutputDevice(),
                  net.Ip("A")->GetNetDevice(interface))
            << address;
    }
}

bool
CountTunnelled(uint32_t* count,
               Ptr<Packet> /*packet*/,
               const Address& /*from*/,
               const Address& /*to*/,
               uint16_t /*protocol*/)
{
    return ++*count > 0;
}

TEST_F(Forwarding, ATunnelIsNotBypassed)
{
    net.Links("AB BC");
    uint32_t tunnelled = 0;
    NetDeviceContainer ends;
    for (const char* const name : {"A", "C"})
    {
        const Ptr<VirtualNetDevice> end = CreateObject<VirtualNetDevice>();
        end->SetSendCallback(MakeBoundCallback(&CountTunnelled, &tunnelled));
        net[name]->AddDevice(end);
        ends.Add(end);
    }
    net.Address(ends);
    net.Install();
    EXPECT_FALSE(net.Reaches("A", "C", 2));
    EXPECT_EQ(tunnelled, 1U);
}

TEST_F(Forwarding, AStaticRouteWinsUnlessItIsADefault)
{
    net.Links("AT AB BT SA");
    net.Install();
    Sent sent(net.Ip("A"));
    net.Static("A")->SetDefaultRoute(net.AddressOf("B"), 2);
    EXPECT_TRUE(net.Reaches("S", "T", 2));
    EXPECT_EQ(sent[1], 1U);
    net.Static("A")->AddHostRouteTo(net.AddressOf("T", 2), net.AddressOf("B"), 2);
    EXPECT_TRUE(net.Reaches("S", "T", 2) && net.Reaches("A", "T", 2));
    EXPECT_EQ(sent[2], 2U);
}

TEST_F(Forwarding, APrefixMayHaveSeveralOwners)
{
    net.Links("SG SH");
    net.Install();
    const Ipv4Address inside("192.168.1.1");
    net.Routing("G")->Advertise("192.168.0.0", "255.255.0.0");
    net.Routing("H")->Advertise("192.168.0.0", "255.255.0.0");
    EXPECT_EQ(net.Exits("S", inside), (Interfaces{1, 2}));
    net.Routing("H")->Advertise("192.168.0.0", "255.255.0.0", 5);
    EXPECT_EQ(net.Exits("S", inside), Interfaces{1});
    net.Ip("G")->SetDown(1);
    EXPECT_EQ(net.Exits("S", inside), Interfaces{2});
    net.Routing("G")->Advertise("192.168.1.0", "255.255.255.0");
    EXPECT_EQ(net.Exits("S", inside), Interfaces{2})
        << "a longer prefix out of reach hides nothing";
    EXPECT_TRUE(
        Refuses([&] { net.Routing("H")->Advertise("50.0.0.0", "255.0.255.0"); }, "no prefix"));
    EXPECT_EQ(net.Exits("H", "10.0.0.255"), Interfaces{1}) << "a link's subnet is a prefix too";
    net.Routing("H")->Withdraw("192.168.0.0", "255.255.0.0");
    EXPECT_EQ(net.Exits("S", inside), Interfaces{});
    EXPECT_TRUE(Refuses([&] { net.Routing("H")->Withdraw("192.168.0.0", "255.255.0.0"); },
                        "does not advertise 192.168.0.0/16"));
}

TEST_F(Forwarding, UdpSocketsBoundToOneOfParallelLinksWork)
{
    net.Link("AB");
    const NetDeviceContainer second = net.Link("AB");
    net.Install();
    Sent sent(net.Ip("A"));
    const Ipv4Address address = net.AddressOf("B", 2);
    const auto bindSender = [&](Socket& sender, Socket& /*sink*/) {
        sender.BindToNetDevice(second.Get(0));
    };
    const auto bindFully = [&](Socket& sender, Socket& sink) {
        sender.Bind(InetSocketAddress(net.AddressOf("A", 2)));
        bindSender(sender, sink);
    };
    const auto bindSink = [&](Socket& /*sender*/, Socket& sink) {
        sink.BindToNetDevice(second.Get(1));
    };
    EXPECT_EQ(net.Deliver("A", "B", address, 20, bindSender).size(), 20U);
    EXPECT_EQ(net.Deliver("A", "B", address, 20, bindFully).size(), 20U);
    net.Ip("A")->SetMetric(2, 7);
    net.Install();
    EXPECT_EQ(net.Deliver("A", "B", net.AddressOf("B", 1), 20, bindSender).size(), 20U);
    EXPECT_EQ(sent[1], 0U);
    EXPECT_EQ(net.Deliver("A", "B", address, 20, bindSink).size(), 20U);
}

TEST_F(Forwarding, TcpSocketsBoundToOneOfParallelLinksWork)
{
    net.Link("AB");
    const NetDeviceContainer second = net.Link("AB");
    net.Install();
    const ApplicationContainer sink =
        PacketSinkHelper("ns3::TcpSocketFactory", InetSocketAddress(Ipv4Address::GetAny(), 9))
            .Install(net["B"]);
    Workshop::RunFor(Seconds(1));
    for (int connection = 0; connection < 20; ++connection)
    {
        const Ptr<Socket> socket = Socket::CreateSocket(net["A"], TcpSocketFactory::GetTypeId());
        socket->BindToNetDevice(second.Get(0));
        socket->Connect(InetSocketAddress(net.AddressOf("B", 2), 9));
        socket->Send(Create<Packet>(5000));
    }
    Workshop::RunFor(Seconds(1));
    EXPECT_EQ(DynamicCast<PacketSink>(sink.Get(0))->GetTotalRx(), 100'000U);

    Sent answers(net.Ip("B"));
    Workshop::RunFor(Seconds(1));
    answers.clear();
    for (int connection = 0; connection < 20; ++connection)
    {
        Socket::CreateSocket(net["A"], TcpSocketFactory::GetTypeId())
            ->Connect(InetSocketAddress(net.AddressOf("B", 2), 10));
    }
    Workshop::RunFor(Seconds(0.5));
    EXPECT_EQ(answers[1] + answers[2], 20U) << "a closed port answers with one reset";
}

void
NotePriority(std::set<uint8_t>* seen,
             Ptr<const Packet> packet,
             Ptr<Ipv4> /*ipv4*/,
             uint32_t /*interface*/)
{
    SocketPriorityTag tag;
    seen->insert(packet->PeekPacketTag(tag) ? tag.GetPriority() : 0);
}

TEST_F(Forwarding, AUdpPacketLeavesItsSourceOnceWithItsPriorityAndTtl)
{
    net.Links("AB AB");
    net.Install();
    Sent sent(net.Ip("A"));
    std::set<uint8_t> priorities;
    net.Ip("A")->TraceConnectWithoutContext("Tx", MakeBoundCallback(&NotePriority, &priorities));
    const auto received =
        net.Deliver("A", "B", net.AddressOf("B"), 100, [](Socket& sender, Socket& sink) {
            sender.SetPriority(5);
            sender.SetIpTtl(255);
            sink.SetIpRecvTtl(true);
        });
    ASSERT_EQ(received.size(), 100U);
    SocketIpTtlTag ttl;
    received.front()->PeekPacketTag(ttl);
    EXPECT_EQ(ttl.GetTtl(), 255);
    EXPECT_EQ(priorities, std::set<uint8_t>{5});
    EXPECT_EQ(sent[0], 0U);
    EXPECT_EQ(sent[1] + sent[2], 100U);
    EXPECT_NEAR(sent[1], 50, 20);
}

TEST_F(Forwarding, TheSeedChangesTheHash)
{
    net.Links("AB AB");
    net.Install();
    const auto exits = [&] {
        std::vector<Ptr<NetDevice>> devices;
        for (uint32_t source = 0; source < 40; ++source)
        {
            Ipv4Header header;
            header.SetSource(Ipv4Address(source));
            header.SetDestination(net.AddressOf("B"));
            Socket::SocketErrno error{};
            devices.push_back(
                net.Routing("A")->RouteOutput(nullptr, header, nullptr, error)->GetOutputDevice());
        }
        return devices;
    };
    const auto first = exits();
    RngSeedManager::SetSeed(2);
    EXPECT_NE(exits(), first);
    RngSeedManager::SetSeed(1);
    EXPECT_EQ(exits(), first);
}

TEST_F(Forwarding, TheLogExplainsANextHop)
{
    net.Links("AB AB");
    net.Install();
    std::ostringstream log;
    std::streambuf* const usual = std::clog.rdbuf(log.rdbuf());
    LogComponentEnable("OspfTeRouting", LOG_LEVEL_ALL);
    net.Reaches("A", "B");
    LogComponentDisable("OspfTeRouting", LOG_LEVEL_ALL);
    std::clog.rdbuf(usual);
    for (const char* const part :
         {"matches 10.0.0.2/32 of router B at cost 1", "of 2, by the flow's hash"})
    {
        EXPECT_NE(log.str().find(part), std::string::npos) << log.str();
    }
}

} // namespace

} // namespace ns3::ospfte::test
