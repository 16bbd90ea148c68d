// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ANNEALER_H
#define OSPF_TE_ANNEALER_H

#include "ospf-te-mover.h"
#include "ospf-te-path-rules.h"
#include "ospf-te-search.h"

namespace ns3::ospfte
{

/// One chain of simulated annealing, run a stage at a time.
class Annealer
{
  public:
    /// \param best what a result must beat
    Annealer(const Search& search, const Weights& start, ScoredWeights best, uint64_t seed);

    /// \param progress from 0 at the first stage to 1 after the last
    void RunStage(double progress, uint64_t moves, const std::function<bool()>& mustStop);

    /// Leaves this chain's weights for the other's.
    void Follow(const Annealer& other)
    {
        m_ecmp.Reset(other.m_ecmp.GetWeights());
    }

    double GetEnergy() const
    {
        return m_energy;
    }

    const ScoredWeights& GetBest() const
    {
        return m_best;
    }

  private:
    void Refresh();
    void TryMove(double temperature);
    void KeepIfBest();

    const Search& m_search;
    Random m_random;
    IncrementalEcmp m_ecmp;
    Mover m_mover;
    PathRules m_rules;
    std::unique_ptr<Objective> m_objective;
    double m_energy{0};
    ScoredWeights m_best;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_ANNEALER_H
