// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_CALCULATED_SITE_H
#define OSPF_TE_CALCULATED_SITE_H

#include "../network/ospf-te-forwarder.h"
#include "ospf-te-call-site.h"

namespace ns3::ospfte
{

/// Lets calls follow the route calculation, for networks that the simulated routers cannot stand
/// for.
class CalculatedSite : public CallSite
{
  public:
    /// The network must outlive all use.
    CalculatedSite(const Network& network, Weights weights, Shares shares)
        : m_network(network),
          m_weights(std::move(weights)),
          m_shares(std::move(shares))
    {
    }

    const Network& GetNetwork() const override
    {
        return m_network;
    }

    NodeId GetRouter(NodeId node) const override
    {
        return node;
    }

    std::vector<ForwardingGraph> GetForwarding(const std::vector<NodeId>& targets) const override
    {
        Forwarder forwarder(m_network, m_weights, m_shares);
        return Collect<ForwardingGraph>(targets, [&](NodeId target) {
            return forwarder.GetForwarding(target);
        });
    }

    bool IsUp(ArcId /*arc*/) const override
    {
        return true;
    }

    void Watch(std::function<void()> /*listener*/) override
    {
    }

  private:
    const Network& m_network;
    Weights m_weights;
    Shares m_shares;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_CALCULATED_SITE_H
