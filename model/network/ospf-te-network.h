// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_NETWORK_H
#define OSPF_TE_NETWORK_H

#include "ns3/ospf-te-topology.h"

namespace ns3::ospfte
{

/// \addtogroup ospf-te-networks
/// @{

using DemandId = uint32_t; ///< Position in Traffic::GetDemands().

/// Traffic from one node to another: a source-destination pair of the paper.
struct Demand
{
    NodeId source{0}; ///< s in the paper.
    NodeId target{0}; ///< d in the paper: a node, or a destination of Topology::AddExit().
    double volume{0}; ///< t in the paper, in the unit of the capacities.
};

/// One traffic matrix. It knows nodes by number only, so it can be offered to any topology.
class Traffic
{
  public:
    Traffic() = default;
    Traffic(Traffic&&) = default;
    Traffic& operator=(Traffic&&) = default;
    ~Traffic() = default;

    /// A copy makes its index only if it is added to, which most never are.
    Traffic(const Traffic& other)
        : m_demands(other.m_demands)
    {
    }

    /// See the copy constructor.
    Traffic& operator=(const Traffic& other)
    {
        return *this = Traffic(other);
    }

    /// Repeats of a pair add up. Zero volume and a node's traffic to itself need no route, and
    /// are left out. \throws InputError on a bad volume.
    void Add(const Demand& demand);

    /// \return the distinct pairs, in the order of adding.
    const std::vector<Demand>& GetDemands() const
    {
        return m_demands;
    }

  private:
    friend class DemandCollector; // It has other rules for repeats than to add them up.

    /// \return the pair's demand, with a volume of 0 if it is new.
    Demand& FindOrAdd(NodeId source, NodeId target);

    std::vector<Demand> m_demands;
    size_t m_rising{0}; ///< How many came in rising order of their pairs, and needed no index.
    std::unordered_map<uint64_t, DemandId> m_demandByPair;
};

/// Matrices in the order of time.
using TrafficSeries = std::vector<Traffic>;

Traffic MeanTraffic(const TrafficSeries& series); ///< \return each pair's mean volume.
Traffic PeakTraffic(const TrafficSeries& series); ///< \return each pair's highest volume.

/// A topology with the one matrix that it should carry: what solvers and planners take.
class Network : public Topology
{
  public:
    Network() = default;

    /// \throws InputError if the traffic names a node that the topology lacks.
    Network(Topology topology, Traffic traffic);

    /// Adds traffic, as Traffic::Add() does. \throws InputError on a bad field.
    void AddDemand(const Demand& demand);

    /// Removes all traffic.
    void ClearDemands()
    {
        m_traffic = Traffic();
    }

    /// \return the matrix.
    const Traffic& GetTraffic() const
    {
        return m_traffic;
    }

    /// \return all demands.
    const std::vector<Demand>& GetDemands() const
    {
        return m_traffic.GetDemands();
    }

    /// \return the number of distinct pairs with traffic.
    uint32_t GetDemandCount() const
    {
        return static_cast<uint32_t>(GetDemands().size());
    }

    /// \return the sum of all volumes.
    double GetTotalDemand() const;

    /// \return whether all demands take plain shortest paths to nodes, as in one area with no
    /// exits.
    bool IsFlat() const;

  private:
    void RequireEnds(const Demand& demand) const;

    Traffic m_traffic;
};

/// \return a network with these arcs in place of its own, and the same nodes and demands.
/// \throws InputError if it has LANs, which this would lose; see Topology::SetCapacities().
Network WithArcs(const Network& network, const std::vector<Arc>& arcs);

/// \return the demands that no path serves.
std::vector<DemandId> FindUnreachableDemands(const Network& network);

/// Arcs that are down together.
using Outage = std::vector<ArcId>;

/// One situation that a topology may be in.
struct Scenario
{
    Traffic traffic; ///< What is offered.
    Outage down{};   ///< What is out of service.
};

/// What is left of a topology in a scenario.
struct Remainder
{
    Network network;                 ///< The arcs that are up, and the demands that they connect.
    std::vector<ArcId> originalArcs; ///< What each of its arcs is in the whole topology.
    std::vector<Demand> cutOff;      ///< The demands that have no path.

    /// \return of one value for each arc of the whole topology, those of its own arcs.
    template <typename Value>
    std::vector<Value> Narrow(const std::vector<Value>& whole) const
    {
        std::vector<Value> own;
        for (const ArcId arc : originalArcs)
        {
            own.push_back(whole.at(arc));
        }
        return own;
    }

    /// \return the loads of its own arcs as loads of all the topology's.
    std::vector<double> Widen(const std::vector<double>& loads, uint32_t arcCount) const;
};

/// \throws InputError if the scenario names an arc or a node that the topology lacks.
Remainder ApplyScenario(const Topology& topology, const Scenario& scenario);

/// \return the failure of each link, and of each interface on a LAN, in both directions. They are
/// in the order of their first arcs.
std::vector<Outage> ListLinkOutages(const Topology& topology);

/// @}

} // namespace ns3::ospfte

#endif // OSPF_TE_NETWORK_H
