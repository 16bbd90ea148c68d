// SPDX-License-Identifier: GPL-2.0-or-later

#include "../network/ospf-te-checks.h"
#include "../solver/ospf-te-linear-program.h"
#include "../solver/ospf-te-pricer.h"
#include "ospf-te-lattice.h"

#include "ns3/ospf-te-solver.h"
#include "ns3/ospf-te-weights.h"

#include <cmath>

namespace ns3::ospfte
{

namespace
{

using Lp = LinearProgram;

/// Lengths that differ by less than this are put down to rounding.
constexpr double TIED = 1e-7;

/// Near ties can contradict each other. One is given up if it costs more change than this many
/// times its error.
constexpr double BROKEN_TIE_COST = 10;

/// \return the lengths, at least 1, that make the cycles tie with the least total change.
std::vector<double>
NearestTied(const std::vector<double>& lengths, const std::vector<TieCycle>& cycles)
{
    Lp lp;
    std::vector<std::pair<Lp::Column, Lp::Column>> changes;
    for (const double length : lengths)
    {
        const Lp::Column up = lp.AddColumn(1, {});
        changes.emplace_back(up, lp.AddColumn(1, {0, length - 1}));
    }
    // Most ties follow from the others, so only those that fail get a row, short ones first.
    std::vector<double> tied = lengths;
    std::vector<bool> hasRow(cycles.size());
    for (;;)
    {
        size_t added = 0;
        for (size_t at = 0; at < cycles.size() && added < 100 + lengths.size() / 4; ++at)
        {
            if (hasRow[at] || std::abs(SignedLength(cycles[at], tied)) < TIED / 100)
            {
                continue;
            }
            Lp::Terms<Lp::Column> terms{{lp.AddColumn(BROKEN_TIE_COST, {}), 1},
                                        {lp.AddColumn(BROKEN_TIE_COST, {}), -1}};
            for (const auto& [arc, sign] : cycles[at])
            {
                terms.emplace_back(changes[arc].first, sign);
                terms.emplace_back(changes[arc].second, -sign);
            }
            const double error = SignedLength(cycles[at], lengths);
            lp.AddRow({-error, -error}, terms);
            hasRow[at] = true;
            ++added;
        }
        if (added == 0 || lp.Solve(Lp::Algorithm::Dual) != Lp::Outcome::Optimal)
        {
            return tied;
        }
        for (ArcId arc = 0; arc < tied.size(); ++arc)
        {
            tied[arc] =
                lengths[arc] + lp.GetValue(changes[arc].first) - lp.GetValue(changes[arc].second);
        }
    }
}

/// An arc longer than every demand's route stays unused, so it need be no longer than that.
std::vector<double>
Clipped(const Network& network, std::vector<double> lengths)
{
    ShortestPathTree<double> tree(network, Direction::ToRoot);
    double longest = 0;
    for (const DemandGroup& group : GroupDemands(network, Direction::ToRoot))
    {
        tree.Grow(group.root, lengths);
        for (const DemandId id : group.demands)
        {
            const Demand& demand = network.GetDemands()[id];
            if (!tree.Reaches(demand.source))
            {
                throw InputError("no path of finite length serves the demand " +
                                 network.Describe(demand.source, demand.target));
            }
            longest = std::max(longest, tree.GetDistance(demand.source));
        }
    }
    for (double& length : lengths)
    {
        length = std::min(length, std::ceil(longest) + 1);
    }
    return lengths;
}

/// The last resort keeps the proportions, and whatever ties equal lengths give.
Weights
RoundPlainly(const std::vector<double>& lengths)
{
    const double most = MAX_WEIGHT / *std::max_element(lengths.begin(), lengths.end());
    Weights weights;
    for (const double length : lengths)
    {
        weights.push_back(static_cast<Weight>(
            std::max(1L, std::lround(length * (most > 1 ? std::floor(most) : most)))));
    }
    return weights;
}

} // namespace

SnappedWeights
SnapWeights(const Network& network, const std::vector<double>& lengths, double tolerance)
{
    RequireRoutableDemands(network);
    RequireOnePerArc(network, lengths.size(), "lengths");
    if (!(tolerance >= 0 && tolerance < 1) ||
        !std::all_of(lengths.begin(), lengths.end(), [](double length) { return length >= 1; }))
    {
        throw InputError("snapping needs lengths of at least 1, and a tolerance from 0 to below 1");
    }
    const std::vector<double> near = Clipped(network, lengths);
    std::vector<double> tied = NearestTied(
        near,
        ListTies(network, NearShortestRouting(network, near, std::max(tolerance, TIED))));
    for (ArcId arc = 0; arc < tied.size(); ++arc)
    {
        tied[arc] = near[arc] < lengths[arc] ? lengths[arc] : tied[arc];
    }
    tied = Clipped(network, tied);

    const Routing routing = NearShortestRouting(network, tied, TIED);
    Lattice lattice(network.GetArcCount());
    for (const TieCycle& cycle : ListTies(network, routing))
    {
        lattice.Impose(cycle);
    }
    if (std::optional<Weights> weights = RoundToWeights(network, tied, lattice, routing))
    {
        return {std::move(*weights), true};
    }
    return {RoundPlainly(tied), false};
}

SnappedWeights
ImproveWeights(const Network& network, const Flow& current)
{
    std::vector<Arc> arcs = network.GetArcs();
    for (Arc& arc : arcs)
    {
        arc.cost = 1;
    }
    const Network hops = WithArcs(network, arcs);
    SolverOptions options;
    options.start = current;
    const Solution solution = Solve(hops, options);
    if (solution.status == Status::Infeasible)
    {
        throw InputError("the flow to improve does not fit the capacities");
    }
    return SnapWeights(hops, PricedCosts(hops, solution.multipliers));
}

} // namespace ns3::ospfte
