// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-helper.h"

#include "../model/network/areas/ospf-te-autonomous-system.h"
#include "../model/network/ospf-te-network-checks.h"
#include "../model/protocol/ospf-te-speakers.h"
#include "../model/support/ospf-te-checks.h"
#include "../model/support/ospf-te-ranges.h"
#include "ospf-te-attribute-check.h"
#include "ospf-te-planning.h"
#include "simulation/ospf-te-deployment.h"
#include "simulation/ospf-te-distributed.h"

#include "ns3/attribute-construction-list.h"
#include "ns3/log.h"

#include <iostream>

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("OspfTeHelper");
NS_OBJECT_ENSURE_REGISTERED(OspfTeHelper);

using namespace ospfte;

OspfTeHelper::OspfTeHelper()
    : OspfTeHelper(Family::Ipv4)
{
}

OspfTeHelper::OspfTeHelper(Family family)
    : m_family(family),
      m_onNote([](const std::string& note) { std::cerr << "ospf-te: warning: " + note + '\n'; })
{
    ConstructSelf(AttributeConstructionList());
}

NodeContainer
OspfTeHelper::Build(const Network& network)
{
    return Build(network, {});
}

NodeContainer
OspfTeHelper::Build(const Network& network, const NodeContainer& nodes)
{
    if (IsDeployed())
    {
        throw InputError("this OspfTeHelper has a topology already; use one helper for each");
    }
    if (const std::set<Ptr<Node>> different(nodes.Begin(), nodes.End());
        nodes.GetN() > 0 && (nodes.GetN() != network.GetNodeCount() ||
                             different.size() != nodes.GetN() || different.count(nullptr) > 0))
    {
        throw InputError("Build() needs " + Count(network.GetNodeCount(), "node") +
                         " for this network, all different");
    }
    m_deployment = Deployment::Make(Inventory::Build(network, nodes, m_family, m_onNote));
    return m_deployment->GetInventory().GetRouters().GetNodes();
}

void
OspfTeHelper::AddDemand(const Ptr<Node>& source, const Ptr<Node>& target, const DataRate& rate)
{
    m_newDemands.push_back({source, target, static_cast<double>(rate.GetBitRate())});
}

void
OspfTeHelper::ClearDemands()
{
    m_newDemands.clear();
    if (m_deployment)
    {
        m_deployment->GetInventory().ClearDemands();
    }
}

void
OspfTeHelper::AddPath(const std::vector<Ptr<Node>>& nodes)
{
    if (nodes.size() < 2)
    {
        throw InputError("a path needs at least two nodes");
    }
    m_paths.push_back(nodes);
}

void
OspfTeHelper::SetCapacity(const Ptr<NetDevice>& device, const DataRate& rate)
{
    if (!device || rate.GetBitRate() == 0)
    {
        throw InputError("SetCapacity() needs a device, and a rate above 0");
    }
    if (device->IsBridge())
    {
        throw InputError("a bridge has no capacity of its own; give SetCapacity() its ports");
    }
    m_capacities.emplace_back(device, rate); // A later one wins.
}

void
OspfTeHelper::SetHosts(const NodeContainer& hosts)
{
    if (std::count(hosts.Begin(), hosts.End(), Ptr<Node>()) > 0)
    {
        throw InputError("a node is a null pointer");
    }
    m_hosts.insert(hosts.Begin(), hosts.End());
}

void
OspfTeHelper::SetRoutingAttribute(const std::string& name, const AttributeValue& value)
{
    RequireAttribute(OspfTeRouting::GetTypeId(), name, value);
    m_routingAttributes[name] = value.Copy();
    for (const StackPtr& stack : ListStacks())
    {
        if (Router* const router = stack->FindRouter())
        {
            router->AsObject().SetAttribute(name, value);
        }
    }
}

void
OspfTeHelper::RequireFamily(Family family, const std::string& what) const
{
    if (family != m_family)
    {
        throw InputError("this OspfTeHelper routes " + ToString(m_family) + ", and " + what +
                         " is for " + ToString(family));
    }
}

void
OspfTeHelper::UseGlobalRouting()
{
    RequireFamily(Family::Ipv4, "UseGlobalRouting()");
    if (IsDeployed() && m_deployment->IsInstalled() && !m_useGlobalRouting)
    {
        throw InputError("call UseGlobalRouting() before Install()");
    }
    if (m_protocolStart)
    {
        throw InputError("UseGlobalRouting() and UseOspfProtocol() exclude each other");
    }
    m_useGlobalRouting = true;
}

void
OspfTeHelper::SetConvergenceDelay(const Time& delay)
{
    if (delay.IsStrictlyNegative())
    {
        throw InputError("the convergence delay cannot be negative");
    }
    SetRoutingAttribute("ConvergenceDelay", TimeValue(delay));
}

