// SPDX-License-Identifier: GPL-2.0-or-later

// Lab E: a random network goes from inverse capacity to the relaxation's weights, while packets
// flow.

#include "probes.h"

#include "ns3/ospf-te-module.h"

#include <iomanip>

using namespace ns3;
using namespace ns3::ospfte;

int
main(int argc, char* argv[])
{
    bool inOrder = false;
    double spread = 2;
    CommandLine command(__FILE__);
    command.AddValue("inOrder", "Change the weights in loop-free steps, not all at once", inOrder);
    command.AddValue("spread",
                     "Each router takes up to so many seconds to install a table",
                     spread);
    command.Parse(argc, argv);
    if (spread < 0)
    {
        std::cerr << "--spread cannot be negative\n";
        return 2;
    }

    Network network = RandomNetwork({12, 30, 1, 20, 200}, 1);
    SetGravityDemands(network);
    const Weights before = InverseCapacityWeights(network);
    const Weights after = WeightPlanner(network).Plan({WeightMethod::Augmented}).weights;
    const Rollout rollout =
        inOrder ? PlanRollout(network, before, after)
                : Rollout{{after, {}, MaxUtilization(network, EcmpLoads(network, after))}};

    OspfTeHelper te;
    const NodeContainer routers = te.Build(network);
    te.UseOspfProtocol(ProtocolStart::Converged);
    te.Install(routers, before);
    te.AssignStreams(0);
    for (uint32_t router = 0; router < routers.GetN(); ++router)
    {
        routers.Get(router)->GetObject<OspfTeRouting>()->SetAttribute(
            "ConvergenceDelay",
            TimeValue(Seconds(spread * router / routers.GetN())));
    }
    const Probes probes(network, routers, MilliSeconds(100));
    te.ScheduleRollout(Seconds(0), rollout);
    te.RunUntilConverged();

    std::cout << std::fixed << std::setprecision(2) << "highest utilisation before: "
              << MaxUtilization(network, EcmpLoads(network, before)) << "; after each step:";
    for (const RolloutStep& step : rollout)
    {
        std::cout << ' ' << step.maxUtilization;
    }
    std::cout << '\n'
              << rollout.size() << (inOrder ? " steps in " : " step in ") << std::setprecision(0)
              << Simulator::Now().GetSeconds() << " s; " << probes.GetLooped()
              << " packets lost to loops\n";
    Simulator::Destroy();
}
