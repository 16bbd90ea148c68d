// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-routing-helper.h"

#include "ospf-te-attribute-check.h"

#include "ns3/log.h"
#include "ns3/node.h"
#include "ns3/ospf-te-routing.h"

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("OspfTeRoutingHelper");

OspfTeRoutingHelper::OspfTeRoutingHelper()
{
    m_factory.SetTypeId(OspfTeRouting::GetTypeId());
}

void
OspfTeRoutingHelper::Set(const std::string& name, const AttributeValue& value)
{
    ospfte::RequireAttribute(OspfTeRouting::GetTypeId(), name, value);
    m_factory.Set(name, value);
}

OspfTeRoutingHelper*
OspfTeRoutingHelper::Copy() const
{
    return new OspfTeRoutingHelper(*this);
}

Ptr<Ipv4RoutingProtocol>
OspfTeRoutingHelper::Create(Ptr<Node> node) const
{
    NS_LOG_FUNCTION(this << node);
    const Ptr<OspfTeRouting> routing = m_factory.Create<OspfTeRouting>();
    routing->GetRandom();
    node->AggregateObject(routing);
    return routing;
}

} // namespace ns3
