// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../lp/ospf-te-linear-program.h"
#include "../../network/ospf-te-load-meter.h"
#include "../../network/ospf-te-network-checks.h"
#include "../../solver/ospf-te-flow-network.h"
#include "../../solver/ospf-te-pricer.h"
#include "../../support/ospf-te-ranges.h"
#include "../ospf-te-stages.h"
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
constexpr size_t MOST_BROKEN_TIES = 100;

/// Pivots times arcs: some seconds. Unlike a time limit, it gives the same result anywhere.
constexpr uint64_t MOST_WORK = 100'000'000;

/// The later steps cannot stop midway, and together take some ten times as long as the first.
constexpr double CLIPPING_SHARE = 0.1;

size_t
CountBroken(const std::vector<TieCycle>& cycles,
            const std::vector<bool>& hasRow,
            const std::vector<double>& lengths)
{
    return boost::count_if(irange(cycles.size()), [&](size_t at) {
        return hasRow[at] && std::abs(SignedLength(cycles[at], lengths)) > TIED;
    });
}

/// \return the cycles with each arc replaced by the first of its interface.
std::vector<TieCycle>
OverInterfaces(const Network& network, std::vector<TieCycle> cycles)
{
    if (!network.HasSharing())
    {
        return cycles;
    }
    for (TieCycle& cycle : cycles)
    {
        std::map<ArcId, int> signs;
        for (const auto& [arc, sign] : cycle)
        {
            signs[network.GetInterface(arc)] += sign;
        }
        cycle.assign(signs.begin(), signs.end());
        boost::remove_erase_if(cycle, [](const auto& term) { return term.second == 0; });
    }
    return cycles;
}

/// An interface has one weight, so it takes the price that all its arcs pay. What lies beyond a
/// switch, on the way to only some neighbours, is left to tuning.
std::vector<double>
LeastOfEachInterface(const Network& network, std::vector<double> lengths)
{
    for (ArcId arc = 0; arc < lengths.size(); ++arc)
    {
        lengths[network.GetInterface(arc)] =
            std::min(lengths[network.GetInterface(arc)], lengths[arc]);
    }
    for (ArcId arc = 0; arc < lengths.size(); ++arc)
    {
        lengths[arc] = lengths[network.GetInterface(arc)];
    }
    return lengths;
}

/// \return the lengths, at least 1, that make the cycles tie with the least total change; nothing
/// if many of the ties contradict each other, or the program takes too long.
std::optional<std::vector<double>>
NearestTied(const std::vector<double>& lengths,
            const std::vector<TieCycle>& cycles,
            const Deadline& deadline)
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
        for (size_t at = 0; at < cycles.size() && added < 100 + lengths.size() / 16; ++at)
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
        if (added == 0)
        {
            return tied;
        }
        const uint64_t pivots = MOST_WORK / lengths.size();
        if (lp.GetPivots() >= pivots ||
            lp.Solve(Lp::Algorithm::Dual, {deadline, pivots - lp.GetPivots()}) !=
                Lp::Outcome::Optimal)
        {
            return std::nullopt;
        }
        for (ArcId arc = 0; arc < tied.size(); ++arc)
        {
            tied[arc] =
                lengths[arc] + lp.GetValue(changes[arc].first) - lp.GetValue(changes[arc].second);
        }
        if (CountBroken(cycles, hasRow, tied) > MOST_BROKEN_TIES)
        {
            return std::nullopt;
        }
    }
}

/// An arc longer than every demand's route stays unused, so it need be no longer than that.
/// \return nothing if the deadline comes first
std::optional<std::vector<double>>
Clipped(const Network& network, std::vector<double> lengths, const Deadline& deadline)
{
    ShortestPathTree<double> tree(network, Direction::ToRoot);
    double longest = 0;
    for (const DemandGroup& group : GroupDemands(network, Direction::ToRoot))
    {
        if (deadline.IsOver())
        {
            return std::nullopt;
        }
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

/// The last resort. Coarse rounding makes ties by chance and fine rounding keeps the proportions,
/// so take the scale that loads the network least.
Weights
RoundPlainly(const Network& network, const std::vector<double>& lengths, const Deadline& deadline)
{
    LoadMeter meter(network, 1);
    const double most = MAX_WEIGHT / *boost::max_element(lengths);
    Weights best;
    double least = std::numeric_limits<double>::infinity();
    for (const double scale : {1.0, 2.0, 3.0, 4.0, 6.0, 10.0, 20.0, most})
    {
        Weights weights = Collect<Weight>(lengths, [&](double length) {
            return static_cast<Weight>(std::max(1L, std::lround(length * std::min(scale, most))));
        });

        if (const double utilization = MaxUtilization(network, meter.GetLoads(weights));
            utilization < least * (1 - 1e-9))
        {
            least = utilization;
            best = std::move(weights);
        }
        if (deadline.IsOver())
        {
            break;
        }
    }
    return best;
}

} // namespace

SnappedWeights
SnapWeights(const Network& network, const std::vector<double>& lengths, double tolerance)
{
    return SnapWithin({}, network, lengths, tolerance);
}

SnappedWeights
SnapWithin(const Deadline& deadline,
           const Network& network,
           const std::vector<double>& lengths,
           double tolerance)
{
    RequireFlat(network, "snapping");
    RequireRoutableDemands(network);
    RequireOnePerArc(network, lengths.size(), "lengths");
    if (!(tolerance >= 0 && tolerance < 1) ||
        !all_of(lengths, [](double length) { return length >= 1; }))
    {
        throw InputError("snapping needs lengths of at least 1, and a tolerance from 0 to below 1");
    }
    const std::vector<double> wanted = LeastOfEachInterface(network, lengths);
    const std::optional<std::vector<double>> clipped =
        Clipped(network, wanted, deadline.Share(CLIPPING_SHARE));
    if (!clipped)
    {
        return {RoundPlainly(network, wanted, deadline), false};
    }
    const std::vector<double>& near = *clipped;
    std::optional<std::vector<double>> nearest = NearestTied(
        near,
        OverInterfaces(
            network,
            ListTies(network, NearShortestGraphs(network, near, std::max(tolerance, TIED)))),
        deadline.Share(0.5));
    if (!nearest || deadline.IsOver())
    {
        return {RoundPlainly(network, near, deadline), false};
    }
    std::vector<double>& tied = *nearest;
    for (ArcId arc = 0; arc < tied.size(); ++arc)
    {
        tied[arc] = near[arc] < wanted[arc] ? wanted[arc] : tied[network.GetInterface(arc)];
    }
    tied = Clipped(network, tied, {}).value();

    const DestinationGraphs graphs = NearShortestGraphs(network, tied, TIED);
    Lattice lattice(network.GetArcCount());
    for (const TieCycle& cycle : ListTies(network, graphs))
    {
        lattice.Impose(cycle);
    }
    if (std::optional<Weights> weights = RoundToWeights(network, tied, lattice, graphs))
    {
        return {std::move(*weights), true};
    }
    return {RoundPlainly(network, tied, deadline), false};
}

SnappedWeights
ImproveWeights(const Network& network, const Flow& current)
{
    Network hops = network;
    hops.SetCosts(1);
    SolverOptions options;
    options.start = current;
    const Solution solution = Solve(hops, options);
    if (solution.status == Status::Infeasible)
    {
        throw InputError("the flow to improve does not fit the capacities");
    }
    return SnapWeights(FlattenAlong(hops, solution.flow), PricedCosts(hops, solution.multipliers));
}

} // namespace ns3::ospfte
