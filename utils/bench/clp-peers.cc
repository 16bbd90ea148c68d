// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../model/solver/simplex/ospf-te-arc-formulation.h"
#include "bench.h"
#include "clp-lines.h"

#include <ClpSimplex.hpp>

namespace ns3::ospfte::bench
{
namespace
{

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
    Lines columns;
    for (const DemandGroup& commodity : ListCommodities(network, true))
    {
        const size_t firstRow = network.GetArcCount() + inflows.size();
        for (ArcId id = 0; id < network.GetArcCount(); ++id)
        {
            if (const Arc& arc = network.GetArc(id); arc.source != arc.target)
            {
                columns.Add({{id, 1}, {firstRow + arc.source, -1}, {firstRow + arc.target, 1}},
                            COIN_DBL_MAX,
                            arc.cost);
            }
        }
        const std::vector<double> own = NetInflows(network, commodity);
        inflows.insert(inflows.end(), own.begin(), own.end());
    }
    ClpSimplex model;
    SetRows(model, network, inflows, seconds);
    columns.AddAsColumns(model);
    model.dual();
    return {model.isProvenOptimal(), model.objectiveValue()};
}

} // namespace ns3::ospfte::bench
