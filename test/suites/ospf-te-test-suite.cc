// SPDX-License-Identifier: GPL-2.0-or-later

// Checks that the module works in the ns-3 tree that it was built in, for test.py. The GoogleTest
// files one folder up are the thorough tests.

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/inet-socket-address.h"
#include "ns3/integer.h"
#include "ns3/internet-module.h"
#include "ns3/ospf-te-call-helper.h"
#include "ns3/ospf-te-compare.h"
#include "ns3/ospf-te-io.h"
#include "ns3/ospf-te-routing.h"
#include "ns3/packet-sink-helper.h"
#include "ns3/packet-sink.h"
#include "ns3/point-to-point-helper.h"
#include "ns3/simulator.h"
#include "ns3/test.h"
#include "ns3/udp-socket-factory.h"

namespace ns3
{
namespace
{

using namespace ospfte;

Network
Parse(const std::string& links, const std::string& demands)
{
    Network network = ReadNetwork({"links", links});
    ReadDemands({"demands", demands}, network);
    return network;
}

Network
Fish()
{
    return Parse("A,C,200\nC,D,100\nD,G,100\nC,E,100\nE,F,100\nF,G,100", "A,G,120");
}

class SolversAgree : public TestCase
{
  public:
    SolversAgree()
        : TestCase("The solvers find the optimum of the fish")
    {
    }

  private:
    void DoRun() override
    {
        for (const SolverMethod method :
             {SolverMethod::Augmented, SolverMethod::Simplex, SolverMethod::Subgradient})
        {
            NS_TEST_EXPECT_MSG_EQ_TOL(Solve(Fish(), {method}).lowerBound,
                                      380,
                                      0.1,
                                      ToString(method));
        }
    }
};

class CallsFollowErlangB : public TestCase
{
  public:
    CallsFollowErlangB()
        : TestCase("Calls on parallel links follow Erlang B")
    {
    }

