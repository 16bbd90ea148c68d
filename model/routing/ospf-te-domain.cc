// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-domain.h"

#include "../lsdb/ospf-te-spf.h"
#include "../support/ospf-te-ranges.h"

#include "ns3/log.h"

#include <numeric>

namespace ns3::ospfte
{

NS_LOG_COMPONENT_DEFINE("OspfTeArea"); // Scripts know the log by this name.

void
RoutingDomain::SetNoteSink(NoteSink onNote)
{
    // A copy of this sink may outlive the domain.
    m_onNote = [warned = m_warned, onNote = std::move(onNote)](const std::string& warning) {
        if (!warning.empty() && warned->insert(warning).second)
        {
            Tell(onNote, warning);
        }
    };
}

void
RoutingDomain::Start(Wiring wiring)
{
    m_wiring = std::move(wiring);
    m_routers.clear();
    for (const StackPtr& stack : m_wiring.stacks)
    {
        m_routers.push_back(stack->FindRouter());
        m_routers.back()->Join(shared_from_this(), static_cast<NodeId>(m_routers.size() - 1));
    }
    m_applied.resize(m_routers.size());
    Reread();
}

void
RoutingDomain::NoteChange()
{
    if (!std::exchange(m_hasChanged, true))
    {
        compat::Schedule(Time(), [self = shared_from_this()] { self->Settle(); });
    }
    Notify();
}

std::vector<NodeId>
RoutingDomain::ListRouters() const
{
    return boost::copy_range<std::vector<NodeId>>(irange(m_routers.size()));
}

RoutingTables
RoutingDomain::ListTables() const
{
    return Collect<RoutingTables::value_type>(m_routers, [](Router* const routing) {
        return routing->GetTable();
    });
}

void
ConvergedDomain::Follow(When when)
{
    NoteDisturbance();
    Distribute(ReadViews(GetWiring(), GetNoteSink()), when);
    CheckConvergence();
}

bool
RoutingDomain::NoteDisturbance()
{
    if (std::exchange(m_isDisturbed, true))
    {
        return false;
    }
    m_disturbedAt = Simulator::Now();
    m_lastTableAt = m_disturbedAt;
    return true;
}

OspfTeConvergence
RoutingDomain::GetConvergence() const
{
    return {!m_hasChanged && m_updatesOnTheirWay == 0 && IsQuiet(),
            m_disturbedAt,
            m_lastTableAt - m_disturbedAt};
}

bool
RoutingDomain::CheckConvergence()
{
    const OspfTeConvergence convergence = GetConvergence();
    if (convergence.isConverged && std::exchange(m_isDisturbed, false) && m_onConverged)
    {
        const auto listener = m_onConverged;
        listener(convergence);
    }
    return convergence.isConverged;
}

void
RoutingDomain::Distribute(std::vector<RouterView> views, When when)
{
    const Update now{++m_updates};
    std::map<Time, Update> byDelay;
    for (RouterView& view : views)
    {
        const Time delay =
            when == When::Now ? Time() : m_routers[view.router]->GetConvergenceDelay();
        byDelay.try_emplace(delay, now).first->second.views.push_back(std::move(view));
    }
    for (auto& [delay, update] : byDelay)
    {
        NS_LOG_INFO("change " << update.number << " reaches " << update.views.size()
                              << " routers in " << delay.As(Time::S));
        if (delay.IsZero())
        {
            Apply(update);
        }
        else
        {
            ++m_updatesOnTheirWay;
            compat::Schedule(delay, [self = shared_from_this(), late = std::move(update)] {
                --self->m_updatesOnTheirWay;
                self->Apply(late);
                self->CheckConvergence();
            });
        }
    }
}

void
RoutingDomain::Apply(const Update& update)
{
    // A newer update may have overtaken this one, or another domain may have taken the router.
    const std::vector<RouterView> views = Select(update.views, [&](const RouterView& view) {
        return m_applied[view.router] < update.number &&
               m_routers[view.router]->GetDomain().get() == this;
    });
    const RoutingTables tables = ComputeTables(views, m_wiring.shares);
    std::vector<Router*> changed;
    for (size_t index = 0; index < views.size(); ++index)
    {
        const NodeId router = views[index].router;
        NS_LOG_INFO("router " << m_wiring.names[router] << " has a new table, with "
                              << tables[index]->ListNeighbors().size() << " neighbours");
        m_applied[router] = update.number;
        m_lastTableAt = Simulator::Now();
        if (m_routers[router]->SetTable(tables[index]))
        {
            changed.push_back(m_routers[router]);
        }
        NoteTable(router, *tables[index]);
    }
    NS_LOG_INFO("change " << update.number << " is in the tables, with "
                          << update.views.front().graphs.front()->edges.size()
                          << " edges in the graph");
    Notify();
    // Only now, so that a trace sink finds all tables of this instant in place.
    for (Router* const routing : changed)
    {
        routing->TraceTableChange();
    }
}

void
RoutingDomain::Notify() const
{
    // By position, since a listener may add another.
    // NOLINTNEXTLINE(modernize-loop-convert)
    for (size_t listener = 0; listener < m_listeners.size(); ++listener)
    {
        const std::function<void()> call = m_listeners[listener];
        call();
    }
}

} // namespace ns3::ospfte
