// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_FIXED_POINT_H
#define OSPF_TE_FIXED_POINT_H

#include "ospf-te-erlang.h"
#include "ospf-te-incremental-ecmp.h"

#include "ns3/ospf-te-call-model.h"

namespace ns3::ospfte
{

/// The Erlang fixed point, or reduced-load approximation, for calls that follow ECMP.
class FixedPoint
{
  public:
    FixedPoint(const Network& network, const CallModel& calls, const Shares& shares = {});

    /// Starts from the last call's solution. \return the share of calls that are blocked.
    /// \param precision the error to allow, relative to the result
    double Estimate(const IncrementalEcmp& ecmp, double precision);

    /// \return the share of all calls that the medium would block if no other thinned its load.
    double GetUnthinnedLoss(MediumId medium, double load)
    {
        return load / m_totalDemand * m_erlang.GetBlocking(medium, load * m_erlangsPerVolume);
    }

  private:
    /// A node that sends traffic to one destination. Its next hops come before it in the list.
    struct Fork
    {
        double demand;
        uint32_t firstHop;
        uint32_t lastHop;
        double success{1};  ///< The chance to get from here to the destination.
        double openings{0}; ///< That chance, summed over the next hops.
        double carried{0};
    };

    void ListForks(const IncrementalEcmp& ecmp);
    double ComputeBlocking();
    void FindOfferedLoads();
    double UpdatePassing(double damping);

    const Network& m_network;
    Admission m_admission;
    double m_erlangsPerVolume;
    double m_totalDemand;
    ErlangTable m_erlang;
    ShareTable m_shares;
    std::vector<double> m_mediumPassing; ///< 1 - blocking.
    std::vector<double> m_passing;       ///< By arc.
    std::vector<double> m_offered;
    std::vector<Fork> m_forks;
    std::vector<ForwardingGraph::Hop> m_hops; ///< Their nodes are positions in m_forks.
    std::vector<ForwardingGraph::Hop> m_nextHops;
    std::vector<std::pair<int64_t, NodeId>> m_order;
    std::vector<uint32_t> m_forkOfNode;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_FIXED_POINT_H
