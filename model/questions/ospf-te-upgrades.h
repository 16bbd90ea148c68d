// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_UPGRADES_H
#define OSPF_TE_UPGRADES_H

#include "ospf-te-situation.h"

#include "ns3/ospf-te-planner.h"

namespace ns3::ospfte
{

struct UpgradeOptions
{
    double factor{2};       ///< On the link's capacity, in both directions.
    uint32_t candidates{8}; ///< How many to confirm by planning anew.
    PlanOptions planning{}; ///< Its time limit holds for each plan.
};

/// What more capacity on one link would bring.
struct Upgrade
{
    ArcId arc; ///< The link's first.
    /// The multipliers of its media times their capacities: 1% more lowers the bound by so many
    /// percent at most.
    double price;
    double bound{0};   ///< The least congestion afterwards.
    double untuned{0}; ///< The maximum utilisation afterwards, under today's weights.
    double tuned{0};   ///< And under the weights below.
    Weights weights{};
};

struct UpgradeAdvice
{
    WeightPlan plan; ///< With no upgrade.
    /// The lowest tuned utilisation first, and among equals the lowest untuned one.
    std::vector<Upgrade> upgrades;
};

/// \return the network with more capacity on the arc's link.
Network WithUpgrade(Network network, ArcId arc, double factor);

/**
 * Finds the links whose capacity holds the network back.
 *
 * The multipliers of the least congestion are the prices of capacity, and name the candidates. A
 * price holds only until another cut binds, so the bound is found anew for each. An even split can
 * fill a link that has no price, so the fullest links of the plan are candidates too.
 */
UpgradeAdvice AdviseUpgrades(const Network& network, const UpgradeOptions& options);

} // namespace ns3::ospfte

#endif // OSPF_TE_UPGRADES_H
