// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_AREA_H
#define OSPF_TE_AREA_H

#include "ospf-te-wiring.h"

#include "ns3/nstime.h"
#include "ns3/ospf-te-routing.h"

#include <memory>

namespace ns3::ospfte
{

/// Converged mode: all routers share one database, which is read from the simulation, and each
/// gets the table that flooding and SPF would leave it with.
class Area : public std::enable_shared_from_this<Area>
{
  public:
    /// Each router has an entry for every other, so memory grows with the square of this.
    static constexpr uint32_t MOST_ROUTERS = 10'000;

    /// Takes these routers, each of which has an OspfTeRouting, and fills their tables at once.
    void Start(Wiring wiring, NoteSink onNote);

    /// Fills all tables anew at once.
    void Converge();

    /// Each table follows after its router's convergence delay. Changes at one instant count as
    /// one.
    void NoteChange();

    /// Has all routers split evenly, from their next tables on.
    void ForgetShares()
    {
        m_wiring.shares.clear();
    }

    /// Acts on the changes so far. Whoever reads a table calls this first.
    void Settle()
    {
        if (m_hasChanged)
        {
            Flood();
        }
    }

    /// The listener is called after any change of a link or a table.
    void Watch(std::function<void()> listener)
    {
        m_listeners.push_back(std::move(listener));
    }

    bool IsWatched() const
    {
        return !m_listeners.empty();
    }

    const Wiring& GetWiring() const
    {
        return m_wiring;
    }

  private:
    /// The state of the area at one instant, on its way to some routers.
    struct Update
    {
        std::shared_ptr<const LinkStateDatabase> database;
        uint64_t number;
        std::vector<NodeId> routers;
    };

    static void SettleNow(std::shared_ptr<Area> area);
    static void Deliver(std::shared_ptr<Area> area, std::shared_ptr<const Update> update);
    Update ReadUpdate();
    void Flood();
    void Apply(const Update& update);
    void Notify() const;

    Wiring m_wiring;
    NoteSink m_onNote;
    std::vector<Ptr<OspfTeRouting>> m_routers;
    std::vector<uint64_t> m_applied; ///< The number of each router's newest update.
    uint64_t m_updates{0};
    bool m_hasChanged{false};
    std::vector<std::function<void()>> m_listeners;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_AREA_H
