// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SIMULATION_CACHE_H
#define OSPF_TE_SIMULATION_CACHE_H

#include "ns3/ospf-te-compare.h"

namespace ns3::ospfte
{

/// Under one set of options the same weights meet the same calls, so they are simulated once.
class SimulationCache
{
  public:
    SimulationCache(CallSimulation& simulation, const SimulationOptions& options)
        : m_simulation(simulation),
          m_options(options)
    {
    }

    SimulationResult Run(const Weights& weights, const Shares& shares)
    {
        if (!shares.empty())
        {
            return m_simulation.Run(weights, shares, m_options);
        }
        if (m_results.count(weights) == 0)
        {
            m_results[weights] = m_simulation.Run(weights, m_options);
        }
        return m_results[weights];
    }

  private:
    CallSimulation& m_simulation;
    SimulationOptions m_options;
    std::map<Weights, SimulationResult> m_results;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_SIMULATION_CACHE_H
