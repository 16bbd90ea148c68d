// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_PORT_MAP_H
#define OSPF_TE_PORT_MAP_H

#include "ospf-te-discovery.h"

namespace ns3::ospfte
{

/// Which two interfaces each arc joins. Arcs keep their numbers from one reading to the next, and
/// new ones come last.
class PortMap
{
  public:
    PortMap() = default;

    /// \param built the arcs that Build() made. Where one has no reverse, none is ever added.
    explicit PortMap(const std::vector<std::optional<Port>>& built);

    /// Numbers the new arcs, and marks the wires that are one-way.
    /// \return what was found of each arc; null if its link is not there.
    std::vector<const FoundArc*> Update(Discovery& found);

    /// \return by arc; nothing for a self-loop.
    const std::vector<std::optional<Port>>& List() const
    {
        return m_ports;
    }

    std::optional<ArcId> Find(const Port& port) const;

  private:
    void Add(const std::optional<Port>& port);

    std::vector<std::optional<Port>> m_ports;
    std::vector<std::map<Port, ArcId>> m_arcsByRouter;
    size_t m_builtCount{0};
};

} // namespace ns3::ospfte

#endif // OSPF_TE_PORT_MAP_H
