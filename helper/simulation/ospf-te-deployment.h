// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_DEPLOYMENT_H
#define OSPF_TE_DEPLOYMENT_H

#include "../../model/calls/ospf-te-call-site.h"
#include "../../model/routing/ospf-te-domain.h"
#include "ospf-te-inventory.h"

#include "ns3/ospf-te-protocol.h"

#include <set>

namespace ns3::ospfte
{

/// What a script has asked of routers that speak OSPF.
struct ProtocolChoice
{
    ProtocolStart start;
    std::map<Ptr<NetDevice>, InterfaceOptions> interfaces;
};

/// A helper's hold on one simulation: what it has read, and the routers that it has set going.
class Deployment : public CallSite, public std::enable_shared_from_this<Deployment>
{
  public:
    static std::shared_ptr<Deployment> Make(Inventory inventory);

    explicit Deployment(Inventory inventory)
        : m_inventory(std::move(inventory))
    {
    }

    /// \return whether Simulator::Destroy() has been called since it was made.
    bool HasEnded() const
    {
        return m_hasEnded;
    }

    bool IsInstalled() const
    {
        return m_isInstalled;
    }

    Inventory& GetInventory()
    {
        return m_inventory;
    }

    /// Takes a new reading, and fills the tables of OspfTeRouting from it.
    /// \param makeRouting gives a node its OspfTeRouting, set up as the script wishes
    void StartRouters(Inventory inventory,
                      const Weights& weights,
                      const std::function<void(IpStack&)>& makeRouting,
                      const std::optional<ProtocolChoice>& protocol,
                      const NoteSink& onNote);

    /// The same with stock global routing.
    void StartGlobalRouting(Inventory inventory, const Weights& weights);

    /// Fills the tables at once, for the links that it knows; or has the routers spread the news.
    void FillTables();

    /// Sets the metrics. The tables follow after the convergence delay.
    void ChangeMetrics(const Weights& weights);

    /// \throws InputError under stock global routing.
    RoutingDomain& GetDomain() const;

    /// Brings an interface up or down. While its node is down, that waits for the node.
    void SetInterface(Endpoint endpoint, bool up);

    /// Takes all of a node's interfaces down, or brings those back.
    void SetNode(NodeId router, bool up);

    const Network& GetNetwork() const override
    {
        return m_inventory.GetNetwork();
    }

    NodeId GetRouter(NodeId node) const override
    {
        return m_inventory.GetRouter(node);
    }

    bool IsUp(ArcId arc) const override
    {
        return m_inventory.IsUp(arc);
    }

    std::vector<ForwardingGraph> GetForwarding(const std::vector<NodeId>& targets) const override;
    void Watch(std::function<void()> listener) override;

    /// \throws InputError if another helper has taken its routers since.
    void RequireOwnRouters() const;

    uint32_t rolloutCount{0}; ///< Of those that have begun and not ended.

  private:
    void RequireFreeRouters(const Inventory& inventory) const;
    void Adopt(Inventory inventory, const Weights& weights);
    void Warn(const std::vector<std::string>& warnings) const;

    Inventory m_inventory;
    std::shared_ptr<RoutingDomain> m_domain;
    bool m_isInstalled{false};
    bool m_hasEnded{false};
    /// With the interfaces that they will bring back.
    std::map<NodeId, std::set<uint32_t>> m_downNodes;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_DEPLOYMENT_H
