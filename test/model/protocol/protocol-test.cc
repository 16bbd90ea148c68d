// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../../model/io/text/ospf-te-addresses.h"
#include "../../../model/lsdb/ospf-te-spf.h"
#include "../../../model/protocol/wire/ospf-te-message.h"
#include "../../../model/routing/ospf-te-domain.h"
#include "speaking.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/error-model.h"
#include "ns3/ipv4-raw-socket-factory.h"
#include "ns3/node-list.h"
#include "ns3/ospf-te-weights.h"
#include "ns3/pointer.h"
#include "ns3/string.h"

#include <set>

namespace ns3::ospfte::test
{

namespace
{

class Protocol : public Speaking
{
  protected:
    /// Sends any bytes as OSPF from a router's first interface.
    void Inject(const std::string& name, const ospf::Bytes& bytes)
    {
        const Ptr<Socket> socket =
            Socket::CreateSocket(net[name], Ipv4RawSocketFactory::GetTypeId());
        socket->SetAttribute("Protocol", UintegerValue(ospf::IP_PROTOCOL));
        socket->SendTo(Create<Packet>(bytes.data(), static_cast<uint32_t>(bytes.size())),
                       0,
                       InetSocketAddress(net.AddressOf("B")));
        socket->Close();
        Workshop::RunFor(MilliSeconds(5));
    }

    void InjectLsa(const ospf::LsaKey& key, int32_t sequence, uint16_t age = 1)
    {
        Inject("A",
               ospf::Encode(
                   {Of("A")->GetRouterId().Get(),
                    ospf::Update{{{ospf::LsaPool().Make(key, sequence, ospf::EncodeRouterBody({})),
                                   age}}}}));
    }