OspfTeResult
OspfTeHelper::Install(const NodeContainer& nodes)
{
    if (m_deployment && m_deployment->HasEnded() && m_newDemands.empty() &&
        m_deployment->GetNetwork().GetDemandCount() > 0)
    {
        throw InputError("this helper's demands went with the simulation that was destroyed; call "
                         "AddDemand() anew, or ClearDemands()");
    }
    Inventory inventory = Read(nodes);
    const auto toRouter = [&](const Ptr<Node>& node) {
        return inventory.GetRouters().Require(node);
    };
    const auto paths = Collect<std::vector<NodeId>>(m_paths, [&](const auto& path) {
        return Collect<NodeId>(path, toRouter);
    });
    OspfTeResult result = PlanInventory(inventory, m_options, paths, m_onNote);
    NS_LOG_INFO("planned for " << inventory.GetNetwork().GetDemandCount() << " demands and "
                               << paths.size() << " paths: utilisation " << result.maxUtilization
                               << ", bound " << result.utilizationBound);
    const bool isDropIn = inventory.GetNetwork().GetDemandCount() == 0 && paths.empty() &&
                          m_options.method == PlanOptions().method;
    inventory.SetShares(result.shares);
    Deploy(std::move(inventory), result.weights, isDropIn);
    return result;
}

void
OspfTeHelper::Install(const NodeContainer& nodes, const Weights& weights)
{
    Install(nodes, weights, {});
}

void
OspfTeHelper::Install(const NodeContainer& nodes, const Weights& weights, const Shares& shares)
{
    Inventory inventory = Read(nodes);
    inventory.SetShares(shares);
    Deploy(std::move(inventory), weights);
}

void
OspfTeHelper::RecomputeRoutingTables()
{
    const Inventory& known = GetInstalled().GetInventory();
    if (!known.HasGrown())
    {
        known.RequireMetrics();
        // A host may have begun to forward.
        for (const StackPtr& stack : known.GetWiring().stacks)
        {
            SetUpProtocol(*stack);
        }
        m_deployment->FillTables();
        return;
    }
    Inventory inventory = Read(known.GetRouters().GetNodes());
    inventory.RequireMetrics();
    const Weights metrics = inventory.GetMetrics();
    Deploy(std::move(inventory), metrics);
}

void
OspfTeHelper::Improve(const Flow& flow)
{
    Deployment& deployment = GetInstalled();
    deployment.ChangeMetrics(ImproveInventory(deployment.GetInventory(), flow));
}

/// Works on a copy, so that after a refusal a script can mend its mistake and call again.
Inventory
OspfTeHelper::Read(const NodeContainer& nodes) const
{
    Inventory inventory = IsDeployed() ? m_deployment->GetInventory() : Inventory(m_family);
    ShareAreaSetup(nodes);
    inventory.Read(nodes, {m_capacities, m_multipoint, m_hosts, m_defaultCapacity});
    TakeDemands(inventory);
    return inventory;
}

void
OspfTeHelper::TakeDemands(Inventory& inventory) const
{
    std::vector<Demand> demands;
    std::vector<PrefixDemand> toPrefixes;
    for (const auto& [source, target, bitsPerSecond, prefix] : m_newDemands)
    {
        const NodeId from = inventory.GetRouters().Require(source);
        const double volume = bitsPerSecond / inventory.GetNetwork().GetRateUnit();
        if (prefix)
        {
            toPrefixes.push_back({from, *prefix, volume});
        }
        else
        {
            demands.push_back({from, inventory.GetRouters().Require(target), volume});
        }
    }
    inventory.AddDemands(toPrefixes);
    inventory.AddDemands(demands);
}

void
OspfTeHelper::Deploy(Inventory inventory, const Weights& weights, bool isDropIn)
{
    NS_LOG_INFO("installing on " << inventory.GetRouters().GetNodes().GetN() << " routers with "
                                 << weights.size() << " arcs");
    RequireDivisible(inventory.GetWiring());
    if (m_protocolStart)
    {
        RequireOneProcess("UseOspfProtocol()",
                          "each rank would run all the routers; leave it out for converged tables");
    }
    else if (!m_protocolAttributes.empty())
    {
        Tell(m_onNote,
             "the protocol's timers and attributes have no effect, since these routers do not "
             "speak OSPF; call UseOspfProtocol()");
    }
    const std::shared_ptr<Deployment> deployment =
        IsDeployed() ? m_deployment : Deployment::Make(Inventory(m_family));
    const NodeId firstNew =
        deployment->IsInstalled() ? deployment->GetInventory().GetRouters().GetNodes().GetN() : 0;
    if (m_useGlobalRouting)
    {
        if (HasSetup(inventory.GetWiring()))
        {
            Tell(m_onNote,
                 "global routing knows no areas, externals or prefixes of a dump, so its routes "
                 "may differ from the plan's");
        }
        deployment->StartGlobalRouting(std::move(inventory), weights);
    }
    else
    {
        deployment->StartRouters(
            std::move(inventory),
            weights,
            [&](IpStack& stack) {
                SetUpRouting(stack, isDropIn);
                SetUpProtocol(stack);
            },
            m_protocolStart ? std::optional(ProtocolChoice{*m_protocolStart, m_interfaceOptions})
                            : std::nullopt,
            m_onNote);
    }
    m_deployment = deployment;
    m_newDemands.clear();
    if (m_nextStream)
    {
        *m_nextStream += AssignStreams(*m_nextStream, firstNew);
    }
}

