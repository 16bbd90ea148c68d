// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ADMISSION_H
#define OSPF_TE_ADMISSION_H

#include "ospf-te-call-site.h"

#include "ns3/ospf-te-call-model.h"
#include "ns3/ospf-te-flow.h"
#include "ns3/random-variable-stream.h"

#include <numeric>

namespace ns3::ospfte
{

/// The circuits of every medium, and the search for a call's way through the routers' tables.
class AdmissionControl
{
  public:
    struct Attempt
    {
        ArcId arc;
        bool wasFull;
    };

    AdmissionControl(std::shared_ptr<const CallSite> site,
                     double callSize,
                     const Ptr<UniformRandomVariable>& random);

    /// Finds a path between two routers, and takes its circuits. \return false if the call is
    /// blocked.
    bool Admit(Admission rule, NodeId source, NodeId target, uint32_t circuits, Path& path);

    void Release(const Path& path, uint32_t circuits)
    {
        for (const ArcId arc : path)
        {
            Hold(m_arcs[arc], -int64_t{circuits});
        }
    }

    /// \return the arcs that the last call asked for room.
    const std::vector<Attempt>& GetAttempts() const
    {
        return m_attempts;
    }

    /// \return whether the tables sent the last call in a circle.
    bool MetLoop() const
    {
        return m_metLoop;
    }

    bool IsUp(ArcId arc) const
    {
        return m_arcs[arc].isUp;
    }

    /// Reads the tables, the capacities and what is up anew.
    void Refresh();

  private:
    struct ArcState
    {
        int64_t held{0};
        Crossing first{};
        uint32_t firstOther{0}; ///< Of the other crossings, which most arcs lack.
        uint32_t lastOther{0};
        NodeId target{0};
        bool isUp{false};
    };

    /// A router's table, with arcs in place of neighbours.
    struct Router
    {
        const RoutingTable::Way* ways{nullptr};
        uint64_t searchedBy{0}; ///< The last search that came here.
        RoutingTable::HopSets arcs;
        bool isOnPath{false};

        /// \return where the next hops start in `arcs`, and how many there are.
        std::pair<uint32_t, uint32_t> GetNextHops(NodeId destination) const
        {
            const uint32_t set = ways[destination].hopSet;
            return {arcs.first[set], arcs.first[set + 1] - arcs.first[set]};
        }
    };

    bool Walk(NodeId router, NodeId destination, uint32_t circuits, Path& path);
    bool Search(NodeId router, NodeId destination, uint32_t circuits, Path& path);
    bool Take(ArcId arc, uint32_t circuits);

    /// \return whether that overfills none of the arc's media.
    bool Hold(ArcState& arc, int64_t circuits)
    {
        bool fits = (m_free[arc.first.medium] -= circuits * arc.first.times) >= 0;
        arc.held += circuits;
        for (uint32_t at = arc.firstOther; at < arc.lastOther; ++at)
        {
            fits =
                (m_free[m_crossings[at].medium] -= circuits * m_crossings[at].times) >= 0 && fits;
        }
        return fits;
    }

    /// \param shares one a choice; null if all are alike
    uint32_t Pick(uint32_t count, const uint32_t* shares)
    {
        if (count == 1)
        {
            return 0;
        }
        if (shares == nullptr)
        {
            return static_cast<uint32_t>(m_random->GetValue(0, count));
        }
        double lot = m_random->GetValue(0, std::accumulate(shares, shares + count, 0.0));
        uint32_t pick = 0;
        while (pick + 1 < count && lot >= shares[pick])
        {
            lot -= shares[pick++];
        }
        return pick;
    }

    std::shared_ptr<const CallSite> m_site;
    double m_callSize;
    Ptr<UniformRandomVariable> m_random;
    std::vector<std::shared_ptr<const RoutingTable>> m_tables;
    std::vector<Router> m_routers;
    std::vector<ArcState> m_arcs;
    std::vector<Crossing> m_crossings;
    std::vector<int64_t> m_free; ///< By medium. Below 0 if it has shrunk under its calls.
    std::vector<Attempt> m_attempts;
    uint64_t m_searches{0};
    bool m_metLoop{false};
    std::vector<ArcId> m_untried;
    std::vector<uint32_t> m_untriedShares; ///< In step with m_untried.
};

} // namespace ns3::ospfte

#endif // OSPF_TE_ADMISSION_H
