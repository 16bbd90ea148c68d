// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-renumbering.h"

#include "../support/ospf-te-ranges.h"
#include "areas/ospf-te-autonomous-system.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <numeric>
#include <set>

namespace ns3::ospfte
{

namespace
{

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

/// The nodes that the order lacks, and all destinations, keep their numbers.
std::vector<NodeId>
WithDestinations(const Topology& whole, std::vector<NodeId> order)
{
    while (order.size() < whole.GetTargetCount())
    {
        order.push_back(static_cast<NodeId>(order.size()));
    }
    return order;
}

void
Renumber(Target& target, const Renumbering& order)
{
    const auto renumber = [&](NodeId& node) { node = order.nodes.Find(node).value(); };
    std::vector<Advertisement> kept;
    for (Advertisement& advertisement : target.advertisements)
    {
        renumber(advertisement.router);
        if (advertisement.translator)
        {
            renumber(*advertisement.translator);
        }
        if (advertisement.forwarding && advertisement.forwarding->router)
        {
            renumber(*advertisement.forwarding->router);
        }
        const std::vector<ArcId> arcs = std::move(advertisement.arcs);
        advertisement.arcs =
            order.arcs.ToNew(Select(arcs, [&](ArcId arc) { return order.arcs.Find(arc); }));
        // A link's subnet goes with the link.
        if (arcs.empty() || !advertisement.arcs.empty())
        {
            kept.push_back(std::move(advertisement));
        }
    }
    target.advertisements = std::move(kept);
    for (SummaryRule& rule : target.rules)
    {
        renumber(rule.border);
    }
}

AutonomousSystem
Renumber(AutonomousSystem system, const Renumbering& order)
{
    const std::vector<Target> addresses = system.addresses;
    for (NodeId router = 0; router < addresses.size(); ++router)
    {
        system.addresses[router] = addresses[order.nodes.GetOriginals()[router]];
        Renumber(system.addresses[router], order);
    }
    for (Target& target : system.targets)
    {
        Renumber(target, order);
    }
    for (const auto& [router, rules] : std::exchange(system.asbrRules, {}))
    {
        Target asbr{"", {}, rules};
        Renumber(asbr, order);
        system.asbrRules[order.nodes.Find(router).value()] = asbr.rules;
    }
    const std::vector<NodeId> borders =
        order.nodes.ToNew({system.borders.begin(), system.borders.end()});
    system.borders = {borders.begin(), borders.end()};
    for (VirtualLink& link : system.virtualLinks)
    {
        link = {order.nodes.Find(link.from).value(),
                order.nodes.Find(link.to).value(),
                link.transitArea};
    }
    return system;
}

/// Each run of digits gets its length in front, so that R9 comes before R10. Numbered nodes then
/// keep their order, in which neighbours often lie close in memory.
std::string
ToNaturalKey(const std::string& name)
{
    std::string key;
    for (size_t at = 0; at < name.size();)
    {
        const size_t digits = std::min(name.find_first_not_of("0123456789", at), name.size()) - at;
        if (digits > 0)
        {
            key += {'0', static_cast<char>(digits)};
        }
        key.append(name, at, digits + 1);
        at += digits + 1;
    }
    return key;
}

std::vector<NodeId>
SortNodesByName(const Topology& topology)
{
    const std::vector<std::string> keys =
        Collect<std::string>(irange(topology.GetNodeCount()),
                             [&](NodeId node) { return ToNaturalKey(topology.GetName(node)); });
    return OrderBy(keys.size(), [&](NodeId node) -> const std::string& { return keys[node]; });
}

/// \return all that can tell an arc from a parallel one, after its ends.
auto
ListTraits(const Topology& topology,
           const IdMap& nodes,
           ArcId id,
           const std::set<std::string>& riskGroups)
{
    std::vector<std::pair<double, uint32_t>> media;
    for (const auto& [medium, times] : topology.GetCrossings(id))
    {
        media.emplace_back(topology.GetCapacities()[medium], times);
    }
    const Arc& arc = topology.GetArc(id);
    const InterfaceFacts facts = topology.GetInterfaceFacts(id);
    return std::tuple(nodes.Find(arc.source),
                      nodes.Find(arc.target),
                      media,
                      arc.weight,
                      arc.delay,
                      arc.cost,
                      topology.GetInterfaceName(id),
                      facts.address,
                      facts.area,
                      riskGroups);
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
IdMap::ToNew(const std::vector<uint32_t>& ids) const
{
    return Collect<uint32_t>(ids, [this](uint32_t id) { return Find(id).value(); });
}

std::vector<uint32_t>
IdMap::ToOriginal(const std::vector<uint32_t>& ids) const
{
    return Collect<uint32_t>(ids, [this](uint32_t id) { return m_originals.at(id); });
}

Renumbering::Renumbering(const Topology& whole,
                         const std::vector<ArcId>& arcOrder,
                         const std::vector<NodeId>& nodeOrder)
    : nodes(WithDestinations(whole, nodeOrder), whole.GetTargetCount()),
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
    for (NodeId node = 0; node < whole.GetNodeCount(); ++node)
    {
        const NodeId original = nodes.GetOriginals()[node];
        own.AddNode(whole.GetName(original));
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
    if (&whole.GetSystem() != &own.GetSystem())
    {
        own.EditSystem() = Renumber(whole.GetSystem(), *this);
    }
    return own;
}

Topology
Renumbering::NarrowPaired(const Topology& whole) const
{
    Topology own = Narrow(whole);
    const std::vector<std::optional<ArcId>> reverses = PairArcs(whole);
    for (ArcId arc = 0; arc < own.GetArcCount(); ++arc)
    {
        const ArcId original = arcs.GetOriginals()[arc];
        const ArcId back = arcs.Find(reverses[original].value_or(original)).value_or(arc);
        if (back > arc && own.GetPartners().count(arc) == 0)
        {
            own.SetPartners(arc, back);
        }
    }
    return own;
}

IdMap
Renumbering::SortDemands(const Traffic& traffic) const
{
    std::vector<std::pair<NodeId, NodeId>> ends;
    for (const Demand& demand : traffic.GetDemands())
    {
        if (!nodes.Find(std::max(demand.source, demand.target)))
        {
            throw InputError("a matrix has traffic for a node that the network lacks");
        }
        ends.emplace_back(nodes.Find(demand.source).value(), nodes.Find(demand.target).value());
    }
    return {OrderBy(ends.size(), [&](DemandId demand) { return ends[demand]; }), ends.size()};
}

Traffic
Renumbering::Narrow(const Traffic& traffic) const
{
    Traffic own;
    for (const auto& [source, target, volume] : SortDemands(traffic).Narrow(traffic.GetDemands()))
    {
        own.Add({nodes.Find(source).value(), nodes.Find(target).value(), volume});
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

Renumbering
OrderByName(const Topology& topology, const std::vector<bool>& isLeftOut)
{
    const IdMap nodes(SortNodesByName(topology), topology.GetNodeCount());
    std::vector<std::set<std::string>> riskGroups(topology.GetArcCount());
    for (const auto& [group, members] : topology.GetRiskGroups())
    {
        for (const ArcId arc : members)
        {
            riskGroups[arc].insert(group);
        }
    }
    const std::vector<std::optional<ArcId>> reverses = PairArcs(topology);
    boost::disjoint_sets_with_storage<> links(reverses.size());
    for (ArcId arc = 0; arc < reverses.size(); ++arc)
    {
        links.union_set(arc, topology.GetInterface(arc));
        links.union_set(arc, reverses[arc].value_or(arc));
    }
    std::vector<std::vector<ArcId>> arcsOfLink(reverses.size());
    std::vector<ArcId> arcs;
    for (ArcId arc = 0; arc < reverses.size(); ++arc)
    {
        arcsOfLink[links.find_set(arc)].push_back(arc);
        if (isLeftOut.empty() || !isLeftOut[arc])
        {
            arcs.push_back(arc);
        }
    }
    const auto getEnds = [&](ArcId arc) {
        return std::pair(nodes.Find(topology.GetArc(arc).source),
                         nodes.Find(topology.GetArc(arc).target));
    };
    const auto getTraits = [&](ArcId arc) {
        return ListTraits(topology, nodes, arc, riskGroups[arc]);
    };
    // Links that agree in everything may come in any order, as long as all their arcs keep to it.
    const auto getKey = [&](ArcId arc) {
        std::multiset<decltype(getTraits(arc))> ofLink;
        for (const ArcId other : arcsOfLink[links.find_set(arc)])
        {
            ofLink.insert(getTraits(other));
        }
        return std::tuple(getTraits(arc), ofLink, links.find_set(arc));
    };
    boost::sort(arcs, [&](ArcId left, ArcId right) {
        return getEnds(left) != getEnds(right) ? getEnds(left) < getEnds(right)
                                               : left != right && getKey(left) < getKey(right);
    });
    return {topology, arcs, nodes.GetOriginals()};
}

} // namespace ns3::ospfte
