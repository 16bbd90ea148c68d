// SPDX-License-Identifier: GPL-2.0-or-later
//
// Loss against the rate of change, with OSPF's usual timers and with fast ones. The routers form a
// torus, as satellites do. Along one seam they keep swapping their links for those to the next row.

#include "ns3/applications-module.h"
#include "ns3/core-module.h"
#include "ns3/ospf-te-module.h"

#include <iomanip>
#include <iostream>

using namespace ns3;

namespace
{

constexpr uint32_t SWAPS = 6;
constexpr uint32_t PACKETS_A_SECOND = 20;

/// Each row's last router has two links across the seam, of which one is up at a time.
ospfte::Network
MakeTorus(uint32_t side)
{
    ospfte::Network torus;
    for (uint32_t router = 0; router < side * side; ++router)
    {
        torus.AddNode(std::to_string(router));
    }
    const auto link = [&](uint32_t from, uint32_t row, uint32_t column) {
        ospfte::Arc arc{from, row % side * side + column % side, 100};
        arc.delay = 0.005;
        torus.AddLink(arc);
    };
    for (uint32_t router = 0; router < side * side; ++router)
    {
        link(router, router / side + 1, router % side);
        link(router, router / side, router % side + 1);
        if (router % side == side - 1)
        {
            link(router, router / side + 1, 0);
        }
    }
    return torus;
}

/// \return the share of the packets that do not arrive.
double
MeasureLoss(uint32_t side, double period, bool hasFastTimers)
{
    OspfTeHelper te;
    const NodeContainer routers = te.Build(MakeTorus(side));
    te.UseOspfProtocol();
    if (hasFastTimers)
    {
        te.UseFastTimers();
    }
    te.AssignStreams(1);
    te.Install(routers);
    const auto swap = [&](const Time& delay, uint32_t turn) {
        for (uint32_t row = 0; row < side; ++row)
        {
            const Ptr<Node> last = routers.Get(row * side + side - 1);
            te.ScheduleLinkUp(delay, last, routers.Get((row + turn % 2) % side * side));
            te.ScheduleLinkDown(delay, last, routers.Get((row + 1 - turn % 2) % side * side));
        }
    };
    swap(Seconds(0), 0);
    te.RunUntilConverged();
    for (uint32_t turn = 1; turn <= SWAPS; ++turn)
    {
        swap(Seconds(period * (turn - 1)), turn);
    }

    // Each router sends to one other, drawn at random.
    const auto packets = static_cast<uint32_t>(std::ceil(period * SWAPS * PACKETS_A_SECOND));
    const ApplicationContainer sinks = UdpServerHelper(9).Install(routers);
    const auto random =
        CreateObjectWithAttributes<UniformRandomVariable>("Stream", IntegerValue(0));
    for (uint32_t source = 0; source < routers.GetN(); ++source)
    {
        UdpClientHelper sender(
            te.GetAddress((source + random->GetInteger(1, routers.GetN() - 1)) % routers.GetN()),
            9);
        sender.SetAttribute("Interval", TimeValue(Seconds(1.0 / PACKETS_A_SECOND)));
        sender.SetAttribute("MaxPackets", UintegerValue(packets));
        sender.Install(routers.Get(source)).Start(Seconds(random->GetValue() / PACKETS_A_SECOND));
    }
    Simulator::Stop(Seconds(period * SWAPS + 1));
    Simulator::Run();
    double received = 0;
    for (auto sink = sinks.Begin(); sink != sinks.End(); ++sink)
    {
        received += static_cast<double>(DynamicCast<UdpServer>(*sink)->GetReceived());
    }
    Simulator::Destroy();
    return 1 - received / packets / routers.GetN();
}

} // namespace

int
main(int argc, char* argv[])
{
    uint32_t side = 12;
    double period = 0;
    CommandLine command(__FILE__);
    command.AddValue("side", "Routers in a row, and so the links that are swapped", side);
    command.AddValue("period",
                     "Seconds between two swaps; without it, 10, 3 and 1 in turn",
                     period);
    command.Parse(argc, argv);
    if (side < 3 || side > 100 || period < 0)
    {
        std::cerr << "--side must be from 3 to 100, and --period cannot be negative\n";
        return 2;
    }
    for (const double seconds : period > 0 ? std::vector{period} : std::vector{10.0, 3.0, 1.0})
    {
        std::cout << "a swap every " << std::defaultfloat << seconds << " s: " << std::fixed
                  << std::setprecision(2) << 100 * MeasureLoss(side, seconds, false)
                  << "% lost with the usual timers, " << 100 * MeasureLoss(side, seconds, true)
                  << "% with the fast ones\n";
    }
    return 0;
}
