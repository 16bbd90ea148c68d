// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-annealer.h"

#include <cmath>

namespace ns3::ospfte
{

namespace
{

constexpr uint64_t MOVES_PER_AIM = 256;
constexpr uint64_t MOVES_PER_STOP_CHECK = 8;

} // namespace

Annealer::Annealer(const Search& search, const Weights& start, ScoredWeights best, uint64_t seed)
    : m_search(search),
      m_random(seed),
      m_ecmp(search.network, start),
      m_mover(search.network, search.options, m_ecmp, m_random),
      m_rules(search.network, search.options),
      m_objective(search.MakeObjective()),
      m_best(std::move(best))
{
    m_ecmp.SetLoadPenalty(m_objective->GetLoadPenalty());
}

void
Annealer::RunStage(double progress, uint64_t moves, const std::function<bool()>& mustStop)
{
    const double temperature = m_objective->EnterStage(progress);
    for (uint64_t move = 0; move < moves && !m_search.IsSettled(m_best.score); ++move)
    {
        if (move % MOVES_PER_STOP_CHECK == 0 && mustStop())
        {
            break;
        }
        if (move % MOVES_PER_AIM == 0)
        {
            Refresh();
        }
        TryMove(temperature);
    }
    KeepIfBest();
}

void
Annealer::Refresh()
{
    m_mover.Aim(m_objective->GetBlame(m_ecmp));
    m_energy = m_objective->GetEnergy(m_ecmp, std::numeric_limits<double>::infinity());
    m_objective->Accept();
}

void
Annealer::TryMove(double temperature)
{
    const double limit = m_energy - temperature * std::log(1 - m_random.Uniform());
    // Most moves are bad, and show it after a few destinations. The rest seldom make up for those.
    const LoadPenalty* const penalty = m_objective->GetLoadPenalty();
    const double mostStrain =
        penalty != nullptr ? std::expm1(std::ldexp(limit - m_energy, penalty->squarings)) : 0;
    if (!m_mover.Move(mostStrain) || m_ecmp.GetStrain() > mostStrain)
    {
        m_ecmp.Undo({});
        return;
    }
    // A move that shifts no traffic is always taken, unless failures might bring it to bear.
    if (m_ecmp.HasMovedTraffic() || m_search.options.againstFailures)
    {
        const double energy = m_objective->GetEnergy(m_ecmp, limit);
        if (!(energy <= limit) || !m_rules.AllowChange(m_ecmp))
        {
            m_ecmp.Undo({});
            return;
        }
        m_energy = energy;
        m_objective->Accept();
        if (m_objective->MayBeat(m_best.score.value * (1 - 1e-9)))
        {
            KeepIfBest();
        }
    }
    m_ecmp.Commit();
}

void
Annealer::KeepIfBest()
{
    if (const Score score = m_objective->GetScore(m_ecmp); m_search.IsBetter(score, m_best.score))
    {
        m_best = {m_ecmp.GetWeights(), score};
    }
}

} // namespace ns3::ospfte
