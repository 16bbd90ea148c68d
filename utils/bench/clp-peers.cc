// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../model/solver/ospf-te-pricer.h"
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

    bool IsEmpty() const
    {
        return m_costs.empty();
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

/// \return each demand's shortest path, if it is below the dual of the demand's row.
Columns
PricePaths(const Network& network,
           Pricer& pricer,
           const std::vector<double>& multipliers,
           const double* demandDuals,
           double& bound)
{
    std::vector<Path> paths(network.GetDemandCount());
    bound = pricer.Price(PricedCosts(network, multipliers),
                         [&](DemandId demand, const Route& route, uint32_t /*worker*/) {
                             if (demandDuals == nullptr ||
                                 route.GetLength() < demandDuals[demand] - 1e-6)
                             {
                                 paths[demand] = route.GetPath();
                             }
                         }) -
            PricedCapacity(network, multipliers);
    const std::vector<double> costs = PricedCosts(network, std::vector<double>(multipliers.size()));
    Columns columns;
    for (DemandId demand = 0; demand < paths.size(); ++demand)
    {
        if (!paths[demand].empty())
        {
            columns.Open(PathLength(paths[demand], costs));
            for (const ArcId arc : paths[demand])
            {
                columns.Put(arc, 1);
            }
            columns.Put(network.GetArcCount() + demand, 1);
        }
    }
    return columns;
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

/// The textbook method: a row for each arc and each demand, a column for each path, artificial
/// columns for a feasible start, and warm starts. It prices with our own shortest paths, on all
/// cores, and stops at the same proven gap.
PeerResult
GenerateColumnsWithClp(const Network& network, double gap, double seconds)
{
    const Stopwatch stopwatch;
    std::vector<double> volumes;
    for (const Demand& demand : network.GetDemands())
    {
        volumes.push_back(demand.volume);
    }
    ClpSimplex model;
    SetRows(model, network, volumes, seconds);
    double dearest = 1;
    for (const Arc& arc : network.GetArcs())
    {
        dearest = std::max(dearest, arc.cost);
    }
    Columns artificial;
    for (DemandId demand = 0; demand < volumes.size(); ++demand)
    {
        artificial.Open(dearest * network.GetNodeCount());
        artificial.Put(network.GetArcCount() + demand, 1);
    }
    artificial.AddTo(model);

    Pricer pricer(network, 0);
    std::vector<double> multipliers(network.GetArcCount());
    double best = 0;
    PricePaths(network, pricer, multipliers, nullptr, best).AddTo(model);
    for (model.dual(); model.isProvenOptimal() && stopwatch.GetSeconds() < seconds; model.primal())
    {
        for (ArcId arc = 0; arc < multipliers.size(); ++arc)
        {
            multipliers[arc] = std::max(0.0, -model.dualRowSolution()[arc]);
        }
        double bound = 0;
        const Columns columns = PricePaths(network,
                                           pricer,
                                           multipliers,
                                           model.dualRowSolution() + multipliers.size(),
                                           bound);
        best = std::max(best, bound);
        const bool isReal = *std::max_element(model.primalColumnSolution(),
                                              model.primalColumnSolution() + volumes.size()) < 1e-6;
        if (columns.IsEmpty() || (isReal && model.objectiveValue() <= best * (1 + gap)))
        {
            return {isReal, model.objectiveValue()};
        }
        columns.AddTo(model);
    }
    return {};
}

} // namespace ns3::ospfte::bench
