// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_HELPER_H
#define OSPF_TE_HELPER_H

#include "ns3/data-rate.h"
#include "ns3/net-device.h"
#include "ns3/node-container.h"
#include "ns3/ospf-te-planner.h"
#include "ns3/ospf-te-routing-helper.h"

#include <memory>

namespace ns3
{

class FlowMonitorHelper;
class TopologyReader;

namespace ospfte
{
class Area;
struct Deployment;
} // namespace ospfte

/// The installed weights, by arc of OspfTeHelper::GetNetwork(), and how they carry the demands.
using OspfTeResult = ospfte::WeightPlan;

/**
 * Computes link weights, sets them as the interfaces' metrics, and fills the routing tables.
 *
 * \code
 * OspfTeHelper te;
 * te.AddDemand(a, b, DataRate("40Mbps"));
 * OspfTeResult result = te.Install(routers);
 * \endcode
 *
 * Misuse throws ospfte::InputError, whose message says what to do.
 */
class OspfTeHelper
{
  public:
    /// Makes nodes, point-to-point links and addresses for a network, and takes its demands.
    /// \return the nodes in the network's order, for Install()
    NodeContainer Build(const ospfte::Network& network);

    /// The same for the nodes and links of one of ns-3's readers, which give no data rates.
    NodeContainer Build(TopologyReader& reader, const DataRate& rate);

    /// Adds traffic to plan for.
    void AddDemand(const Ptr<Node>& source, const Ptr<Node>& target, const DataRate& rate);

    /// Adds, as demands, the mean rates that a FlowMonitor has seen sent over this long a time.
    /// Traffic of a host outside the set counts as its router's. \throws before Install().
    void AddDemands(FlowMonitorHelper& monitor, const Time& duration);

    /// Forgets all demands, those of a built network too.
    void ClearDemands();

    /// Asks for this path to be a shortest one. With paths, they alone decide the weights.
    void AddPath(const std::vector<Ptr<Node>>& nodes);

    /// Chooses how weights are computed from demands. The default is tuned for utilisation.
    void SetMethod(ospfte::WeightMethod method)
    {
        m_options.method = method;
    }

    /// Sets the method with all its options.
    void SetPlanOptions(const ospfte::PlanOptions& options)
    {
        m_options = options;
    }

    /// Sets an attribute of the OspfTeRouting objects that Install() makes.
    void SetRoutingAttribute(const std::string& name, const AttributeValue& value)
    {
        m_routing.Set(name, value);
    }

    /// Has Install() fill stock Ipv4GlobalRouting instead, with its per-packet ECMP.
    void UseGlobalRouting();

    /// Sets how long the tables take to follow a change of links. The default is 0.
    void SetConvergenceDelay(const Time& delay);

    /// Reads the links among these nodes, hosts included; computes weights; installs them.
    /// Call it again, with the same nodes, after demands or the method have changed.
    OspfTeResult Install(const NodeContainer& nodes);

    /// Installs these weights in place of computed ones. GetNetwork() gives the order of arcs.
    void Install(const NodeContainer& nodes, const ospfte::Weights& weights);

    /// Fills the tables anew, after metrics were changed with Ipv4::SetMetric().
    void RecomputeRoutingTables();

    /// Takes all links between two nodes down after this delay, as Ipv4::SetDown() does.
    void ScheduleLinkDown(const Time& delay, const Ptr<Node>& first, const Ptr<Node>& second) const;

    /// Brings them back.
    void ScheduleLinkUp(const Time& delay, const Ptr<Node>& first, const Ptr<Node>& second) const;

    /// \return the links and demands, after Build() or Install().
    const ospfte::Network& GetNetwork() const;

    /// \return the metrics that the interfaces have now.
    ospfte::Weights GetWeights() const;

    /// \return the device that an arc leaves by; null for a self-loop.
    Ptr<NetDevice> GetDevice(ospfte::ArcId arc) const;

    /// Fixes the random streams of per-packet ECMP. \return the number used.
    int64_t AssignStreams(int64_t stream);

  private:
    friend class OspfTeCallHelper;

    struct NodeDemand
    {
        Ptr<Node> source;
        Ptr<Node> target;
        double bitsPerSecond;
    };

    NodeContainer Build(const ospfte::Network& network, const NodeContainer& nodes);
    void Adopt(const NodeContainer& nodes);
    void RequireSameNodes(const NodeContainer& nodes) const;
    OspfTeResult Plan() const;
    ospfte::Weights RepresentPaths() const;
    void AttachRouters();
    void ScheduleLinkState(const Time& delay,
                           const Ptr<Node>& first,
                           const Ptr<Node>& second,
                           bool up) const;
    ospfte::Deployment& GetTopology() const;
    ospfte::Area& GetArea() const;

    ospfte::PlanOptions m_options;
    OspfTeRoutingHelper m_routing;
    bool m_useGlobalRouting{false};
    Time m_convergenceDelay;
    std::vector<NodeDemand> m_newDemands;
    std::vector<std::vector<Ptr<Node>>> m_paths;
    std::shared_ptr<ospfte::Deployment> m_topology;
    std::shared_ptr<ospfte::Area> m_area;
};

} // namespace ns3

#endif // OSPF_TE_HELPER_H
