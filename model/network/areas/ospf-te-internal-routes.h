// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_INTERNAL_ROUTES_H
#define OSPF_TE_INTERNAL_ROUTES_H

#include "ospf-te-area-distances.h"

#include <boost/container/small_vector.hpp>
#include <memory>

namespace ns3::ospfte
{

/// The best paths found so far from one router to one target.
// NOLINTNEXTLINE(bugprone-exception-escape): a move of the small vector cannot throw.
struct PathChoice
{
    /// Along a tree to its root, or else by one arc to a forwarding address.
    struct Way
    {
        const AreaDistances::Tree* tree;
        ArcId lastHop{0};
    };

    bool Exists() const
    {
        return cost < AreaDistances::ABSENT;
    }

    /// 16.4.1: externals prefer a way that stays inside an area other than the backbone.
    bool IsLocal() const
    {
        return type == PathType::IntraArea && (area == nullptr || area->id != BACKBONE);
    }

    /// Takes the way if it is cheaper, and adds it if it ties. \return whether it is cheaper.
    bool Consider(int64_t wayCost, const AreaDistances::Tree* tree);

    int64_t cost{AreaDistances::ABSENT};
    PathType type{PathType::IntraArea};
    const AreaDistances::Area* area{nullptr}; ///< Null if the route lies beyond what we can see.
    boost::container::small_vector<Way, 4> ways{};
    /// The target is the router's own range, so it has no route, and seeks no other (11.1).
    bool isDiscarded{false};
};

/// Routes within and between areas (RFC 2328, 16.1 to 16.3), and the summaries that borders make of
/// them (12.4.3).
class InternalRoutes
{
  public:
    using Area = AreaDistances::Area;
    using Tree = AreaDistances::Tree;

    /// A summary LSA: its border and its area are those of the tree.
    struct Summary
    {
        const Tree* tree;
        int64_t metric;

        bool operator==(const Summary& other) const
        {
            return tree == other.tree && metric == other.metric;
        }
    };

    /// A network or an ASBR.
    struct Entry
    {
        Target target;
        /// With no tree if beyond what we can see.
        std::vector<std::pair<const Advertisement*, const Tree*>> owners{};
        std::vector<Entry*> components{}; ///< If it is a range.
        AreaDistances::Inputs inputs{};
        std::vector<std::vector<Summary>> summaries{}; ///< By area.
        int64_t checkedAt{-1};                         ///< In changes, as is the next.
        int64_t announcedAt{-1};
    };

    explicit InternalRoutes(AreaDistances& distances);

    /// \return the entry for a router's address or a destination.
    Entry& GetNetwork(NodeId target);

    /// \return the entry for a router as an ASBR, which lies in all its areas.
    Entry& GetAsbr(NodeId router);

    /// Brings the entry's summaries up to date, as Find() needs them.
    void Announce(Entry& entry);

    PathChoice Find(NodeId router, const Entry& entry) const;

    /// \return the cheapest route by the entry's owners in one area.
    PathChoice FindWithin(const Area& area, NodeId router, const Entry& entry) const;

    /// Gives an entry the prefixes within a range as its components.
    void AddComponents(NodeId range, Entry& entry);

    /// Brings them up to date, as MeasureRange() needs them.
    void AnnounceComponents(Entry& entry);

    /// \return the cost that a range has at a border by this rule; ABSENT if it has no component
    /// there.
    int64_t MeasureRange(const SummaryRule& rule, const Entry& entry) const;

    /// 16.2. \return whether a router uses the summaries of one of its areas.
    bool Examines(NodeId router, const Area& area) const;

  private:
    Entry& AddEntry(std::unique_ptr<Entry>& slot, Target target);

    PathChoice FindNetwork(NodeId router, const Entry& entry) const;
    PathChoice FindAsbr(NodeId router, const Entry& entry) const;
    void AddIntraArea(NodeId router,
                      const Entry& entry,
                      const Area* only,
                      PathChoice& choice) const;
    static void AddInterArea(NodeId router,
                             const Entry& entry,
                             const Area& area,
                             PathChoice& choice);
    void TryTransitAreas(NodeId router, const Entry& entry, PathChoice& choice) const;
    int64_t Summarize(const Entry& entry, const PathChoice& route, const Tree& into) const;

    AreaDistances& m_distances;
    std::vector<std::unique_ptr<Entry>> m_networks;
    std::vector<std::unique_ptr<Entry>> m_asbrs;
    std::vector<std::vector<Summary>> m_nextSummaries;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_INTERNAL_ROUTES_H
