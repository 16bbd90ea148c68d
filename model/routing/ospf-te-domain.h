// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_DOMAIN_H
#define OSPF_TE_DOMAIN_H

#include "../support/ospf-te-checks.h"
#include "ospf-te-wiring.h"

#include "ns3/nstime.h"
#include "ns3/ospf-te-routing.h"

#include <memory>

namespace ns3::ospfte
{

/// Routers whose tables follow one network: the RFC's routing domain, with all its areas. How each
/// router learns of it is up to the subclass.
class RoutingDomain : public std::enable_shared_from_this<RoutingDomain>
{
  public:
    /// Each router has an entry for every other, so memory grows with the square of this.
    static constexpr uint32_t MOST_ROUTERS = 10'000;

    virtual ~RoutingDomain() = default;

    /// Takes these routers, each of which has an OspfTeRouting, and gives each a table.
    void Start(Wiring wiring);

    /// Each warning then reaches the sink once, however often the simulation is read.
    void SetNoteSink(NoteSink onNote);

    /// An empty warning is none.
    void Warn(const std::string& warning) const
    {
        Tell(m_onNote, warning);
    }

    /// Reads the simulation anew, and acts as soon as this kind of domain can.
    void Reread()
    {
        m_hasChanged = false;
        Follow(When::Now);
    }

    /// Tells of a change of links, metrics or prefixes. Changes at one instant count as one.
    void NoteChange();

    /// Tells of a packet that a router has no route for, not even a static one.
    /// \return whether the domain has yet to converge for the first time.
    virtual bool NoteNoRoute(NodeId /*router*/)
    {
        return false;
    }

    bool hasDemands{false}; ///< Whether its weights were planned for any.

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
            m_hasChanged = false;
            Follow(When::AfterDelay);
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

    /// \return the tables in force, by router.
    RoutingTables ListTables() const;

    OspfTeConvergence GetConvergence() const;

    /// The listener is called whenever the domain has converged anew.
    void WatchConvergence(std::function<void(const OspfTeConvergence&)> listener)
    {
        m_onConverged = std::move(listener);
    }

  protected:
    enum class When
    {
        Now,
        AfterDelay
    };

    /// Reads the simulation, and has the tables follow.
    virtual void Follow(When when) = 0;

    /// \return whether the routers have nothing left to tell each other.
    virtual bool IsQuiet() const
    {
        return true;
    }

    /// Called once a router has a new table.
    virtual void NoteTable(NodeId /*router*/, const RoutingTable& /*table*/)
    {
    }

    /// Gives routers the tables for what they know, now or after their convergence delays.
    void Distribute(std::vector<RouterView> views, When when);

    /// \return whether it had converged until now.
    bool NoteDisturbance();

    /// \return whether it has converged; if only just, the listener hears.
    bool CheckConvergence();

    std::vector<NodeId> ListRouters() const;

    const NoteSink& GetNoteSink() const
    {
        return m_onNote;
    }

  private:
    /// Databases on their way to some routers.
    struct Update
    {
        uint64_t number;
        std::vector<RouterView> views{};
    };

    void Apply(const Update& update);
    void Notify() const;

    Wiring m_wiring;
    NoteSink m_onNote;
    std::shared_ptr<std::set<std::string>> m_warned{std::make_shared<std::set<std::string>>()};
    std::vector<Router*> m_routers;
    std::vector<uint64_t> m_applied; ///< The number of each router's newest update.
    uint64_t m_updates{0};
    uint64_t m_updatesOnTheirWay{0};
    bool m_hasChanged{false};
    bool m_isDisturbed{false};
    Time m_disturbedAt;
    Time m_lastTableAt;
    std::vector<std::function<void()>> m_listeners;
    std::function<void(const OspfTeConvergence&)> m_onConverged;
};

/// Converged mode: all routers of an area share one database, which is read from the simulation,
/// and each gets the table that flooding and SPF would leave it with.
class ConvergedDomain : public RoutingDomain
{
  private:
    void Follow(When when) override;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_DOMAIN_H
