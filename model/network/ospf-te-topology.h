// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_TOPOLOGY_H
#define OSPF_TE_TOPOLOGY_H

#include "ns3/ospf-te-base.h"

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

namespace ns3::ospfte
{

/// \addtogroup ospf-te-networks
/// @{

using NodeId = uint32_t; ///< Nodes and arcs count from 0, in the order of adding.
using ArcId = uint32_t;  ///< Position in Topology::GetArcs().

using MediumId = uint32_t; ///< Position in Topology::GetCapacities().

using Weight = uint16_t;             ///< An OSPF interface cost, 1..65535.
using Weights = std::vector<Weight>; ///< One weight an arc; equal on one interface.
constexpr Weight MAX_WEIGHT = 65535; ///< The largest cost that OSPF can carry.

/// Operators drain a link by giving it MAX_WEIGHT, so no other link gets more than this.
constexpr Weight MAX_LIVE_WEIGHT = MAX_WEIGHT - 1;

/// One direction of a link.
struct Arc
{
    NodeId source{0};               ///< Where traffic enters.
    NodeId target{0};               ///< Where traffic leaves.
    double capacity{1};             ///< u in the paper: the most that it carries alone; positive.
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

/// What a file says of the interface that an arc leaves by, for exported configurations.
struct InterfaceFacts
{
    std::string address{};          ///< Its address or subnet; empty if unknown.
    std::optional<uint32_t> area{}; ///< Its OSPF area.
    bool isWeightAssumed{false};    ///< The file left its weight blank.
    /// In a file where several rows make one arc, as in a bundle: the places of this arc's rows.
    std::vector<uint64_t> rows{};
    /// The cost in its router's configuration, if that router announces 65535 for maintenance (RFC
    /// 6987); 0 if unknown.
    std::optional<Weight> configuredCost{};
    bool sharesName{false}; ///< The device has further OSPF addresses, each with a cost of its own.
    bool isVirtual{false};  ///< It stands for a virtual link through an area that is not known.
};

/// How the metric of a route from outside OSPF counts (RFC 2328, 2.3).
enum class ExternalType
{
    Type1, ///< It adds to the distance.
    Type2, ///< The lowest wins, and the distance only breaks ties.
};

/// What an area's borders keep out of it.
enum class AreaType
{
    Normal,            ///< Nothing.
    Stub,              ///< Externals; a default route serves instead (RFC 2328, 3.6).
    TotallyStubby,     ///< Externals and summaries.
    Nssa,              ///< Externals, but it may have its own (RFC 3101).
    TotallyStubbyNssa, ///< The same, and summaries too.
};

struct AutonomousSystem;

/// An arc's use of a medium.
struct Crossing
{
    MediumId medium{0}; ///< Whose capacity it takes.
    uint32_t times{1};  ///< How often: two Wi-Fi stations talk through their access point.
};

/// Items that stand in a row in someone else's array.
template <typename Item>
class Span
{
  public:
    using const_iterator = const Item*; ///< These let Boost's algorithms take it.
    using iterator = const_iterator;    ///< The items cannot be changed.

    /// From the first item up to, but not including, the last.
    Span(const Item* first, const Item* last)
        : m_first(first),
          m_last(last)
    {
    }

    /// \return the first item.
    const Item* begin() const
    {
        return m_first;
    }

    /// \return the place after the last.
    const Item* end() const
    {
        return m_last;
    }

    /// \return the number of items.
    uint32_t size() const
    {
        return static_cast<uint32_t>(m_last - m_first);
    }

  private:
    const Item* m_first;
    const Item* m_last;
};

/**
 * A directed multigraph with named nodes.
 *
 * A weight belongs to an interface, and a capacity to a medium. On a point-to-point link both are
 * the arc, and where all links are such, medium i is arc i. A LAN has an arc from each member to
 * each other: those that leave one member share its interface, and all share the LAN's media.
 */
class Topology
{
  public:
    /// Adds a node. \throws InputError if the name is empty or taken.
    NodeId AddNode(const std::string& name);

    /// Adds an arc. A self-loop is kept, but carries nothing. \throws InputError on a bad field.
    ArcId AddArc(const Arc& arc);

    /// Adds an arc and then its reverse. \return the first of the two.
    ArcId AddLink(const Arc& arc);

    /// Adds a bus: one medium, and one interface on each of the nodes. \return the medium.
    MediumId AddLan(const std::vector<NodeId>& nodes, double capacity);

    /// Adds a capacity for arcs to share. \throws InputError unless it is positive.
    MediumId AddMedium(double capacity);

    /**
     * Adds an arc that shares media or its interface with others.
     *
     * \param arc its capacity is set from the media
     * \param crossings at least one, and no medium twice
     * \param sibling an earlier arc that leaves by the same interface, and gives this one its
     * weight
     */
    ArcId AddSharedArc(Arc arc,
                       const std::vector<Crossing>& crossings,
                       std::optional<ArcId> sibling = {});

    /// Replaces the capacities of all media.
    void SetCapacities(const std::vector<double>& capacities);

    /// Gives all arcs this cost.
    void SetCosts(double cost);

    /// Replaces the arcs' own weights. \throws InputError if they differ on an interface.
    void SetWeights(const Weights& weights);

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

    /// Records more about an arc's interface. \throws InputError if there is no such arc.
    void SetInterfaceFacts(ArcId arc, const InterfaceFacts& facts);

    /// \return what is known about an arc's interface.
    InterfaceFacts GetInterfaceFacts(ArcId arc) const;

