// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-link.h"

#include <algorithm>
#include <deque>

namespace ns3::ospfte
{

namespace
{

using NodePair = std::pair<NodeId, NodeId>;
using Reverses = std::vector<std::optional<ArcId>>;

/// Two opposite arcs are a link if these are equal and not empty. The surest comes first.
constexpr std::string (*PAIRING_KEYS[])(const DraftArc&){
    [](const DraftArc& arc) { return arc.GetLabels().circuit; },
    [](const DraftArc& arc) {
        const std::string& near = arc.GetNearEnd().name;
        const std::string& far = arc.GetFarEnd().name;
        if (near.empty() || far.empty())
        {
            return std::string();
        }
        return arc.source < arc.target ? near + '\n' + far : far + '\n' + near;
    },
    [](const DraftArc& arc) {
        return FormatExactly(arc.figures.capacity->value) + '\n' + arc.GetNearEnd().name;
    },
    [](const DraftArc& arc) { return FormatExactly(arc.figures.capacity->value); },
    [](const DraftArc& /*arc*/) { return std::string("any"); }};

/// \param group the arcs between two nodes
void
PairGroup(const DraftArcs& arcs, Span<ArcId> group, Reverses& reverses)
{
    for (const auto keyOf : PAIRING_KEYS)
    {
        std::map<std::pair<NodeId, std::string>, std::deque<ArcId>> waiting;
        for (const ArcId id : group)
        {
            const std::string key = reverses[id] ? "" : keyOf(arcs[id]);
            if (key.empty())
            {
                continue;
            }
            std::deque<ArcId>& opposite = waiting[{arcs[id].target, key}];
            if (opposite.empty())
            {
                waiting[{arcs[id].source, key}].push_back(id);
                continue;
            }
            reverses[id] = opposite.front();
            reverses[opposite.front()] = id;
            opposite.pop_front();
        }
    }
}

} // namespace

void
SettleDirections(Input& input, DraftArcs& arcs)
{
    const auto isOpen = [](const DraftArc& arc) {
        return arc.way < Way::Duplex && arc.source != arc.target;
    };
    std::vector<NodePair> listed;
    for (const DraftArc& arc : arcs)
    {
        if (isOpen(arc) && !arc.isMirror)
        {
            listed.emplace_back(arc.source, arc.target);
        }
    }
    boost::sort(listed);
    const auto isListed = [&](NodeId source, NodeId target) {
        return std::binary_search(listed.begin(), listed.end(), NodePair(source, target));
    };
    Tally answered(input);
    Tally alone(input);
    for (const DraftArc& arc : arcs)
    {
        if (isOpen(arc) && !arc.isMirror)
        {
            Tally& kind = isListed(arc.target, arc.source) ? answered : alone;
            kind.Add(arc.offset);
        }
    }
    if (alone.GetCount() > 0 &&
        none_of(arcs, [](const DraftArc& arc) { return arc.way == Way::Unstated; }))
    {
        return;
    }
    // Two rows that answer each other are one link.
    if (answered.GetCount() < 2 * alone.GetCount())
    {
        answered.Report("row",
                        "between nodes that are listed both ways, unlike most",
                        "each is a duplex link of its own (--duplex, --directed)");
        return;
    }
    answered.Report("row",
                    "with another for the way back",
                    "each is one direction of a link (--directed, --duplex)");
    alone.Report("row",
                 "with none for the way back, unlike most",
                 "each serves for both directions (--directed)");
    boost::remove_erase_if(arcs, [&](const DraftArc& arc) {
        return isOpen(arc) && arc.isMirror && isListed(arc.source, arc.target);
    });
}

Reverses
PairDrafts(const DraftArcs& arcs)
{
    Reverses reverses(arcs.size());
    std::vector<ArcId> open;
    for (ArcId id = 0; id < arcs.size(); ++id)
    {
        if (arcs[id].isMirror)
        {
            reverses[id] = id - 1;
            reverses[id - 1] = id;
            open.pop_back();
        }
        else
        {
            open.push_back(id);
        }
    }
    const auto ends = [&](ArcId id) -> NodePair {
        return std::minmax(arcs[id].source, arcs[id].target);
    };
    boost::stable_sort(open, [&](ArcId left, ArcId right) { return ends(left) < ends(right); });
    for (size_t first = 0, last = 0; first < open.size(); first = last)
    {
        while (last < open.size() && ends(open[last]) == ends(open[first]))
        {
            ++last;
        }
        if (last - first == 2 && arcs[open[first]].source == arcs[open[first + 1]].target)
        {
            reverses[open[first]] = open[first + 1];
            reverses[open[first + 1]] = open[first];
        }
        else if (last - first > 2)
        {
            PairGroup(arcs, {open.data() + first, open.data() + last}, reverses);
        }
    }
    return reverses;
}

} // namespace ns3::ospfte
