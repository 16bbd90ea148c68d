// SPDX-License-Identifier: GPL-2.0-or-later

#include "../script.h"

#include "ns3/default-simulator-impl.h"
#include "ns3/flow-monitor-helper.h"
#include "ns3/ospf-te-call-helper.h"

namespace ns3::ospfte::test
{

namespace
{

/// These stand in for ns-3's classes of the same names, which Debian's ns-3 lacks. test_tree.py
/// runs a real one.
class DistributedSimulatorImpl : public DefaultSimulatorImpl
{
  public:
    static TypeId GetTypeId()
    {
        static const TypeId type =
            TypeId("ns3::ospfte::test::DistributedSimulatorImpl").SetParent<DefaultSimulatorImpl>();
        return type;
    }
};

class NullMessageSimulatorImpl : public DefaultSimulatorImpl
{
  public:
    static TypeId GetTypeId()
    {
        static const TypeId type =
            TypeId("ns3::ospfte::test::NullMessageSimulatorImpl").SetParent<DefaultSimulatorImpl>();
        return type;
    }
};

class Distributed : public Simulated
{
  protected:
    void SetUp() override
    {
        Use(CreateObject<DistributedSimulatorImpl>());
    }

    void Use(const Ptr<SimulatorImpl>& simulator)
    {
        Simulator::Destroy();
        Simulator::SetImplementation(simulator);
        nodes = {};
        nodes.Create(2, 0);
        nodes.Create(1, 1);
    }

    const Network line{FromText("A,B,10\nB,C,10\nA,C,10", "A,C,12")};
    NodeContainer nodes;
    OspfTeHelper te;
};

TEST_F(Distributed, PlansAsInOneProcessAndRefusesWhatNeedsOne)
{
    EXPECT_EQ(te.Build(line, nodes).Get(2), nodes.Get(2));
    EXPECT_DOUBLE_EQ(te.Install(nodes).maxUtilization, 0.6);
    EXPECT_TRUE(Refuses([&] { OspfTeCallHelper(te).Install(nodes); }, "calls cannot work"));
    EXPECT_TRUE(Refuses([&] { te.RunUntilConverged(); }, "RunUntilConverged() cannot work"));
    FlowMonitorHelper monitor;
    EXPECT_TRUE(Refuses([&] { te.AddDemands(monitor, Seconds(1)); }, "AddDemands() cannot work"));
    PlanOptions hurried;
    hurried.tuning.seconds = 1;
    te.SetPlanOptions(hurried);
    EXPECT_TRUE(Refuses([&] { te.Install(nodes); }, "Moves in place of Seconds"));
}

TEST_F(Distributed, RefusesTheProtocol)
{
    te.Build(line, nodes);
    te.UseOspfProtocol();
    EXPECT_TRUE(Refuses([&] { te.Install(nodes); }, "UseOspfProtocol() cannot work"));
}

TEST_F(Distributed, RefusesALanAcrossRanks)
{
    InternetStackHelper().Install(nodes);
    Ipv4AddressHelper("10.0.0.0", "255.255.255.0").Assign(CsmaHelper().Install(nodes));
    EXPECT_TRUE(Refuses([&] { te.Install(nodes); }, "only point-to-point links may join ranks"));
}

TEST_F(Distributed, NullMessagesNeedADelayBetweenRanks)
{
    Use(CreateObject<NullMessageSimulatorImpl>());
    te.Build(line, nodes);
    EXPECT_TRUE(Refuses([&] { te.Install(nodes); }, "give links between ranks a delay"));
}

TEST_F(Distributed, BuildNeedsANodeForEachOfTheNetwork)
{
    EXPECT_TRUE(Refuses([&] { te.Build(line, {nodes.Get(0), nodes.Get(1)}); }, "needs 3 nodes"));
    EXPECT_TRUE(Refuses(
        [&] {
            te.Build(line, {nodes.Get(0), nodes.Get(1), nodes.Get(1)});
        },
        "all different"));
}

} // namespace

} // namespace ns3::ospfte::test
