// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-setup.h"

#include "ospf-te-domain.h"

#include <atomic>

namespace ns3::ospfte
{

NS_OBJECT_ENSURE_REGISTERED(NodeSetup);

namespace
{

/// Seeking an object that a node lacks is slow, and most scripts set nothing.
std::atomic<bool> g_isAnySetUp{false};

} // namespace

TypeId
NodeSetup::GetTypeId()
{
    static const TypeId type = TypeId("ns3::ospfte::NodeSetup")
                                   .SetParent<Object>()
                                   .SetGroupName("OspfTe")
                                   .HideFromDocumentation();
    return type;
}

const NodeSetup&
NodeSetup::Of(const Ptr<Object>& part)
{
    static const Ptr<NodeSetup> empty = CreateObject<NodeSetup>();
    const Ptr<NodeSetup> own = g_isAnySetUp ? part->GetObject<NodeSetup>() : nullptr;
    return *PeekPointer(own ? own : empty); // The node keeps it alive.
}

NodeSetup&
NodeSetup::Edit(const Ptr<Node>& node)
{
    if (!node)
    {
        throw InputError("a node is a null pointer");
    }
    if (!node->GetObject<NodeSetup>())
    {
        node->AggregateObject(CreateObject<NodeSetup>());
        g_isAnySetUp = true;
    }
    if (const Ptr<OspfTeRouting> routing = node->GetObject<OspfTeRouting>();
        routing && routing->GetDomain())
    {
        routing->GetDomain()->NoteChange();
    }
    NodeSetup& setup = *PeekPointer(node->GetObject<NodeSetup>());
    ++setup.config.revision;
    return setup;
}

} // namespace ns3::ospfte
