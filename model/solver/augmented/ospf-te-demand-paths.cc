// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-demand-paths.h"

#include "../../network/ospf-te-shortest-paths.h"
#include "../../support/ospf-te-ranges.h"

namespace ns3::ospfte
{

namespace
{

/// An empty path still holds the multipliers in place: if dropped at once, they swing back and
/// forth, and solving takes two or three times the rounds.
constexpr uint32_t MOST_IDLE_ROUNDS = 2;

} // namespace

DemandPathsEditor::DemandPathsEditor(const Network& network)
    : m_network(network),
      m_costs(Collect<double>(network.GetArcs(), &Arc::cost)),
      m_onKey(network.GetArcCount())
{
}

void
DemandPathsEditor::Add(DemandPaths& held, const Path& path, double volume)
{
    if (held.key.empty())
    {
        held.key = path;
        held.keyVolume = volume;
        return;
    }
    held.detours.reserve(held.detours.size() + 1); // Doubling would waste much, over all demands.
    held.detours.push_back({volume});
    FindCycle(held.key, path, held.detours.back());
}

void
DemandPathsEditor::Tidy(DemandPaths& held)
{
    std::vector<Detour>& detours = held.detours;
    if (detours.empty())
    {
        return;
    }
    Detour* fullest = &detours.front();
    for (Detour& detour : detours)
    {
        detour.idleRounds = detour.volume > 0 ? 0 : detour.idleRounds + 1;
        fullest = detour.volume > fullest->volume ? &detour : fullest;
    }
    if (fullest->volume > 2 * held.keyVolume)
    {
        const Path old = std::exchange(held.key, PathOf(m_network, held.key, *fullest));

        std::swap(fullest->volume, held.keyVolume);
        fullest->idleRounds = fullest->volume > 0 ? 0 : 1;
        for (Detour& detour : detours)
        {
            FindCycle(held.key, &detour == fullest ? old : PathOf(m_network, old, detour), detour);
        }
    }
    boost::remove_erase_if(detours, [](const Detour& detour) {
        return detour.idleRounds > MOST_IDLE_ROUNDS;
    });
}

void
DemandPathsEditor::FindCycle(const Path& key, const Path& path, Detour& detour)
{
    m_cycle.clear();
    detour.cost = 0;
    for (const ArcId arc : key)
    {
        m_onKey[arc] = 1;
    }
    for (const ArcId arc : path)
    {
        if (std::exchange(m_onKey[arc], 0) == 0)
        {
            m_cycle.push_back(arc);
            detour.cost += m_costs[arc];
        }
    }
    detour.gaining = static_cast<uint32_t>(m_cycle.size());
    for (const ArcId arc : key)
    {
        if (std::exchange(m_onKey[arc], 0) == 1)
        {
            m_cycle.push_back(arc);
            detour.cost -= m_costs[arc];
        }
    }
    detour.cycle = m_cycle;
}

Path
PathOf(const Network& network, const Path& key, const Detour& detour)
{
    const std::vector<Arc>& arcs = network.GetArcs();
    Path path;
    path.reserve(key.size() + 2 * size_t{detour.gaining} - detour.cycle.size());
    auto onKey = key.begin();
    uint32_t gained = 0;
    for (NodeId node = arcs[key.front()].source; node != arcs[key.back()].target;
         node = arcs[path.back()].target)
    {
        if (gained < detour.gaining && arcs[detour.cycle[gained]].source == node)
        {
            path.push_back(detour.cycle[gained++]);
            continue;
        }
        // A detour may rejoin the key path at a point that lies before the one where it left.
        while (arcs[*onKey].source != node)
        {
            onKey = onKey + 1 == key.end() ? key.begin() : onKey + 1;
        }
        path.push_back(*onKey);
    }
    return path;
}

void
AppendLoadChanges(const Network& network, const Detour& detour, std::vector<LoadChange>& changes)
{
    const auto sign = [&](size_t at) { return at < detour.gaining ? 1.0F : -1.0F; };
    if (!network.HasSharing())
    {
        const size_t first = changes.size();
        changes.resize(first + detour.cycle.size());
        for (size_t at = 0; at < detour.cycle.size(); ++at)
        {
            changes[first + at] = {detour.cycle[at], sign(at)};
        }
        return;
    }
    std::map<MediumId, float> amounts;
    for (size_t at = 0; at < detour.cycle.size(); ++at)
    {
        for (const auto& [medium, times] : network.GetCrossings(detour.cycle[at]))
        {
            amounts[medium] += sign(at) * static_cast<float>(times);
        }
    }
    for (const auto& [medium, amount] : amounts)
    {
        if (amount != 0)
        {
            changes.push_back({medium, amount});
        }
    }
}

bool
HasPathWithin(const DemandPaths& held, const std::vector<double>& lengths, double most)
{
    const auto isWithin = [&](const Detour& detour) {
        // Subtracting from the key path's length could cancel all digits.
        double length = 0;
        auto lost = detour.cycle.begin();
        for (; lost != detour.cycle.begin() + detour.gaining; ++lost)
        {
            length += lengths[*lost];
        }
        for (const ArcId arc : held.key)
        {
            const bool isLost = lost != detour.cycle.end() && *lost == arc;
            lost += isLost ? 1 : 0;
            length += isLost ? 0 : lengths[arc];
        }
        return length <= most;
    };
    return PathLength(held.key, lengths) <= most ||
           std::any_of(held.detours.rbegin(), held.detours.rend(), isWithin);
}

} // namespace ns3::ospfte
