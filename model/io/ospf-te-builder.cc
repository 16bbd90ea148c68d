// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-builder.h"

#include "../network/areas/ospf-te-area-faults.h"
#include "../support/ospf-te-ranges.h"
#include "ospf-te-node-finder.h"
#include "text/ospf-te-numbers.h"
#include "text/ospf-te-units.h"

#include <cmath>

namespace ns3::ospfte
{

namespace
{

void
CheckFigures(const Figures& figures)
{
    if (figures.capacity && figures.capacity->value != HUGE_VAL)
    {
        RequirePositive(figures.capacity->value, "capacity");
    }
    RequireNonNegative(figures.weight.value_or(1), "weight");
    RequireNonNegative(figures.cost.value_or(1), "cost");
}

} // namespace

std::string
NetworkBuilder::KeyOf(std::string_view id) const
{
    return m_input.GetOptions().mergeNames ? FoldName(id) : CleanName(id);
}

NodeId
NetworkBuilder::AddNode(std::string_view id, std::string_view label)
{
    RequireAtMost(m_nodes.size() + 1, MOST_NODES, "nodes");
    const auto node = static_cast<NodeId>(m_nodes.size());
    std::string clean = CleanName(id);
    if (clean.empty())
    {
        throw UnknownNode(clean, {});
    }
    if (!m_nodeById.emplace(KeyOf(id), node).second)
    {
        throw InputError("a second node is called " + Quote(clean));
    }
    m_nodes.push_back({std::move(clean),
                       m_input.GetOptions().nodeIds ? "" : CleanName(label),
                       std::nullopt,
                       m_input.GetOffset()});
    m_hasLabels = m_hasLabels || !m_nodes.back().label.empty();
    return node;
}

void
NetworkBuilder::PlaceNode(NodeId node, std::string_view x, std::string_view y)
{
    const Position position{ToNumber(x).value_or(NAN), ToNumber(y).value_or(NAN)};
    if (std::isfinite(position.x) && std::isfinite(position.y))
    {
        m_nodes[node].position = position;
    }
    else if (!x.empty() || !y.empty())
    {
        ++m_badPositions;
    }
}

NodeId
NetworkBuilder::FindOrAddNode(std::string_view id)
{
    m_hasUndeclaredNodes = true;
    const auto entry = m_nodeById.find(KeyOf(id));
    return entry != m_nodeById.end() ? entry->second : AddNode(id);
}

NodeId
NetworkBuilder::RequireNode(std::string_view id) const
{
    if (const auto entry = m_nodeById.find(KeyOf(id)); entry != m_nodeById.end())
    {
        return entry->second;
    }
    throw UnknownNode(id, Collect<std::string_view>(m_nodes, &Node::id));
}

void
NetworkBuilder::AddLink(const Link& link)
{
    const ReadOptions& options = m_input.GetOptions();
    const auto& [capacity, cost, weight] = link.reverse;
    CheckFigures(link.figures);
    CheckFigures(link.reverse);
    RequireNonNegative(link.delay, "delay");
    if (link.source == link.target)
    {
        if (options.dropSelfLoops)
        {
            return;
        }
        m_selfLoops.Add();
    }
    const size_t offset = m_input.GetOffset();
    DraftArc arc{link.source, link.target, link.figures, link.delay, offset, link.way};
    if (options.directed || options.duplex)
    {
        arc.way = options.duplex ? Way::Duplex : Way::OneWay;
    }
    if (arc.way == Way::OneWay && (capacity || cost || weight))
    {
        m_oneWayWithReverse.Add();
    }
    arc.labels = link.labels ? std::make_shared<const Labels>(*link.labels) : nullptr;
    m_arcs.push_back(arc);
    if (arc.way != Way::OneWay)
    {
        std::swap(arc.source, arc.target);
        arc.figures = {capacity ? capacity : arc.figures.capacity,
                       cost ? cost : arc.figures.cost,
                       weight ? weight : arc.figures.weight};
        arc.isMirror = true;
        m_arcs.push_back(arc);
    }
    RequireAtMost(m_arcs.size(), MOST_ARCS, "arcs");
}

Network
NetworkBuilder::Build(double leastForNoLimit)
{
    if (m_nodes.empty())
    {
        throw InputError("the file has no nodes or links");
    }
    Network network;
    NameNodes(network);
    if (m_hasUndeclaredNodes)
    {
        ReportLookalikes();
    }
    if (m_badPositions > 0)
    {
        m_input.Note(Count(m_badPositions, "node") +
                     " with coordinates that are no numbers; pictures place them freely");
    }
    m_selfLoops.Report("self-loop",
                       "found",
                       "a self-loop is kept but carries nothing (--drop-self-loops)");
    m_oneWayWithReverse.Report("one-way link",
                               "with figures for the way back",
                               "those are ignored (--duplex)");
    SettleDirections(m_input, m_arcs);
    network.SetRateUnit(ChooseUnit());
    SettleCapacities(m_input, m_arcs, network.GetRateUnit(), leastForNoLimit);
    if (m_costsMayBeWeights)
    {
        TakeCostsAsWeights(m_input, m_arcs);
    }
    network.SetWeightFault(SettleWeights(m_input, m_arcs));
    MergeBundles(m_input, m_arcs);
    const bool hasAreas = m_settlesAreas && SettleAreas(m_input, m_arcs);
    AddArcs(m_input, std::exchange(m_arcs, {}), network);
    if (hasAreas)
    {
        network.UseAreas();
        for (const std::string& fault : FindAreaFaults(network))
        {
            m_input.Note(fault);
        }
    }
    return network;
}

void
NetworkBuilder::NameNodes(Network& network)
{
    const auto wishOf = [](const Node& node) -> const std::string& {
        return node.label.empty() ? node.id : node.label;
    };
    std::unordered_map<std::string_view, uint32_t> wishes;
    for (const Node& node : m_nodes)
    {
        ++wishes[wishOf(node)];
    }
    Tally unlabelled(m_input);
    Tally renamed(m_input);
    for (const Node& node : m_nodes)
    {
        m_input.MarkOffset(node.offset);
        std::string name = wishOf(node);
        if (m_hasLabels && node.label.empty())
        {
            unlabelled.Add();
        }
        if (wishes[name] > 1)
        {
            renamed.Add();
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
    unlabelled.Report("node", "with no label", "the id serves as the name (--node-ids)");
    renamed.Report("node", "with a duplicate label", "each is called LABEL_ID (--node-ids)");
}

void
NetworkBuilder::ReportLookalikes()
{
    std::unordered_map<std::string, const Node*> byFoldedName;
    Tally lookalikes(m_input);
    std::string example;
    for (const Node& node : m_nodes)
    {
        const auto [entry, isNew] = byFoldedName.emplace(FoldName(node.id), &node);
        if (!isNew)
        {
            if (example.empty())
            {
                example = Quote(node.id) + " and " + Quote(entry->second->id);
            }
            lookalikes.Add(node.offset);
        }
    }
    Tally qualified(m_input);
    for (const auto& [name, node] : byFoldedName)
    {
        if (const size_t dot = name.find('.'); dot != std::string::npos &&
                                               !IsDigits(name.substr(0, dot)) &&
                                               byFoldedName.count(name.substr(0, dot)) > 0)
        {
            qualified.Add(node->offset);
        }
    }
    qualified.Report("name",
                     "like another but for a domain",
                     "each is a router of its own; spell them alike if they are one");
    lookalikes.Report("name",
                      "nearly like another, such as " + example,
                      "each is a router of its own (--merge-names)");
}

double
NetworkBuilder::ChooseUnit()
{
    Tally bare(m_input);
    bool hasUnits = false;
    for (const DraftArc& arc : m_arcs)
    {
        const std::optional<Rate>& capacity = arc.figures.capacity;
        hasUnits = hasUnits || (capacity && capacity->unit);
        if (capacity && !capacity->unit && capacity->value != HUGE_VAL && !arc.isMirror)
        {
            bare.Add(arc.offset);
        }
    }
    if (hasUnits)
    {
        bare.Report("link",
                    "with no unit on the capacity, while others have one",
                    "a bare number counts in " + DescribeRateUnit(m_unit.value_or(1)));
        return m_unit.value_or(1);
    }
    const std::optional<Rate>& given = m_input.GetOptions().capacity;
    return m_unit.value_or(
        bare.GetCount() > 0 || (given && !given->unit) ? 1e6 : m_unitWithoutCapacities);
}

} // namespace ns3::ospfte
