// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SPEAKERS_H
#define OSPF_TE_SPEAKERS_H

#include "../routing/ospf-te-wiring.h"
#include "ospf-te-speaker.h"

namespace ns3::ospfte::ospf
{

/// \return the protocol that fills this stack's table, or null. A node's OSPFv2 is not that of its
/// IPv6.
Ptr<OspfTeProtocol> FindProtocol(const IpStack& stack);

/// Which of a domain's nodes speak OSPF.
class Speakers
{
  public:
    /// Starts OSPF on each router, and stops it on those that have become hosts.
    /// \throws InputError if two routers have one ID.
    void Enrol(const Wiring& wiring, const std::function<Speaker::Surroundings(NodeId)>& surround);

    uint32_t GetNodeCount() const
    {
        return static_cast<uint32_t>(m_protocols.size());
    }

    /// \return null for a host.
    Speaker* Find(NodeId node) const
    {
        return m_protocols[node] ? m_protocols[node]->GetSpeaker() : nullptr;
    }

    /// \return null unless OSPF runs on that interface.
    Interface* FindInterface(Endpoint endpoint) const;

  private:
    std::vector<Ptr<OspfTeProtocol>> m_protocols;
    std::map<RouterId, NodeId> m_latestHolders; ///< Of each ID that has ever been in use.
};

using DeviceOptions = std::map<Ptr<NetDevice>, InterfaceOptions>;

/// \return by node, the interfaces that OSPF should run on, as the stacks have them now.
std::vector<std::vector<InterfaceConfig>> ReadInterfaces(const Wiring& wiring,
                                                         const RouterConfigs& routers,
                                                         const Speakers& speakers,
                                                         const DeviceOptions& options);

/// Gives the routers the adjacencies and the databases that hellos and flooding would end in.
/// \param computeTables is called for the routers whose LSAs follow from their tables
void AssumeConverged(const Wiring& wiring,
                     const RouterConfigs& configs,
                     const Speakers& speakers,
                     const std::function<void(const std::vector<NodeId>&)>& computeTables);

/// \return whether the routers have nothing left to tell each other, or to find out.
bool AreQuiet(const Wiring& wiring, const Speakers& speakers);

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_SPEAKERS_H