void
OspfTeHelper::SetUpRouting(IpStack& stack, bool isDropIn) const
{
    Router* router = stack.FindRouter();
    if (router == nullptr)
    {
        router = &stack.AddRouter();
        // In place of stock routing, a script should see the random numbers that it saw before.
        if (!isDropIn)
        {
            router->GetRandom();
        }
    }
    // A router that is ours already may have been given values of its own since.
    if (!IsDeployed() || !router->GetDomain())
    {
        for (const auto& [name, value] : m_routingAttributes)
        {
            router->AsObject().SetAttribute(name, *value);
        }
    }
}

std::shared_ptr<CallSite>
OspfTeHelper::GetCallSite(const NodeContainer& nodes)
{
    RequireOneProcess("calls",
                      "they take capacity on the links of all ranks at once; send packets, or run "
                      "in one process");
    Inventory& inventory = GetInstalled().GetInventory();
    if (m_useGlobalRouting)
    {
        throw InputError("calls follow the tables of OspfTeRouting; leave out UseGlobalRouting()");
    }
    m_deployment->RequireOwnRouters();
    inventory.GetRouters().RequireAllOf(nodes);
    inventory.RequireRates();
    TakeDemands(inventory);
    m_newDemands.clear();
    return m_deployment;
}

const Network&
OspfTeHelper::GetNetwork() const
{
    return (m_deployment ? *m_deployment : GetDeployment()).GetNetwork();
}

Weights
OspfTeHelper::GetWeights() const
{
    return GetDeployment().GetInventory().GetMetrics();
}

Ptr<NetDevice>
OspfTeHelper::GetDevice(ArcId arc) const
{
    const Inventory& inventory = GetDeployment().GetInventory();
    RequireArc(inventory.GetNetwork(), arc);
    const std::optional<Port>& port = inventory.GetPorts().List()[arc];
    return port ? inventory.GetWiring().GetDevice(port->from) : nullptr;
}

int64_t
OspfTeHelper::AssignStreams(int64_t stream)
{
    if (IsDeployed() && m_deployment->IsInstalled())
    {
        return AssignStreams(stream, 0);
    }
    m_nextStream = stream;
    return 2 * int64_t{RoutingDomain::MOST_ROUTERS};
}

int64_t
OspfTeHelper::AssignStreams(int64_t stream, NodeId firstRouter) const
{
    int64_t used = 0;
    const std::vector<StackPtr> stacks = ListStacks();
    for (NodeId router = firstRouter; router < stacks.size(); ++router)
    {
        const StackPtr& stack = stacks[router];
        if (Router* const routing = stack->FindRouter())
        {
            used += routing->AssignStreams(stream + used);
        }
        if (const Ptr<OspfTeProtocol> protocol = ospf::FindProtocol(*stack))
        {
            used += protocol->AssignStreams(stream + used);
        }
    }
    return used;
}

bool
OspfTeHelper::IsDeployed() const
{
    return m_deployment && !m_deployment->HasEnded();
}

/// \return none before Build() or Install().
std::vector<StackPtr>
OspfTeHelper::ListStacks() const
{
    return IsDeployed() ? m_deployment->GetInventory().GetWiring().stacks : std::vector<StackPtr>();
}

Deployment&
OspfTeHelper::GetDeployment() const
{
    if (!IsDeployed())
    {
        throw InputError(m_deployment
                             ? "this helper's simulation has been destroyed; ask before "
                               "Simulator::Destroy(), or call OspfTeHelper::Install() first"
                             : "call OspfTeHelper::Install() first");
    }
    return *m_deployment;
}

Deployment&
OspfTeHelper::GetInstalled() const
{
    if (!GetDeployment().IsInstalled())
    {
        throw InputError("call OspfTeHelper::Install() first");
    }
    return *m_deployment;
}

} // namespace ns3
