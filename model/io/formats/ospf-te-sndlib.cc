// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-sndlib.h"

#include "../ospf-te-demand-collector.h"
#include "../ospf-te-limits.h"
#include "../ospf-te-node-finder.h"
#include "../text/ospf-te-numbers.h"
#include "../text/ospf-te-units.h"

namespace ns3::ospfte
{

void
SndlibContent::SetUnit(std::string_view name)
{
    m_unit = ToRateUnit(name);
    if (!m_unit && !name.empty())
    {
        m_input.ApplyDefault("the unit " + Quote(name) + " is not a bit rate",
                             "the numbers are taken as they are");
    }
}

void
SndlibContent::AddNode(std::string_view id, std::string_view x, std::string_view y)
{
    m_builder.PlaceNode(m_builder.AddNode(id), x, y);
}

void
SndlibContent::AddLink(std::string_view source,
                       std::string_view target,
                       double installed,
                       const std::vector<double>& modules)
{
    RequireNonNegative(installed, "capacity");
    double largest = 0;
    for (const double capacity : modules)
    {
        RequireNonNegative(capacity, "a module's capacity");
        largest = std::max(largest, capacity);
    }
    Link link{m_builder.RequireNode(source), m_builder.RequireNode(target)};
    if (installed > 0)
    {
        link.figures.capacity = Rate{installed};
    }
    else if (largest > 0)
    {
        link.figures.capacity = Rate{largest};
        m_modules.Add();
    }
    m_builder.AddLink(link);
    m_hasLinks = true;
}

void
SndlibContent::AddDemand(std::string_view source,
                         std::string_view target,
                         double routingUnit,
                         double count,
                         bool hasHopLimit)
{
    RequireNonNegative(routingUnit, "the routing unit");
    m_hasRoutingUnits = m_hasRoutingUnits || routingUnit != 1;
    RequireAtMost(m_demands.size() + 1, MOST_DEMANDS, "demands");
    m_demands.push_back(
        {std::string(source), std::string(target), routingUnit * count, m_input.GetOffset()});
    if (hasHopLimit)
    {
        m_hopLimits.Add();
    }
}

Network
SndlibContent::BuildNetwork()
{
    if (!m_hasLinks)
    {
        throw InputError("the file has no links; if it is a traffic matrix, give it as --demands");
    }
    m_modules.Report("link", "with no pre-installed capacity", "each gets its largest module");
    m_builder.DeclareUnit(m_unit.value_or(1e6));
    Network network = m_builder.Build();
    Traffic traffic = BuildTraffic(network);
    return {std::move(network), std::move(traffic)};
}

Traffic
SndlibContent::BuildTraffic(const Network& network)
{
    if (m_hasRoutingUnits)
    {
        m_input.Note("each demand is its value times its routing unit");
    }
    NodeFinder nodes(network, &m_input);
    DemandCollector demands(m_input, network.GetRateUnit());
    for (const NamedDemand& demand : m_demands)
    {
        m_input.MarkOffset(demand.offset);
        const NodeId source = nodes.Require(demand.source);
        demands.Add(source, nodes.Require(demand.target), {demand.volume, m_unit});
    }
    m_hopLimits.Report("demand", "with a hop limit", "OSPF knows none, so they are ignored");
    return demands.Finish();
}

} // namespace ns3::ospfte
