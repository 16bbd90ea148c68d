// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_HELPER_H
#define OSPF_TE_HELPER_H

#include "ns3/data-rate.h"
#include "ns3/net-device.h"
#include "ns3/node-container.h"
#include "ns3/ospf-te-planner.h"
#include "ns3/ospf-te-protocol.h"
#include "ns3/ospf-te-rollout.h"
#include "ns3/ospf-te-routing-helper.h"
#include "ns3/ospf-te-routing.h"

#include <memory>
#include <set>

namespace ns3
{

class FlowMonitorHelper;
class TopologyReader;

namespace ospfte
{
struct AreaSetup;
class CallSite;
class Deployment;
class Inventory;
struct Prefix;
} // namespace ospfte

/// The installed weights, by arc of OspfTeHelper::GetNetwork(), and how they carry the demands.
using OspfTeResult = ospfte::WeightPlan;

/**
 * \ingroup ospf-te-helpers
 * Computes link weights, sets them as the interfaces' metrics, and fills the routing tables.
 *
 * \code
 * OspfTeHelper te;
 * te.AddDemand(a, b, DataRate("40Mbps"));
 * OspfTeResult result = te.Install(routers);
 * \endcode
 *
 * With no demands or paths it stands in for stock global routing:
 *
 * \code
 * OspfTeHelper().Install(NodeContainer::GetGlobal());
 * \endcode
 *
 * Its attributes take their defaults when it is made. Misuse throws ospfte::InputError, whose
 * message says what to do.
 */
class OspfTeHelper : public ObjectBase
{
  public:
    /// \return the helper's type and attributes.
    static TypeId GetTypeId();

    TypeId GetInstanceTypeId() const override;

    OspfTeHelper();

    /// Routes this family, and leaves the other alone. IPv6 has converged mode only.
    explicit OspfTeHelper(ospfte::Family family);

    /// Makes nodes, links, LANs and addresses for a network, and takes its areas, exits and
    /// demands. \return the nodes in the network's order, for Install()
    NodeContainer Build(const ospfte::Network& network);

    /// The same on the script's own nodes, in the network's order. Their system ids share the
    /// network out under ns-3's distributed simulator.
    NodeContainer Build(const ospfte::Network& network, const NodeContainer& nodes);

    /// The same for the nodes and links of one of ns-3's readers, which give no data rates.
    NodeContainer Build(TopologyReader& reader, const DataRate& rate);

    /// Adds traffic to plan for.
    void AddDemand(const Ptr<Node>& source, const Ptr<Node>& target, const DataRate& rate);

    /// Adds traffic to a prefix, which each router sends to its best owner.
    void AddDemand(const Ptr<Node>& source,
                   Ipv4Address network,
                   Ipv4Mask mask,
                   const DataRate& rate);

    /// Adds, as demands, the mean rates that a FlowMonitor has seen sent over this long a time.
    /// Traffic of a host outside the set counts as its router's. \throws before Install().
    void AddDemands(FlowMonitorHelper& monitor, const Time& duration);

    /// Forgets all demands, those of a built network too.
    void ClearDemands();

    /// Asks for this path to be a shortest one. With paths, they alone decide the weights.
    void AddPath(const std::vector<Ptr<Node>>& nodes);

    /// Forgets all paths.
    void ClearPaths()
    {
        m_paths.clear();
    }

    /// Gives the capacity of the medium that a device sends on, where it has no fixed rate or in
    /// place of that. For Wi-Fi and CSMA this is the whole channel's.
    void SetCapacity(const Ptr<NetDevice>& device, const DataRate& rate);

    /// \name Areas and externals
    /// These may be called before Install(), or at any time after it.
    /// @{

    /// Puts an interface in an area. Without this it is in area 0, unless it leads only to hosts.
    static void SetArea(const Ptr<NetDevice>& device, uint32_t area);

    /// Puts a router's own addresses in an area. Without this they are in its lowest one.
    static void SetArea(const Ptr<Node>& node, uint32_t area);

    /// Sets what an area's borders keep out of it. They give it a default route instead.
    void SetAreaType(uint32_t area, ospfte::AreaType type);

    /// The same for one router alone, which may then disagree with its neighbours.
    static void SetAreaType(const Ptr<Node>& node, uint32_t area, ospfte::AreaType type);

    /// Sets the cost of the default route that a border gives a stub area or an NSSA. Without this
    /// it is 1.
    static void SetDefaultCost(const Ptr<Node>& border, uint32_t area, uint32_t cost);

    /// Has an area's borders announce one prefix in place of all within it, at this cost or else at
    /// the highest of theirs.
    void AddRange(uint32_t area,
                  Ipv4Address network,
                  Ipv4Mask mask,
                  std::optional<uint32_t> cost = {});

    /// Joins two borders of a normal area as if by a link of the backbone.
    static void AddVirtualLink(const Ptr<Node>& one, const Ptr<Node>& other, uint32_t area);

