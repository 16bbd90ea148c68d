// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ADMISSION_H
#define OSPF_TE_ADMISSION_H

#include "../routing/ospf-te-area.h"

#include "ns3/ospf-te-call-model.h"
#include "ns3/ospf-te-flow.h"
#include "ns3/random-variable-stream.h"

namespace ns3::ospfte
{

/// The circuits of every arc, and the search for a call's way through the routers' tables.
class AdmissionControl
{
  public:
    struct Attempt
    {
        ArcId arc;
        bool wasFull;
    };

    AdmissionControl(std::shared_ptr<const Area> area,
                     double callSize,
                     Admission rule,
                     const Ptr<UniformRandomVariable>& random);

    /// Finds a path and takes its circuits. \return false if the call is blocked.
    bool Admit(const Demand& demand, uint32_t circuits, Path& path);

    void Release(const Path& path, uint32_t circuits)
    {
        for (const ArcId arc : path)
        {
            m_arcs[arc].free += circuits;
        }
    }

    /// \return the arcs that the last call asked for room.
    const std::vector<Attempt>& GetAttempts() const
    {
        return m_attempts;
    }

    /// Takes note of which links are up.
    void ReadLinks();

  private:
    struct ArcState
    {
        uint64_t free;
        NodeId target;
        bool isUp;
    };

    bool Walk(NodeId router, NodeId destination, uint32_t circuits, Path& path);
    bool Search(NodeId router, NodeId destination, uint32_t circuits, Path& path);
    bool Ask(ArcId arc, uint32_t circuits);

    uint32_t Pick(uint32_t count)
    {
        return count == 1 ? 0 : static_cast<uint32_t>(m_random->GetValue(0, count));
    }

    std::shared_ptr<const Area> m_area;
    Admission m_rule;
    Ptr<UniformRandomVariable> m_random;
    std::vector<ArcState> m_arcs;
    std::vector<Attempt> m_attempts;
    std::vector<uint64_t> m_searchedBy; ///< The last search that came to each router.
    uint64_t m_searches{0};
    std::vector<ArcId> m_untried;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_ADMISSION_H
