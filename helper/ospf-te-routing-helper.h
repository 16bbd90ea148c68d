// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ROUTING_HELPER_H
#define OSPF_TE_ROUTING_HELPER_H

#include "ns3/ipv4-routing-helper.h"
#include "ns3/object-factory.h"

namespace ns3
{

/// \ingroup ospf-te-helpers
/// Gives nodes an OspfTeRouting, through InternetStackHelper::SetRoutingHelper() or a list.
/// Most scripts do not need it: OspfTeHelper adds the protocol to the default stack by itself.
class OspfTeRoutingHelper : public Ipv4RoutingHelper
{
  public:
    OspfTeRoutingHelper();

    /// Sets an attribute of the OspfTeRouting objects that are made from now on.
    void Set(const std::string& name, const AttributeValue& value);

    OspfTeRoutingHelper* Copy() const override;
    Ptr<Ipv4RoutingProtocol> Create(Ptr<Node> node) const override;

  private:
    ObjectFactory m_factory;
};

} // namespace ns3

#endif // OSPF_TE_ROUTING_HELPER_H
