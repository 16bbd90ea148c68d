// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../support/ospf-te-ranges.h"
#include "../../support/ospf-te-workers.h"
#include "../ospf-te-policy.h"
#include "ospf-te-mover.h"
#include "ospf-te-path-rules.h"
#include "ospf-te-search.h"

#include <cmath>

namespace ns3::ospfte
{

namespace
{

constexpr uint64_t MOVES_PER_AIM = 256;
constexpr uint64_t MOVES_PER_STOP_CHECK = 8;
constexpr uint32_t MOST_CHAINS = 16;
constexpr uint64_t STAGES = 40;

/// Every so many stages, the chains that lag take the weights of the leader.
constexpr uint64_t STAGES_PER_SELECTION = 5;

/// One chain of simulated annealing, run a stage at a time.
class Annealer
{
  public:
    /// \param best what a result must beat
    Annealer(const Search& search, const Weights& start, ScoredWeights best, uint64_t seed)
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

    /// \param progress from 0 at the first stage to 1 after the last
    void RunStage(double progress, uint64_t moves, const std::function<bool()>& mustStop)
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
    void Refresh()
    {
        m_mover.Aim(m_objective->GetBlame(m_ecmp));
        m_energy = m_objective->GetEnergy(m_ecmp, std::numeric_limits<double>::infinity());
        m_objective->Accept();
    }

    void TryMove(double temperature)
    {
        const double limit = m_energy - temperature * std::log(1 - m_random.Uniform());
        // Most moves are bad, and show it after a few destinations. The rest seldom make up for
        // those.
        const LoadPenalty* const penalty = m_objective->GetLoadPenalty();
        const double mostStrain =
            penalty != nullptr ? std::expm1(std::ldexp(limit - m_energy, penalty->squarings)) : 0;
        if (!m_mover.Move(mostStrain) || m_ecmp.GetStrain() > mostStrain)
        {
            m_ecmp.Undo({});
            return;
        }
        // A move that shifts no traffic is always taken, unless failures might bring it to bear.
        const bool isJudged = m_ecmp.HasMovedTraffic() || m_search.options.againstFailures;
        if (isJudged)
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
        m_ecmp.CommitIf(isJudged || m_rules.KeepExits(m_ecmp));
    }

    void KeepIfBest()
    {
        if (const Score score = m_objective->GetScore(m_ecmp);
            m_search.IsBetter(score, m_best.score))
        {
            m_best = {m_ecmp.GetWeights(), score};
        }
    }

    const Search& m_search;
    Random m_random;
    IncrementalEcmp m_ecmp;
    Mover m_mover;
    PathRules m_rules;
    std::unique_ptr<Objective> m_objective;
    double m_energy{0};
    ScoredWeights m_best;
};

} // namespace

ScoredWeights
Anneal(const Search& search,
       const Weights& start,
       const ScoredWeights& best,
       uint64_t moves,
       double share)
{
    const TuneOptions& options = search.options;
    if (search.deadline.IsOver(share))
    {
        return best;
    }
    const uint32_t threads = options.threads > 0 ? options.threads : CountCores();
    const uint32_t count =
        options.seconds && !options.moves ? std::clamp(threads, CHAINS, MOST_CHAINS) : CHAINS;
    std::vector<std::unique_ptr<Annealer>> chains;
    for (size_t chain = 0; chain < count; ++chain)
    {
        chains.push_back(std::make_unique<Annealer>(search,
                                                    SpreadWeights(search.network,
                                                                  options,
                                                                  chain == 0 ? start : best.weights,
                                                                  ThrivesOnTies(options) ? 2 : 8),
                                                    best,
                                                    options.seed * count + chain));
    }
    const auto leader = [&](auto value) -> Annealer& {
        return **boost::min_element(chains, [&](const auto& left, const auto& right) {
            return value(*left) < value(*right);
        });
    };
    const auto score = [&](const Annealer& chain) {
        return std::pair(!search.IsEnough(chain.GetBest().score), chain.GetBest().score.value);
    };
    Workers workers(std::min(threads, count));
    for (uint64_t stage = 0; stage < STAGES && !search.deadline.IsOver(share) &&
                             !search.IsSettled(leader(score).GetBest().score);
         ++stage)
    {
        const double lag = workers.GetCount() == 1 ? 1.0 / count : 0; // One thread shares its time.
        workers.ForEach(count, [&](size_t chain, uint32_t /*worker*/) {
            const uint64_t slot = stage * count + chain;
            const uint64_t own =
                moves / (STAGES * count) + (slot < moves % (STAGES * count) ? 1 : 0);
            const double end =
                (static_cast<double>(stage + 1) - lag * static_cast<double>(count - 1 - chain)) /
                STAGES;
            chains[chain]->RunStage(static_cast<double>(stage) / STAGES, own, [&] {
                return search.deadline.IsOver(share * end);
            });
        });
        if ((stage + 1) % STAGES_PER_SELECTION == 0 && !search.deadline.IsOver(share))
        {
            const Annealer& ahead = leader([](const Annealer& chain) { return chain.GetEnergy(); });
            for (const std::unique_ptr<Annealer>& chain : chains)
            {
                chain->Follow(ahead);
            }
        }
    }
    return leader(score).GetBest();
}

} // namespace ns3::ospfte
