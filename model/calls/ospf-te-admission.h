// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ADMISSION_H
#define OSPF_TE_ADMISSION_H

#include "ospf-te-call-site.h"

#include "ns3/ospf-te-call-model.h"
#include "ns3/ospf-te-flow.h"
#include "ns3/random-variable-stream.h"

#include <memory>
#include <set>

namespace ns3::ospfte
{

/// The circuits of every medium, and the search for a call's way along the routers' next hops.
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

    /// Admit() does this for a target when it must, but many at once are quicker.
    void ReadTables(const std::set<NodeId>& targets);

  private:
    struct ArcState
    {
        int64_t held{0};
        Crossing first{};
        uint32_t firstOther{0}; ///< Of the other crossings, which most arcs lack.
        uint32_t lastOther{0};
        bool isUp{false};
    };

    using Hop = ForwardingGraph::Hop;

    struct Visit
    {
        uint64_t search{0}; ///< The last one that came to this router.
        bool isOnPath{false};
    };

    bool Walk(const ForwardingGraph& graph, NodeId router, uint32_t circuits, Path& path);
    bool Search(const ForwardingGraph& graph, NodeId router, uint32_t circuits, Path& path);
    uint32_t Pick(Span<Hop> hops);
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

    std::shared_ptr<const CallSite> m_site;
    double m_callSize;
    Ptr<UniformRandomVariable> m_random;
    std::vector<std::optional<ForwardingGraph>> m_forwarding; ///< By target, once it is called.
    std::vector<Visit> m_visits;
    std::vector<ArcState> m_arcs;
    std::vector<Crossing> m_crossings;
    std::vector<int64_t> m_free; ///< By medium. Below 0 if it has shrunk under its calls.
    std::vector<Attempt> m_attempts;
    uint64_t m_searches{0};
    bool m_metLoop{false};
    std::vector<Hop> m_untried;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_ADMISSION_H
