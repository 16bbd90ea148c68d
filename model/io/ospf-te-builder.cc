// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-builder.h"

#include "ospf-te-limits.h"
#include "ospf-te-node-finder.h"
#include "text/ospf-te-numbers.h"

#include <algorithm>
#include <cmath>

namespace ns3::ospfte
{

NodeId
NetworkBuilder::AddNode(std::string_view id,
                        std::optional<std::string_view> label,
                        std::optional<Position> position)
{
    RequireAtMost(m_nodes.size() + 1, MOST_NODES, "nodes");
    const auto node = static_cast<NodeId>(m_nodes.size());
    std::string clean = CleanName(id);
    if (clean.empty())
    {
        throw InputError("a node's name is missing");
    }
    if (!m_nodeById.emplace(clean, node).second)
    {
        throw InputError("a second node is called " + Quote(clean));
    }
    const bool labelled = label && !m_input.GetOptions().nodeIds;
    m_nodes.push_back({std::move(clean),
                       labelled ? std::optional(CleanName(*label)) : std::nullopt,
                       position,
                       m_input.GetOffset()});
    return node;
}

NodeId
NetworkBuilder::FindOrAddNode(std::string_view id)
{
    const auto entry = m_nodeById.find(CleanName(id));
    return entry != m_nodeById.end() ? entry->second : AddNode(id);
}

NodeId
NetworkBuilder::RequireNode(std::string_view id) const
{
    if (const auto entry = m_nodeById.find(CleanName(id)); entry != m_nodeById.end())
    {
        return entry->second;
    }
    std::vector<std::string_view> known;
    for (const Node& node : m_nodes)
    {
        known.emplace_back(node.id);
    }
    throw UnknownNode(id, known);
}

void
NetworkBuilder::AddLink(Link link)
{
    if (link.capacity)
    {
        RequirePositive(link.capacity->value, "capacity");
    }
    if (link.weight)
    {
        RequireNonNegative(*link.weight, "weight");
    }
    RequireNonNegative(link.cost, "cost");
    RequireNonNegative(link.delay, "delay");
    if (link.source == link.target)
    {
        if (m_input.GetOptions().dropSelfLoops)
        {
            return;
        }
        m_selfLoops.Add(m_input);
    }
    link.oneWay = link.oneWay || m_input.GetOptions().directed;
    m_arcCount += link.oneWay ? 1 : 2;
    RequireAtMost(m_arcCount, MOST_ARCS, "arcs");
    m_links.emplace_back(std::move(link), m_input.GetOffset());
}

Network
NetworkBuilder::Build(double bareUnit)
{
    if (m_nodes.empty())
    {
        throw InputError("the file has no nodes or links");
    }
    Network network;
    NameNodes(network);
    m_selfLoops.Report(m_input,
                       "self-loop",
                       "found",
                       "a self-loop is kept but carries nothing (--drop-self-loops)");
    const double unit = ChooseUnit(bareUnit);
    network.SetRateUnit(unit);
    const double usualCapacity = ChooseCapacity(unit);
    const std::optional<double> weightFactor = ChooseWeightFactor();
    for (const auto& [link, offset] : m_links)
    {
        m_input.MarkOffset(offset);
        Arc arc{link.source,
                link.target,
                link.capacity ? InUnit(*link.capacity, unit) : usualCapacity,
                link.cost,
                {},
                link.delay};
        if (weightFactor && link.weight)
        {
            arc.weight = static_cast<Weight>(std::lround(*link.weight * *weightFactor));
        }
        const ArcId forward = link.oneWay ? network.AddArc(arc) : network.AddLink(arc);
        for (const std::string& group : link.riskGroups)
        {
            for (ArcId id = forward; id < network.GetArcCount(); ++id)
            {
                network.AddToRiskGroup(id, group);
            }
        }
        if (!link.sourceInterface.empty())
        {
            network.SetInterfaceName(forward, link.sourceInterface);
        }
        if (!link.oneWay && !link.targetInterface.empty())
        {
            network.SetInterfaceName(forward + 1, link.targetInterface);
        }
    }
    return network;
}

void
NetworkBuilder::NameNodes(Network& network)
{
    const auto wishOf = [](const Node& node) -> const std::string& {
        return node.label && !node.label->empty() ? *node.label : node.id;
    };
    std::unordered_map<std::string_view, uint32_t> wishes;
    for (const Node& node : m_nodes)
    {
        ++wishes[wishOf(node)];
    }
    Tally unlabelled;
    Tally renamed;
    for (const Node& node : m_nodes)
    {
        m_input.MarkOffset(node.offset);
        std::string name = wishOf(node);
        if (node.label && node.label->empty())
        {
            unlabelled.Add(m_input);
        }
        if (wishes[name] > 1)
        {
            renamed.Add(m_input);
            do
            {
                name += "_" + node.id;
            } while (wishes.count(name) > 0 || network.FindNode(name));
        }
        const NodeId added = network.AddNode(name);
        if (node.position)
        {
            network.SetPosition(added, *node.position);
        }
    }
    unlabelled.Report(m_input, "node", "with no label", "the id serves as the name (--node-ids)");
    renamed.Report(m_input,
                   "node",
                   "with a duplicate label",
                   "each is called LABEL_ID (--node-ids)");
}

double
NetworkBuilder::ChooseUnit(double bareUnit)
{
    Tally bare;
    bool hasUnits = false;
    for (const auto& [link, offset] : m_links)
    {
        m_input.MarkOffset(offset);
        hasUnits = hasUnits || (link.capacity && link.capacity->unit);
        if (link.capacity && !link.capacity->unit)
        {
            bare.Add(m_input);
        }
    }
    if (hasUnits)
    {
        bare.Report(m_input,
                    "link",
                    "with no unit on the capacity, while others have one",
                    "a bare number counts as bit/s");
    }
    return hasUnits ? 1 : bareUnit;
}

double
NetworkBuilder::ChooseCapacity(double unit)
{
    if (const std::optional<Rate>& given = m_input.GetOptions().capacity)
    {
        return InUnit(*given, unit);
    }
    std::vector<double> known;
    Tally missing;
    for (const auto& [link, offset] : m_links)
    {
        m_input.MarkOffset(offset);
        if (link.capacity)
        {
            known.push_back(InUnit(*link.capacity, unit));
        }
        else
        {
            missing.Add(m_input);
        }
    }
    if (known.empty())
    {
        missing.Report(m_input, "link", "with no capacity", "each gets 1 Gbit/s (--capacity)");
        return 1e9 / unit;
    }
    const auto median = known.begin() + static_cast<ptrdiff_t>(known.size() / 2);
    std::nth_element(known.begin(), median, known.end());
    missing.Report(m_input,
                   "link",
                   "with no capacity",
                   "each gets the median of the others, " + FormatNumber(*median) +
                       " (--capacity)");
    return *median;
}

std::optional<double>
NetworkBuilder::ChooseWeightFactor() const
{
    for (const double factor : {1, 2, 4, 5, 10, 100, 1000})
    {
        const bool fits = std::all_of(m_links.begin(), m_links.end(), [factor](const auto& entry) {
            const double scaled = entry.first.weight.value_or(1 / factor) * factor;
            return scaled > 0.5 && scaled < MAX_WEIGHT + 0.5 &&
                   std::abs(scaled - std::round(scaled)) < 1e-9;
        });
        if (fits)
        {
            if (factor > 1)
            {
                m_input.Note("the weights have fractions; all are multiplied by " +
                             FormatNumber(factor) + ", which keeps the routing");
            }
            return factor;
        }
    }
    m_input.ApplyDefault("the file's weights do not scale to whole numbers in 1..65535",
                         "they are ignored");
    return std::nullopt;
}

} // namespace ns3::ospfte