    std::optional<LsaInfo> FindLsa(const std::string& at, Ipv4Address id)
    {
        for (const LsaInfo& lsa : Of(at)->GetDatabase())
        {
            if (lsa.id == id && lsa.type == 1)
            {
                return lsa;
            }
        }
        return std::nullopt;
    }
};

void
RecordState(std::vector<NeighborState>* states,
            const NeighborInfo& neighbor,
            NeighborState /*before*/)
{
    states->push_back(neighbor.state);
}

void
RecordTime(std::vector<Time>* times)
{
    times->push_back(Simulator::Now());
}

void
RecordPacket(std::vector<ospf::Bytes>* packets, Ptr<const Packet> packet, uint32_t /*interface*/)
{
    packet->CopyData(packets->emplace_back(packet->GetSize()).data(), packet->GetSize());
}

TEST_F(Protocol, ALinkGoesThroughTheStatesOfTheRfc)
{
    net.Links("AB BC");
    net.Install();
    std::vector<NeighborState> states;
    Of("A")->TraceConnectWithoutContext("NeighborState", MakeBoundCallback(&RecordState, &states));
    EXPECT_EQ(net.Exits("A", net.AddressOf("C")), Interfaces{});
    EXPECT_FALSE(net.te.GetConvergence().isConverged);
    const OspfTeConvergence convergence = Converge();
    states.erase(std::remove(states.begin(), states.end(), NeighborState::Loading), states.end());
    EXPECT_EQ(states,
              (std::vector{NeighborState::Init,
                           NeighborState::ExStart,
                           NeighborState::Exchange,
                           NeighborState::Full}));
    EXPECT_GT(convergence.duration, Seconds(5));
    EXPECT_LT(convergence.duration, Seconds(25));
    EXPECT_TRUE(net.Reaches("A", "C"));
}

TEST_F(Protocol, ALanElectsByPriorityThenIdAndKeepsItsIncumbents)
{
    const NetDeviceContainer lan = net.Lan("ABCDE");
    net.te.SetInterfaceOptions(lan.Get(0), {{}, {}, 5});
    net.te.SetInterfaceOptions(lan.Get(4), {{}, {}, 0});
    net.Install();
    EXPECT_GE(Converge().duration, Seconds(40));
    EXPECT_EQ(Of("C")->GetDesignatedRouter(1), net.AddressOf("A"));
    EXPECT_EQ(StatesAt("B"), "Full 2-Way Full 2-Way ");
    std::ostringstream text;
    OspfTeHelper::PrintNeighbors(net["B"], text);
    EXPECT_NE(text.str().find("10.0.0.4     1    Full/Backup"), std::string::npos) << text.str();
    net.te.ScheduleNodeDown(Seconds(0), net["A"]);
    Converge();
    net.te.ScheduleNodeUp(Seconds(0), net["A"]);
    Converge();
    EXPECT_EQ(Of("A")->GetDesignatedRouter(1), net.AddressOf("D"));
    EXPECT_EQ(StatesAt("A"), "2-Way Full Full 2-Way ");
    EXPECT_EQ(Of("E")->GetDatabase().size(), 6U) << "the old network LSA is flushed";
}

TEST_F(Protocol, AConvergedStartHasTablesAtOnceAndOnlySaysHello)
{
    net.Lan("ABCD");
    net.Links("DE EA");
    net.te.UseOspfProtocol(ProtocolStart::Converged);
    net.Install();
    EXPECT_EQ(net.Exits("B", net.AddressOf("E")), (Interfaces{1, 1}));
    std::vector<ospf::Bytes> sent;
    for (const char* const name : {"A", "B", "D", "E"})
    {
        Of(name)->TraceConnectWithoutContext("Tx", MakeBoundCallback(&RecordPacket, &sent));
    }
    Workshop::RunFor(Seconds(100));
    EXPECT_EQ(sent.size(), 70U);
    EXPECT_TRUE(std::all_of(sent.begin(), sent.end(), [](const ospf::Bytes& packet) {
        return packet[1] == 1;
    }));
    EXPECT_EQ(Converge().duration, Seconds(0));
}

TEST_F(Protocol, ASilentCutIsRepairedAfterTheDeadInterval)
{
    const NetDeviceContainer direct = net.Link("AB");
    net.Links("AC CB");
    net.te.SetProtocolAttribute("HelloInterval", TimeValue(Seconds(1)));
    net.te.SetProtocolAttribute("RouterDeadInterval", TimeValue(Seconds(4)));
    net.te.UseOspfProtocol(ProtocolStart::Converged);
    net.Install();
    Workshop::RunFor(Seconds(10));
    std::vector<OspfTeConvergence> seen;
    net.te.SetConvergenceCallback(
        [&](const OspfTeConvergence& convergence) { seen.push_back(convergence); });
    Cut(direct);
    Workshop::RunFor(Seconds(2.9));
    EXPECT_EQ(net.Exits("A", net.AddressOf("B")), Interfaces{1});
    Workshop::RunFor(Seconds(10));
    EXPECT_EQ(net.Exits("A", net.AddressOf("B")), Interfaces{2});
    ASSERT_EQ(seen.size(), 1U);
    EXPECT_NEAR(seen[0].start.GetSeconds(), 13.5, 0.5);
}

TEST_F(Protocol, AParallelLinkThatOneEndWithdrawsIsLeftAtOnce)
{
    net.Links("AB AB");
    net.Install();
    Converge();
    net.Ip("B")->SetDown(1);
    Workshop::RunFor(Seconds(11));
    EXPECT_EQ(StatesAt("A"), "Full Full ");
    EXPECT_EQ(net.Exits("A", net.AddressOf("B", 2)), Interfaces{2});
}

TEST_F(Protocol, RoutersSpeakAgainWhenTheirHelperTakesThemBack)
{
    net.Links("AB BC");
    net.Install();
    Converge();
    OspfTeHelper other;
    other.SetNoteSink({});
    other.Install(NodeContainer::GetGlobal());
    net.Install();
    Converge();
    EXPECT_EQ(StatesAt("B"), "Full Full ");
    EXPECT_TRUE(net.Reaches("A", "C"));
}

TEST_F(Protocol, NewWeightsSpreadAndSpfBacksOff)
{
    net.Links("AB BC CA");
    net.te.SetProtocolAttribute("MinLSInterval", TimeValue(Seconds(0)));
    net.te.UseOspfProtocol(ProtocolStart::Converged);
    net.Install();
    std::vector<Time> runs;
    Of("A")->TraceConnectWithoutContext("Spf", MakeBoundCallback(&RecordTime, &runs));
    Weights weights = net.te.GetWeights();
    for (const double wait : {0.1, 0.9, 30.0, 1.0})
    {
        weights[0] += 2;
        net.te.Install(NodeContainer::GetGlobal(), weights);
        EXPECT_EQ(net.Exits("A", net.AddressOf("B")),
                  Interfaces{Simulator::Now().IsZero() ? 1U : 2U});
        Workshop::RunFor(Seconds(wait));
    }
    EXPECT_EQ(runs,
              (std::vector{MilliSeconds(50), MilliSeconds(300), Seconds(6), MilliSeconds(31050)}));
}

TEST_F(Protocol, LsasAreRefreshedAndThoseOfTheDeadAgeOut)
{
    net.Links("AB BC");
    net.te.UseOspfProtocol(ProtocolStart::Converged);
    net.Install();
    net.te.ScheduleNodeDown(Seconds(0), net["C"]);
    Workshop::RunFor(Seconds(3590));
    EXPECT_EQ(FindLsa("B", Of("A")->GetRouterId())->sequence, ospf::INITIAL_SEQUENCE + 2);
    EXPECT_EQ(FindLsa("A", Of("C")->GetRouterId())->age, 3590);
    Workshop::RunFor(Seconds(20));
    EXPECT_EQ(Of("A")->GetDatabase().size() + Of("B")->GetDatabase().size(), 4U);
}

TEST_F(Protocol, ARouterTakesBackItsOwnLsaEvenAtTheHighestNumber)
{
    net.Links("AB BC");
    net.Install();
    Converge();
    const Ipv4Address id = Of("C")->GetRouterId();
    for (const auto& [forged, next] :
         {std::pair(77, 78), {ospf::MAX_SEQUENCE, ospf::INITIAL_SEQUENCE}})
    {
        InjectLsa({ospf::LsaType::Router, id.Get(), id.Get()}, forged);
        Converge();
        EXPECT_LE(FindLsa("A", id)->sequence - next, 1);
        EXPECT_GE(FindLsa("A", id)->sequence, next);
        EXPECT_TRUE(net.Reaches("A", "C"));
    }
}

TEST_F(Protocol, HostsHearNoHellosAndAreReached)
{
    net.Lan("hA");
    net.Links("AB Bi");
    net.Ip("h")->SetAttribute("IpForward", BooleanValue(false));
    net.Ip("i")->SetAttribute("IpForward", BooleanValue(false));
    uint32_t heard = 0;
    net.Ip("h")->TraceConnectWithoutContext(
        "Rx",
        MakeBoundCallback(&CountCalls<Ptr<const Packet>, Ptr<Ipv4>, uint32_t>, &heard));
    net.Install();
    Converge();
    EXPECT_EQ(heard, 0U);
    EXPECT_FALSE(Of("h"));
    EXPECT_TRUE(net.Reaches("h", "i") && net.Reaches("i", "h"));
}

TEST_F(Protocol, ARouterMayBecomeAHostOrTakeAnotherId)
{
    net.Links("AB BC");
    net.Install();
    Converge();
    net.Ip("C")->SetAttribute("IpForward", BooleanValue(false));
    Of("A")->SetAttribute("RouterId", Ipv4AddressValue("1.1.1.1"));
    net.Install();
    Converge();
    EXPECT_EQ(Of("A")->GetRouterId(), Ipv4Address("1.1.1.1"));
    EXPECT_TRUE(net.Reaches("A", "C") && net.Reaches("C", "A"));
}

TEST_F(Protocol, AHostThatBeginsToForwardSpeaksAfterRecomputing)
{
    net.Links("AB BC");
    net.Ip("B")->SetAttribute("IpForward", BooleanValue(false));
    net.Install();
    Converge();
    EXPECT_FALSE(Of("B"));
    net.Ip("B")->SetAttribute("IpForward", BooleanValue(true));
    net.te.RecomputeRoutingTables();
    Converge();
    EXPECT_EQ(StatesAt("B"), "Full Full ");
    EXPECT_TRUE(net.Reaches("A", "C") && net.Reaches("C", "A"));
}

TEST_F(Protocol, RoutersThatDisagreeStayApartAndSayWhy)
{
    std::string warnings;
    net.te.SetNoteSink([&](const std::string& warning) { warnings += warning; });
    net.Links("AB BC");
    net.Install();
    Of("C")->SetAttribute("HelloInterval", TimeValue(Seconds(5)));
    net.Ip("A")->GetNetDevice(1)->SetMtu(1000);
    net.te.RecomputeRoutingTables();
    EXPECT_FALSE(net.te.RunUntilConverged(Seconds(100)).isConverged);
    EXPECT_EQ(StatesAt("A") + StatesAt("C"), "ExStart ");
    EXPECT_GT(Of("A")->GetDropped(), 0U);
    EXPECT_GT(Of("C")->GetDropped(), 0U);
    EXPECT_NE(warnings.find("differ in HelloInterval"), std::string::npos);
}

TEST_F(Protocol, DamagedPacketsAreCountedAndTheAreaRecoversFromLies)
{
    net.Lan("AB");
    net.Links("BC");
    net.Install();
    std::vector<ospf::Bytes> samples;
    Of("A")->TraceConnectWithoutContext("Tx", MakeBoundCallback(&RecordPacket, &samples));
    Converge();
    EXPECT_TRUE(net.Reaches("A", "B"));
    const std::vector<ospf::Bytes> sound = samples;
    Random random(5);
    const uint64_t before = Of("B")->GetDropped();
    for (int count = 0; count < 300; ++count)
    {
        ospf::Bytes bytes = random.Pick(sound);
        count % 2 == 0 ? bytes.resize(1 + random.Below(bytes.size() - 1))
                       : void(bytes[random.Below(16)] ^= 1U << random.Below(8));
        Inject("A", bytes);
    }
    EXPECT_EQ(Of("B")->GetDropped() - before, 300U);
    EXPECT_EQ(StatesAt("B"), "Full Full ");
    for (int count = 0; count < 2000; ++count)
    {
        ospf::Bytes bytes = random.Pick(sound);
        bytes[24 + random.Below(bytes.size() - 24)] = static_cast<uint8_t>(random.Below(256));
        ospf::Seal(bytes);
        Inject("A", bytes);
    }
    Converge();
    EXPECT_TRUE(net.Reaches("A", "C"));
}

TEST_F(Protocol, AMaskWithGapsFromTheWireDoesNoHarm)
{
    net.Lan("AB");
    net.Install();
    Converge();
    Workshop::RunFor(Seconds(10));
    const uint32_t id = Of("A")->GetRouterId().Get();
    RouterLsa lie{id};
    lie.links.push_back({RouterLink::Type::Transit,
                         Of("A")->GetDesignatedRouter(1).Get(),
                         net.AddressOf("A").Get(),
                         1});
    lie.stubs.push_back({{Ipv4Address("172.0.5.0").Get(), Ipv4Address("255.0.255.0").Get()}, 77});
    const ospf::LsaPtr lsa =
        ospf::LsaPool().Make({ospf::LsaType::Router, id, id}, 0, ospf::EncodeRouterBody(lie));
    Inject("A", ospf::Encode({id, ospf::Update{{{lsa, 1}}}}));
    Workshop::RunFor(Seconds(1));
    std::ostringstream text;
    OspfTeHelper::PrintDatabase(net["B"], text);
    net.Routing("B")->PrintRoutingTable(Create<OutputStreamWrapper>(&text));
    EXPECT_NE(text.str().find("255.0.255.0"), std::string::npos) << text.str();
    EXPECT_EQ(net.Exits("B", Ipv4Address("172.9.5.1")), Interfaces{1});
    EXPECT_EQ(net.Exits("B", Ipv4Address("172.0.6.1")), Interfaces{});
}

TEST_F(Protocol, ThePrintedDatabaseReadsBackAsTheNetwork)
{
    const Network network = ReadNetwork(Sample("lsdb-frr.txt"));
    const NodeContainer nodes = net.te.Build(network);
    net.te.Install(nodes, GivenWeights(network));
    Converge();
    std::ostringstream text;
    OspfTeHelper::PrintDatabase(nodes.Get(3), text);
    Weights read = GivenWeights(FromText(text.str()));
    Weights built = GivenWeights(network);
    std::sort(read.begin(), read.end());
    std::sort(built.begin(), built.end());
    EXPECT_EQ(read, built);
}

TEST_F(Protocol, LargeLsasAndDatabasesCrossSmallLinks)
{
    net.Links("AB AC AD AE AF AG AH BC");
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        for (uint32_t device = 1; device < (*node)->GetNDevices(); ++device)
        {
            (*node)->GetDevice(device)->SetMtu(100);
        }
    }
    net.Install();
    Converge();
    Of("H")->Restart();
    Converge();
    EXPECT_EQ(Of("H")->GetDatabase().size(), 8U);
    EXPECT_EQ(net.Exits("H", net.AddressOf("C")), Interfaces{1});
}

TEST_F(Protocol, MisuseIsNamed)
{
    net.Links("AB");
    EXPECT_TRUE(Refuses([&] { net.te.UseGlobalRouting(); }, "exclude each other"));
    EXPECT_TRUE(Refuses([&] { net.te.SetProtocolAttribute("Hello", TimeValue(Seconds(1))); },
                        "no attribute"));
    EXPECT_TRUE(
        Refuses([&] { OspfTeHelper::PrintNeighbors(net["A"], std::cout); }, "does not speak"));
    net.te.SetProtocolAttribute("RouterId", Ipv4AddressValue("1.1.1.1"));
    EXPECT_TRUE(Refuses([&] { net.Install(); }, "both have the router ID 1.1.1.1"));
    Of("B")->SetAttribute("RouterId", Ipv4AddressValue("2.2.2.2"));
    net.Install();
    Converge();
    EXPECT_EQ(StatesAt("A"), "Full ");
}

} // namespace

} // namespace ns3::ospfte::test
