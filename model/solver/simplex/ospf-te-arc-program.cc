// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-arc-program.h"

#include "../ospf-te-progress.h"

namespace ns3::ospfte
{

ArcProgram::ArcProgram(const Network& network, Objective objective, bool mergeSources)
    : m_network(network),
      m_objective(objective),
      m_commodities(ListCommodities(network, mergeSources)),
      m_flowUnit(FlowUnit(network)),
      m_costUnit(CostUnit(network))
{
    for (const double capacity : network.GetCapacities())
    {
        m_bundles.push_back(m_lp.AddRow({-Lp::UNBOUNDED, capacity / m_flowUnit})); // (3)
    }
    for (const DemandGroup& commodity : m_commodities)
    {
        AddCommodity(commodity);
    }
}

void
ArcProgram::AddCommodity(const DemandGroup& commodity)
{
    const bool forThroughput = m_objective == Objective::MostThroughput;
    const std::vector<double> inflows = NetInflows(m_network, commodity);
    std::vector<std::optional<Lp::Row>> rows(inflows.size());
    for (NodeId node = 0; node < inflows.size(); ++node)
    {
        // The source's row follows from the others, but halves the dual method's pivots. Where it
        // sums many demands, it needs room for their rounding.
        const double inflow = forThroughput ? 0 : inflows[node] / m_flowUnit;
        const double room =
            node == commodity.root && commodity.demands.size() > 1 ? -1e-12 * inflow : 0;
        if (node == commodity.root && forThroughput)
        {
            continue;
        }
        rows[node] = m_lp.AddRow({inflow - room, inflow + room}); // (2)
        if (forThroughput && inflows[node] > 0)
        {
            m_throughputs.push_back(m_lp.AddColumn(-1, {}, {{*rows[node], -1}}));
        }
    }
    const double sense = m_objective == Objective::MostCost ? -1 : 1;
    std::vector<Lp::Column>& columns = m_columns.emplace_back();
    for (ArcId id = 0; id < m_network.GetArcCount(); ++id)
    {
        const Arc& arc = m_network.GetArc(id);
        Lp::Terms<Lp::Row> terms;
        for (const auto& [medium, times] : m_network.GetCrossings(id))
        {
            terms.emplace_back(m_bundles[medium], times);
        }
        for (const auto& [node, sign] : {std::pair(arc.target, 1), std::pair(arc.source, -1)})
        {
            if (rows[node] && arc.source != arc.target)
            {
                terms.emplace_back(*rows[node], sign);
            }
        }
        const double cost = forThroughput ? 0 : sense * arc.cost / m_costUnit;
        columns.push_back(m_lp.AddColumn(cost, {}, terms)); // (1), (4)
    }
}

LinearProgram::Outcome
ArcProgram::Solve(Lp::Limits limits)
{
    // With costs of 0 or more the empty basis is dual feasible, so the dual method needs no
    // phase 1.
    return m_lp.Solve(m_objective == Objective::LeastCost ? Lp::Algorithm::Dual
                                                          : Lp::Algorithm::Primal,
                      limits);
}

std::vector<double>
ArcProgram::GetMultipliers() const
{
    return Collect<double>(m_bundles, [&](Lp::Row bundle) {
        return std::max(0.0, -m_lp.GetDual(bundle)) * m_costUnit;
    });
}

Flow
ArcProgram::GetFlow() const
{
    Flow flow(m_network.GetDemandCount());
    for (size_t k = 0; k < m_commodities.size(); ++k)
    {
        std::vector<double> arcFlow = Collect<double>(m_columns[k], [&](Lp::Column column) {
            return m_lp.GetValue(column) * m_flowUnit;
        });
        const std::vector<DemandId>& demands = m_commodities[k].demands;
        Flow paths = DecomposeFlow(m_network, demands, std::move(arcFlow));
        for (size_t i = 0; i < demands.size(); ++i)
        {
            flow[demands[i]] = std::move(paths[i]);
        }
    }
    return flow;
}

std::vector<double>
ArcProgram::GetThroughputs() const
{
    std::vector<double> throughputs;
    for (const Lp::Column column : m_throughputs)
    {
        const double value = m_lp.GetValue(column);
        throughputs.push_back(value > 1e-7 ? value * m_flowUnit : 0);
    }
    return throughputs;
}

} // namespace ns3::ospfte
