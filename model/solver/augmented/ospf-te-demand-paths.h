// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_DEMAND_PATHS_H
#define OSPF_TE_DEMAND_PATHS_H

#include "ns3/ospf-te-flow.h"

namespace ns3::ospfte
{

/// Another path of a demand, as the cycle that it forms with the key path. Each side is in order.
struct Detour
{
    double volume{0};
    std::vector<ArcId> cycle{}; ///< The arcs of this path alone, then those of the key path alone.
    uint32_t gaining{0};        ///< How many belong to the first kind.
    double cost{0};             ///< What moving one unit here from the key path adds to (1).
    uint32_t idleRounds{0};
};

/// The few paths that a demand keeps. Flow moves between the key path and each detour.
struct DemandPaths
{
    Path key;
    double keyVolume{0};
    std::vector<Detour> detours;
};

/// Changes a demand's paths and keeps their cycles right. Each thread needs its own.
class DemandPathsEditor
{
  public:
    explicit DemandPathsEditor(const Network& network);

    /// Adds a loop-free path. The first becomes the key path.
    void Add(DemandPaths& held, const Path& path, double volume);

    /// Drops the detours that have long been empty, and replaces a key path that has run low.
    void Tidy(DemandPaths& held);

  private:
    void FindCycle(const Path& key, const Path& path, Detour& detour);

    const Network& m_network;

    std::vector<double> m_costs;
    std::vector<uint8_t> m_onKey;
    std::vector<ArcId> m_cycle;
};

/// \return the whole path of a detour.
Path PathOf(const Network& network, const Path& key, const Detour& detour);

/// What moving one unit of flow around a cycle adds to a medium.
struct LoadChange
{
    MediumId medium;
    float amount;
};

/// Appends what moving one unit from the key path to the detour does, each medium at most once.
void AppendLoadChanges(const Network& network,
                       const Detour& detour,
                       std::vector<LoadChange>& changes);

/// \return whether any of the paths is at most so long.
bool HasPathWithin(const DemandPaths& held, const std::vector<double>& lengths, double most);

} // namespace ns3::ospfte

#endif // OSPF_TE_DEMAND_PATHS_H
