// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-demand-paths.h"

#include "../../network/ospf-te-shortest-paths.h"

namespace ns3::ospfte
{

namespace
{

/// An empty path still holds the multipliers in place: if dropped at once, they swing back and
/// forth, and solving takes two or three times the rounds.
constexpr uint32_t MOST_IDLE_ROUNDS = 2;

} // namespace

DemandPathsEditor::DemandPathsEditor(const Network& network)
    : m_onKey(network.GetArcCount())
{
    for (const Arc& arc : network.GetArcs())
    {
        m_costs.push_back(arc.cost);
    }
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
    held.detours.push_back({path, volume});
    FindCycle(held.key, held.detours.back());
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
    const bool replaced = fullest->volume > 2 * held.keyVolume;
    if (replaced)
    {
        std::swap(fullest->path, held.key);
        std::swap(fullest->volume, held.keyVolume);
        fullest->idleRounds = fullest->volume > 0 ? 0 : 1;
    }
    detours.erase(
        std::remove_if(detours.begin(),
                       detours.end(),
                       [](const Detour& detour) { return detour.idleRounds > MOST_IDLE_ROUNDS; }),
        detours.end());
    if (replaced)
    {
        for (Detour& detour : detours)
        {
            FindCycle(held.key, detour);
        }
    }
}

void
DemandPathsEditor::FindCycle(const Path& key, Detour& detour)
{
    m_cycle.clear();
    detour.cost = 0;
    for (const ArcId arc : key)
    {
        m_onKey[arc] = 1;
    }
    for (const ArcId arc : detour.path)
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

double
ShortestLength(const DemandPaths& held, const std::vector<double>& lengths)
{
    double shortest = PathLength(held.key, lengths);
    for (const Detour& detour : held.detours)
    {
        shortest = std::min(shortest, PathLength(detour.path, lengths));
    }
    return shortest;
}

} // namespace ns3::ospfte