    /// Has a router announce a prefix from outside OSPF, or changes how it does. Its other routing
    /// protocols take the traffic.
    static void AddExternal(const Ptr<Node>& node,
                            Ipv4Address network,
                            Ipv4Mask mask,
                            uint32_t metric,
                            ospfte::ExternalType type);

    /// Takes an external back. \throws ospfte::InputError if the router has none for that prefix.
    static void WithdrawExternal(const Ptr<Node>& node, Ipv4Address network, Ipv4Mask mask);

    /// Has routers choose among exits by cost alone, as Cisco IOS and Junos do. Without this they
    /// prefer one in their own area.
    void SetRfc1583Compatibility(bool isOn);

    /// In maintenance, a router announces its links at the highest metric, so that traffic avoids
    /// it (RFC 6987).
    static void SetMaintenance(const Ptr<Node>& node, bool isOn);

    /// \return an address to send to, for a node or a destination of GetNetwork().
    Ipv4Address GetAddress(ospfte::NodeId target) const;

    /// @}

    /// \name The same for IPv6
    /// @{

    /// As AddDemand().
    void AddDemand6(const Ptr<Node>& source,
                    const Ipv6Address& network,
                    const Ipv6Prefix& mask,
                    const DataRate& rate);

    /// As AddRange().
    void AddRange6(uint32_t area,
                   const Ipv6Address& network,
                   const Ipv6Prefix& mask,
                   std::optional<uint32_t> cost = {});

    /// As AddExternal().
    static void AddExternal6(const Ptr<Node>& node,
                             const Ipv6Address& network,
                             const Ipv6Prefix& mask,
                             uint32_t metric,
                             ospfte::ExternalType type);

    /// As WithdrawExternal().
    static void WithdrawExternal6(const Ptr<Node>& node,
                                  const Ipv6Address& network,
                                  const Ipv6Prefix& mask);

    /// As GetAddress().
    Ipv6Address GetAddress6(ospfte::NodeId target) const;

    /// @}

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

    /// \return the method with all its options.
    const ospfte::PlanOptions& GetPlanOptions() const
    {
        return m_options;
    }

    /// Sends warnings here, in place of std::cerr.
    void SetNoteSink(ospfte::NoteSink sink)
    {
        m_onNote = std::move(sink);
    }

    /// Sets an attribute of the OspfTeRouting of all its nodes, now and at later Install()s.
    void SetRoutingAttribute(const std::string& name, const AttributeValue& value);

    /// Has Install() fill stock Ipv4GlobalRouting instead, with its per-packet ECMP.
    void UseGlobalRouting();

    /// Has Install() start OSPF on every node that forwards, in place of filling the tables. Later
    /// changes, and later Install()s, then take effect as LSAs spread.
    void UseOspfProtocol(ospfte::ProtocolStart start = ospfte::ProtocolStart::Cold);

    /// Sets an attribute of the OspfTeProtocol of all its routers, now and at later Install()s.
    void SetProtocolAttribute(const std::string& name, const AttributeValue& value);

    /// Sets how OSPF treats one interface, from the next Install() on.
    void SetInterfaceOptions(const Ptr<NetDevice>& device, const ospfte::InterfaceOptions& options);

    /// Has the routers on a device's LAN elect nobody, and keep a link to each that they hear. Ad
    /// hoc Wi-Fi is so without this.
    void SetPointToMultipoint(const Ptr<NetDevice>& device);

    /// Sets OSPF's timers for links that change every few seconds. A later SetProtocolAttribute()
    /// wins.
    void UseFastTimers();

    /// Makes these nodes hosts, which forward nothing and speak no OSPF, from the next Install()
    /// on.
    void SetHosts(const NodeContainer& hosts);

    /// Prints a router's neighbours. \throws ospfte::InputError if it does not speak OSPF.
    static void PrintNeighbors(const Ptr<Node>& node, std::ostream& stream);

    /// Prints a router's database, likewise.
    static void PrintDatabase(const Ptr<Node>& node, std::ostream& stream);

    /// \return whether the tables have followed the latest disturbance, and how long that took. A
    /// rollout counts as unconverged from when it is scheduled until its last step has converged.
    OspfTeConvergence GetConvergence() const;

    /// After Install(): the listener is called each time that the tables have converged anew.
    void SetConvergenceCallback(std::function<void(const OspfTeConvergence&)> listener);

    /// Runs the simulator until the tables have converged, for at most so long.
    OspfTeConvergence RunUntilConverged(const Time& limit = Minutes(60)) const;

    /// Plays a rollout after this delay. Each step waits until the one before it has converged,
    /// and then for the pause.
    void ScheduleRollout(const Time& delay,
                         const ospfte::Rollout& rollout,
                         const Time& pause = Seconds(1)) const;

    /// Sets OspfTeRouting::ConvergenceDelay on all its nodes.
    void SetConvergenceDelay(const Time& delay);

    /// Reads the links, rates, metrics and failures among these nodes; computes weights; and
    /// installs them at once. Call it again whenever anything has changed, with these nodes or
    /// more.
    OspfTeResult Install(const NodeContainer& nodes);

