// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../model/solver/ospf-te-pricer.h"
#include "../../model/solver/simplex/ospf-te-arc-program.h"
#include "bench.h"

#include <ClpSimplex.hpp>

namespace ns3::ospfte::bench
{
namespace
{

/// Rows or columns on their way into the model. CLP takes many at once much faster than one by one.
class Lines
{
  public:
    void Add(const std::vector<std::pair<int, double>>& terms, double upper, double cost = 0)
    {
        for (const auto& [index, value] : terms)
        {
            m_indices.push_back(index);
            m_values.push_back(value);
        }
        m_starts.push_back(static_cast<CoinBigIndex>(m_indices.size()));
        m_uppers.push_back(upper);
        m_costs.push_back(cost);
    }

    int GetCount() const
    {
        return static_cast<int>(m_costs.size());
    }

    void AddAsRows(ClpSimplex& model) const
    {
        model.addRows(GetCount(),
                      nullptr,
                      m_uppers.data(),
                      m_starts.data(),
                      m_indices.data(),
                      m_values.data());
    }

    void AddAsColumns(ClpSimplex& model) const
    {
        model.addColumns(GetCount(),
                         nullptr,
                         m_uppers.data(),
                         m_costs.data(),
                         m_starts.data(),
                         m_indices.data(),
                         m_values.data());
    }

  private:
    std::vector<CoinBigIndex> m_starts{0};
    std::vector<int> m_indices;
    std::vector<double> m_values;
    std::vector<double> m_uppers;
    std::vector<double> m_costs;
};

constexpr int NO_ROW = -1;
constexpr int MOST_IDLE_ROUNDS = 3;

/// What a column of the master stands for: flow moved from a key path to another, or an overflow.
struct Column
{
    std::optional<DemandId> demand{};
    Path path{};
    std::map<ArcId, double> changes{};
    int idleRounds{0};
};

/// Column generation with key paths (Barnhart and others, 1995). A capacity gets a row once it is
/// exceeded, and a demand once it has two more paths. Columns that stay idle are dropped.
class Master
{
  public:
    Master(const Network& network, double seconds)
        : m_network(network),
          m_pricer(network, 0),
          m_multipliers(network.GetArcCount()),
          m_costs(PricedCosts(network, m_multipliers)),
          m_keys(network.GetDemandCount()),
          m_keyLoads(network.GetArcCount()),
          m_arcRows(network.GetArcCount(), NO_ROW),
          m_demandRows(network.GetDemandCount(), NO_ROW)
    {
        m_model.setLogLevel(0);
        m_model.setMaximumWallSeconds(seconds);
        m_bound =
            m_pricer.Price(m_costs, [&](DemandId id, const PricedPath& route, uint32_t /*worker*/) {
                m_keys[id] = route.GetPath();
            });
        for (DemandId id = 0; id < m_keys.size(); ++id)
        {
            m_penalty = std::max(m_penalty, PathLength(m_keys[id], m_costs));
            for (const ArcId arc : m_keys[id])
            {
                m_keyLoads[arc] += network.GetDemands()[id].volume;
            }
        }
    }

    PeerResult Run(double gap)
    {
        for (;;)
        {
            const std::vector<double> loads = GetLoads();
            const bool fits = MaxUtilization(m_network, loads) <= 1 + 1e-6;
            if (fits && FlowCost(m_network, loads) <= m_bound * (1 + gap))
            {
                return {true, FlowCost(m_network, loads)};
            }
            const bool hasNewRows = AddArcRows(loads);
            if (hasNewRows && m_model.dual() != 0)
            {
                return {};
            }
            if (!Price() && !hasNewRows && !fits)
            {
                RaisePenalty();
            }
            if (m_model.primal() != 0)
            {
                return {};
            }
        }
    }

  private:
    std::vector<double> GetLoads() const
    {
        std::vector<double> loads = m_keyLoads;
        for (size_t column = 0; column < m_columns.size(); ++column)
        {
            for (const auto& [arc, change] : m_columns[column].changes)
            {
                loads[arc] += change * m_model.getColSolution()[column];
            }
        }
        return loads;
    }

    bool AddArcRows(const std::vector<double>& loads)
    {
        std::map<ArcId, std::vector<std::pair<int, double>>> rows;
        for (ArcId arc = 0; arc < loads.size(); ++arc)
        {
            if (m_arcRows[arc] == NO_ROW && loads[arc] > m_network.GetCapacities()[arc])
            {
                rows[arc];
            }
        }
        for (size_t column = 0; column < m_columns.size(); ++column)
        {
            for (const auto& [arc, change] : m_columns[column].changes)
            {
                if (const auto row = rows.find(arc); row != rows.end())
                {
                    row->second.emplace_back(column, change);
                }
            }
        }
        Lines newRows;
        Lines overflows;
        for (const auto& [arc, terms] : rows)
        {
            m_arcRows[arc] = m_model.numberRows() + newRows.GetCount();
            newRows.Add(terms, m_network.GetCapacities()[arc] - m_keyLoads[arc]);
            overflows.Add({{m_arcRows[arc], -1}}, COIN_DBL_MAX, m_penalty);
            m_columns.emplace_back();
        }
        newRows.AddAsRows(m_model);
        overflows.AddAsColumns(m_model);
        return !rows.empty();
    }

