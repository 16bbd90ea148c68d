// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-weight-program.h"

#include "../../network/ospf-te-ecmp.h"
#include "../../support/ospf-te-ranges.h"

#include <cmath>

namespace ns3::ospfte
{

namespace
{

constexpr double SLACK = 1e-6;

/// The sum of the weights only breaks ties between solutions with the same largest weight.
constexpr double SUM_COST = 1e-2;

bool
IsWhole(double value)
{
    return std::abs(value - std::round(value)) < SLACK;
}

double
Largest(const std::optional<Weights>& weights)
{
    return weights ? *boost::max_element(*weights) : MAX_WEIGHT + 1.0;
}

} // namespace

WeightProgram::WeightProgram(const Network& network, DestinationGraphs graphs)
    : m_network(network),
      m_graphs(std::move(graphs)),
      m_lattice(network.GetArcCount()),
      m_reference(network),
      m_tree(network, Direction::ToRoot),
      m_largest(m_lp.AddColumn(0, {1}))
{
    for (ArcId arc = 0; arc < network.GetArcCount(); ++arc)
    {
        m_columns.push_back(m_lp.AddColumn(0, {1}));
        m_lp.AddRow({}, {{m_largest, 1}, {m_columns.back(), -1}});
    }
    SetObjective(false);
    for (const TieCycle& cycle : ListTies(network, m_graphs))
    {
        if (m_lattice.Impose(cycle))
        {
            m_lp.AddRow({0, 0}, ToTerms(cycle));
        }
    }
}

LinearProgram::Terms<LinearProgram::Column>
WeightProgram::ToTerms(const TieCycle& cycle) const
{
    Lp::Terms<Lp::Column> terms;
    for (const auto& [arc, sign] : cycle)
    {
        terms.emplace_back(m_columns[arc], sign);
    }
    return terms;
}

void
WeightProgram::SetObjective(bool forShortfall)
{
    m_lp.SetCost(m_largest, forShortfall ? 0 : m_network.GetArcCount());
    for (const Lp::Column column : m_columns)
    {
        m_lp.SetCost(column, forShortfall ? 0 : SUM_COST);
    }
    for (const Margin& margin : m_margins)
    {
        m_lp.SetRange(margin.shortfall, {0, forShortfall ? 1.0 : 0.0});
    }
}

bool
WeightProgram::Solve()
{
    while (!Reoptimize())
    {
        if (!FindForcedTies())
        {
            return false;
        }
    }
    // The sum's share of the objective may have bought a slightly larger largest weight.
    m_leastLargest = std::ceil(m_lp.GetValue(m_largest) / (1 + SUM_COST) - SLACK);
    return true;
}

bool
WeightProgram::Reoptimize()
{
    do
    {
        if (m_lp.Solve(Lp::Algorithm::Dual) != Lp::Outcome::Optimal)
        {
            return false;
        }
        m_weights.clear();
        for (const Lp::Column column : m_columns)
        {
            m_weights.push_back(m_lp.GetValue(column));
        }
    } while (AddBrokenRows());
    return true;
}

/// Valid weights stay valid when added or scaled. So the margins that can be had at all can be
/// had together, and the least total shortfall leaves exactly the forced ties short.
bool
WeightProgram::FindForcedTies()
{
    SetObjective(true);
    if (m_lp.Solve(Lp::Algorithm::Primal) != Lp::Outcome::Optimal)
    {
        return false;
    }
    const auto forced =
        std::stable_partition(m_margins.begin(), m_margins.end(), [this](const Margin& margin) {
            return m_lp.GetValue(margin.shortfall) < 0.5;
        });
    const bool found = forced != m_margins.end();
    for (auto margin = forced; margin != m_margins.end(); ++margin)
    {
        m_lattice.Impose(margin->cycle);
        m_lp.SetRange(margin->row, {0, 0});
        m_lp.SetRange(margin->shortfall, {0, 0});
    }
    m_margins.erase(forced, m_margins.end());
    SetObjective(false);
    return found;
}

bool
WeightProgram::AddBrokenRows()
{
    std::vector<TieCycle> broken;
    for (DestinationGraph& graph : m_graphs)
    {
        while (Inspect(graph, broken))
        {
        }
    }
    SortShortestFirst(broken);
    size_t added = 0;
    for (auto cycle = broken.begin(); cycle != broken.end() && added < 100 + m_columns.size() / 2;
         ++cycle)
    {
        if (m_known.insert(*cycle).second)
        {
            Lp::Terms<Lp::Column> terms = ToTerms(*cycle);
            const Lp::Column shortfall = m_lp.AddColumn(1, {0, 0});
            terms.emplace_back(shortfall, 1);
            m_margins.push_back({*cycle, m_lp.AddRow({1}, terms), shortfall});
            ++added;
        }
    }
    return added > 0;
}

/// Lists the ways that leave the graph and are not longer by 1. One that the ties force to be
/// equal joins the graph instead. \return whether that brought new nodes to inspect.
bool
WeightProgram::Inspect(DestinationGraph& graph, std::vector<TieCycle>& broken)
{
    // Distances are along the reference tree inside the graph, and shortest outside it.
    m_reference.Span(graph);
    std::vector<double> lengths = m_weights;
    std::vector<ArcId> leaving;
    for (ArcId arc = 0; arc < lengths.size(); ++arc)
    {
        const ArcId own = m_reference.arcs[m_network.GetArcs()[arc].source];
        if (own != ReferenceTree::NONE && own != arc)
        {
            lengths[arc] = ShortestPathTree<double>::UNREACHED;
            leaving.push_back(arc);
        }
    }
    m_tree.Grow(graph.target, lengths);
    for (auto node = m_tree.GetOrder().begin() + 1; node != m_tree.GetOrder().end(); ++node)
    {
        m_reference.arcs[*node] = m_tree.GetParent(*node).arc;
    }
    std::set<ArcId> joining;
    const auto isWanted = [&](ArcId arc) {
        return std::binary_search(graph.arcs.begin(), graph.arcs.end(), arc);
    };
    for (const ArcId arc : leaving)
    {
        const Arc& ends = m_network.GetArcs()[arc];
        const double margin =
            Slack(m_tree.GetDistance(ends.source), m_weights[arc], m_tree.GetDistance(ends.target));
        if (margin > 1 - SLACK || isWanted(arc))
        {
            continue;
        }
        TieCycle cycle = m_reference.GetCycle(arc);
        if (std::abs(margin) > SLACK || !m_lattice.Implies(cycle))
        {
            broken.push_back(std::move(cycle));
            continue;
        }
        for (const auto& term : cycle)
        {
            if (!isWanted(term.first))
            {
                joining.insert(term.first);
            }
        }
    }
    graph.arcs.insert(graph.arcs.end(), joining.begin(), joining.end());
    boost::sort(graph.arcs);
    return !joining.empty();
}

std::optional<Weights>
WeightProgram::FindIntegers(Weight limit)
{
    std::optional<Weights> best = RoundToWeights(m_network, m_weights, m_lattice, m_graphs);
    if (Largest(best) > m_leastLargest)
    {
        if (std::optional<Weights> dived = Dive(Largest(best)))
        {
            best = std::move(dived);
        }
    }
    if (Largest(best) > m_leastLargest && limit >= m_leastLargest)
    {
        const bool needed = Largest(best) > limit;
        const auto branches =
            static_cast<int>((needed ? 2'000'000 : 30'000) / (m_columns.size() + m_margins.size()));
        if (std::optional<Weights> branched =
                Branch(std::min<double>(limit, Largest(best) - 1), branches))
        {
            best = std::move(branched);
        }
    }
    return best;
}

/// Rounds fractions up, a few at a time. That never makes the program infeasible, because any
/// solution can be scaled up.
std::optional<Weights>
WeightProgram::Dive(double below)
{
    std::optional<Weights> found;
    for (int step = 0; step < 300 && m_lp.GetValue(m_largest) < below - 1 + SLACK; ++step)
    {
        std::vector<std::pair<double, ArcId>> fractions;
        for (ArcId arc = 0; arc < m_weights.size(); ++arc)
        {
            if (!IsWhole(m_weights[arc]))
            {
                fractions.emplace_back(std::ceil(m_weights[arc]) - m_weights[arc], arc);
            }
        }
        if (fractions.empty())
        {
            found.emplace();
            for (const double weight : m_weights)
            {
                found->push_back(static_cast<Weight>(std::lround(weight)));
            }
            break;
        }
        boost::sort(fractions);
        fractions.resize(1 + fractions.size() / 16);
        for (const auto& [distance, arc] : fractions)
        {
            m_lp.SetRange(m_columns[arc], {std::ceil(m_weights[arc])});
        }
        m_lp.SetRange(m_largest, {std::ceil(m_lp.GetValue(m_largest) - SLACK)});
        if (!Reoptimize())
        {
            break;
        }
    }
    for (const Lp::Column column : m_columns)
    {
        m_lp.SetRange(column, {1});
    }
    return found && Realizes(m_network, *found, m_graphs) ? found : std::nullopt;
}

/// Branch and bound for weights of at most `most`. If it shows that there are none, the lower
/// bound rises.
std::optional<Weights>
WeightProgram::Branch(double most, int branches)
{
    m_lp.SetRange(m_largest, {m_leastLargest, most});
    std::vector<Lp::Column> integers = m_columns;
    integers.push_back(m_largest);
    for (int attempt = 0; attempt < 10 && branches >= 20; ++attempt)
    {
        Lp::Outcome outcome = m_lp.Solve(Lp::Algorithm::Dual);
        outcome =
            outcome == Lp::Outcome::Optimal ? m_lp.SolveInIntegers(integers, branches) : outcome;
        if (outcome == Lp::Outcome::Infeasible)
        {
            m_leastLargest = most + 1;
        }
        if (outcome == Lp::Outcome::Infeasible || !m_lp.GetInteger(m_largest))
        {
            break;
        }
        Weights weights = Collect<Weight>(m_columns, [&](Lp::Column column) {
            return static_cast<Weight>(m_lp.GetInteger(column).value_or(1));
        });
        if (Realizes(m_network, weights, m_graphs))
        {
            return weights;
        }
        m_weights.assign(weights.begin(), weights.end());
        if (!AddBrokenRows())
        {
            break;
        }
    }
    return std::nullopt;
}

} // namespace ns3::ospfte
