// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-fixed-point.h"
#include "ospf-te-objective.h"

#include <cmath>

namespace ns3::ospfte
{

namespace
{

/// The sum of what the arcs would lose on their own is quick, and guides the first part of the
/// search. Later it only screens the moves for the fixed point.
class BlockingObjective : public Objective
{
  public:
    BlockingObjective(const Network& network, const CallModel& calls)
        : m_fixedPoint(network, calls)
    {
    }

    Score GetScore(IncrementalEcmp& ecmp) override
    {
        const double blocking = m_fixedPoint.Estimate(ecmp, 1e-6);
        return {blocking, blocking, blocking};
    }

    double GetEnergy(IncrementalEcmp& ecmp, double limit) override
    {
        double loss = FLOOR;
        const std::vector<double>& loads = ecmp.GetMediumLoads();
        for (MediumId medium = 0; medium < loads.size(); ++medium)
        {
            loss += m_fixedPoint.GetUnthinnedLoss(medium, loads[medium]);
        }
        m_last = {std::log(loss), std::log(loss)};
        if (m_isExact)
        {
            const bool hopeless = m_last.rough - m_own.rough > 0.03 + 2 * (limit - m_own.energy);
            m_last.energy = hopeless ? std::numeric_limits<double>::infinity()
                                     : std::log(FLOOR + m_fixedPoint.Estimate(ecmp, 3e-3));
        }
        return m_last.energy;
    }

    void Accept() override
    {
        m_own = m_last;
    }

    bool MayBeat(double score) override
    {
        return m_isExact && m_last.energy < std::log(score) - 1e-4;
    }

    std::vector<double> GetBlame(IncrementalEcmp& ecmp) override
    {
        std::vector<double> blame = ecmp.GetMediumLoads();
        for (MediumId medium = 0; medium < blame.size(); ++medium)
        {
            blame[medium] = m_fixedPoint.GetUnthinnedLoss(medium, blame[medium]);
        }
        return ecmp.BlameArcs(blame);
    }

    double EnterStage(double progress) override
    {
        m_isExact = progress > 0.6;
        return Cool(0.05, 0.001, progress);
    }

  private:
    static constexpr double FLOOR = 1e-12;

    struct Energies
    {
        double rough{0};
        double energy{0};
    };

    FixedPoint m_fixedPoint;
    bool m_isExact{false};
    Energies m_last;
    Energies m_own;
};

} // namespace

std::unique_ptr<Objective>
MakeBlockingObjective(const Network& network, const CallModel& calls)
{
    return std::make_unique<BlockingObjective>(network, calls);
}

} // namespace ns3::ospfte
