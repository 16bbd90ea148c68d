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

    static void ExpectRefusal(const std::string& words, const std::function<void()>& action)
    {
        try
        {
            action();
            ADD_FAILURE() << words << " was not refused";
        }
        catch (const InputError& error)
        {
            EXPECT_NE(std::string(error.what()).find(words), std::string::npos) << error.what();
        }
    }

    const Network line{FromText("A,B,10\nB,C,10\nA,C,10", "A,C,12")};
    NodeContainer nodes;
    OspfTeHelper te;
};

TEST_F(Distributed, PlansAsInOneProcessAndRefusesWhatNeedsOne)
{
    EXPECT_EQ(te.Build(line, nodes).Get(2), nodes.Get(2));
    EXPECT_DOUBLE_EQ(te.Install(nodes).maxUtilization, 0.6);
    ExpectRefusal("calls cannot work", [&] { OspfTeCallHelper(te).Install(nodes); });
    ExpectRefusal("RunUntilConverged() cannot work", [&] { te.RunUntilConverged(); });
    FlowMonitorHelper monitor;
    ExpectRefusal("AddDemands() cannot work", [&] { te.AddDemands(monitor, Seconds(1)); });
    PlanOptions hurried;
    hurried.tuning.seconds = 1;
    te.SetPlanOptions(hurried);
    ExpectRefusal("Moves in place of Seconds", [&] { te.Install(nodes); });
}

TEST_F(Distributed, RefusesTheProtocol)
{
    te.Build(line, nodes);
    te.UseOspfProtocol();
    ExpectRefusal("UseOspfProtocol() cannot work", [&] { te.Install(nodes); });
}

TEST_F(Distributed, RefusesALanAcrossRanks)
{
    InternetStackHelper().Install(nodes);
    Ipv4AddressHelper("10.0.0.0", "255.255.255.0").Assign(CsmaHelper().Install(nodes));
    ExpectRefusal("only point-to-point links may join ranks", [&] { te.Install(nodes); });
}

TEST_F(Distributed, NullMessagesNeedADelayBetweenRanks)
{
    Use(CreateObject<NullMessageSimulatorImpl>());
    te.Build(line, nodes);
    ExpectRefusal("give links between ranks a delay", [&] { te.Install(nodes); });
}

TEST_F(Distributed, BuildNeedsANodeForEachOfTheNetwork)
{
    ExpectRefusal("needs 3 nodes", [&] { te.Build(line, {nodes.Get(0), nodes.Get(1)}); });
    ExpectRefusal("all different", [&] {
        te.Build(line, {nodes.Get(0), nodes.Get(1), nodes.Get(1)});
    });
}

} // namespace

} // namespace ns3::ospfte::test
