// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-network-checks.h"
#include "ospf-te-shortest-paths.h"

#include "ns3/ospf-te-flow.h"

namespace ns3::ospfte
{
namespace
{

/// Takes paths, one at a time, out of an arc flow.
class PathPeeler
{
  public:
    PathPeeler(const Network& network, std::vector<double> arcFlow)
        : m_entering(network, Direction::ToRoot),
          m_flow(std::move(arcFlow))
    {
    }

    /// Removes a path of the demand with at most this volume. Its volume is 0 if none is left.
    PathFlow Peel(const Demand& demand, double most)
    {
        // Walk against the flow: every node but the source takes in at least what it sends on.
        std::vector<NodeId> nodes{demand.target};
        Path arcs;
        while (nodes.back() != demand.source)
        {
            const std::optional<ArcLists::Step> step = FullestStepInto(nodes.back());
            if (!step && arcs.empty())
            {
                return {};
            }
            if (!step)
            {
                m_flow[arcs.back()] = 0; // Rounding left flow that comes from nowhere.
                arcs.pop_back();
                nodes.pop_back();
                continue;
            }
            arcs.push_back(step->arc);
            const auto seen = std::find(nodes.begin(), nodes.end(), step->node);
            if (seen == nodes.end())
            {
                nodes.push_back(step->node);
                continue;
            }
            const auto cycleStart = arcs.begin() + (seen - nodes.begin());
            Remove(Path(cycleStart, arcs.end()), std::numeric_limits<double>::infinity());
            arcs.erase(cycleStart, arcs.end());
            nodes.erase(seen + 1, nodes.end());
        }
        std::reverse(arcs.begin(), arcs.end());
        const double volume = Remove(arcs, most);
        return {arcs, volume};
    }

  private:
    std::optional<ArcLists::Step> FullestStepInto(NodeId node) const
    {
        std::optional<ArcLists::Step> fullest;
        double largest = 0;
        for (const ArcLists::Step& step : m_entering.At(node))
        {
            if (m_flow[step.arc] > largest)
            {
                largest = m_flow[step.arc];
                fullest = step;
            }
        }
        return fullest;
    }

    double Remove(const Path& arcs, double most)
    {
        for (const ArcId arc : arcs)
        {
            most = std::min(most, m_flow[arc]);
        }
        for (const ArcId arc : arcs)
        {
            m_flow[arc] -= most;
        }
        return most;
    }

    ArcLists m_entering;
    std::vector<double> m_flow;
};

} // namespace

std::vector<std::vector<PathFlow>>
DecomposeFlow(const Network& network,
              const std::vector<DemandId>& demands,
              std::vector<double> arcFlow)
{
    RequireOnePerArc(network, arcFlow.size(), "flows");
    PathPeeler peeler(network, std::move(arcFlow));
    std::vector<std::vector<PathFlow>> decomposed;
    for (const DemandId id : demands)
    {
        const Demand& demand = network.GetDemands().at(id);
        std::vector<PathFlow>& paths = decomposed.emplace_back();
        double left = demand.volume;
        while (left > 1e-12 * demand.volume)
        {
            PathFlow peeled = peeler.Peel(demand, left);
            if (peeled.path.empty())
            {
                break;
            }
            if (peeled.volume > 0)
            {
                left -= peeled.volume;
                paths.push_back(std::move(peeled));
            }
        }
    }
    return decomposed;
}

} // namespace ns3::ospfte
