// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-path-pool.h"

#include "../../support/ospf-te-ranges.h"

namespace ns3::ospfte
{
namespace
{

/// Up to here the paths cost little, and more of them give better multipliers early.
constexpr size_t MANY_DEMANDS = 200;

/// \return the walk without its loops, which can only add cost and load.
Path
WithoutLoops(const Network& network, const Path& walk)
{
    Path path;
    for (const ArcId arc : walk)
    {
        path.push_back(arc);
        const NodeId reached = network.GetArcs()[arc].target;
        path.erase(boost::find_if(
                       path,
                       [&](ArcId earlier) { return network.GetArcs()[earlier].source == reached; }),
                   path.end());
    }
    return path;
}

} // namespace

PathPool::PathPool(const Network& network,
                   Goal goal,
                   const SolverOptions& options,
                   Progress& progress,
                   std::vector<bool> held)
    : network(network),
      goal(goal),
      demandPaths(network.GetDemandCount()),
      m_held(std::move(held)),
      m_progress(progress),
      m_pricer(network, options.threads),
      m_editors(m_pricer.GetWorkerCount(), DemandPathsEditor(network))
{
    if (options.start)
    {
        for (DemandId demand = 0; demand < demandPaths.size(); ++demand)
        {
            for (const auto& [walk, volume] : (*options.start)[demand])
            {
                m_editors[0].Add(demandPaths[demand], WithoutLoops(network, walk), volume);
            }
        }
    }
}

/// Most arcs are free when only congestion counts. A trace of length keeps paths from wandering
/// over them, and the bound stays valid because it holds for any multipliers.
std::vector<double>
PathPool::WithTraceLengths(std::vector<double> multipliers) const
{
    const double priced = PriceCapacity(multipliers, true);
    const double trace = 1e-11 * (priced > 0 ? priced : 1) / network.GetMediumCount();
    for (MediumId medium = 0; medium < multipliers.size(); ++medium)
    {
        multipliers[medium] += trace / network.GetCapacities()[medium];
    }
    const double total = PriceCapacity(multipliers, true);
    for (double& multiplier : multipliers)
    {
        multiplier /= total;
    }
    return multipliers;
}

/// \return w u over the scaled media, or over the others.
double
PathPool::PriceCapacity(const std::vector<double>& multipliers, bool ofScaled) const
{
    return Sum<double>(irange(network.GetMediumCount()), [&](MediumId medium) {
        return IsScaled(medium) == ofScaled ? multipliers[medium] * network.GetCapacities()[medium]
                                            : 0;
    });
}

double
PathPool::GetUtilization(bool ofScaled) const
{
    const std::vector<double> utilizations = MediumUtilizations(network, loads);
    return Highest(irange(network.GetMediumCount()), [&](MediumId medium) {
        return IsScaled(medium) == ofScaled ? utilizations[medium] : 0;
    });
}

bool
PathPool::Price(const std::vector<double>& multipliers, Upkeep upkeep)
{
    const bool forCost = goal == Goal::Cost;
    const std::vector<double> prices = forCost ? multipliers : WithTraceLengths(multipliers);
    const std::vector<double> lengths =
        forCost ? PricedCosts(network, prices) : ArcPrices(network, prices);
    // While the gap is wide, a path that gains little would only take time and memory.
    const double leastGain =
        EXACT / 10 + (upkeep == Upkeep::Tidy && demandPaths.size() > MANY_DEMANDS
                          ? 0.3 * std::clamp(m_lastGap, 0.0, 0.1)
                          : 0);
    std::atomic<bool> added{false};
    const double routed =
        m_pricer.Price(lengths, [&](DemandId id, const PricedPath& route, uint32_t worker) {
            const Demand& demand = network.GetDemands()[id];
            DemandPaths& held = demandPaths[id];
            if (upkeep == Upkeep::Tidy)
            {
                m_editors[worker].Tidy(held);
            }
            if (held.key.empty() ||
                !HasPathWithin(held, lengths, route.GetLength() * (1 + leastGain)))
            {
                m_editors[worker].Add(held, route.GetPath(), held.key.empty() ? demand.volume : 0);
                if (!added)
                {
                    added = true;
                }
            }
        });
    if (loads.empty())
    {
        RecountLoads();
    }
    m_progress.Record(prices, routed - PriceCapacity(prices, false));
    m_lastGap = forCost ? GetGap() : 0;
    return added;
}

double
PathPool::GetGap() const
{
    return goal == Goal::Cost ? m_progress.GetGap(loads)
                              : 1 - m_progress.GetBound() / GetUtilization(true);
}

double
PathPool::GetError() const
{
    return std::max(GetGap(), GetUtilization(false) - 1);
}

std::optional<Status>
PathPool::GetVerdict()
{
    if (IsProved())
    {
        RecountLoads(); // The running totals carry rounding errors.
        if (IsProved())
        {
            return Status::Optimal;
        }
    }
    return m_progress.GetLimit();
}

bool
PathPool::IsProved() const
{
    return goal == Goal::Cost ? m_progress.Proves(loads)
                              : GetError() <= (m_held.empty() ? EXACT : m_progress.GetTargetGap());
}

void
PathPool::RecountLoads()
{
    loads.assign(network.GetArcCount(), 0);
    const auto add = [this](const Path& path, double volume) {
        for (const ArcId arc : path)
        {
            loads[arc] += volume;
        }
    };
    for (const DemandPaths& held : demandPaths)
    {
        add(held.key, std::max(held.keyVolume, 0.0));
        for (const Detour& detour : held.detours)
        {
            if (detour.volume > 0)
            {
                add(PathOf(network, held.key, detour), detour.volume);
            }
        }
    }
}

Flow
PathPool::TakeFlow()
{
    Flow flow;
    for (DemandPaths& held : demandPaths)
    {
        std::vector<PathFlow>& paths = flow.emplace_back();
        paths.push_back({std::move(held.key), held.keyVolume});
        for (const Detour& detour : std::exchange(held.detours, {}))
        {
            if (detour.volume > 0)
            {
                paths.push_back({PathOf(network, paths.front().path, detour), detour.volume});
            }
        }
    }
    return flow;
}

} // namespace ns3::ospfte
