// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-upgrades.h"

#include "../support/ospf-te-checks.h"
#include "../weights/ospf-te-normal-form.h"

#include <cmath>

namespace ns3::ospfte
{

namespace
{

/// \return by medium, its multiplier times its capacity. These add up to 1.
std::vector<double>
FindPrices(const Network& network, uint32_t threads)
{
    const NormalForm form(network, false);
    std::vector<double> prices = LeastCongestion(form.GetNetwork(), threads).multipliers;
    for (MediumId medium = 0; medium < prices.size(); ++medium)
    {
        prices[medium] *= form.GetNetwork().GetCapacities()[medium];
    }
    return form.media.Widen(prices);
}

/// \return the dearest links and the fullest, the most promising first.
std::vector<Upgrade>
ListCandidates(const Network& network, const WeightPlan& plan, const UpgradeOptions& options)
{
    const uint32_t threads = options.planning.tuning.threads;
    const std::vector<double> prices = FindPrices(network, threads);
    const std::vector<double> utilizations = MediumUtilizations(network, plan.arcLoads);
    std::set<std::vector<MediumId>> seen; // The members of a bus share one.
    std::vector<Upgrade> links;
    std::vector<double> fullness;
    for (const Outage& link : ListLinkOutages(network))
    {
        if (const std::vector<MediumId> media = ListLinkMedia(network, link.front());
            seen.insert(media).second)
        {
            links.push_back({link.front(),
                             Sum<double>(media, [&](MediumId medium) { return prices[medium]; })});
            fullness.push_back(
                Highest(media, [&](MediumId medium) { return utilizations[medium]; }));
        }
    }
    constexpr double FREE = 1e-6;
    const std::vector<uint32_t> dearest =
        OrderBy(links.size(), [&](size_t link) { return -links[link].price; });
    const std::vector<uint32_t> fullest =
        OrderBy(links.size(), [&](size_t link) { return -fullness[link]; });
    std::set<uint32_t> chosen;
    for (size_t rank = 0; rank < links.size(); ++rank)
    {
        if (rank < size_t{3} * options.candidates && links[dearest[rank]].price > FREE)
        {
            chosen.insert(dearest[rank]);
        }
        if (rank < options.candidates)
        {
            chosen.insert(fullest[rank]);
        }
    }
    std::vector<uint32_t> order =
        Select(fullest, [&](uint32_t link) { return chosen.count(link) > 0; });
    for (const uint32_t link : order)
    {
        const NormalForm form(WithUpgrade(network, links[link].arc, options.factor), false);
        links[link].bound = LeastCongestion(form.GetNetwork(), threads).lowerBound;
    }
    // Bounds within a thousandth of the old one tie, and those links keep the order of their loads.
    boost::stable_sort(order, [&](uint32_t one, uint32_t other) {
        const double unchanged = 0.999 * plan.utilizationBound;
        return std::min(links[one].bound, unchanged) < std::min(links[other].bound, unchanged);
    });
    order.resize(std::min<size_t>(order.size(), options.candidates));
    return Collect<Upgrade>(order, [&](uint32_t link) { return links[link]; });
}

} // namespace

Network
WithUpgrade(Network network, ArcId arc, double factor)
{
    std::vector<double> capacities = network.GetCapacities();
    for (const MediumId medium : ListLinkMedia(network, arc))
    {
        capacities[medium] *= factor;
    }
    network.SetCapacities(capacities);
    return network;
}

UpgradeAdvice
AdviseUpgrades(const Network& network, const UpgradeOptions& options)
{
    if (!(options.factor > 1) || options.candidates == 0)
    {
        throw InputError("an upgrade needs a factor above 1, and at least one candidate");
    }
    UpgradeAdvice advice{WeightPlanner::PlanInTime(network, options.planning), {}};
    Tell(options.planning.onStage, "prices");
    advice.upgrades = ListCandidates(network, advice.plan, options);
    const std::vector<double> todaysLoads = EcmpLoads(network, TodaysWeights(network));
    PlanOptions planning = options.planning;
    planning.onStage = {};
    for (Upgrade& upgrade : advice.upgrades)
    {
        Tell(options.planning.onStage,
             "planning with " + NameWholeLink(network, upgrade.arc) + " upgraded");
        const Network upgraded = WithUpgrade(network, upgrade.arc, options.factor);
        const WeightPlan plan = WeightPlanner::PlanInTime(upgraded, planning);
        // A search may end worse than the first one did, whose weights are still to be had.
        const double asBefore = MaxUtilization(upgraded, advice.plan.arcLoads);
        upgrade.weights = asBefore < plan.maxUtilization ? advice.plan.weights : plan.weights;
        upgrade.tuned = std::min(asBefore, plan.maxUtilization);
        upgrade.bound = std::min(upgrade.bound, upgrade.tuned);
        upgrade.untuned = MaxUtilization(upgraded, todaysLoads);
        if (!plan.cutShort.empty())
        {
            advice.plan.notes.push_back("the plan with " + NameWholeLink(network, upgrade.arc) +
                                        " upgraded was cut short: " + ListSome(plan.cutShort, 10));
        }
    }
    const auto rank = [&](const Upgrade& upgrade) {
        return std::pair(std::round(1e9 * upgrade.tuned / advice.plan.maxUtilization),
                         upgrade.untuned);
    };
    boost::stable_sort(advice.upgrades, [&](const Upgrade& one, const Upgrade& other) {
        return rank(one) < rank(other);
    });
    return advice;
}

} // namespace ns3::ospfte
