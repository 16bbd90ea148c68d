// SPDX-License-Identifier: GPL-2.0-or-later

// Packets under ns-3's distributed simulator, on a grid whose rows are shared out among the ranks.
// A link fails on the way. Any number of ranks delivers the same packets at the same times:
//
//   ./ns3 run ospf-te-distributed --command-template="mpirun -n 2 %s"
//
// In an ns-3 without MPI it runs as one ordinary simulation.

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/internet-module.h"
#include "ns3/ospf-te-module.h"

#ifdef NS3_MPI
#include "ns3/mpi-interface.h"

#include <mpi.h>
#endif

using namespace ns3;
using namespace ns3::ospfte;

namespace
{

constexpr uint32_t FLOWS = 8;    // For each demand.
constexpr uint32_t PACKETS = 50; // For each flow.
constexpr uint32_t PAYLOAD = 972;

struct Tally
{
    uint64_t packets{0};
    uint64_t checksum{0};
};

void
Receive(Tally* tally, Ptr<const Packet> packet, const Address& sender)
{
    SeqTsHeader header;
    packet->PeekHeader(header);
    std::ostringstream text;
    text << sender << ' ' << header.GetSeq() << ' ' << Simulator::Now().GetNanoSeconds();
    ++tally->packets;
    tally->checksum += Hash32(text.str());
}

/// Each node sends 1 Mbit/s to the node opposite.
Network
MakeGrid(uint32_t side)
{
    Network grid;
    for (NodeId node = 0; node < side * side; ++node)
    {
        grid.AddNode(std::to_string(node));
        for (const NodeId neighbour :
             {node % side > 0 ? node - 1 : node, node >= side ? node - side : node})
        {
            Arc arc{neighbour, node, 10};
            arc.delay = 0.002; // Ranks can run ahead of each other by this much.
            if (neighbour != node)
            {
                grid.AddLink(arc);
            }
        }
    }
    for (NodeId node = 0; node < side * side / 2; ++node)
    {
        grid.AddDemand({node, side * side - 1 - node, 1});
        grid.AddDemand({side * side - 1 - node, node, 1});
    }
    return grid;
}

/// Applications go only on this rank's nodes, but every rank draws all the random numbers.
void
StartFlows(const Network& grid, const NodeContainer& nodes, Tally& tally)
{
    const Time gap = Seconds(8e-6 * (PAYLOAD + 28) * FLOWS);
    const Ptr<UniformRandomVariable> phase = CreateObject<UniformRandomVariable>();
    phase->SetStream(0);
    for (const Demand& demand : grid.GetDemands())
    {
        const Ptr<Node> source = nodes.Get(demand.source);
        const Ptr<Node> target = nodes.Get(demand.target);
        UdpClientHelper client(target->GetObject<Ipv4>()->GetAddress(1, 0).GetLocal(), 9);
        client.SetAttribute("PacketSize", UintegerValue(PAYLOAD));
        client.SetAttribute("Interval", TimeValue(gap));
        client.SetAttribute("MaxPackets", UintegerValue(PACKETS));
        for (uint32_t flow = 0; flow < FLOWS; ++flow)
        {
            const Time start = Seconds(phase->GetValue(0, gap.GetSeconds()));
            if (source->GetSystemId() == Simulator::GetSystemId())
            {
                client.Install(source).Start(start);
            }
        }
        if (target->GetSystemId() == Simulator::GetSystemId())
        {
            PacketSinkHelper("ns3::UdpSocketFactory", InetSocketAddress(Ipv4Address::GetAny(), 9))
                .Install(target)
                .Get(0)
                ->TraceConnectWithoutContext("Rx", MakeBoundCallback(&Receive, &tally));
        }
    }
}

/// \return a checksum of the weights and tables that this rank holds for all the routers.
uint32_t
SumUpRouting(const OspfTeHelper& te, const NodeContainer& nodes)
{
    std::ostringstream text;
    for (const Weight weight : te.GetWeights())
    {
        text << weight << ' ';
    }
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        (*node)->GetObject<OspfTeRouting>()->PrintRoutingTable(Create<OutputStreamWrapper>(&text),
                                                               Time::S);
    }
    return Hash32(text.str());
}

} // namespace

int
main(int argc, char* argv[])
{
    uint32_t side = 6;
    CommandLine command(__FILE__);
    command.AddValue("side", "Nodes along each side of the grid, at least 2", side);
    command.Parse(argc, argv);
    NS_ABORT_MSG_IF(side < 2, "the grid needs a side of at least 2");

    uint32_t ranks = 1;
#ifdef NS3_MPI
    GlobalValue::Bind("SimulatorImplementationType", StringValue("ns3::DistributedSimulatorImpl"));
    MpiInterface::Enable(&argc, &argv);
    ranks = MpiInterface::GetSize();
#endif

    // Every rank builds the whole network, plans, and schedules the same failures.
    const Network grid = MakeGrid(side);
    NodeContainer nodes;
    for (uint32_t row = 0; row < side; ++row)
    {
        nodes.Create(side, row * ranks / side);
    }
    OspfTeHelper te;
    te.Build(grid, nodes);
    te.SetConvergenceDelay(MilliSeconds(200));
    te.Install(nodes);
    const NodeId middle = side * (side / 2) + side / 2;
    te.ScheduleLinkDown(Seconds(1), nodes.Get(middle - side), nodes.Get(middle));
    std::cout << "rank " + std::to_string(Simulator::GetSystemId()) + " of " +
                     std::to_string(ranks) + ": weights and tables " +
                     std::to_string(SumUpRouting(te, nodes)) + '\n'
              << std::flush;

    Tally tally;
    StartFlows(grid, nodes, tally);
    Simulator::Stop(Seconds(5));
    Simulator::Run();

#ifdef NS3_MPI
    for (uint64_t* const count : {&tally.packets, &tally.checksum})
    {
        MPI_Allreduce(MPI_IN_PLACE, count, 1, MPI_UINT64_T, MPI_SUM, MPI_COMM_WORLD);
    }
#endif
    if (Simulator::GetSystemId() == 0)
    {
        std::cout << tally.packets << " of " << grid.GetDemandCount() * FLOWS * PACKETS
                  << " packets arrived, checksum " << tally.checksum << '\n';
    }
    Simulator::Destroy();
#ifdef NS3_MPI
    MpiInterface::Disable();
#endif
}
