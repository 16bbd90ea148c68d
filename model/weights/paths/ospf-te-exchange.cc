// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-exchange.h"

#include "../../lp/ospf-te-linear-program.h"
#include "../../support/ospf-te-ranges.h"

#include <cmath>

namespace ns3::ospfte
{

namespace
{

using Lp = LinearProgram;

constexpr double EXCHANGE_SLACK = 1e-7;

/// \return the denominator of the simplest fraction near the value, by continued fractions.
double
Denominator(double value)
{
    double before = 0;
    double denominator = 1;
    for (double rest = value;
         std::abs(value * denominator - std::round(value * denominator)) > 10 * EXCHANGE_SLACK &&
         denominator < 1e9;)
    {
        rest = 1 / (rest - std::floor(rest));
        before = std::exchange(denominator, std::floor(rest) * denominator + before);
    }
    return denominator;
}

/// The rows that keep each arc from being used more than before.
std::vector<Lp::Row>
AddArcRows(Lp& lp, const Network& network)
{
    return Collect<Lp::Row>(network.GetArcs(), [&](const Arc& /*arc*/) {
        return lp.AddRow({-Lp::UNBOUNDED, 0});
    });
}

Lp::Terms<Lp::Row>
PathTerms(const Path& path, const std::vector<Lp::Row>& arcRows, Lp::Row pairRow, double sign)
{
    Lp::Terms<Lp::Row> terms{{pairRow, sign}};
    for (const ArcId arc : path)
    {
        terms.emplace_back(arcRows[arc], sign);
    }
    return terms;
}

/// \param columns for how much more or less each of the paths is used
/// \return the changes in whole numbers, where they are so and save hops.
std::optional<std::vector<double>>
WholeChanges(const Network& network,
             const Lp& lp,
             const std::vector<const Path*>& paths,
             const std::vector<Lp::Column>& columns)
{
    Conflict exchange;
    std::vector<double> amounts;
    for (size_t index = 0; index < paths.size(); ++index)
    {
        const int64_t amount = lp.GetInteger(columns[index]).value_or(0);
        if (amount != 0)
        {
            std::vector<CountedPath>& side = amount < 0 ? exchange.given : exchange.replacements;
            side.push_back({*paths[index], std::abs(amount)});
        }
        amounts.push_back(static_cast<double>(amount));
    }
    return IsProof(network, exchange) ? std::optional(amounts) : std::nullopt;
}

} // namespace

void
PathExchange::AddCandidate(DemandId demand, const Path& path)
{
    const auto [entry, isNew] = m_choices.try_emplace(demand);
    if (isNew)
    {
        for (const PathFlow& given : m_graph.flow[demand])
        {
            ++entry->second[given.path];
        }
    }
    entry->second.try_emplace(path, 0);
}

void
PathExchange::AddCandidates(const Flow& flow)
{
    for (DemandId demand = 0; demand < flow.size(); ++demand)
    {
        std::map<Path, double> changes;
        for (const auto& [path, volume] : flow[demand])
        {
            changes[path] += volume;
        }
        for (const auto& [path, volume] : m_graph.flow[demand])
        {
            changes[path] -= volume;
        }
        for (const auto& [path, change] : changes)
        {
            if (change > EXCHANGE_SLACK)
            {
                AddCandidate(demand, path);
            }
        }
    }
}

std::optional<Conflict>
PathExchange::FindConflict() const
{
    // Save one hop by giving up as few hops as possible.
    Lp lp;
    const std::vector<Lp::Row> arcRows = AddArcRows(lp, m_graph.network);
    const Lp::Row saving = lp.AddRow({1});
    Conflict conflict;
    std::vector<std::tuple<const Path*, Lp::Column, std::vector<CountedPath>*>> columns;
    const auto addColumn = [&](const Path& path, Lp::Row pair, bool isGivenUp) {
        const auto hops = static_cast<double>(path.size());
        Lp::Terms<Lp::Row> terms = PathTerms(path, arcRows, pair, isGivenUp ? -1 : 1);
        terms.emplace_back(saving, isGivenUp ? hops : -hops);
        columns.emplace_back(&path,
                             lp.AddColumn(isGivenUp ? hops : 0, {}, terms),
                             isGivenUp ? &conflict.given : &conflict.replacements);
    };
    for (const auto& [demand, choices] : m_choices)
    {
        const Lp::Row pair = lp.AddRow({0, 0});
        for (const auto& [path, given] : choices)
        {
            addColumn(path, pair, false);
            if (given > 0)
            {
                addColumn(path, pair, true);
            }
        }
    }
    if (columns.empty() || lp.Solve(Lp::Algorithm::Dual) != Lp::Outcome::Optimal)
    {
        return std::nullopt;
    }
    double factor = 1;
    for (const auto& [path, column, side] : columns)
    {
        factor *= Denominator(lp.GetValue(column) * factor);
        if (factor > 1e9)
        {
            return std::nullopt;
        }
    }
    for (const auto& [path, column, side] : columns)
    {
        if (const int64_t count = std::llround(lp.GetValue(column) * factor); count > 0)
        {
            side->push_back({*path, count});
        }
    }
    return IsProof(m_graph.network, conflict) ? std::optional(conflict) : std::nullopt;
}

std::vector<PathFlow>
PathExchange::FindImproved() const
{
    Lp lp;
    const std::vector<Lp::Row> arcRows = AddArcRows(lp, m_graph.network);
    std::vector<const Path*> paths;
    std::vector<Lp::Column> columns;
    for (const auto& [demand, choices] : m_choices)
    {
        const Lp::Row pair = lp.AddRow({0, 0});
        for (const auto& [path, given] : choices)
        {
            columns.push_back(lp.AddColumn(static_cast<double>(path.size()),
                                           {static_cast<double>(-given)},
                                           PathTerms(path, arcRows, pair, 1)));
            paths.push_back(&path);
        }
    }
    if (lp.Solve(Lp::Algorithm::Dual) != Lp::Outcome::Optimal)
    {
        return {};
    }
    std::vector<double> amounts =
        Collect<double>(columns, [&](Lp::Column column) { return lp.GetValue(column); });
    lp.SolveInIntegers(columns, static_cast<int>(10 + 500'000 / columns.size()));
    amounts = WholeChanges(m_graph.network, lp, paths, columns).value_or(amounts);

    std::vector<PathFlow> improved;
    size_t next = 0;
    for (DemandId demand = 0; demand < m_graph.flow.size(); ++demand)
    {
        const auto choices = m_choices.find(demand);
        if (choices == m_choices.end())
        {
            improved.insert(improved.end(),
                            m_graph.flow[demand].begin(),
                            m_graph.flow[demand].end());
            continue;
        }
        for (const auto& [path, given] : choices->second)
        {
            for (double left = static_cast<double>(given) + amounts[next++]; left > EXCHANGE_SLACK;)
            {
                improved.push_back({path, left > 1 - EXCHANGE_SLACK ? 1 : left});
                left -= 1;
            }
        }
    }
    return improved;
}

} // namespace ns3::ospfte
