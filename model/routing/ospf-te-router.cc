// SPDX-License-Identifier: GPL-2.0-or-later

#include "../support/ospf-te-ranges.h"
#include "ip/ospf-te-families.h"
#include "ospf-te-domain.h"

#include "ns3/boolean.h"
#include "ns3/channel.h"
#include "ns3/ospf-te-routing.h"

namespace ns3::ospfte
{

TypeId
Router::AddAttributes(TypeId type)
{
    return type.SetGroupName("OspfTe")
        .AddAttribute(
            "PerPacketEcmp",
            "Pick among equal next hops at random for each packet, not by a hash of its flow.",
            BooleanValue(false),
            MakeBooleanAccessor(&Router::m_perPacket),
            MakeBooleanChecker())
        .AddAttribute(
            "ConvergenceDelay",
            "How long the table takes to follow a change of links, addresses or prefixes.",
            TimeValue(Seconds(0)),
            MakeTimeAccessor(&Router::m_convergenceDelay),
            MakeTimeChecker(Seconds(0)))
        .AddTraceSource(
            "RoutingTableChanged",
            "A prefix has gained or lost a route, or has another cost or other next hops.",
            MakeTraceSourceAccessor(&Router::m_tableChangedTrace),
            "ns3::OspfTeRouting::TableChangeCallback");
}

bool
Router::SetTable(std::shared_ptr<const RoutingTable> table)
{
    m_tunnels = Select(irange(LOOPBACK + 1, m_stack->GetNInterfaces()), [&](uint32_t interface) {
        return !m_stack->GetNetDevice(interface)->GetChannel();
    });
    const std::shared_ptr<const RoutingTable> before = std::exchange(m_table, std::move(table));
    return !m_tableChangedTrace.IsEmpty() &&
           !((before ? before->List() : std::vector<TableEntry>()) == m_table->List());
}

void
Router::TraceTableChange() const
{
    m_tableChangedTrace(static_cast<uint32_t>(m_table->List().size()));
}

const std::shared_ptr<const RoutingTable>&
Router::GetTable() const
{
    if (m_domain)
    {
        m_domain->Settle();
    }
    return m_table;
}

UniformRandomVariable&
Router::GetRandom()
{
    if (!m_random)
    {
        m_random = CreateObject<UniformRandomVariable>();
    }
    return *m_random;
}

int64_t
Router::AssignStreams(int64_t stream)
{
    GetRandom().SetStream(stream);
    return 1;
}

void
Router::NoteChange()
{
    if (m_domain)
    {
        m_domain->NoteChange();
    }
}

} // namespace ns3::ospfte
