// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_OBJECTIVE_H
#define OSPF_TE_OBJECTIVE_H

#include "ospf-te-incremental-ecmp.h"

#include "ns3/ospf-te-tuning.h"

#include <memory>

namespace ns3::ospfte
{

/// What a search for weights lowers. Each search has its own, as they keep state.
class Objective
{
  public:
    static std::unique_ptr<Objective> Make(const Network& network, const TuneOptions& options);

    virtual ~Objective() = default;

    /// \return the value that the user asked to lower.
    virtual double GetScore(IncrementalEcmp& ecmp) = 0;

    /// \return the logarithm of a stand-in for the score that is smoother or quicker. It may stop
    /// early with any value above the limit.
    virtual double GetEnergy(IncrementalEcmp& ecmp, double limit) = 0;

    /// \return whether the routing, whose energy was the last asked for, is worth a GetScore().
    virtual bool MayBeat(const IncrementalEcmp& ecmp, double score) = 0;

    /// \return how much each arc is to blame.
    virtual std::vector<double> GetBlame(IncrementalEcmp& ecmp) = 0;

    /// Lets the energy follow the search, from 0 at its start to 1 at its end.
    /// \return the temperature for this stage
    virtual double EnterStage(double progress) = 0;

    /// Tells that the routing whose energy was the last asked for is the search's own now.
    virtual void Accept()
    {
    }
};

} // namespace ns3::ospfte

#endif // OSPF_TE_OBJECTIVE_H
