// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PROTOCOL_DOMAIN_H
#define OSPF_TE_PROTOCOL_DOMAIN_H

#include "../routing/ospf-te-domain.h"
#include "ospf-te-speakers.h"
#include "ospf-te-views.h"

namespace ns3::ospfte::ospf
{

/// Each router learns its own database from packets. This passes the changes of the simulation to
/// the routers, and gives each a table whenever it runs SPF.
class ProtocolDomain : public RoutingDomain
{
  public:
    explicit ProtocolDomain(ProtocolStart start)
        : m_start(start),
          m_isStarting(start == ProtocolStart::Cold)
    {
    }

    /// For the next Start() or Reread().
    void SetInterfaceOptions(DeviceOptions options)
    {
        m_options = std::move(options);
    }

  private:
    void Follow(When when) override;
    bool NoteNoRoute(NodeId router) override;
    bool IsQuiet() const override;
    void NoteTable(NodeId router, const RoutingTable& table) override;

    Speaker::Surroundings Surround(NodeId router);
    void Configure();
    void WarnOfLargeMetrics(NodeId router, const std::vector<StubLink>& stubs) const;
    void UpdateTables(const std::vector<NodeId>& nodes, When when);
    void Poll();

    ProtocolStart m_start;
    bool m_isStarting; ///< From a cold start until it has first converged.
    bool m_hadEarlyPacket{false};
    DeviceOptions m_options;
    RouterConfigs m_configs;
    Speakers m_speakers;
    Hosts m_hosts;
    Views m_views{GetWiring(), m_speakers, m_hosts};
    std::shared_ptr<LsaPool> m_pool{std::make_shared<LsaPool>()};
    bool m_hasRead{false};
    bool m_hadShares{false};
    Alarm m_pollAlarm{[this] { Poll(); }};
};

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_PROTOCOL_DOMAIN_H