    /// Installs these weights in place of computed ones. GetNetwork() gives the order of arcs.
    void Install(const NodeContainer& nodes, const ospfte::Weights& weights);

    /// The same, and routers split by these shares, which ordinary OSPF cannot do.
    void Install(const NodeContainer& nodes,
                 const ospfte::Weights& weights,
                 const ospfte::Shares& shares);

    /// Fills the tables anew by the metrics that the interfaces have, with any links added since.
    void RecomputeRoutingTables();

    /// Solves the paper's improvement problem from a flow that fits, and sets the metrics. The
    /// tables follow after the convergence delay.
    void Improve(const ospfte::Flow& flow);

    /// Takes all links between two nodes down after this delay, as Ipv4::SetDown() does. If they
    /// share a LAN, both leave it.
    void ScheduleLinkDown(const Time& delay, const Ptr<Node>& first, const Ptr<Node>& second) const;

    /// Brings them back.
    void ScheduleLinkUp(const Time& delay, const Ptr<Node>& first, const Ptr<Node>& second) const;

    /// Takes one link down after this delay: both its ends, or on a LAN this device alone.
    void ScheduleLinkDown(const Time& delay, const Ptr<NetDevice>& device) const;

    /// Brings it back.
    void ScheduleLinkUp(const Time& delay, const Ptr<NetDevice>& device) const;

    /// Takes all of a node's interfaces down after this delay.
    void ScheduleNodeDown(const Time& delay, const Ptr<Node>& node) const;

    /// Brings back those that ScheduleNodeDown() took down; all, if this helper did not take it
    /// down.
    void ScheduleNodeUp(const Time& delay, const Ptr<Node>& node) const;

    /// \return the links and demands, after Build() or Install().
    const ospfte::Network& GetNetwork() const;

    /// \return the metrics that the interfaces have now.
    ospfte::Weights GetWeights() const;

    /// \return the device that an arc leaves by; null for a self-loop.
    Ptr<NetDevice> GetDevice(ospfte::ArcId arc) const;

    /// Fixes the random streams of per-packet ECMP and of OSPF's timers. \return the number used;
    /// before Install(), enough for any network.
    int64_t AssignStreams(int64_t stream);

    /// \return the demands, capacities and tables of these nodes, for
    /// OspfTeCallGenerator::Install().
    std::shared_ptr<ospfte::CallSite> GetCallSite(const NodeContainer& nodes);

  private:
    struct NodeDemand
    {
        Ptr<Node> source;
        Ptr<Node> target;
        double bitsPerSecond;
        /// Set if it goes there, and not to a node.
        std::shared_ptr<const ospfte::Prefix> prefix{};
    };

    void RequireFamily(ospfte::Family family, const std::string& what) const;
    void AddPrefixDemand(const Ptr<Node>& source,
                         const ospfte::Prefix& prefix,
                         const DataRate& rate);
    void AddPrefixRange(uint32_t area, const ospfte::Prefix& prefix, std::optional<uint32_t> cost);
    ospfte::AreaSetup& EditAreas();
    void ShareAreaSetup(const NodeContainer& nodes) const;
    bool IsDeployed() const;
    std::vector<std::shared_ptr<ospfte::IpStack>> ListStacks() const;
    ospfte::Deployment& GetDeployment() const;
    ospfte::Deployment& GetInstalled() const;
    ospfte::Inventory Read(const NodeContainer& nodes) const;
    void TakeDemands(ospfte::Inventory& inventory) const;
    void Deploy(ospfte::Inventory inventory, const ospfte::Weights& weights, bool isDropIn = false);
    void SetUpRouting(ospfte::IpStack& stack, bool isDropIn) const;
    void SetUpProtocol(const ospfte::IpStack& stack) const;
    int64_t AssignStreams(int64_t stream, ospfte::NodeId firstRouter) const;

    ospfte::Family m_family;
    ospfte::PlanOptions m_options;
    DataRate m_defaultCapacity;
    std::vector<std::pair<Ptr<NetDevice>, DataRate>> m_capacities;
    std::set<Ptr<NetDevice>> m_multipoint;
    std::set<Ptr<Node>> m_hosts;
    std::optional<int64_t> m_nextStream; ///< Of those that were set aside before Install().
    std::map<std::string, Ptr<AttributeValue>> m_routingAttributes;
    bool m_useGlobalRouting{false};
    std::optional<ospfte::ProtocolStart> m_protocolStart;
    std::map<std::string, Ptr<AttributeValue>> m_protocolAttributes;
    std::map<Ptr<NetDevice>, ospfte::InterfaceOptions> m_interfaceOptions;
    std::shared_ptr<ospfte::AreaSetup> m_areas;
    ospfte::NoteSink m_onNote;
    std::vector<NodeDemand> m_newDemands;
    std::vector<std::vector<Ptr<Node>>> m_paths;
    std::shared_ptr<ospfte::Deployment> m_deployment;
};

} // namespace ns3

#endif // OSPF_TE_HELPER_H
