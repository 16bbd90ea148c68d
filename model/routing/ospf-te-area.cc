// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-area.h"

#include "ospf-te-spf.h"

#include "ns3/log.h"
#include "ns3/simulator.h"

#include <numeric>

namespace ns3::ospfte
{

NS_LOG_COMPONENT_DEFINE("OspfTeArea");

void
Area::Start(Wiring wiring, NoteSink onNote)
{
    m_wiring = std::move(wiring);
    m_onNote = std::move(onNote);
    m_routers.clear();
    for (const Ptr<Ipv4>& stack : m_wiring.stacks)
    {
        m_routers.push_back(stack->GetObject<OspfTeRouting>());
        m_routers.back()->Join(shared_from_this(), static_cast<NodeId>(m_routers.size() - 1));
    }
    m_applied.resize(m_routers.size());
    Converge();
}

void
Area::Converge()
{
    Update update = ReadUpdate();
    update.routers.resize(m_routers.size());
    std::iota(update.routers.begin(), update.routers.end(), 0);
    Apply(update);
}

void
Area::NoteChange()
{
    if (!std::exchange(m_hasChanged, true))
    {
        Simulator::ScheduleNow(&Area::SettleNow, shared_from_this());
    }
    Notify();
}

void
Area::SettleNow(std::shared_ptr<Area> area)
{
    area->Settle();
}

Area::Update
Area::ReadUpdate()
{
    m_hasChanged = false;
    return {std::make_shared<const LinkStateDatabase>(ReadDatabase(m_wiring, m_onNote)),
            ++m_updates,
            {}};
}

void
Area::Flood()
{
    const Update now = ReadUpdate();
    std::map<Time, Update> byDelay;
    for (NodeId router = 0; router < m_routers.size(); ++router)
    {
        byDelay.try_emplace(m_routers[router]->GetConvergenceDelay(), now)
            .first->second.routers.push_back(router);
    }
    for (auto& [delay, update] : byDelay)
    {
        NS_LOG_INFO("change " << update.number << " reaches " << update.routers.size()
                              << " routers in " << delay.As(Time::S));
        if (delay.IsZero())
        {
            Apply(update);
        }
        else
        {
            Simulator::Schedule(delay,
                                &Area::Deliver,
                                shared_from_this(),
                                std::make_shared<const Update>(std::move(update)));
        }
    }
}

void
Area::Deliver(std::shared_ptr<Area> area, std::shared_ptr<const Update> update)
{
    area->Apply(*update);
}

void
Area::Apply(const Update& update)
{
    const std::vector<std::shared_ptr<const RoutingTable>> tables =
        ComputeTables(update.database, update.routers);
    std::vector<Ptr<OspfTeRouting>> changed;
    for (size_t index = 0; index < tables.size(); ++index)
    {
        // A newer update may have overtaken this one, or another area may have taken the router.
        const NodeId router = update.routers[index];
        if (m_applied[router] < update.number && m_routers[router]->GetArea().get() == this)
        {
            m_applied[router] = update.number;
            if (m_routers[router]->SetTable(tables[index]))
            {
                changed.push_back(m_routers[router]);
            }
        }
    }
    NS_LOG_INFO("change " << update.number << " is in the tables, with "
                          << update.database->GetLinks().size() << " links up");
    Notify();
    // Only now, so that a trace sink finds all tables of this instant in place.
    for (const Ptr<OspfTeRouting>& routing : changed)
    {
        routing->TraceTableChange();
    }
}

void
Area::Notify() const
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
