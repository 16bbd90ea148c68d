// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-port-map.h"

namespace ns3::ospfte
{

PortMap::PortMap(const std::vector<std::optional<Port>>& built)
    : m_builtCount(built.size())
{
    for (const std::optional<Port>& port : built)
    {
        Add(port);
    }
}

void
PortMap::Add(const std::optional<Port>& port)
{
    if (port)
    {
        m_arcsByRouter.resize(std::max<size_t>(m_arcsByRouter.size(), port->from.router + 1));
        m_arcsByRouter[port->from.router].emplace(*port, m_ports.size());
    }
    m_ports.push_back(port);
}

std::optional<ArcId>
PortMap::Find(const Port& port) const
{
    if (port.from.router >= m_arcsByRouter.size())
    {
        return std::nullopt;
    }
    const std::map<Port, ArcId>& arcs = m_arcsByRouter[port.from.router];
    const auto entry = arcs.find(port);
    return entry == arcs.end() ? std::nullopt : std::optional(entry->second);
}

std::vector<const FoundArc*>
PortMap::Update(Discovery& found)
{
    std::vector<const FoundArc*> byArc(m_ports.size());
    for (const FoundArc& arc : found.arcs)
    {
        if (const std::optional<ArcId> known = Find(arc.port))
        {
            byArc[*known] = &arc;
        }
        else if (const auto back = Find({arc.port.to, arc.port.from});
                 !back || *back >= m_builtCount)
        {
            Add(arc.port);
            byArc.push_back(&arc);
        }
    }
    for (Wire& wire : found.wires)
    {
        const Port port{wire.endpoints.front(), wire.endpoints.back()};
        if (const bool goes = Find(port).has_value();
            goes != Find({port.to, port.from}).has_value())
        {
            wire.onlySender = goes ? port.from.router : port.to.router;
        }
    }
    return byArc;
}

} // namespace ns3::ospfte