  private:
    void DoRun() override
    {
        CallSimulation simulation(Parse("A,B,5\nA,B,5", "A,B,7"));
        for (const auto& [admission, expected] :
             {std::pair(Admission::Hop, 0.15411), std::pair(Admission::Any, 0.07874)})
        {
            const Blocking blocking =
                simulation.Run({1, 1, 1, 1}, {{1, 1, admission}, 50'000}).blocking;
            NS_TEST_EXPECT_MSG_EQ_TOL(blocking.ratio, expected, 0.012, ToString(admission));
        }
    }
};

class PacketsSurviveAFailure : public TestCase
{
  public:
    PacketsSurviveAFailure()
        : TestCase("Tables hold both routes, and packets survive the loss of one")
    {
    }

  private:
    static void Send(Ptr<Node> node, Ipv4Address address)
    {
        Socket::CreateSocket(node, UdpSocketFactory::GetTypeId())
            ->SendTo(Create<Packet>(100), 0, InetSocketAddress(address, 9));
    }

    void DoRun() override
    {
        OspfTeHelper te;
        const NodeContainer nodes = te.Build(Fish());
        NS_TEST_EXPECT_MSG_EQ_TOL(te.Install(nodes).maxUtilization, 0.6, 1e-9, "both routes share");
        const Ptr<Node> fork = nodes.Get(1);
        const Ptr<Node> end = nodes.Get(3);
        const Ipv4Address address = end->GetObject<Ipv4>()->GetAddress(1, 0).GetLocal();
        NS_TEST_EXPECT_MSG_EQ(fork->GetObject<OspfTeRouting>()->Lookup(address).size(),
                              2U,
                              "a tie");
        const ApplicationContainer sink =
            PacketSinkHelper("ns3::UdpSocketFactory", InetSocketAddress(Ipv4Address::GetAny(), 9))
                .Install(end);
        te.ScheduleLinkDown(Seconds(10.5), nodes.Get(2), end);
        for (int second = 1; second <= 20; ++second)
        {
            Simulator::Schedule(Seconds(second), &Send, fork, address);
        }
        Simulator::Run();
        NS_TEST_EXPECT_MSG_EQ(fork->GetObject<OspfTeRouting>()->Lookup(address).size(),
                              1U,
                              "one is left");
        NS_TEST_EXPECT_MSG_EQ(DynamicCast<PacketSink>(sink.Get(0))->GetTotalRx(),
                              2000U,
                              "all arrive");
        Simulator::Destroy();
    }
};

class RoutersSpeakOspf : public TestCase
{
  public:
    RoutersSpeakOspf()
        : TestCase(
              "Routers learn a tie over a switch and links, and follow a failure and a restart")
    {
    }

  private:
    void DoRun() override
    {
        const Network network =
            ReadNetwork({"links",
                         "source,target,capacity,interface,target_interface\nA,B,9,lan,lan\nA,C,9,"
                         "lan,lan\nB,C,9,lan,lan\nB,D,9,,\nC,D,9,,"});
        OspfTeHelper te;
        const NodeContainer nodes = te.Build(network);
        te.UseOspfProtocol();
        te.Install(nodes);
        const Ipv4Address address = nodes.Get(3)->GetObject<Ipv4>()->GetAddress(1, 0).GetLocal();
        const auto countHops = [&] {
            return te.RunUntilConverged().isConverged
                       ? nodes.Get(0)->GetObject<OspfTeRouting>()->Lookup(address).size()
                       : 0;
        };
        const size_t before = countHops();
        te.ScheduleLinkDown(Seconds(0), nodes.Get(1), nodes.Get(3));
        nodes.Get(2)->GetObject<OspfTeProtocol>()->Restart();
        const size_t after = countHops();
        Simulator::Run(); // It ends once only hellos are left.
        NS_TEST_EXPECT_MSG_EQ(before, 2U, "a tie");
        NS_TEST_EXPECT_MSG_EQ(after, 1U, "one is left");
        Simulator::Destroy();
    }
};

/// Stock routing has IPv6 since 3.47. Before that, its routes for IPv4 serve.
class Ipv6RoutesAsStock : public TestCase
{
  public:
    Ipv6RoutesAsStock()
        : TestCase("On random networks, IPv6 has the next hops of stock global routing")
    {
    }

  private:
#if __has_include("ns3/ipv6-global-routing-helper.h")
    using Stack = Ipv6;
    using Header = Ipv6Header;
    using Stock = Ipv6GlobalRouting;
    using StockHelper = Ipv6GlobalRoutingHelper;
    static constexpr uint32_t GLOBAL_ADDRESS = 1;
#else
    using Stack = Ipv4;
    using Header = Ipv4Header;
    using Stock = Ipv4GlobalRouting;
    using StockHelper = Ipv4GlobalRoutingHelper;
    static constexpr uint32_t GLOBAL_ADDRESS = 0;
#endif

    static NodeContainer MakeNetwork(int64_t seed)
    {
        const auto random =
            CreateObjectWithAttributes<UniformRandomVariable>("Stream", IntegerValue(seed));
        NodeContainer nodes;
        nodes.Create(10);
        InternetStackHelper().Install(nodes);
        Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.0");
        Ipv6AddressHelper addresses6(Ipv6Address("fd00::"), Ipv6Prefix(64));
        std::set<std::pair<uint32_t, uint32_t>> links;
        for (uint32_t count = 0; count < 2 * nodes.GetN(); ++count)
        {
            const uint32_t node = 1 + count % (nodes.GetN() - 1);
            links.emplace(node, random->GetInteger(0, node - 1));
        }
        for (const auto& [one, other] : links)
        {
            const NetDeviceContainer devices =
                PointToPointHelper().Install(nodes.Get(one), nodes.Get(other));
            addresses.Assign(devices);
            addresses.NewNetwork();
            addresses6.Assign(devices);
            addresses6.NewNetwork();
            for (const uint32_t end : {one, other})
            {
                const Ptr<Ipv6> stack = nodes.Get(end)->GetObject<Ipv6>();
                const auto metric = static_cast<uint16_t>(random->GetInteger(1, 3));
                stack->SetMetric(stack->GetNInterfaces() - 1, metric);
                stack->GetObject<Ipv4>()->SetMetric(stack->GetNInterfaces() - 1, metric);
            }
        }
        return nodes;
    }

    /// Stock picks one at random each time.
    static std::set<uint32_t> ListStockInterfaces(const Ptr<Node>& source, const Ptr<Node>& target)
    {
        const Ptr<Stack> stack = source->GetObject<Stack>();
        const Ptr<Stock> stock = StockHelper::GetRouting<Stock>(stack->GetRoutingProtocol());
        stock->SetAttribute("RandomEcmpRouting", BooleanValue(true));
        Header header;
        header.SetDestination(
            target->GetObject<Stack>()->GetAddress(1, GLOBAL_ADDRESS).GetAddress());
        std::set<uint32_t> interfaces;
        for (int draw = 0; draw < 100; ++draw)
        {
            Socket::SocketErrno error{};
            interfaces.insert(static_cast<uint32_t>(stack->GetInterfaceForDevice(
                stock->RouteOutput(nullptr, header, nullptr, error)->GetOutputDevice())));
        }
        return interfaces;
    }

    void DoRun() override
    {
        for (int64_t seed = 1; seed <= 20; ++seed)
        {
            const NodeContainer nodes = MakeNetwork(seed);
            StockHelper::PopulateRoutingTables();
            OspfTeHelper(Family::Ipv6).Install(nodes);
            for (uint32_t pair = 0; pair < nodes.GetN() * nodes.GetN(); ++pair)
            {
                const Ptr<Node> source = nodes.Get(pair / nodes.GetN());
                const Ptr<Node> target = nodes.Get(pair % nodes.GetN());
                std::set<uint32_t> ours;
                for (const auto& hop : source->GetObject<OspfTeRouting6>()->Lookup(
                         target->GetObject<Ipv6>()->GetAddress(1, 1).GetAddress()))
                {
                    ours.insert(hop.interface);
                }
                const bool isSame =
                    ours ==
                    (source == target ? std::set<uint32_t>() : ListStockInterfaces(source, target));
                NS_TEST_EXPECT_MSG_EQ(isSame, true, "seed " << seed << ", pair " << pair);
            }
            Simulator::Destroy();
        }
    }
};

class OspfTeTestSuite : public TestSuite
{
  public:
    OspfTeTestSuite()
        : TestSuite("ospf-te", Type::UNIT)
    {
        Add(new SolversAgree);
        Add(new CallsFollowErlangB);
        Add(new PacketsSurviveAFailure);
        Add(new RoutersSpeakOspf);
        Add(new Ipv6RoutesAsStock);
    }

  private:
    void Add(TestCase* test)
    {
        AddTestCase(test);
    }
};

OspfTeTestSuite g_suite;

} // namespace

} // namespace ns3
