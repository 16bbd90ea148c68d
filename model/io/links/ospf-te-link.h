// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_LINK_H
#define OSPF_TE_LINK_H

#include "../ospf-te-input.h"

#include <memory>

namespace ns3::ospfte
{

enum class Way
{
    Unstated,   ///< Duplex, unless the file lists each direction apart.
    Undirected, ///< The file says duplex; only a way back for every single link belies that.
    Duplex,
    OneWay,
};

/// The numbers of one direction.
struct Figures
{
    std::optional<Rate> capacity{}; ///< Infinite for no limit.
    std::optional<double> cost{};
    std::optional<double> weight{}; ///< May be a fraction; all are scaled alike to whole numbers.
};

/// The interface at one end of a link.
struct LinkEnd
{
    std::string name{};
    std::string address{};
    std::string lan{};  ///< In a database: the same for the arcs that share an OSPF interface.
    std::string port{}; ///< And for those that share a device, which may have several.

    /// \return what arcs that leave a node by the same interface have in common; may be empty.
    const std::string& GetKey() const
    {
        return lan.empty() ? name : port;
    }
};

/// What few files say of a link.
struct Labels
{
    LinkEnd near{};
    LinkEnd far{};
    std::string circuit{}; ///< The same for both directions.
    std::optional<uint32_t> area{};
    std::vector<std::string> riskGroups{};
    std::vector<uint64_t> memberOffsets{}; ///< Of the further rows of a bundle.
};

/// A link as a file gives it.
struct Link
{
    NodeId source{0};
    NodeId target{0};
    Figures figures{};
    Way way{Way::Unstated};
    double delay{0};
    Figures reverse{}; ///< Those that differ on the way back.
    std::optional<Labels> labels{};
};

/// One direction of a link, before the defaults.
struct DraftArc
{
    NodeId source;
    NodeId target;
    Figures figures;
    double delay;
    size_t offset;
    Way way;
    bool isMirror{false}; ///< It is the way back of the arc before it, from the same row.
    bool isWeightAssumed{false};
    std::shared_ptr<const Labels> labels{}; ///< Seen from the row's source.

    const Labels& GetLabels() const
    {
        static const Labels none;
        return labels ? *labels : none;
    }

    const LinkEnd& GetNearEnd() const
    {
        return isMirror ? GetLabels().far : GetLabels().near;
    }

    const LinkEnd& GetFarEnd() const
    {
        return isMirror ? GetLabels().near : GetLabels().far;
    }
};

using DraftArcs = std::vector<DraftArc>;

/// Drops the mirrors of rows whose way back has a row of its own, if most have.
void SettleDirections(Input& input, DraftArcs& arcs);

/// Gives every arc a finite, bare capacity in this unit. \param leastForNoLimit in that unit
void SettleCapacities(Input& input, DraftArcs& arcs, double unit, double leastForNoLimit);

/// Takes the costs for weights too, if they could be.
void TakeCostsAsWeights(Input& input, DraftArcs& arcs);

/// Leaves every arc a whole weight, or none. \return why the file's were dropped, if they were.
std::string SettleWeights(Input& input, DraftArcs& arcs);

/// \return whether routes are to go by the areas that the arcs name.
bool SettleAreas(Input& input, const DraftArcs& arcs);

/// Makes one arc of each direction of a bundle, since OSPF sees one next hop.
void MergeBundles(Input& input, DraftArcs& arcs);

/// \return for each arc its way back: by row, circuit, interfaces or capacity, and else in order.
std::vector<std::optional<ArcId>> PairDrafts(const DraftArcs& arcs);

/// Adds the arcs. Interfaces that all face each other become a switched LAN.
void AddArcs(Input& input, const DraftArcs& arcs, Topology& topology);

/// Release 0.1.0 made an arc of each row between two nodes, and its weights and paths count those.
/// \return the arc that each such row is a part of today.
std::vector<ArcId> ListArcsByRow(const Topology& topology, NodeId source, NodeId target);

} // namespace ns3::ospfte

#endif // OSPF_TE_LINK_H
