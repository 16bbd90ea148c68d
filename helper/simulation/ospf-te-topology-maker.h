// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_TOPOLOGY_MAKER_H
#define OSPF_TE_TOPOLOGY_MAKER_H

#include "../../model/network/ospf-te-host-split.h"
#include "ospf-te-port-map.h"

namespace ns3::ospfte
{

/// Describes what has been discovered as a Topology, for one reading of a simulation.
class TopologyMaker
{
  public:
    /// The capacity of a medium whose rate is not known, in bit/s.
    static constexpr double UNKNOWN_RATE = 1e18;

    /// These must outlive it.
    /// \param built what Build() was given. Its names, delays and exact capacities stay.
    TopologyMaker(const Topology& built, const Wiring& wiring, const Discovery& found);

    /// Adds the routers, and the second nodes of hosts. \return which those are.
    const HostSplit& AddNodes(const NodeContainer& routers);

    /// Adds the next arc, of which `found` is null if its link has gone.
    /// \param keepsWeight whether a built arc keeps its weight, or takes its interface's metric
    /// \param capacityBefore what it keeps if its link has gone
    void AddArc(const std::optional<Port>& port,
                const FoundArc* found,
                bool keepsWeight,
                std::optional<double> capacityBefore);

    Topology Finish();

    /// \return the first device whose rate is not known; null if there is none.
    const Ptr<NetDevice>& GetRateless() const
    {
        return m_rateless;
    }

  private:
    bool Forwards(Endpoint endpoint) const;
    MediumId NumberMedium(MediumId found, size_t leg);

    const Topology& m_built;
    const Wiring& m_wiring;
    const Discovery& m_found;
    Topology m_topology;
    HostSplit m_hosts;
    std::vector<std::optional<MediumId>> m_media; ///< By found medium.
    std::map<Endpoint, std::optional<ArcId>> m_lastArcs;
    Ptr<NetDevice> m_rateless;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_TOPOLOGY_MAKER_H
