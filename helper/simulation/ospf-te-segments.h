// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SEGMENTS_H
#define OSPF_TE_SEGMENTS_H

#include "ns3/net-device.h"
#include "ns3/node.h"

#include <boost/graph/adjacency_list.hpp>
#include <map>
#include <optional>

namespace ns3::ospfte
{

/// A frame's way over one channel.
struct Leg
{
    Ptr<NetDevice> sender;
    Ptr<NetDevice> receiver;
};

/// The link layer of the whole simulation: channels, and the bridges that join them into segments.
class Segments
{
  public:
    Segments();

    /// \return a number that devices share if they can exchange frames; nothing without a channel.
    std::optional<size_t> Find(const Ptr<NetDevice>& device) const;

    /// \return the channels that a frame crosses between two devices of a segment.
    std::vector<Leg> Trace(const Ptr<NetDevice>& from, const Ptr<NetDevice>& to);

    /// \return a node whose bridge closes a loop, if there is one.
    Ptr<Node> FindLoop() const;

  private:
    /// A vertex is a channel or a bridge, and an edge is a bridge's port.
    using PortGraph = boost::adjacency_list<boost::vecS,
                                            boost::vecS,
                                            boost::undirectedS,
                                            boost::no_property,
                                            Ptr<NetDevice>>;

    size_t AddPlace(const Ptr<Object>& place);

    PortGraph m_graph;
    std::map<Ptr<Object>, size_t> m_places;
    std::vector<size_t> m_segments;
    std::optional<size_t> m_root; ///< Of the last search.
    std::vector<size_t> m_parents;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_SEGMENTS_H
