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

RouteEditor::RouteEditor(const Network& network)
    : m_onKey(network.GetArcCount())
{
    for (const Arc& arc : network.GetArcs())
    {
        m_costs.push_back(arc.cost);
    }
}

void
RouteEditor::Add(Route& route, const Path& path, double volume)
{
    if (route.key.empty())
    {
        route.key = path;
        route.keyVolume = volume;
        return;
    }
    route.detours.push_back({path, volume});
    FindCycle(route.key, route.detours.back());
}

void
RouteEditor::Tidy(Route& route)
{
    std::vector<Detour>& detours = route.detours;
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
    const bool replaced = fullest->volume > 2 * route.keyVolume;
    if (replaced)
    {
        std::swap(fullest->path, route.key);
        std::swap(fullest->volume, route.keyVolume);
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
            FindCycle(route.key, detour);
        }
    }
}

void
RouteEditor::FindCycle(const Path& key, Detour& detour)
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

double
ShortestLength(const Route& route, const std::vector<double>& lengths)
{
    double shortest = PathLength(route.key, lengths);
    for (const Detour& detour : route.detours)
    {
        shortest = std::min(shortest, PathLength(detour.path, lengths));
    }
    return shortest;
}

} // namespace ns3::ospfte