    /// Says which of several parallel arcs is an arc's way back; see PairArcs().
    /// \throws InputError unless the two are opposite, and neither has a partner yet.
    void SetPartners(ArcId one, ArcId other);

    /// \return the pairs given to SetPartners(), both ways round.
    const std::map<ArcId, ArcId>& GetPartners() const
    {
        return m_partners;
    }

    /// Says why the weights in a file could not be kept, for whoever asks for them.
    void SetWeightFault(const std::string& fault)
    {
        m_weightFault = fault;
    }

    /// \return why the arcs have no weights though their file had some; otherwise empty.
    const std::string& GetWeightFault() const
    {
        return m_weightFault;
    }

    /// Puts an arc in a shared-risk group: links that fail together, as in one duct.
    void AddToRiskGroup(ArcId arc, const std::string& group);

    /// \return the arcs of each shared-risk group, by its name.
    const std::map<std::string, std::vector<ArcId>>& GetRiskGroups() const
    {
        return m_riskGroups;
    }

    /// \return whether the arc's own weight says that it has been taken out of use.
    bool IsDrained(ArcId arc) const
    {
        return GetArc(arc).weight == MAX_WEIGHT;
    }

    /// \return whether no plan may change the arc's weight: it is drained, or outside the area to
    /// tune.
    bool IsFixed(ArcId arc) const;

    /// Makes routers follow OSPF's rules for the areas in the arcs' InterfaceFacts, or area 0 where
    /// those have none. A router's own address lies in its lowest area. Call it after the last arc.
    void UseAreas();

    /// \return whether routes go by areas.
    bool HasAreas() const;

    /// Has a router announce a destination outside the network. Traffic leaves by the exit that
    /// OSPF finds best. No node can be added afterwards. \return the destination's number, for
    /// Demand::target; such numbers follow those of the nodes
    NodeId AddExit(const std::string& destination,
                   NodeId router,
                   uint32_t metric,
                   ExternalType type);

    /// \return the number of nodes and destinations together.
    uint32_t GetTargetCount() const;

    /// \return the node or the destination of that name, if there is one.
    std::optional<NodeId> FindTarget(const std::string& name) const;

    /// \return the areas, prefixes and exits, as a type that only the module's own code can see
    /// into.
    const AutonomousSystem& GetSystem() const;

    /// \return the same, for changing it.
    AutonomousSystem& EditSystem();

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

    /// \return the name of a node or a destination.
    const std::string& GetName(NodeId node) const;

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

    /// \return false if each arc has an interface and a medium to itself.
    bool HasSharing() const
    {
        return m_hasSharing || m_capacities.size() != m_arcs.size();
    }

    /// \return the interface that an arc leaves by, named by its first arc.
    ArcId GetInterface(ArcId arc) const
    {
        return m_interfaces.at(arc);
    }

    /// \return the media that an arc crosses.
    Span<Crossing> GetCrossings(ArcId arc) const
    {
        return {m_crossings.data() + m_firstCrossings[arc],
                m_crossings.data() + m_firstCrossings.at(arc + 1)};
    }

    /// \return the number of media.
    uint32_t GetMediumCount() const
    {
        return static_cast<uint32_t>(m_capacities.size());
    }

    /// \return the capacity of each medium.
    const std::vector<double>& GetCapacities() const
    {
        return m_capacities;
    }

    /// \return the sum of all media's capacities.
    double GetTotalCapacity() const;

    /// \return "A -> B", for messages.
    std::string Describe(NodeId source, NodeId target) const;

    /// \return "A -> B" for an arc.
    std::string DescribeArc(ArcId arc) const
    {
        return Describe(GetArc(arc).source, GetArc(arc).target);
    }

    /// \return "A -> B", "the port of A" or "the medium of A, B, C", for messages.
    std::string DescribeMedium(MediumId medium) const;

  protected:
    /// \throws InputError unless both nodes exist.
    void RequireNodes(NodeId source, NodeId target) const;

  private:
    void CheckArc(const Arc& arc) const;
    ArcId Append(const Arc& arc, ArcId interface);
    double FindCapacity(ArcId arc) const;

    std::vector<std::string> m_names;
    std::unordered_map<std::string, NodeId> m_nodeByName;
    std::vector<Arc> m_arcs;
    std::vector<std::vector<ArcId>> m_outArcs;
    std::vector<ArcId> m_interfaces;
    std::vector<double> m_capacities;
    std::vector<Crossing> m_crossings;
    std::vector<uint32_t> m_firstCrossings{0};
    bool m_hasSharing{false};
    std::map<NodeId, Position> m_positions;
    std::map<ArcId, std::string> m_interfaceNames;
    std::map<ArcId, InterfaceFacts> m_interfaceFacts;
    std::map<ArcId, ArcId> m_partners;
    std::string m_weightFault;
    std::map<std::string, std::vector<ArcId>> m_riskGroups;
    double m_rateUnit{1e6};
    std::shared_ptr<AutonomousSystem> m_system; ///< Null for one flat area with no destinations.
};

/// \return the number of strongly connected components: 1 if every node reaches every other.
uint32_t CountComponents(const Topology& topology);

/// \return for each arc, the arc that makes a duplex link with it, if any. Parallel arcs pair up
/// as Topology::SetPartners() says, and else in order.
std::vector<std::optional<ArcId>> PairArcs(const Topology& topology);

/// \return these arcs of a topology, in this order, between the same nodes. Media are
/// numbered as these arcs first cross them.
Topology SelectArcs(const Topology& topology, const std::vector<ArcId>& arcs);

/// @}

} // namespace ns3::ospfte

#endif // OSPF_TE_TOPOLOGY_H
