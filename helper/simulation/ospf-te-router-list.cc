// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-router-list.h"

#include "../../model/routing/ospf-te-domain.h"
#include "../../model/support/ospf-te-checks.h"
#include "ospf-te-discovery.h"

#include "ns3/ipv6.h"
#include "ns3/node-list.h"

#include <set>

namespace ns3::ospfte
{

namespace
{

void
RequireAlive(const Ptr<Node>& node)
{
    if (!node)
    {
        throw InputError("a node is a null pointer");
    }
    if (node->GetId() >= NodeList::GetNNodes() || NodeList::GetNode(node->GetId()) != node)
    {
        throw InputError("node " + std::to_string(node->GetId()) +
                         " is of a simulation that has been destroyed; call ClearDemands() and "
                         "ClearPaths(), and give the new nodes");
    }
}

} // namespace

void
RouterList::RequireFew(uint32_t count)
{
    if (count > RoutingDomain::MOST_ROUTERS)
    {
        throw InputError(Count(count, "router") + " are above the limit of " +
                         std::to_string(RoutingDomain::MOST_ROUTERS) + " for a simulation");
    }
}

void
RouterList::Add(const NodeContainer& nodes)
{
    if (nodes.GetN() == 0)
    {
        throw InputError("the container given to OspfTeHelper::Install() has no nodes");
    }
    RequireAllOf(nodes);
    bool hasIp = false;
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        RequireAlive(*node);
        const bool hasFamily = IpStack::Of(*node, m_family) != nullptr;
        hasIp =
            hasIp || hasFamily || (m_family == Family::Ipv4 && IpStack::Of(*node, Family::Ipv6));
        if (hasFamily && m_routerByNode.emplace(*node, m_nodes.GetN()).second)
        {
            m_nodes.Add(*node);
        }
    }
    if (!hasIp)
    {
        throw InputError(std::string("none of these nodes has an ") +
                         (m_family == Family::Ipv4 ? "IP" : "IPv6") +
                         " stack; call InternetStackHelper::Install() first");
    }
    RequireFew(m_nodes.GetN());
}

void
RouterList::RequireAllOf(const NodeContainer& nodes) const
{
    const std::set<Ptr<Node>> given(nodes.Begin(), nodes.End());
    if (!std::all_of(m_nodes.Begin(), m_nodes.End(), [&](const Ptr<Node>& node) {
            return given.count(node) > 0;
        }))
    {
        throw InputError(
            "some of the " + Count(m_nodes.GetN(), "node") +
            " of this OspfTeHelper are missing; pass the same container, or one with more nodes");
    }
}

NodeId
RouterList::Require(const Ptr<Node>& node) const
{
    RequireAlive(node);
    const auto entry = m_routerByNode.find(node);
    if (entry == m_routerByNode.end())
    {
        throw InputError("node " + Quote(NameOfNode(node)) + " is not among the nodes with " +
                         ToString(m_family) +
                         " given to OspfTeHelper::Install(); add it to that container");
    }
    return entry->second;
}

} // namespace ns3::ospfte
