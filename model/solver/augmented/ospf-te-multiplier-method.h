// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_MULTIPLIER_METHOD_H
#define OSPF_TE_MULTIPLIER_METHOD_H

#include "ospf-te-path-pool.h"

namespace ns3::ospfte
{

/**
 * The method of multipliers on the paths of a pool.
 *
 * An arc costs c, and each medium that it crosses max(0, w + rho (load - u)); call the term inside
 * the max its pressure. In a sweep, flow moves around the cycle of each detour until its two sides
 * cost the same. Then each multiplier takes its arc's pressure.
 *
 * For Goal::Congestion, c is 0 and u is scaled by the factor that keeps w u = 1.
 */
class MultiplierMethod
{
  public:
    struct Settings
    {
        uint32_t sweeps;
        double stiffness; ///< rho u, in units of the mean arc cost plus a part of the medium's w.
        double margin;    ///< The share of each capacity to leave free.
    };

    explicit MultiplierMethod(PathPool& pool);

    void Run(const Settings& settings, const Deadline& deadline);

    const std::vector<double>& GetMultipliers() const
    {
        return m_multipliers;
    }

  private:
    struct MediumState
    {
        double pressure;
        double rho;
    };

    struct Cycle
    {
        uint32_t first; ///< Position in m_terms.
        uint32_t last;
        uint32_t key; ///< Position in m_keyVolumes.
        double volume;
        double cost;
    };

    void ListCycles();
    void SetPressures(const Settings& settings);
    bool Balance(Cycle& cycle);
    bool Move(const Cycle& cycle, double volume);
    double Shorten(const Cycle& cycle, double volume, double saving, double curvature) const;
    void Rescale();
    void UpdateMultipliers();
    void StoreVolumes();

    PathPool& m_pool;
    const Network& m_network;
    std::vector<double> m_multipliers;
    std::vector<MediumState> m_media;
    std::vector<Cycle> m_cycles;

    std::vector<Cycle*> m_live;
    std::vector<LoadChange> m_terms;
    std::vector<double> m_keyVolumes;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_MULTIPLIER_METHOD_H
