// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../support/ospf-te-checks.h"
#include "../ospf-te-flow-network.h"
#include "ospf-te-arc-program.h"

#include "ns3/ospf-te-solver.h"

#include <iomanip>
#include <sstream>

namespace ns3::ospfte
{
namespace
{

/// GLPK needs some 400 bytes a variable.
constexpr size_t MOST_VARIABLES = 10'000'000;

std::string
Variable(size_t commodity, ArcId arc)
{
    return "x_" + std::to_string(commodity) + "_" + std::to_string(arc);
}

void
WriteConservation(std::ostream& lp,
                  const Network& network,
                  const std::vector<DemandGroup>& commodities)
{
    const ArcLists entering(network, Direction::ToRoot);
    const ArcLists leaving(network, Direction::FromRoot);
    for (size_t k = 0; k < commodities.size(); ++k)
    {
        const std::vector<double> inflows = NetInflows(network, commodities[k]);
        for (NodeId node = 0; node < network.GetNodeCount(); ++node)
        {
            std::string terms;
            for (const ArcLists::Step& step : entering.At(node))
            {
                terms += "  + " + Variable(k, step.arc) + '\n';
            }
            for (const ArcLists::Step& step : leaving.At(node))
            {
                terms += "  - " + Variable(k, step.arc) + '\n';
            }
            lp << " node_" << k << '_' << node << ":\n"
               << (terms.empty() ? "  0 x_0_0\n" : terms) << "  = " << inflows[node] << '\n';
        }
    }
}

void
WriteBundles(std::ostream& lp, const Network& network, size_t commodities)
{
    std::vector<std::vector<std::pair<ArcId, uint32_t>>> users(network.GetMediumCount());
    for (ArcId arc = 0; arc < network.GetArcCount(); ++arc)
    {
        for (const auto& [medium, times] : network.GetCrossings(arc))
        {
            users[medium].emplace_back(arc, times);
        }
    }
    for (MediumId medium = 0; medium < users.size(); ++medium)
    {
        lp << (network.HasSharing() ? " medium_" : " arc_") << medium
           << (users[medium].empty() ? ":\n  0 x_0_0\n" : ":\n");
        for (const auto& [arc, times] : users[medium])
        {
            for (size_t k = 0; k < commodities; ++k)
            {
                lp << "  + " << (times > 1 ? std::to_string(times) + ' ' : "") << Variable(k, arc)
                   << '\n';
            }
        }
        lp << "  <= " << network.GetCapacities()[medium] << '\n';
    }
}

} // namespace

std::vector<DemandGroup>
ListCommodities(const Network& network, bool mergeSources)
{
    std::vector<DemandGroup> commodities;
    if (mergeSources)
    {
        commodities = GroupDemands(network, Direction::FromRoot);
    }
    else
    {
        for (DemandId demand = 0; demand < network.GetDemandCount(); ++demand)
        {
            commodities.push_back({network.GetDemands()[demand].source, {demand}});
        }
    }
    const size_t variables =
        commodities.size() * std::max(network.GetArcCount(), network.GetNodeCount());
    if (variables > MOST_VARIABLES)
    {
        throw InputError("the arc formulation would have " + std::to_string(variables) +
                         " variables, above the limit of " + std::to_string(MOST_VARIABLES) +
                         "; the augmented method has no such limit");
    }
    return commodities;
}

std::vector<double>
NetInflows(const Network& network, const DemandGroup& commodity)
{
    std::vector<double> inflows(network.GetNodeCount());
    for (const DemandId id : commodity.demands)
    {
        const Demand& demand = network.GetDemands()[id];
        inflows[demand.source] -= demand.volume;
        inflows[demand.target] += demand.volume;
    }
    return inflows;
}

std::string
FormatLp(const Network& network, bool mergeSources)
{
    if (!network.IsFlat())
    {
        return FormatLp(FlowNetwork(network).Get(), mergeSources);
    }

    if (network.GetDemandCount() == 0 || network.GetArcCount() == 0)
    {
        throw InputError("a linear program needs at least one arc and one demand");
    }
    const std::vector<DemandGroup> commodities = ListCommodities(network, mergeSources);
    std::ostringstream lp;
    lp.imbue(std::locale::classic());
    lp << std::setprecision(17)
       << "\\ x_K_A is the flow of commodity K on arc A, both counted from 0.\n"
       << "Minimize\n cost:\n";
    for (size_t k = 0; k < commodities.size(); ++k)
    {
        for (ArcId arc = 0; arc < network.GetArcCount(); ++arc)
        {
            lp << "  + " << std::abs(network.GetArc(arc).cost) << ' ' << Variable(k, arc) << '\n';
        }
    }
    lp << "Subject To\n";
    WriteConservation(lp, network, commodities);
    WriteBundles(lp, network, commodities.size());
    lp << "End\n";
    return lp.str();
}

} // namespace ns3::ospfte
