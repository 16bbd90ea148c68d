// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_HOSTS_H
#define OSPF_TE_HOSTS_H

#include "ospf-te-speakers.h"

namespace ns3::ospfte::ospf
{

/// Hosts send no LSAs. They are reached by the routers whose LSAs list their subnet.
class Hosts
{
  public:
    /// \param stubs by node \return whether anything about the hosts has changed.
    bool Read(const Wiring& wiring,
              const RouterConfigs& configs,
              const Speakers& speakers,
              const std::vector<std::vector<StubLink>>& stubs,
              const NoteSink& onNote);

    /// \return a router's hosts, or a host's routers.
    const std::set<NodeId>& GetBeside(NodeId node) const
    {
        return m_beside[node];
    }

    /// \return a host's prefixes; none for a router.
    const std::vector<StubLink>& GetStubs(NodeId node) const
    {
        return m_stubs[node];
    }

    /// Adds the hosts' links to a database that numbers its routers as the wiring does.
    void Connect(AreaId area, LinkStateDatabase& database) const;

  private:
    struct Gateway
    {
        Attachment end;
        Prefix subnet;
    };

    struct HostWire
    {
        bool isLan;
        AreaId area;
        std::vector<Attachment> hosts{};
        std::vector<Gateway> gateways{};
    };

    void Add(const Wiring& wiring,
             const Speakers& speakers,
             const std::vector<Attachment>& ends,
             HostWire found);
    static void Connect(const HostWire& wire, LinkStateDatabase& database);
    std::vector<IpAddress> Summarize() const;

    std::vector<HostWire> m_wires;
    std::vector<std::vector<StubLink>> m_stubs;
    std::vector<std::set<NodeId>> m_beside;
};

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_HOSTS_H
