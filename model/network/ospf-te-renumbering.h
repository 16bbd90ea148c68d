// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_RENUMBERING_H
#define OSPF_TE_RENUMBERING_H

#include "../support/ospf-te-ranges.h"

#include "ns3/ospf-te-flow.h"

namespace ns3::ospfte
{

/// Gives some of the nodes, arcs, media or demands of a whole new numbers, counted from 0.
class IdMap
{
  public:
    /// \param originals what each new number was in the whole
    IdMap(std::vector<uint32_t> originals, size_t wholeCount);

    const std::vector<uint32_t>& GetOriginals() const
    {
        return m_originals;
    }

    /// \return the new number; nothing if it was left out, or is not in the whole.
    std::optional<uint32_t> Find(uint32_t original) const
    {
        return original < m_numbers.size() ? m_numbers[original] : std::nullopt;
    }

    /// \return a list of numbers, such as a path, in the new numbers. All must have one.
    std::vector<uint32_t> ToNew(const std::vector<uint32_t>& ids) const;

    std::vector<uint32_t> ToOriginal(const std::vector<uint32_t>& ids) const;

    /// \return of one value for each item of the whole, those of its own items.
    template <typename Value>
    std::vector<Value> Narrow(const std::vector<Value>& whole) const
    {
        return Collect<Value>(m_originals, [&](uint32_t original) { return whole.at(original); });
    }

    /// The way back. \param rest the value of the items that were left out
    template <typename Value>
    std::vector<Value> Widen(const std::vector<Value>& own, const Value& rest = {}) const
    {
        std::vector<Value> whole(m_numbers.size(), rest);
        for (size_t id = 0; id < own.size(); ++id)
        {
            whole[m_originals.at(id)] = own[id];
        }
        return whole;
    }

  private:
    std::vector<uint32_t> m_originals;
    std::vector<std::optional<uint32_t>> m_numbers;
};

/// Some arcs of a topology in a new order, with all its nodes. Media are numbered as these arcs
/// first cross them.
struct Renumbering
{
    /// \param nodeOrder empty if the nodes keep their numbers
    Renumbering(const Topology& whole,
                const std::vector<ArcId>& arcOrder,
                const std::vector<NodeId>& nodeOrder = {});

    Topology Narrow(const Topology& whole) const;

    /// The same, and parallel arcs pair up as they do in the whole, whatever their new order.
    Topology NarrowPaired(const Topology& whole) const;

    /// \return the demands by their ends' new numbers. \throws InputError if one names no node.
    IdMap SortDemands(const Traffic& traffic) const;

    Traffic Narrow(const Traffic& traffic) const; ///< In that order.
    Shares Widen(Shares shares) const;

    IdMap nodes; ///< With the destinations, which keep their numbers.
    IdMap arcs;
    IdMap media;
};

/**
 * Numbers a topology by its names and figures alone, so that what is computed from the result does
 * not depend on the order in which its parts were added.
 *
 * Nodes go by name, and numbers within names by their size. Arcs go by their ends. Parallel ones
 * go by all that is known of them, and then of the rest of their link or LAN.
 *
 * \param isLeftOut by arc; empty to keep all
 */
Renumbering OrderByName(const Topology& topology, const std::vector<bool>& isLeftOut = {});

} // namespace ns3::ospfte

#endif // OSPF_TE_RENUMBERING_H
