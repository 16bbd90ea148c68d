// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_VIEWS_H
#define OSPF_TE_VIEWS_H

#include "ospf-te-hosts.h"

namespace ns3::ospfte::ospf
{

/// The areas as each node sees them: their LSAs, with the simulation's hosts and its numbers for
/// nodes and interfaces. Nodes with the same LSAs share one graph.
class Views
{
  public:
    /// These must outlive it.
    Views(const Wiring& wiring, const Speakers& speakers, const Hosts& hosts)
        : m_wiring(wiring),
          m_speakers(speakers),
          m_hosts(hosts)
    {
    }

    /// Follows a change of those.
    void Refresh();

    /// Routers that the simulation lacks, as behind a tap, are numbered after its nodes.
    RouterView GetView(NodeId node, const std::shared_ptr<const RouterConfig>& config);

  private:
    struct InterfaceNumbers
    {
        uint32_t own;
        uint32_t address;
        std::optional<uint32_t> neighbor; ///< On one of several parallel links.
    };

    std::vector<LsaPtr> ListLsas(NodeId node, Scope scope) const;
    RouterLsa NumberInterfaces(NodeId node, RouterLsa lsa) const;
    LinkStateDatabase MakeDatabase(AreaId area, const std::vector<LsaPtr>& lsas) const;

    const Wiring& m_wiring;
    const Speakers& m_speakers;
    const Hosts& m_hosts;
    /// By Link Data, which is an address or an index. Old ones stay, since old LSAs may name them.
    std::map<std::pair<NodeId, ShortAddress>, InterfaceNumbers> m_interfaces;
    std::map<std::pair<AreaId, std::vector<LsaPtr>>, std::weak_ptr<const AreaGraph>> m_graphs;
};

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_VIEWS_H
