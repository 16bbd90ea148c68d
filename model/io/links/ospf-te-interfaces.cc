// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../support/ospf-te-ranges.h"
#include "ospf-te-link.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <set>
#include <tuple>

namespace ns3::ospfte
{

namespace
{

std::optional<size_t>
FindRowMate(const DraftArcs& arcs, size_t id)
{
    if (arcs[id].isMirror)
    {
        return id - 1;
    }
    return id + 1 < arcs.size() && arcs[id + 1].isMirror ? std::optional(id + 1) : std::nullopt;
}

void
Absorb(DraftArc& bundle, const DraftArc& member, Tally& unequal)
{
    bundle.figures.capacity->value += member.figures.capacity->value;
    bundle.delay = std::max(bundle.delay, member.delay);
    if (!member.isWeightAssumed && bundle.figures.weight != member.figures.weight)
    {
        if (!bundle.isWeightAssumed && !member.isMirror)
        {
            unequal.Add(member.offset);
        }
        bundle.figures.weight = bundle.isWeightAssumed
                                    ? member.figures.weight
                                    : std::min(bundle.figures.weight, member.figures.weight);
    }
    bundle.isWeightAssumed = bundle.isWeightAssumed && member.isWeightAssumed;
    Labels labels = bundle.GetLabels();
    labels.memberOffsets.push_back(member.offset);
    for (const std::string& group : member.GetLabels().riskGroups)
    {
        if (boost::count(labels.riskGroups, group) == 0)
        {
            labels.riskGroups.push_back(group);
        }
    }
    bundle.labels = std::make_shared<const Labels>(std::move(labels));
}

/// A router's full-duplex port on a switch.
struct SwitchPort
{
    double capacity{0};
    std::optional<MediumId> sending{};
    std::optional<MediumId> receiving{};
    /// An arc of each. Cisco can give each neighbour of one interface a cost of its own.
    std::map<std::pair<std::string, std::optional<Weight>>, std::optional<ArcId>> interfaces{};
};

/// The ports, by their routers and their keys.
using Switch = std::map<std::pair<NodeId, std::string>, SwitchPort>;

/// \return whether these arcs join each of three or more interfaces to every other.
bool
IsLan(const DraftArcs& arcs, const std::vector<ArcId>& group)
{
    std::map<NodeId, const DraftArc*> firstArcs;
    std::set<NodeId> nodes;
    std::set<std::pair<NodeId, NodeId>> pairs;
    for (const ArcId id : group)
    {
        const DraftArc& arc = arcs[id];
        const DraftArc& first = *firstArcs.emplace(arc.source, &arc).first->second;
        if (arc.source == arc.target || !pairs.emplace(arc.source, arc.target).second ||
            arc.GetNearEnd().GetKey() != first.GetNearEnd().GetKey() ||
            arc.figures.weight != first.figures.weight)
        {
            return false;
        }
        nodes.insert({arc.source, arc.target});
    }
    return group.size() == nodes.size() * (nodes.size() - 1);
}

/// \return the switch of each arc that crosses one.
std::map<ArcId, std::shared_ptr<Switch>>
FindSwitches(Input& input, const DraftArcs& arcs, const std::vector<std::optional<ArcId>>& reverses)
{
    boost::disjoint_sets_with_storage<> joined(arcs.size());
    std::map<std::pair<NodeId, std::string_view>, ArcId> byInterface;
    for (ArcId id = 0; id < arcs.size(); ++id)
    {
        const LinkEnd& end = arcs[id].GetNearEnd();
        if (const std::string& key = input.GetOptions().pointToPoint ? end.port : end.GetKey();
            !key.empty())
        {
            joined.union_set(id, byInterface.try_emplace({arcs[id].source, key}, id).first->second);
            joined.union_set(id, reverses[id].value_or(id));
        }
    }
    if (byInterface.empty())
    {
        return {};
    }
    std::map<size_t, std::vector<ArcId>> groups;
    for (ArcId id = 0; id < arcs.size(); ++id)
    {
        groups[joined.find_set(id)].push_back(id);
    }
    std::map<ArcId, std::shared_ptr<Switch>> switches;
    uint64_t count = 0;
    Tally irregular(input);
    for (const auto& [root, group] : groups)
    {
        if (group.size() <= 2)
        {
            continue;
        }
        // A database says for sure what shares a port, as on a point-to-multipoint interface.
        const bool isLan = IsLan(arcs, group);
        if (!isLan && (arcs[group.front()].GetNearEnd().lan.empty() ||
                       !all_of(group, [&](ArcId id) { return reverses[id]; })))
        {
            irregular.Add(arcs[group.front()].offset);
            continue;
        }
        const auto ports = std::make_shared<Switch>();
        for (const ArcId id : group)
        {
            double& capacity = (*ports)[{arcs[id].source, arcs[id].GetNearEnd().GetKey()}].capacity;
            capacity = std::max(capacity, arcs[id].figures.capacity->value);
            switches[id] = ports;
        }
        count += isLan ? 1 : 0;
    }
    if (count > 0)
    {
        const bool isStated = !arcs[switches.begin()->first].GetNearEnd().lan.empty();
        input.Note(Count(count, "LAN") +
                   " of three or more routers; each has one weight and one "
                   "full-duplex port on it" +
                   (isStated ? "" : " (--point-to-point)"));
    }
    irregular.Report("group",
                     "of links that share interfaces, but not as a LAN with one weight a router",
                     "each link is planned apart (--point-to-point)");
    return switches;
}

/// \param back the arc's way back, which leaves by the port that the arc enters
ArcId
AddSwitchedArc(const Arc& arc,
               const LinkEnd& near,
               const LinkEnd& back,
               Switch& ports,
               Topology& topology)
{
    SwitchPort& from = ports.at({arc.source, near.GetKey()});
    SwitchPort& to = ports.at({arc.target, back.GetKey()});
    if (!from.sending)
    {
        from.sending = topology.AddMedium(from.capacity);
    }
    if (!to.receiving)
    {
        to.receiving = topology.AddMedium(to.capacity);
    }
    std::optional<ArcId>& sibling = from.interfaces[{near.lan, arc.weight}];
    sibling = topology.AddSharedArc(arc, {{*from.sending}, {*to.receiving}}, sibling);
    return *sibling;
}

/// \return the offsets of the arc's own rows, and of those that list its way back apart.
std::vector<uint64_t>
ListRows(const DraftArcs& arcs, ArcId id, std::optional<ArcId> reverse)
{
    std::vector<uint64_t> rows = arcs[id].GetLabels().memberOffsets;
    rows.push_back(arcs[id].offset);
    if (reverse && arcs[id].way < Way::Duplex && !FindRowMate(arcs, id))
    {
        const std::vector<uint64_t> back = ListRows(arcs, *reverse, std::nullopt);
        rows.insert(rows.end(), back.begin(), back.end());
    }
    return rows;
}

} // namespace

void
MergeBundles(Input& input, DraftArcs& arcs)
{
    std::map<std::tuple<NodeId, NodeId, std::string, std::string, bool>, size_t> bundles;
    std::vector<bool> isMerged(arcs.size());
    uint64_t members = 0;
    Tally unequal(input);
    for (size_t id = 0; id < arcs.size(); ++id)
    {
        const DraftArc& arc = arcs[id];
        if (isMerged[id] || arc.GetNearEnd().name.empty() || !arc.GetNearEnd().lan.empty() ||
            arc.source == arc.target)
        {
            continue;
        }
        const std::optional<size_t> mate = FindRowMate(arcs, id);
        const std::tuple key(arc.source,
                             arc.target,
                             arc.GetNearEnd().name,
                             arc.GetFarEnd().name,
                             mate.has_value());
        const size_t first = bundles.try_emplace(key, id).first->second;
        if (first == id)
        {
            continue;
        }
        ++members;
        Absorb(arcs[first], arc, unequal);
        isMerged[id] = true;
        if (mate)
        {
            Absorb(arcs[FindRowMate(arcs, first).value()], arcs[*mate], unequal);
            isMerged[*mate] = true;
        }
    }
    if (members == 0)
    {
        return;
    }
    input.Note(Count(members, "row") + " with the same nodes and interface as an earlier one; such "
                                       "a bundle is one link, with the sum of the capacities");
    unequal.Report("member", "of a bundle with a weight unlike the others", "the lowest counts");
    DraftArcs kept;
    for (size_t id = 0; id < arcs.size(); ++id)
    {
        if (!isMerged[id])
        {
            kept.push_back(std::move(arcs[id]));
        }
    }
    arcs = std::move(kept);
}

void
AddArcs(Input& input, const DraftArcs& arcs, Topology& topology)
{
    const std::vector<std::optional<ArcId>> reverses = PairDrafts(arcs);
    const std::map<ArcId, std::shared_ptr<Switch>> switches = FindSwitches(input, arcs, reverses);
    const bool hasJoinedRows = any_of(irange<ArcId>(arcs.size()), [&](ArcId id) {
        return ListRows(arcs, id, reverses[id]).size() > 1;
    });
    for (const DraftArc& draft : arcs)
    {
        input.MarkOffset(draft.offset);
        const auto& [capacity, cost, weight] = draft.figures;
        const Arc arc{draft.source,
                      draft.target,
                      capacity->value,
                      cost.value_or(1),
                      weight ? std::optional(static_cast<Weight>(*weight)) : std::nullopt,
                      draft.delay};
        const auto lan = switches.find(topology.GetArcCount());
        const ArcId id = lan == switches.end()
                             ? topology.AddArc(arc)
                             : AddSwitchedArc(arc,
                                              draft.GetNearEnd(),
                                              arcs[reverses[lan->first].value()].GetNearEnd(),
                                              *lan->second,
                                              topology);
        topology.SetInterfaceName(id, draft.GetNearEnd().name);
        topology.SetInterfaceFacts(
            id,
            {draft.GetNearEnd().address,
             draft.GetLabels().area,
             draft.isWeightAssumed,
             hasJoinedRows ? ListRows(arcs, id, reverses[id]) : std::vector<uint64_t>()});
        for (const std::string& group : draft.GetLabels().riskGroups)
        {
            topology.AddToRiskGroup(id, group);
        }
    }
    // Mostly the order of the arcs says as much.
    if (all_of(arcs, [](const DraftArc& arc) { return arc.way == Way::Duplex; }) ||
        reverses == PairArcs(topology))
    {
        return;
    }
    for (ArcId id = 0; id < arcs.size(); ++id)
    {
        if (reverses[id] > id)
        {
            topology.SetPartners(id, *reverses[id]);
        }
    }
}

std::vector<ArcId>
ListArcsByRow(const Topology& topology, NodeId source, NodeId target)
{
    std::multimap<uint64_t, ArcId> byOffset;
    for (const ArcId arc : topology.FindArcs(source, target))
    {
        for (const uint64_t offset : topology.GetInterfaceFacts(arc).rows)
        {
            byOffset.emplace(offset, arc);
        }
    }
    return Collect<ArcId>(byOffset, [](const auto& entry) { return entry.second; });
}

} // namespace ns3::ospfte
