// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SYSTEM_BUILDER_H
#define OSPF_TE_SYSTEM_BUILDER_H

#include "ospf-te-system-reader.h"

namespace ns3::ospfte
{

/// Gives the routers that Build() makes the areas, prefixes and exits of their network.
class SystemBuilder
{
  public:
    /// The network must outlive it.
    /// \throws InputError if its prefixes are of IPv4, and the family is not.
    SystemBuilder(const Network& network, Family family);

    /// \return whether it has any.
    bool IsNeeded() const
    {
        return m_network.HasAreas() || !m_prefixes.empty();
    }

    /// \return the addresses that a dump gives its interfaces, each by its first arc.
    const GivenAddresses& GetAddresses() const
    {
        return m_addresses;
    }

    /// \return the prefix of each destination, by its number; a made-up one if it has only a name.
    const std::map<NodeId, Prefix>& GetPrefixes() const
    {
        return m_prefixes;
    }

    /// \return warnings of what cannot be simulated.
    std::vector<std::string> SetUp(const NodeContainer& nodes,
                                   const std::vector<std::optional<Port>>& ports) const;

  private:
    void ChooseAddresses(const Prefix& subnet, const Target& target);
    void SetUpRouter(NodeId router, const Ptr<Node>& node) const;
    bool AddOwner(const Prefix& prefix,
                  const Advertisement& owner,
                  const NodeContainer& nodes,
                  const std::vector<std::optional<Port>>& ports) const;

    const Network& m_network;
    const AutonomousSystem& m_system;

    Family m_family;
    bool m_isDump{false};
    std::map<NodeId, Prefix> m_prefixes;
    GivenAddresses m_addresses;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_SYSTEM_BUILDER_H
