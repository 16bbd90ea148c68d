// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_OBJECTIVE_H
#define OSPF_TE_OBJECTIVE_H

#include "../ospf-te-ranking.h"
#include "ospf-te-incremental-ecmp.h"

#include "ns3/ospf-te-tuning.h"

#include <cmath>
#include <memory>

namespace ns3::ospfte
{

struct Score
{
    double value;  ///< What the search lowers.
    double stated; ///< What the user asked to lower, in the user's terms.
    double first;  ///< What the result must not be worse in than any rival.
};

/// What a search for weights lowers. Each search has its own, as they keep state.
class Objective
{
  public:
    virtual ~Objective() = default;

    virtual Score GetScore(IncrementalEcmp& ecmp) = 0;

    /// \return the logarithm of a stand-in for the score that is smoother or quicker. It may stop
    /// early with any value above the limit.
    virtual double GetEnergy(IncrementalEcmp& ecmp, double limit) = 0;

    /// \return whether the routing, whose energy was the last asked for, is worth a GetScore().
    virtual bool MayBeat(double score) = 0;

    /// \return how much each arc is to blame.
    virtual std::vector<double> GetBlame(IncrementalEcmp& ecmp) = 0;

    /// Lets the energy follow the search, from 0 at its start to 1 at its end.
    /// \return the temperature for this stage
    virtual double EnterStage(double progress) = 0;

    /// \return a penalty whose sum stands for exp(2^squarings × energy), and is 1 for the routing
    /// last
    /// accepted; null if there is none. It stays at this address.
    virtual const LoadPenalty* GetLoadPenalty() const
    {
        return nullptr;
    }

    /// Tells that the routing whose energy was the last asked for is the search's own now.
    virtual void Accept()
    {
    }
};

/// \param ranking must outlive it
std::unique_ptr<Objective> MakeUtilizationObjective(const Network& network,
                                                    const TuneOptions& options,
                                                    const Ranking& ranking);

std::unique_ptr<Objective> MakeBlockingObjective(const Network& network, const CallModel& calls);

/// \return the temperature on the way from the first to the last.
inline double
Cool(double first, double last, double progress)
{
    return first * std::pow(last / first, progress);
}

} // namespace ns3::ospfte

#endif // OSPF_TE_OBJECTIVE_H
