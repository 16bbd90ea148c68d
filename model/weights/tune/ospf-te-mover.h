// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_MOVER_H
#define OSPF_TE_MOVER_H

#include "../../support/ospf-te-random.h"
#include "ospf-te-incremental-ecmp.h"

#include "ns3/ospf-te-tuning.h"

namespace ns3::ospfte
{

/// Makes random changes of weights that keep to the operator's rules.
class Mover
{
  public:
    Mover(const Network& network,
          const TuneOptions& options,
          IncrementalEcmp& ecmp,
          Random& random);

    /// Aims later moves at the arcs that are most to blame.
    void Aim(const std::vector<double>& blame);

    /// \return false if the move breaks a rule; it must then be undone.
    /// \param mostStrain it may leave a move unfinished once the strain is above this
    bool Move(double mostStrain = std::numeric_limits<double>::infinity());

  private:
    ArcId PickBlamedArc();
    const IncrementalEcmp::Destination* PickUser(ArcId arc);
    NodeId PickUpstream(const IncrementalEcmp::Destination& destination, NodeId node);
    void Nudge(ArcId arc, bool up);
    void OpenNextHop(const IncrementalEcmp::Destination& destination, NodeId node);
    void EvenOut(const IncrementalEcmp::Destination& destination, NodeId node);
    void Set(ArcId arc, int64_t weight, bool isLast = true);
    bool KeepFewChanges();

    const Network& m_network;
    const TuneOptions& m_options;
    IncrementalEcmp& m_ecmp;
    Random& m_random;
    WeightGroups m_groups;
    std::vector<ArcId> m_interfaces;
    std::vector<double> m_blameSums;
    double m_typicalWeight{1};
    int64_t m_ceiling{1}; ///< No move raises a weight above this.
    double m_mostStrain{0};
    std::vector<std::pair<ArcId, int64_t>> m_planned;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_MOVER_H
