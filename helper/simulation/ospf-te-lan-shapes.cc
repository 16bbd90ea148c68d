// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../model/support/ospf-te-ranges.h"
#include "ospf-te-link-builder.h"

#include <boost/pending/disjoint_sets.hpp>
#include <set>

namespace ns3::ospfte
{

namespace
{

/// \return the arcs that are tied together by a medium or an interface, in groups of two or more.
std::vector<std::vector<ArcId>>
GroupSharingArcs(const Topology& topology)
{
    boost::disjoint_sets_with_storage<> tied(topology.GetArcCount());
    std::vector<std::optional<ArcId>> firstUsers(topology.GetMediumCount());
    for (ArcId arc = 0; arc < topology.GetArcCount(); ++arc)
    {
        tied.union_set(arc, topology.GetInterface(arc));
        for (const Crossing& crossing : topology.GetCrossings(arc))
        {
            firstUsers[crossing.medium] = firstUsers[crossing.medium].value_or(arc);
            tied.union_set(arc, *firstUsers[crossing.medium]);
        }
    }
    std::vector<std::vector<ArcId>> groups(topology.GetArcCount());
    for (ArcId arc = 0; arc < groups.size(); ++arc)
    {
        groups[tied.find_set(arc)].push_back(arc);
    }
    const auto isPlain = [&](const std::vector<ArcId>& arcs) {
        return arcs.empty() || (arcs.size() == 1 && topology.GetCrossings(arcs[0]).size() == 1 &&
                                topology.GetCrossings(arcs[0]).begin()->times == 1);
    };
    boost::remove_erase_if(groups, isPlain);
    return groups;
}

std::optional<LanShape>
ToShape(const Topology& topology, const std::vector<ArcId>& arcs)
{
    std::map<NodeId, LanShape::Member> members;
    for (const ArcId arc : arcs)
    {
        const Span<Crossing> crossings = topology.GetCrossings(arc);
        members[topology.GetArc(arc).source].interface = topology.GetInterface(arc);
        members[topology.GetArc(arc).source].sending = crossings.begin()->medium;
        members[topology.GetArc(arc).target].receiving = (crossings.end() - 1)->medium;
    }
    LanShape shape{{}, arcs};
    std::set<MediumId> media;
    for (const auto& [node, member] : members)
    {
        shape.members.push_back(member);
        media.insert({member.sending, member.receiving});
    }
    std::set<std::pair<NodeId, NodeId>> pairs;
    const auto fits = [&](ArcId id) {
        const Arc& arc = topology.GetArc(id);
        const Span<Crossing> crossings = topology.GetCrossings(id);
        const Crossing& last = *(crossings.end() - 1);
        return arc.source != arc.target && pairs.emplace(arc.source, arc.target).second &&
               topology.GetInterface(id) == members[arc.source].interface &&
               crossings.size() == (shape.IsBus() ? 1 : 2) && crossings.begin()->times == 1 &&
               last.times == 1 && crossings.begin()->medium == members[arc.source].sending &&
               last.medium == members[arc.target].receiving;
    };
    const size_t size = members.size();
    const bool isRegular = arcs.size() == size * (size - 1) &&
                           media.size() == (shape.IsBus() ? 1 : 2 * size) && all_of(arcs, fits);
    return isRegular ? std::optional(shape) : std::nullopt;
}

} // namespace

std::vector<LanShape>
FindLanShapes(const Topology& topology)
{
    std::vector<LanShape> shapes;
    for (const std::vector<ArcId>& arcs : GroupSharingArcs(topology))
    {
        const std::optional<LanShape> shape = ToShape(topology, arcs);
        if (!shape)
        {
            const Arc& arc = topology.GetArc(arcs.front());
            throw InputError("OspfTeHelper::Build() makes links, buses and switches, and " +
                             topology.Describe(arc.source, arc.target) +
                             " shares its media in another way; build the devices in the script");
        }
        shapes.push_back(*shape);
    }
    return shapes;
}

bool
CanBuild(const Topology& topology)
{
    return all_of(GroupSharingArcs(topology), [&](const std::vector<ArcId>& arcs) {
        return ToShape(topology, arcs).has_value();
    });
}

} // namespace ns3::ospfte
