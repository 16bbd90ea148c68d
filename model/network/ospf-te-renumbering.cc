// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-renumbering.h"

#include <algorithm>
#include <numeric>

namespace ns3::ospfte
{

namespace
{

std::vector<uint32_t>
CountUpTo(size_t count)
{
    std::vector<uint32_t> ids(count);
    std::iota(ids.begin(), ids.end(), 0);
    return ids;
}

std::vector<MediumId>
ListCrossedMedia(const Topology& topology, const std::vector<ArcId>& arcs)
{
    std::vector<MediumId> media;
    std::vector<bool> isListed(topology.GetMediumCount());
    for (const ArcId arc : arcs)
    {
        for (const Crossing& crossing : topology.GetCrossings(arc))
        {
            if (!isListed[crossing.medium])
            {
                isListed[crossing.medium] = true;
                media.push_back(crossing.medium);
            }
        }
    }
    return media;
}

} // namespace

IdMap::IdMap(std::vector<uint32_t> originals, size_t wholeCount)
    : m_originals(std::move(originals)),
      m_numbers(wholeCount)
{
    for (uint32_t id = 0; id < m_originals.size(); ++id)
    {
        m_numbers.at(m_originals[id]) = id;
    }
}

std::vector<uint32_t>
IdMap::ToNew(std::vector<uint32_t> ids) const
{
    std::transform(ids.begin(), ids.end(), ids.begin(), [this](uint32_t id) {
        return Find(id).value();
    });
    return ids;
}

std::vector<uint32_t>
IdMap::ToOriginal(std::vector<uint32_t> ids) const
{
    std::transform(ids.begin(), ids.end(), ids.begin(), [this](uint32_t id) {
        return m_originals.at(id);
    });
    return ids;
}

Renumbering::Renumbering(const Topology& whole,
                         const std::vector<ArcId>& arcOrder,
                         const std::vector<NodeId>& nodeOrder)
    : nodes(nodeOrder.empty() ? CountUpTo(whole.GetNodeCount()) : nodeOrder, whole.GetNodeCount()),
      arcs(arcOrder, whole.GetArcCount()),
      media(ListCrossedMedia(whole, arcOrder), whole.GetMediumCount())
{
}

Topology
Renumbering::Narrow(const Topology& whole) const
{
    Topology own;
    own.SetRateUnit(whole.GetRateUnit());
    own.SetWeightFault(whole.GetWeightFault());
    for (const NodeId original : nodes.GetOriginals())
    {
        const NodeId node = own.AddNode(whole.GetName(original));
        if (const std::optional<Position> position = whole.GetPosition(original))
        {
            own.SetPosition(node, *position);
        }
    }
    std::vector<std::optional<ArcId>> siblings(whole.GetArcCount());
    std::vector<Crossing> crossings;
    for (const ArcId original : arcs.GetOriginals())
    {
        crossings.clear();
        for (const auto& [medium, times] : whole.GetCrossings(original))
        {
            crossings.push_back({media.Find(medium).value(), times});
            if (crossings.back().medium == own.GetMediumCount())
            {
                own.AddMedium(whole.GetCapacities()[medium]);
            }
        }
        Arc arc = whole.GetArc(original);
        arc.source = nodes.Find(arc.source).value();
        arc.target = nodes.Find(arc.target).value();
        std::optional<ArcId>& sibling = siblings[whole.GetInterface(original)];
        sibling = own.AddSharedArc(arc, crossings, sibling);
        own.SetInterfaceName(*sibling, whole.GetInterfaceName(original));
        own.SetInterfaceFacts(*sibling, whole.GetInterfaceFacts(original));
    }
    for (const auto& [one, other] : whole.GetPartners())
    {
        if (one < other && arcs.Find(one) && arcs.Find(other))
        {
            own.SetPartners(arcs.Find(one).value(), arcs.Find(other).value());
        }
    }
    for (const auto& [group, members] : whole.GetRiskGroups())
    {
        for (const ArcId member : members)
        {
            if (const std::optional<ArcId> arc = arcs.Find(member))
            {
                own.AddToRiskGroup(*arc, group);
            }
        }
    }
    return own;
}

Shares
Renumbering::Widen(Shares shares) const
{
    for (Share& share : shares)
    {
        share.target = nodes.GetOriginals()[share.target];
        share.arc = arcs.GetOriginals()[share.arc];
    }
    return shares;
}

} // namespace ns3::ospfte
