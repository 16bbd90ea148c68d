// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-segments.h"

#include "../../model/support/ospf-te-ranges.h"

#include "ns3/bridge-net-device.h"
#include "ns3/channel.h"
#include "ns3/node-list.h"

#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/connected_components.hpp>
#include <boost/pending/disjoint_sets.hpp>

namespace ns3::ospfte
{

namespace
{

Ptr<Object>
PlaceOf(const Ptr<NetDevice>& device)
{
    return DynamicCast<BridgeNetDevice>(device) ? Ptr<Object>(device)
                                                : Ptr<Object>(device->GetChannel());
}

} // namespace

Segments::Segments()
{
    for (auto node = NodeList::Begin(); node != NodeList::End(); ++node)
    {
        for (uint32_t index = 0; index < (*node)->GetNDevices(); ++index)
        {
            const Ptr<NetDevice> device = (*node)->GetDevice(index);
            const Ptr<Object> place = PlaceOf(device);
            const Ptr<BridgeNetDevice> bridge = DynamicCast<BridgeNetDevice>(device);
            const size_t vertex = place ? AddPlace(place) : 0;
            for (uint32_t number = 0; bridge && number < bridge->GetNBridgePorts(); ++number)
            {
                const Ptr<NetDevice> port = bridge->GetBridgePort(number);
                if (const Ptr<Object> beyond = PlaceOf(port))
                {
                    boost::add_edge(vertex, AddPlace(beyond), port, m_graph);
                }
            }
        }
    }
    m_segments.resize(m_places.size());
    m_parents.resize(m_places.size());
    boost::connected_components(m_graph, m_segments.data());
}

size_t
Segments::AddPlace(const Ptr<Object>& place)
{
    const auto [entry, isNew] = m_places.emplace(place, m_places.size());
    if (isNew)
    {
        boost::add_vertex(m_graph);
    }
    return entry->second;
}

std::optional<size_t>
Segments::Find(const Ptr<NetDevice>& device) const
{
    const auto place = m_places.find(PlaceOf(device));
    return place == m_places.end() ? std::nullopt : std::optional(m_segments[place->second]);
}

std::vector<Leg>
Segments::Trace(const Ptr<NetDevice>& from, const Ptr<NetDevice>& to)
{
    const size_t root = m_places.at(PlaceOf(from));
    size_t place = m_places.at(PlaceOf(to));
    if (place != root && std::exchange(m_root, root) != root)
    {
        boost::breadth_first_search(
            m_graph,
            root,
            boost::visitor(boost::make_bfs_visitor(
                boost::record_predecessors(m_parents.data(), boost::on_tree_edge()))));
    }
    // Devices in turn receive from a channel and send on one, but for bridges that have IP
    // themselves.
    std::vector<Ptr<NetDevice>> backwards{to};
    for (; place != root; place = m_parents[place])
    {
        backwards.push_back(m_graph[boost::edge(place, m_parents[place], m_graph).first]);
    }
    backwards.push_back(from);
    boost::remove_erase_if(backwards, [](const Ptr<NetDevice>& device) {
        return PeekPointer(DynamicCast<BridgeNetDevice>(device)) != nullptr;
    });
    std::vector<Leg> legs;
    for (size_t at = backwards.size(); at >= 2; at -= 2)
    {
        legs.push_back({backwards[at - 1], backwards[at - 2]});
    }
    return legs;
}

Ptr<Node>
Segments::FindLoop() const
{
    boost::disjoint_sets_with_storage<> joined(m_places.size());
    for (const auto& port : boost::make_iterator_range(boost::edges(m_graph)))
    {
        if (joined.find_set(boost::source(port, m_graph)) ==
            joined.find_set(boost::target(port, m_graph)))
        {
            return m_graph[port]->GetNode();
        }
        joined.union_set(boost::source(port, m_graph), boost::target(port, m_graph));
    }
    return nullptr;
}

} // namespace ns3::ospfte
