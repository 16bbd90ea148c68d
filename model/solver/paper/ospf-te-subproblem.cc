// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-subproblem.h"

#include "ospf-te-mean-cycle.h"

namespace ns3::ospfte
{
namespace
{

/// Observation 1: the residual graph of one demand's flow in the uncapacitated network.
/// Edge a is arc a; after those comes the reverse of each arc that carries flow.
class ResidualGraph
{
  public:
    ResidualGraph(const Network& network,
                  const std::vector<double>& lengths,
                  std::vector<double> arcFlow)
        : m_network(network),
          m_flow(std::move(arcFlow))
    {
        for (ArcId id = 0; id < lengths.size(); ++id)
        {
            m_edges.push_back({network.GetArc(id).source, network.GetArc(id).target, lengths[id]});
        }
    }

    /// Cancels a cycle of minimum mean cost. \return nothing if none is negative.
    std::optional<CancelledCycle> CancelCycle(DemandId demand)
    {
        ListReverseEdges();
        const std::optional<MeanCycle> cycle =
            FindMinimumMeanCycle(m_network.GetNodeCount(), m_edges);
        if (!cycle)
        {
            return std::nullopt;
        }
        double added = 0;
        double saved = 0;
        double room = std::numeric_limits<double>::infinity();
        for (const size_t edge : cycle->edges)
        {
            if (IsReverse(edge))
            {
                saved -= m_edges[edge].cost;
                room = std::min(room, m_flow[ArcOf(edge)]); // (14)
            }
            else
            {
                added += m_edges[edge].cost;
            }
        }
        if (!IsShorter(added, saved))
        {
            return std::nullopt;
        }
        CancelledCycle cancelled{demand, {}, cycle->mean, room};
        for (const size_t edge : cycle->edges)
        {
            m_flow[ArcOf(edge)] += IsReverse(edge) ? -room : room;
            cancelled.steps.push_back({static_cast<ArcId>(ArcOf(edge)), !IsReverse(edge)});
        }
        return cancelled;
    }

    const std::vector<double>& GetFlow() const
    {
        return m_flow;
    }

  private:
    void ListReverseEdges()
    {
        m_edges.resize(m_flow.size());
        m_reversed.clear();
        // Sums that should cancel leave crumbs, which are not worth a cycle each.
        const double crumb = 1e-14 * *std::max_element(m_flow.begin(), m_flow.end());
        for (ArcId arc = 0; arc < m_flow.size(); ++arc)
        {
            if (m_flow[arc] > crumb)
            {
                const CostedEdge forward = m_edges[arc];
                m_edges.push_back({forward.target, forward.source, -forward.cost});
                m_reversed.push_back(arc);
            }
        }
    }

    bool IsReverse(size_t edge) const
    {
        return edge >= m_flow.size();
    }

    size_t ArcOf(size_t edge) const
    {
        return IsReverse(edge) ? m_reversed[edge - m_flow.size()] : edge;
    }

    const Network& m_network;
    std::vector<double> m_flow;
    std::vector<CostedEdge> m_edges;
    std::vector<ArcId> m_reversed;
};

std::vector<PathFlow>
CancelCycles(const Network& network,
             DemandId demand,
             const std::vector<PathFlow>& paths,
             const std::vector<double>& lengths,
             std::vector<CancelledCycle>& cancelled)
{
    ResidualGraph residual(network, lengths, ArcLoads(network, {paths}));
    const size_t before = cancelled.size();
    while (std::optional<CancelledCycle> cycle = residual.CancelCycle(demand))
    {
        cancelled.push_back(std::move(*cycle));
    }
    return cancelled.size() == before
               ? paths
               : DecomposeFlow(network, {demand}, residual.GetFlow()).front();
}

/// Nothing limits the flow on an arc, so all that is off a shortest path can move onto one.
std::vector<PathFlow>
MoveToShortest(const PricedPath& route,
               const std::vector<PathFlow>& paths,
               const std::vector<double>& lengths)
{
    std::vector<PathFlow> result;
    double moved = 0;
    for (const PathFlow& path : paths)
    {
        if (IsShorter(route.GetLength(), PathLength(path.path, lengths)))
        {
            moved += path.volume;
        }
        else
        {
            result.push_back(path);
        }
    }
    if (moved > 0)
    {
        result.push_back({route.GetPath(), moved});
    }
    return result;
}

} // namespace

Subproblems::Subproblems(const Network& network, Subproblem method, uint32_t threads)
    : m_network(network),
      m_method(method),
      m_pricer(network, threads)
{
}

Flow
Subproblems::Solve(const Flow& y, const std::vector<double>& lengths)
{
    Flow z(y.size());
    m_cancelled.clear();
    if (m_method == Subproblem::Cycle)
    {
        for (DemandId k = 0; k < y.size(); ++k)
        {
            z[k] = CancelCycles(m_network, k, y[k], lengths, m_cancelled);
        }
        return z;
    }
    m_pricer.Price(lengths, [&](DemandId k, const PricedPath& route, uint32_t /*worker*/) {
        z[k] = MoveToShortest(route, y[k], lengths);
    });
    return z;
}

} // namespace ns3::ospfte