    void RaisePenalty()
    {
        m_penalty *= 4;
        for (size_t column = 0; column < m_columns.size(); ++column)
        {
            if (!m_columns[column].demand)
            {
                m_model.setObjectiveCoefficient(static_cast<int>(column), m_penalty);
            }
        }
    }

    void DropIdle()
    {
        std::vector<int> idle;
        std::vector<Column> kept;
        for (int at = 0; at < m_model.numberColumns(); ++at)
        {
            Column& column = m_columns[at];
            column.idleRounds =
                column.demand && m_model.getReducedCost()[at] > 1e-6 ? column.idleRounds + 1 : 0;
            if (column.idleRounds > MOST_IDLE_ROUNDS)
            {
                idle.push_back(at);
                continue;
            }
            kept.push_back(std::move(column));
        }
        m_model.deleteColumns(static_cast<int>(idle.size()), idle.data());
        m_columns = std::move(kept);
    }

    /// \return whether any demand has a shorter path than those that it knows.
    bool Price()
    {
        for (ArcId arc = 0; arc < m_multipliers.size(); ++arc)
        {
            m_multipliers[arc] = m_arcRows[arc] == NO_ROW
                                     ? 0
                                     : std::max(0.0, -m_model.getRowPrice()[m_arcRows[arc]]);
        }
        DropIdle();
        const std::vector<double> lengths = PricedCosts(m_network, m_multipliers);
        std::vector<std::vector<int>> own(m_keys.size());
        for (int at = 0; at < m_model.numberColumns(); ++at)
        {
            if (const std::optional<DemandId> demand = m_columns[at].demand)
            {
                own[*demand].push_back(at);
            }
        }
        std::vector<Path> found(m_keys.size());
        const double routed =
            m_pricer.Price(lengths, [&](DemandId id, const PricedPath& route, uint32_t /*worker*/) {
                double known = PathLength(m_keys[id], lengths);
                for (const int at : own[id])
                {
                    known = std::min(known, PathLength(m_columns[at].path, lengths));
                }
                found[id] = route.GetLength() < known * (1 - 1e-8) ? route.GetPath() : Path();
            });
        m_bound = std::max(m_bound, routed - PricedCapacity(m_network, m_multipliers));

        Lines rows;
        Lines columns;
        for (DemandId id = 0; id < found.size(); ++id)
        {
            if (found[id].empty())
            {
                continue;
            }
            if (m_demandRows[id] == NO_ROW && !own[id].empty())
            {
                m_demandRows[id] = m_model.numberRows() + rows.GetCount();
                rows.Add({{own[id].front(), 1}}, m_network.GetDemands()[id].volume);
            }
            AddPath(id, std::move(found[id]), columns);
        }
        rows.AddAsRows(m_model);
        columns.AddAsColumns(m_model);
        return columns.GetCount() > 0;
    }

    void AddPath(DemandId id, Path path, Lines& columns)
    {
        Column column{id, std::move(path)};
        for (const ArcId arc : column.path)
        {
            column.changes[arc] = 1;
        }
        for (const ArcId arc : m_keys[id])
        {
            if (column.changes.erase(arc) == 0)
            {
                column.changes[arc] = -1;
            }
        }
        std::vector<std::pair<int, double>> terms;
        if (m_demandRows[id] != NO_ROW)
        {
            terms.emplace_back(m_demandRows[id], 1);
        }
        for (const auto& [arc, change] : column.changes)
        {
            if (m_arcRows[arc] != NO_ROW)
            {
                terms.emplace_back(m_arcRows[arc], change);
            }
        }
        columns.Add(terms,
                    m_network.GetDemands()[id].volume,
                    PathLength(column.path, m_costs) - PathLength(m_keys[id], m_costs));
        m_columns.push_back(std::move(column));
    }

    const Network& m_network;
    Pricer m_pricer;
    std::vector<double> m_multipliers;
    std::vector<double> m_costs;
    std::vector<Path> m_keys;
    std::vector<double> m_keyLoads;
    std::vector<int> m_arcRows;
    std::vector<int> m_demandRows;
    std::vector<Column> m_columns;
    ClpSimplex m_model;
    double m_bound{0};
    double m_penalty{1}; ///< Of a unit of overflow.
};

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
    model.setLogLevel(0);
    model.setMaximumSeconds(seconds);
    model.resize(static_cast<int>(network.GetArcCount() + inflows.size()), 0);
    int row = 0;
    for (const Arc& arc : network.GetArcs())
    {
        model.setRowBounds(row++, -COIN_DBL_MAX, arc.capacity);
    }
    for (const double inflow : inflows)
    {
        model.setRowBounds(row++, inflow, inflow);
    }
    columns.AddAsColumns(model);
    model.dual();
    return {model.isProvenOptimal(), model.objectiveValue()};
}

PeerResult
GenerateColumnsWithClp(const Network& network, double gap, double seconds)
{
    return Master(network, seconds).Run(gap);
}

} // namespace ns3::ospfte::bench
