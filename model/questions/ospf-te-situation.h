// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SITUATION_H
#define OSPF_TE_SITUATION_H

#include "../network/ospf-te-forwarder.h"
#include "../network/ospf-te-weight-groups.h"

#include <set>

namespace ns3::ospfte
{

/// A factor on all demands, on those from and to one end, or on the one from one end to another.
struct Growth
{
    double factor;
    std::optional<NodeId> one{};
    std::optional<NodeId> other{};

    bool Concerns(const Demand& demand) const
    {
        return other ? demand.source == one && demand.target == other
                     : !one || demand.source == one || demand.target == one;
    }
};

/// How a network might differ from its file.
struct Edits
{
    /// With these weights, and no other difference.
    Edits(const Topology& topology, Weights inUse)
        : weights(std::move(inUse)),
          capacities(topology.GetCapacities())
    {
    }

    /// Takes the arc's link down in both directions. On a LAN, that is its source's interface.
    void FailLink(const Topology& topology, ArcId arc);

    /// Sets the weight of the interface that the arc leaves by.
    void SetCost(const Topology& topology, ArcId arc, Weight cost);

    /// Gives both ends of the arc's link 65535, or on a LAN its source's interface.
    void DrainLink(const Topology& topology, ArcId arc);

    Weights weights;
    std::vector<double> capacities; ///< By medium.
    std::set<ArcId> down;
    std::set<NodeId> failedRouters; ///< Their links are down, and their own traffic is lost.
    std::vector<Growth> growth;
};

/// \return what tells an arc from parallel ones, as "@eth1" or "@2"; empty if it has none.
std::string NameAmongParallels(const Topology& topology, ArcId arc);

/// \return "A -> B", with that after it.
std::string NameLink(const Topology& topology, ArcId arc);

/// \return the same for what FailLink() takes down. On a LAN that is "A -> the LAN of B, C".
std::string NameWholeLink(const Topology& topology, ArcId arc);

/// \return the media that belong to the arc's link: both directions of a cable, a bus, or the
/// source's port on a switch.
std::vector<MediumId> ListLinkMedia(const Topology& topology, ArcId arc);

/// How the traffic fares.
struct Outcome
{
    std::vector<double> arcLoads;
    std::vector<double> utilizations{}; ///< By arc.
    double maxUtilization{0};
    std::string fullest{}; ///< The medium that has it; empty if nothing is loaded.
    double lost{0};
    std::vector<Demand> cutOff{}; ///< With the volumes that they lose, the largest first.
};

/// A network under some edits, once OSPF has converged. Arcs keep the numbers of the whole.
class Situation
{
  public:
    /// The network must outlive it. \throws InputError if the edits do not fit it.
    Situation(const Network& network, Edits edits);

    const Network& GetNetwork() const
    {
        return m_network;
    }

    /// \return the edits, in which the links of failed routers are down too.
    const Edits& GetEdits() const
    {
        return m_edits;
    }

    /// \return the demand's volume after all growth.
    double GetVolume(const Demand& demand) const;

    /// \return next hops without a loop. Traffic that would enter one meets a dead end instead.
    ForwardingGraph GetForwarding(NodeId target) const;

    Outcome Assess() const;

    /// \param arcs one arc, or parallel ones
    /// \return the demands that take them, with the volumes that do, the largest first.
    std::vector<Demand> ListCrossing(const std::vector<ArcId>& arcs) const;

    /// \return a network to plan for, with the edits as its own figures.
    Remainder Apply() const;

    /// \return weights for that network as weights for the whole. Interfaces that are down keep
    /// theirs.
    Weights Widen(const Weights& planned) const;

    Situation(const Situation&) = delete;
    Situation& operator=(const Situation&) = delete;

  private:
    const Network& m_network;
    Edits m_edits;
    Topology m_edited; ///< With all arcs.
    std::vector<ArcId> m_upArcs;
    Topology m_up;
    Weights m_upWeights;
    mutable Forwarder m_forwarder;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_SITUATION_H
