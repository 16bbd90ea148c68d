// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../model/solver/simplex/ospf-te-arc-formulation.h"
#include "bench.h"

#include <ClpSimplex.hpp>

namespace ns3::ospfte::bench
{
namespace
{

/// Columns on their way into a model whose first rows are the capacities.
class Columns
{
  public:
    void Open(double cost)
    {
        m_costs.push_back(cost);
        m_starts.push_back(m_starts.back());
    }

    void Put(size_t row, double value)
    {
        m_rows.push_back(static_cast<int>(row));
        m_values.push_back(value);
        ++m_starts.back();
    }

    void AddTo(ClpSimplex& model) const
    {
        model.addColumns(static_cast<int>(m_costs.size()),
                         nullptr,
                         nullptr,
                         m_costs.data(),
                         m_starts.data(),
                         m_rows.data(),
                         m_values.data());
    }

  private:
    std::vector<double> m_costs;
    std::vector<CoinBigIndex> m_starts{0};
    std::vector<int> m_rows;
    std::vector<double> m_values;
};

void
SetRows(ClpSimplex& model,
        const Network& network,
        const std::vector<double>& equalities,
        double seconds)
{
    model.setLogLevel(0);
    model.setMaximumSeconds(seconds);
    model.resize(static_cast<int>(network.GetArcCount() + equalities.size()), 0);
    int row = 0;
    for (const Arc& arc : network.GetArcs())
    {
        model.setRowBounds(row++, -COIN_DBL_MAX, arc.capacity);
    }
    for (const double value : equalities)
    {
        model.setRowBounds(row++, value, value);
    }
}

} // namespace

PeerResult
SolveArcsWithClp(const Network& network, double seconds)
{
    std::vector<double> inflows;
    Columns columns;
    for (const DemandGroup& commodity : ListCommodities(network, true))
    {
        const size_t firstRow = network.GetArcCount() + inflows.size();
        for (ArcId id = 0; id < network.GetArcCount(); ++id)
        {
            if (const Arc& arc = network.GetArc(id); arc.source != arc.target)
            {
                columns.Open(arc.cost);
                columns.Put(id, 1);
                columns.Put(firstRow + arc.source, -1);
                columns.Put(firstRow + arc.target, 1);
            }
        }
        const std::vector<double> own = NetInflows(network, commodity);
        inflows.insert(inflows.end(), own.begin(), own.end());
    }
    ClpSimplex model;
    SetRows(model, network, inflows, seconds);
    columns.AddTo(model);
    model.dual();
    return {model.isProvenOptimal(), model.objectiveValue()};
}

} // namespace ns3::ospfte::bench
