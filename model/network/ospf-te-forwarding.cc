// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-forwarding.h"

#include "../support/ospf-te-ranges.h"

namespace ns3::ospfte
{

/// Peels off the nodes that nothing enters; only a loop holds any back.
std::optional<std::vector<NodeId>>
ForwardingGraph::Sort() const
{
    std::vector<uint32_t> entering(m_isOwner.size());
    for (const Hop& hop : m_hops)
    {
        ++entering[hop.node];
    }
    std::vector<NodeId> order =
        Select(irange<NodeId>(entering.size()), [&](NodeId node) { return entering[node] == 0; });
    for (size_t next = 0; next < order.size(); ++next)
    {
        for (const Hop& hop : GetNextHops(order[next]))
        {
            if (--entering[hop.node] == 0)
            {
                order.push_back(hop.node);
            }
        }
    }
    return order.size() == entering.size() ? std::optional(std::move(order)) : std::nullopt;
}

std::vector<bool>
ForwardingGraph::FindServed() const
{
    std::vector<std::vector<NodeId>> senders(m_isOwner.size());
    std::vector<uint32_t> open(m_isOwner.size());
    for (NodeId node = 0; node < senders.size(); ++node)
    {
        for (const Hop& hop : GetNextHops(node))
        {
            senders[hop.node].push_back(node);
            ++open[node];
        }
    }
    std::vector<bool> isServed = m_isOwner;
    std::vector<NodeId> served =
        Select(irange<NodeId>(senders.size()), [&](NodeId node) { return IsOwner(node); });
    for (size_t next = 0; next < served.size(); ++next)
    {
        for (const NodeId sender : senders[served[next]])
        {
            if (--open[sender] == 0)
            {
                isServed[sender] = true;
                served.push_back(sender);
            }
        }
    }
    return isServed;
}

ForwardingGraph
ForwardingGraph::KeepServed() const
{
    const std::vector<bool> isServed = FindServed();
    ForwardingGraph served;
    for (NodeId node = 0; node < isServed.size(); ++node)
    {
        served.AddNode(IsOwner(node));
        for (const Hop& hop : GetNextHops(node))
        {
            if (isServed[node])
            {
                served.AddHop(hop);
            }
        }
    }
    return served;
}

double
ForwardingGraph::Spread(std::vector<double> traffic, std::vector<double>& loads) const
{
    const std::optional<std::vector<NodeId>> order = Sort();
    if (!order)
    {
        throw InputError("the routers' tables form a loop, so their traffic has no steady load");
    }
    double lost = 0;
    for (const NodeId node : *order)
    {
        const Span<Hop> hops = GetNextHops(node);
        if (hops.size() == 0)
        {
            lost += IsOwner(node) ? 0 : traffic[node];
            continue;
        }
        const double unit = traffic[node] / SumShares(hops);
        for (const Hop& hop : hops)
        {
            loads[hop.arc] += unit * hop.share;
            traffic[hop.node] += unit * hop.share;
        }
    }
    return lost;
}

} // namespace ns3::ospfte
