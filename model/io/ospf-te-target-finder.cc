// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-target-finder.h"

#include "../support/ospf-te-ranges.h"

namespace ns3::ospfte
{

TargetFinder::TargetFinder(const Network& network, NodeFinder& nodes)
    : m_network(network),
      m_nodes(nodes),
      m_prefixes(network)
{
    for (NodeId target = network.GetNodeCount(); target < network.GetTargetCount(); ++target)
    {
        if (network.GetSystem().targets[target - network.GetNodeCount()].kind ==
            Target::Kind::Prefix)
        {
            m_byFoldedName.emplace(FoldName(network.GetName(target)), target);
        }
    }
}

std::optional<NodeId>
TargetFinder::Find(std::string_view name) const
{
    if (const std::optional<NodeId> node = m_nodes.Find(name))
    {
        return node;
    }
    if (const auto entry = m_byFoldedName.find(FoldName(name)); entry != m_byFoldedName.end())
    {
        return entry->second;
    }
    const std::optional<Prefix> prefix = ToPrefix(name);
    return prefix ? m_prefixes.FindLongest(*prefix) : std::nullopt;
}

NodeId
TargetFinder::Require(std::string_view name)
{
    if (const std::optional<NodeId> target = Find(name))
    {
        return *target;
    }
    if (m_byFoldedName.empty() || m_nodes.FindLoosely(name))
    {
        return m_nodes.Require(name);
    }
    if (ToPrefix(name))
    {
        throw InputError("the network has no router " + Quote(name) +
                         ", and no prefix that holds it; --exits can add one");
    }
    if (name.find_first_not_of("0123456789./") == std::string_view::npos &&
        boost::count(name, '.') == 3)
    {
        throw InputError(Quote(name) + " is no router, and no valid address or prefix");
    }
    const auto nameOf = [&](NodeId target) -> std::string_view {
        return m_network.GetName(target);
    };
    throw UnknownNode(name, Collect<std::string_view>(irange(m_network.GetTargetCount()), nameOf));
}

NodeId
TargetFinder::RequireApart(std::string_view name)
{
    const NodeId target = Require(name);
    if (target < m_network.GetNodeCount() || !ToPrefix(name) || name == m_network.GetName(target))
    {
        return target;
    }
    const auto [entry, isNew] =
        m_aliases.emplace(name, m_network.GetTargetCount() + m_aliased.size());
    if (isNew)
    {
        m_aliased.push_back(target);
        if (m_network.GetName(target) == "0.0.0.0/0")
        {
            m_strays.push_back(Quote(name));
        }
    }
    return entry->second;
}

NodeId
TargetFinder::RequireSource(std::string_view name)
{
    if (!m_nodes.Find(name) && m_byFoldedName.count(FoldName(name)) > 0)
    {
        throw InputError("a demand starts at a router, and " + Quote(name) +
                         " is a destination; name the router at which that traffic enters");
    }
    return m_nodes.Require(name);
}

TrafficSeries
TargetFinder::Merge(TrafficSeries series, const Input& input) const
{
    // A mistyped router ID ends up here.
    if (!m_strays.empty())
    {
        input.Note("only the default route holds " + ListSome(m_strays, 3) +
                   ", so that traffic leaves by an exit");
    }
    const NodeId firstAlias = m_network.GetTargetCount();
    for (auto traffic = series.begin(); traffic != series.end() && !m_aliased.empty(); ++traffic)
    {
        Traffic merged;
        for (const auto& [source, target, volume] : traffic->GetDemands())
        {
            merged.Add(
                {source, target < firstAlias ? target : m_aliased[target - firstAlias], volume});
        }
        *traffic = std::move(merged);
    }
    return series;
}

} // namespace ns3::ospfte
