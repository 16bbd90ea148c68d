// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-node-finder.h"

#include "../support/ospf-te-ranges.h"

#include <algorithm>
#include <numeric>

namespace ns3::ospfte
{

namespace
{

/// Levenshtein's distance between the starts of two names, with a change of case for free.
size_t
EditDistance(std::string_view left, std::string_view right)
{
    left = left.substr(0, 40);
    right = right.substr(0, 40);
    std::vector<size_t> row(right.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const unsigned char letter : left)
    {
        size_t diagonal = row[0]++;
        for (size_t at = 1; at < row.size(); ++at)
        {
            const bool same =
                std::tolower(letter) == std::tolower(static_cast<unsigned char>(right[at - 1]));
            diagonal =
                std::exchange(row[at],
                              std::min({row[at] + 1, row[at - 1] + 1, diagonal + (same ? 0 : 1)}));
        }
    }
    return row.back();
}

} // namespace

NodeFinder::NodeFinder(const Network& network, Input* input)
    : m_network(network),
      m_input(input)
{
    for (NodeId node = 0; node < network.GetNodeCount(); ++node)
    {
        m_byCleanName.emplace(CleanName(network.GetName(node)), node);
        if (const auto [entry, isNew] =
                m_byFoldedName.emplace(FoldName(network.GetName(node)), node);
            !isNew)
        {
            entry->second.reset();
        }
    }
}

std::optional<NodeId>
NodeFinder::Find(std::string_view name) const
{
    if (const std::optional<NodeId> exact = m_network.FindNode(std::string(name)))
    {
        return exact;
    }
    const auto entry = m_byCleanName.find(CleanName(name));
    return entry == m_byCleanName.end() ? std::nullopt : std::optional(entry->second);
}

std::optional<NodeId>
NodeFinder::FindLoosely(std::string_view name) const
{
    if (const std::optional<NodeId> node = Find(name))
    {
        return node;
    }
    const auto entry = m_byFoldedName.find(FoldName(name));
    return entry == m_byFoldedName.end() ? std::nullopt : entry->second;
}

NodeId
NodeFinder::Require(std::string_view name)
{
    if (const std::optional<NodeId> node = Find(name))
    {
        return *node;
    }
    if (const std::optional<NodeId> node = FindLoosely(name))
    {
        if (Input* const input = std::exchange(m_input, nullptr);
            input != nullptr && !input->GetOptions().mergeNames)
        {
            input->ApplyDefaultAt(input->GetOffset(),
                                  "the network has no node " + Quote(name),
                                  "it is taken for " + Quote(m_network.GetName(*node)) +
                                      ", and others likewise (--merge-names)");
        }
        return *node;
    }
    const auto nameOf = [&](NodeId node) -> std::string_view { return m_network.GetName(node); };
    throw UnknownNode(name, Collect<std::string_view>(irange(m_network.GetNodeCount()), nameOf));
}

InputError
UnknownNode(std::string_view name, const std::vector<std::string_view>& known)
{
    if (name.empty())
    {
        return InputError{"a node's name is missing; a row of totals needs the word Total, and one "
                          "of units belongs under the header"};
    }
    std::string hint;
    size_t least = std::min<size_t>(name.size(), 40) / 2 + 2;
    for (const std::string_view other : known)
    {
        if (const size_t distance = EditDistance(name, other);
            distance < std::min(least, name.size()))
        {
            least = distance;
            hint = "; did you mean " + Quote(other) + "?";
        }
    }
    return InputError{"the network has no node " + Quote(name) + hint};
}

} // namespace ns3::ospfte
