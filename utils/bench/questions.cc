// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../model/questions/ospf-te-upgrades.h"
#include "../../model/support/ospf-te-random.h"
#include "bench.h"

#include "ns3/ospf-te-instances.h"
#include "ns3/ospf-te-weights.h"

#include <cmath>

namespace ns3::ospfte::bench
{

namespace
{

/// \return the utilisation after doubling a link and planning anew, or with the old plan if that is
/// lower.
double
TryUpgrade(const Network& network, const WeightPlan& plan, ArcId arc)
{
    const Network upgraded = WithUpgrade(network, arc, 2);
    return std::min(WeightPlanner(upgraded).Plan().maxUtilization,
                    MaxUtilization(upgraded, plan.arcLoads));
}

/// Tries every link, but for those whose bound shows that they cannot beat the best so far.
double
FindBestUpgrade(const Network& network, const WeightPlan& plan, double best)
{
    for (const Outage& link : ListLinkOutages(network))
    {
        if (LeastCongestion(WithUpgrade(network, link.front(), 2)).lowerBound < best * (1 - 1e-4))
        {
            best = std::min(best, TryUpgrade(network, plan, link.front()));
        }
    }
    return best;
}

ArcId
FindFullestArc(const Network& network, const std::vector<double>& loads)
{
    const std::vector<double> utilizations = ArcUtilizations(network, loads);
    return static_cast<ArcId>(boost::max_element(utilizations) - utilizations.begin());
}

/// Each edit fails one link and changes one cost.
void
MeasureEdits(const std::string& name, const Network& network)
{
    constexpr int EDITS = 20;
    Random random(1);
    std::vector<double> ours;
    std::vector<double> plain;
    for (int count = 0; count < EDITS; ++count)
    {
        Edits edits(network, GivenWeights(network));
        edits.FailLink(network, random.Below(network.GetArcCount()));
        edits.SetCost(network,
                      random.Below(network.GetArcCount()),
                      static_cast<Weight>(1 + random.Below(100)));
        const Stopwatch ourClock;
        const Outcome outcome = Situation(network, edits).Assess();
        ours.push_back(ourClock.GetSeconds());

        const Stopwatch plainClock;
        const Remainder up =
            ApplyScenario(WithWeights(network, edits.weights),
                          {network.GetTraffic(), {edits.down.begin(), edits.down.end()}});
        const double utilization =
            MaxUtilization(up.network, EcmpLoads(up.network, up.Narrow(edits.weights)));
        plain.push_back(plainClock.GetSeconds());
        Check(std::abs(outcome.maxUtilization - utilization) <= 1e-9 * utilization,
              "the utilisation after an edit");
    }
    PrintRow({name,
              std::to_string(network.GetDemandCount()),
              FormatFixed(1000 * Median(ours), 1),
              FormatFixed(1000 * *boost::max_element(ours), 1),
              FormatFixed(1000 * Median(plain), 1),
              FormatFixed(Median(plain) / Median(ours), 1)});
}

} // namespace

void
BenchUpgrades(const Settings& settings)
{
    Tabulate(
        settings,
        {"best gain",
         "first suggestion",
         "÷ best",
         "fullest link today",
         "÷ best",
         "fullest link once tuned",
         "÷ best",
         "seconds"},
        [](const Network& network) {
            const Stopwatch stopwatch;
            const auto [plan, upgrades] = AdviseUpgrades(network, {});
            const double seconds = stopwatch.GetSeconds();
            const std::vector<double> tried{
                upgrades.front().tuned,
                TryUpgrade(network,
                           plan,
                           FindFullestArc(network, EcmpLoads(network, TodaysWeights(network)))),
                TryUpgrade(network, plan, FindFullestArc(network, plan.arcLoads))};
            const double best = 1 - FindBestUpgrade(network, plan, *boost::min_element(tried)) /
                                        plan.maxUtilization;
            std::vector<double> figures{best};
            for (const double utilization : tried)
            {
                const double gain = 1 - utilization / plan.maxUtilization;
                figures.insert(figures.end(), {gain, best > 1e-6 ? gain / best : 1});
            }
            figures.push_back(seconds);
            return figures;
        });
}

void
BenchEdits(const Settings& settings)
{
    PrintRow({"traffic on the mesh",
              "demands",
              "median, ms",
              "slowest, ms",
              "edited copy, ms",
              "copy ÷ ours"},
             true);
    ReadOptions options;
    options.capacity = Rate{1000};
    const Network mesh = ReadNetwork(LoadFile(settings.data + "/lsdb/bird-mesh.txt"), options);
    Network toExits = mesh;
    for (NodeId router = 0; router < mesh.GetNodeCount(); ++router)
    {
        toExits.AddDemand({router, mesh.FindTarget("0.0.0.0/0").value(), 1});
    }
    MeasureEdits("to the default route", toExits);
    Network gravity = mesh;
    SetGravityDemands(gravity, {});
    MeasureEdits("gravity", gravity);
    Network allPairs = mesh;
    for (NodeId source = 0; source < mesh.GetNodeCount(); ++source)
    {
        for (NodeId target = 0; target < mesh.GetNodeCount(); ++target)
        {
            allPairs.AddDemand({source, target, 1});
        }
    }
    MeasureEdits("all pairs", allPairs);
}

} // namespace ns3::ospfte::bench
