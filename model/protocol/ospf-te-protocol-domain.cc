// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-protocol-domain.h"

#include "../support/ospf-te-checks.h"
#include "ospf-te-diagnosis.h"
#include "ospf-te-idle-watch.h"
#include "ospf-te-speakers.h"

namespace ns3::ospfte::ospf
{

void
ProtocolDomain::Follow(When when)
{
    if (when == When::AfterDelay)
    {
        Configure();
        return;
    }
    const Wiring& wiring = GetWiring();
    const uint32_t nodesBefore = m_speakers.GetNodeCount();
    if (nodesBefore == 0)
    {
        StopWhenIdle(shared_from_this(), GetNoteSink());
    }
    m_speakers.Enrol(wiring, [this](NodeId router) { return Surround(router); });
    Configure();
    for (const Wire& wire : wiring.wires)
    {
        Warn(FindDisagreement(wiring, m_speakers, wire));
        if (wire.isMultipoint && m_start == ProtocolStart::Converged)
        {
            Warn("a converged start takes all routers on a multipoint channel to hear each "
                 "other, until their first hellos are overdue");
        }
    }
    if (nodesBefore == 0 && m_start == ProtocolStart::Converged)
    {
        AssumeConverged(wiring, m_configs, m_speakers, [this](const std::vector<NodeId>& routers) {
            UpdateTables(routers, When::Now);
        });
    }
    // Every node needs a table with room for every other, however little it knows.
    if (nodesBefore < m_speakers.GetNodeCount())
    {
        UpdateTables(ListRouters(), When::Now);
    }
}

/// The routers may outlive this domain.
Speaker::Surroundings
ProtocolDomain::Surround(NodeId router)
{
    const std::weak_ptr<ProtocolDomain> self =
        std::static_pointer_cast<ProtocolDomain>(shared_from_this());
    const auto onDisturbance = [self] {
        if (const auto domain = self.lock(); domain && domain->NoteDisturbance())
        {
            domain->m_pollAlarm.RingWithin(Time());
        }
    };
    const auto computeTable = [self, router] {
        if (const auto domain = self.lock())
        {
            const std::set<NodeId>& hosts = domain->m_hosts.GetBeside(router);
            std::vector<NodeId> nodes(hosts.begin(), hosts.end());
            nodes.push_back(router);
            domain->UpdateTables(nodes, When::AfterDelay);
        }
    };
    const auto onSilence = [self, router](uint32_t interface, RouterId neighbor) {
        if (const auto domain = self.lock())
        {
            domain->Warn(FindFullQueue(domain->GetWiring(),
                                       domain->m_speakers,
                                       {router, interface},
                                       neighbor));
        }
    };
    return {m_pool, onDisturbance, computeTable, onSilence};
}

void
ProtocolDomain::Configure()
{
    const Wiring& wiring = GetWiring();
    m_configs = ReadConfigs(wiring);
    const std::vector<std::vector<StubLink>> stubs = ReadStubs(wiring, m_configs);
    const auto interfaces = ReadInterfaces(wiring, m_configs, m_speakers, m_options);
    // No LSA tells of hosts and shares.
    const bool haveHostsChanged = m_hosts.Read(wiring, m_configs, m_speakers, stubs, GetNoteSink());
    const bool hasShares = !wiring.shares.empty();
    const bool hasNews = m_hasRead && (haveHostsChanged || hasShares || m_hadShares);
    m_hasRead = true;
    m_hadShares = hasShares;
    m_views.Refresh();
    for (NodeId node = 0; node < stubs.size(); ++node)
    {
        if (Speaker* const speaker = m_speakers.Find(node))
        {
            WarnOfLargeMetrics(node, stubs[node]);
            speaker->Configure(interfaces[node], stubs[node], m_configs[node]);
            if (hasNews)
            {
                speaker->ScheduleSpf();
            }
        }
        else if (hasNews)
        {
            UpdateTables({node}, When::AfterDelay);
        }
    }
}

void
ProtocolDomain::WarnOfLargeMetrics(NodeId router, const std::vector<StubLink>& stubs) const
{
    for (const StubLink& stub : stubs)
    {
        if (stub.metric > MAX_WEIGHT)
        {
            Warn("node " + Quote(GetWiring().names[router]) + " advertises a prefix at " +
                 std::to_string(stub.metric) +
                 ", and an LSA holds at most 65535; it counts as that");
        }
    }
}

void
ProtocolDomain::UpdateTables(const std::vector<NodeId>& nodes, When when)
{
    Distribute(
        Collect<RouterView>(nodes,
                            [this](NodeId node) { return m_views.GetView(node, m_configs[node]); }),
        when);
}

void
ProtocolDomain::NoteTable(NodeId router, const RoutingTable& table)
{
    if (Speaker* const speaker = m_speakers.Find(router))
    {
        speaker->Follow(table);
    }
}

bool
ProtocolDomain::NoteNoRoute(NodeId router)
{
    if (m_isStarting && !std::exchange(m_hadEarlyPacket, true) && !GetConvergence().isConverged)
    {
        Warn("node " + Quote(GetWiring().names[router]) + " has no route for a packet at " +
             FormatNumber(Simulator::Now().GetSeconds()) +
             " s, while OSPF is still converging from a cold start; send later, or call "
             "UseOspfProtocol(ospfte::ProtocolStart::Converged)");
    }
    return m_isStarting;
}

bool
ProtocolDomain::IsQuiet() const
{
    return AreQuiet(GetWiring(), m_speakers);
}

void
ProtocolDomain::Poll()
{
    if (CheckConvergence())
    {
        m_isStarting = false;
    }
    else
    {
        m_pollAlarm.RingWithin(MilliSeconds(100));
    }
}

} // namespace ns3::ospfte::ospf
