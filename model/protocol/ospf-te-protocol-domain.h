// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PROTOCOL_DOMAIN_H
#define OSPF_TE_PROTOCOL_DOMAIN_H

#include "../routing/ospf-te-domain.h"
#include "ospf-te-speaker.h"
#include "ospf-te-translator.h"

namespace ns3::ospfte::ospf
{

/// \return whether a node speaks OSPF: it has an address on an interface that forwards.
bool IsRouter(const Ptr<Ipv4>& stack);

/// Each router learns its own database from packets. This only configures them from their stacks,
/// turns their databases into tables, and watches for convergence.
class ProtocolDomain : public RoutingDomain
{
  public:
    explicit ProtocolDomain(ProtocolStart start)
        : m_start(start)
    {
    }

    /// For the next Start() or Reread().
    void SetInterfaceOptions(std::map<Ptr<NetDevice>, InterfaceOptions> options)
    {
        m_options = std::move(options);
    }

  private:
    void ActAtOnce() override;
    void FollowChange() override;
    bool IsQuiet() const override;

    void EnrolRouters();

    Speaker* FindSpeaker(NodeId router) const
    {
        return m_protocols[router] ? m_protocols[router]->GetSpeaker() : nullptr;
    }

    Interface* FindInterface(Endpoint endpoint) const;
    void WarnOfDisagreement(const Wire& wire);
    bool FacesRouters(Endpoint endpoint, const Wire* wire) const;
    std::vector<InterfaceConfig> ReadInterfaces(NodeId router,
                                                const std::map<Endpoint, const Wire*>& wires);
    std::vector<StubNetwork> ToStubs(NodeId router, const std::vector<Offer>& offers) const;
    bool ReadHosts(const std::vector<std::vector<Offer>>& offers);
    void AssumeConverged();
    bool IsWireQuiet(const Wire& wire) const;
    void ComputeTables(const std::vector<NodeId>& nodes, When when);
    std::vector<LsaPtr> ListLsas(NodeId node) const;
    void Disturb();
    void Poll();

    ProtocolStart m_start;
    std::map<Ptr<NetDevice>, InterfaceOptions> m_options;
    std::vector<Ptr<OspfTeProtocol>> m_protocols; ///< By node; null for a host.
    std::shared_ptr<LsaPool> m_pool{std::make_shared<LsaPool>()};
    Directory m_directory;
    std::vector<uint32_t>
        m_hostState; ///< All that the directory says of hosts, to notice a change.
    std::vector<std::set<NodeId>> m_acrossHostWires; ///< A router's hosts, or a host's routers.
    /// Routers with the same LSAs share one database.
    std::map<std::vector<LsaPtr>, std::weak_ptr<const LinkStateDatabase>> m_databases;
    std::set<std::string> m_warnings;
    Alarm m_pollAlarm{[this] { Poll(); }};
};

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_PROTOCOL_DOMAIN_H
