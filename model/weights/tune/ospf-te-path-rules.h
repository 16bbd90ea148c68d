// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PATH_RULES_H
#define OSPF_TE_PATH_RULES_H

#include "../../support/ospf-te-deadline.h"
#include "ospf-te-exit-rule.h"
#include "ospf-te-incremental-ecmp.h"

#include "ns3/ospf-te-tuning.h"

namespace ns3::ospfte
{

/// The limits on what paths weights may give: their delay, their number at a router, and where they
/// end.
class PathRules
{
  public:
    PathRules(const Network& network, const TuneOptions& options);

    bool Allow(const Weights& weights);

    /// \return whether the changes since the last Commit(), from allowed weights, keep the rules.
    bool AllowChange(const IncrementalEcmp& ecmp);

    /// The part of that which even a change that moves no traffic can break.
    bool KeepExits(const IncrementalEcmp& ecmp)
    {
        return !m_exits || m_exits->ListMoved(ecmp.GetWeights()).empty();
    }

    /// \return the weights with ties broken where there are too many, as far as that works.
    Weights Narrow(const Weights& weights) const;

    /// Searches from weights that keep the other rules. \return allowed ones, with luck.
    Weights Repair(const Weights& weights, uint64_t moves, const Deadline& deadline);

  private:
    size_t CountBroken(const IncrementalEcmp& ecmp, size_t destination);
    double FindSlowest(const IncrementalEcmp& ecmp,
                       const IncrementalEcmp::Destination& destination,
                       NodeId node);

    const Network& m_network;
    const TuneOptions& m_options;
    std::vector<double> m_delays;
    std::vector<double> m_limits;      ///< On the delay of each demand.
    std::vector<DemandGroup> m_groups; ///< In the order of the destinations.
    std::vector<double> m_slowest;
    std::optional<ExitRule> m_exits;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_PATH_RULES_H
