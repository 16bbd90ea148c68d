// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-setup.h"

#include "ospf-te-domain.h"

#include <atomic>

namespace ns3::ospfte
{
namespace
{

/// Seeking an object that a node lacks is slow, and most scripts set nothing.
std::atomic<bool> g_isAnySetUp{false};

class NodeSetups : public Object
{
  public:
    static TypeId GetTypeId()
    {
        static const TypeId type = TypeId("ns3::ospfte::NodeSetups")
                                       .SetParent<Object>()
                                       .SetGroupName("OspfTe")
                                       .HideFromDocumentation();
        return type;
    }

    std::map<Family, NodeSetup> byFamily;
};

} // namespace

const NodeSetup&
NodeSetup::Of(const IpStack& stack)
{
    static const NodeSetup empty;
    const Ptr<NodeSetups> own = g_isAnySetUp ? stack.GetNode()->GetObject<NodeSetups>() : nullptr;
    return own ? PeekPointer(own)->byFamily[stack.GetFamily()] : empty; // The node keeps it alive.
}

NodeSetup&
NodeSetup::Edit(const Ptr<Node>& node, Family family)
{
    if (!node)
    {
        throw InputError("a node is a null pointer");
    }
    if (!node->GetObject<NodeSetups>())
    {
        node->AggregateObject(CreateObject<NodeSetups>());
        g_isAnySetUp = true;
    }
    const StackPtr stack = IpStack::Of(node, family);
    if (const Router* const router = stack ? stack->FindRouter() : nullptr;
        router != nullptr && router->GetDomain())
    {
        router->GetDomain()->NoteChange();
    }
    NodeSetup& setup = PeekPointer(node->GetObject<NodeSetups>())->byFamily[family];
    ++setup.config.revision;
    return setup;
}

} // namespace ns3::ospfte
