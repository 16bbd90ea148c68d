// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_TOPOLOGY_H
#define OSPF_TE_TOPOLOGY_H

#include "ns3/ospf-te-base.h"

#include <cstdint>
#include <map>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

namespace ns3::ospfte
{

using NodeId = uint32_t; ///< Nodes and arcs count from 0, in the order of adding.
using ArcId = uint32_t;  ///< Position in Topology::GetArcs().

using Weight = uint16_t;             ///< An OSPF interface cost, 1..65535.
using Weights = std::vector<Weight>; ///< One weight an arc.
constexpr Weight MAX_WEIGHT = 65535; ///< The largest cost that OSPF can carry.

/// One direction of a link.
struct Arc
{
    NodeId source{0};               ///< Where traffic enters.
    NodeId target{0};               ///< Where traffic leaves.
    double capacity{1};             ///< u in the paper; positive.
    double cost{1};                 ///< c in the paper, per unit of flow; zero or more.
    std::optional<Weight> weight{}; ///< The weight in use today, if known.
    double delay{0};                ///< Propagation delay in seconds.
};

/// Where a node is drawn: longitude and latitude, or any other plane with y pointing up.
struct Position
{
    double x{0}; ///< Rightwards.
    double y{0}; ///< Upwards.
};

/// A directed multigraph with named nodes.
class Topology
{
  public:
    /// Adds a node. \throws InputError if the name is empty or taken.
    NodeId AddNode(const std::string& name);

    /// Adds an arc. A self-loop is kept, but carries nothing. \throws InputError on a bad field.
    ArcId AddArc(const Arc& arc);

    /// Adds an arc and then its reverse. \return the first of the two.
    ArcId AddLink(const Arc& arc);

    /// Sets the bit/s that one unit of capacity or volume stands for. The default is 1e6.
    void SetRateUnit(double bitsPerSecond);

    /// Places a node for pictures. \throws InputError if the position is not finite.
    void SetPosition(NodeId node, Position position);

    /// \return where a node is, if that is known.
    std::optional<Position> GetPosition(NodeId node) const;

    /// Names the router interface that an arc leaves by, for exported configurations.
    void SetInterfaceName(ArcId arc, const std::string& name);

    /// \return the name of an arc's interface; empty if unknown.
    std::string GetInterfaceName(ArcId arc) const;

    /// \return the bit/s of one unit of capacity or volume.
    double GetRateUnit() const
    {
        return m_rateUnit;
    }

    /// \return the number of nodes.
    uint32_t GetNodeCount() const
    {
        return static_cast<uint32_t>(m_names.size());
    }

    /// \return the number of arcs.
    uint32_t GetArcCount() const
    {
        return static_cast<uint32_t>(m_arcs.size());
    }

    /// \return the name of a node.
    const std::string& GetName(NodeId node) const
    {
        return m_names.at(node);
    }

    /// \return the node of that name, if there is one.
    std::optional<NodeId> FindNode(const std::string& name) const;

    /// \return all arcs.
    const std::vector<Arc>& GetArcs() const
    {
        return m_arcs;
    }

    /// \return one arc.
    const Arc& GetArc(ArcId arc) const
    {
        return m_arcs.at(arc);
    }

    /// \return the arcs that leave a node, in rising order.
    const std::vector<ArcId>& GetOutArcs(NodeId node) const
    {
        return m_outArcs.at(node);
    }

    /// \return the arcs from one node to another, in rising order.
    std::vector<ArcId> FindArcs(NodeId source, NodeId target) const;

    /// \return the sum of all arcs' capacities.
    double GetTotalCapacity() const;

    /// \return "A -> B", for messages.
    std::string Describe(NodeId source, NodeId target) const;

  protected:
    /// \throws InputError unless both nodes exist.
    void RequireNodes(NodeId source, NodeId target) const;

  private:
    std::vector<std::string> m_names;
    std::unordered_map<std::string, NodeId> m_nodeByName;
    std::vector<Arc> m_arcs;
    std::vector<std::vector<ArcId>> m_outArcs;
    std::map<NodeId, Position> m_positions;
    std::map<ArcId, std::string> m_interfaceNames;
    double m_rateUnit{1e6};
};

/// \return the number of strongly connected components: 1 if every node reaches every other.
uint32_t CountComponents(const Topology& topology);

/// \return for each arc, the arc that makes a duplex link with it, if any. Parallel arcs pair up
/// in order.
std::vector<std::optional<ArcId>> PairArcs(const Topology& topology);

/// \return these arcs of a topology, in this order, between the same nodes.
Topology SelectArcs(const Topology& topology, const std::vector<ArcId>& arcs);

} // namespace ns3::ospfte

#endif // OSPF_TE_TOPOLOGY_H
