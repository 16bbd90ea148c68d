// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-deployment.h"

#include "../../model/protocol/ospf-te-protocol-domain.h"
#include "../../model/support/ospf-te-checks.h"
#include "../../model/support/ospf-te-ranges.h"

#include "ns3/boolean.h"
#include "ns3/ipv4-global-routing-helper.h"

#include OSPF_TE_GLOBAL_ROUTING_HEADER

namespace ns3::ospfte
{

namespace
{

/// \return the ends of each one-way link, as "'A' and 'B'".
std::vector<std::string>
ListOneWayLinks(const Wiring& wiring)
{
    std::vector<std::string> links;
    for (const Wire& wire : wiring.wires)
    {
        if (wire.onlySender)
        {
            links.push_back(Quote(wiring.names[wire.endpoints.front().router]) + " and " +
                            Quote(wiring.names[wire.endpoints.back().router]));
        }
    }
    return links;
}

void
PrepareGlobalRouting(const Wiring& wiring)
{
    if (!wiring.shares.empty())
    {
        throw InputError("global routing splits evenly, and cannot follow shares; leave out "
                         "UseGlobalRouting(), or take another method than optimal-split");
    }
    if (const std::vector<std::string> links = ListOneWayLinks(wiring); !links.empty())
    {
        throw InputError("global routing cannot keep the link between " + links[0] + " one-way");
    }
    for (NodeId router = 0; router < wiring.stacks.size(); ++router)
    {
        const Ptr<Ipv4GlobalRouting> global = Ipv4RoutingHelper::GetRouting<Ipv4GlobalRouting>(
            wiring.stacks[router]->GetNode()->GetObject<Ipv4>()->GetRoutingProtocol());
        if (!global)
        {
            throw InputError(
                "node " + Quote(wiring.names[router]) +
                " has no Ipv4GlobalRouting; leave InternetStackHelper its default routing");
        }
        global->SetAttribute("RandomEcmpRouting", BooleanValue(true));
        global->SetAttribute("RespondToInterfaceEvents", BooleanValue(true));
    }
}

bool
HasDemandsOfOtherFamily(const Wiring& wiring)
{
    return any_of(wiring.stacks, [&](const StackPtr& own) {
        const StackPtr other =
            IpStack::Of(own->GetNode(),
                        wiring.family == Family::Ipv4 ? Family::Ipv6 : Family::Ipv4);
        const Router* const router = other ? other->FindRouter() : nullptr;
        return router != nullptr && router->GetDomain() && router->GetDomain()->hasDemands;
    });
}

/// A few routers with one link are usual. So many are hosts that forward by ns-3's default.
std::string
HintAtHosts(const Wiring& wiring)
{
    const auto count =
        static_cast<size_t>(boost::count_if(wiring.stacks, [](const StackPtr& stack) {
            return stack->GetNInterfaces() == LOOPBACK + 2 && IsRouter(*stack);
        }));
    const bool isRadio = any_of(wiring.wires, std::mem_fn(&Wire::isMultipoint));
    if (isRadio || count < 8 || count < wiring.stacks.size() / 3 || count == wiring.stacks.size())
    {
        return "";
    }
    return std::to_string(count) +
           " nodes with one interface speak OSPF, which adds LSAs and packets; if they are hosts, "
           "give them to OspfTeHelper::SetHosts()";
}

std::vector<std::string>
NameRivalProtocols(const Wiring& wiring)
{
    std::map<std::string, std::vector<std::string>> routers;
    for (NodeId router = 0; router < wiring.stacks.size(); ++router)
    {
        routers[wiring.stacks[router]->FindRivalProtocol()].push_back(wiring.names[router]);
    }
    routers.erase("");
    return Collect<std::string>(routers, [](const auto& rival) {
        return rival.first + " is asked before OspfTeRouting on " + ListSome(rival.second, 20) +
               "; packets that it has a route for ignore the weights";
    });
}

/// \return a warning if any router spoke.
std::string
SilenceProtocols(const Wiring& wiring)
{
    std::string warning;
    for (const StackPtr& stack : wiring.stacks)
    {
        if (const Ptr<OspfTeProtocol> protocol = ospf::FindProtocol(*stack);
            protocol && protocol->GetSpeaker() != nullptr)
        {
            protocol->Stop();
            warning = "these routers stop speaking OSPF, since the helper that takes them over "
                      "has no UseOspfProtocol()";
        }
    }
    return warning;
}

} // namespace

std::shared_ptr<Deployment>
Deployment::Make(Inventory inventory)
{
    auto deployment = std::make_shared<Deployment>(std::move(inventory));
    Simulator::ScheduleDestroy(&compat::RunAction,
                               std::function<void()>([weak = std::weak_ptr(deployment)] {
                                   if (const std::shared_ptr<Deployment> alive = weak.lock())
                                   {
                                       alive->m_hasEnded = true;
                                   }
                               }));
    return deployment;
}

/// A helper may take over all routers of another, as a second temporary helper does.
void
Deployment::RequireFreeRouters(const Inventory& inventory) const
{
    std::map<std::shared_ptr<RoutingDomain>, std::vector<std::string>> taken;
    for (NodeId router = 0; router < inventory.GetRouters().GetNodes().GetN(); ++router)
    {
        const Router* const routing = inventory.GetWiring().stacks[router]->FindRouter();
        if (routing != nullptr && routing->GetDomain() && routing->GetDomain() != m_domain)
        {
            taken[routing->GetDomain()].push_back(inventory.GetWiring().names[router]);
        }
    }
    for (const auto& [domain, names] : taken)
    {
        if (domain->IsWatched() || names.size() < domain->GetWiring().stacks.size())
        {
            throw InputError("node " + Quote(names.front()) +
                             " belongs to another OspfTeHelper, which has " +
                             (domain->IsWatched() ? "calls" : "other nodes too") +
                             "; call Install() again on that one");
        }
    }
}

void
Deployment::RequireOwnRouters() const
{
    for (const StackPtr& stack : m_inventory.GetWiring().stacks)
    {
        if (stack->FindRouter()->GetDomain() != m_domain)
        {
            throw InputError(
                "another OspfTeHelper has taken these nodes; call Install() again on this one");
        }
    }
}

void
Deployment::Adopt(Inventory inventory, const Weights& weights)
{
    inventory.SetMetrics(weights);
    m_inventory = std::move(inventory);
    m_isInstalled = true;
}

void
Deployment::Warn(const std::vector<std::string>& warnings) const
{
    for (const std::string& warning : warnings)
    {
        m_domain->Warn(warning);
    }
}

void
Deployment::StartRouters(Inventory inventory,
                         const Weights& weights,
                         const std::function<void(IpStack&)>& makeRouting,
                         const std::optional<ProtocolChoice>& protocol,
                         const NoteSink& onNote)
{
    RequireFreeRouters(inventory);
    Adopt(std::move(inventory), weights);
    if (!m_domain && protocol)
    {
        m_domain = std::make_shared<ospf::ProtocolDomain>(protocol->start);
    }
    else if (!m_domain)
    {
        m_domain = std::make_shared<ConvergedDomain>();
    }
    m_domain->SetNoteSink(onNote);
    const Wiring& wiring = m_inventory.GetWiring();
    for (const StackPtr& stack : wiring.stacks)
    {
        makeRouting(*stack);
        Warn(stack->Mend(protocol.has_value()));
    }
    if (protocol)
    {
        static_cast<ospf::ProtocolDomain&>(*m_domain).SetInterfaceOptions(protocol->interfaces);
        if (!m_inventory.IsBuilt())
        {
            m_domain->Warn(HintAtHosts(wiring));
        }
        for (const std::string& ends : ListOneWayLinks(wiring))
        {
            m_domain->Warn("OSPF forms no adjacency on the one-way link between " + ends);
        }
    }
    else
    {
        m_domain->Warn(SilenceProtocols(wiring));
        if (any_of(wiring.wires,
                   [](const Wire& wire) { return wire.isMultipoint && wire.endpoints.size() > 2; }))
        {
            m_domain->Warn(
                "all nodes on an ad hoc or multipoint channel are taken to hear each other; if "
                "they may not, call UseOspfProtocol()");
        }
    }
    m_domain->hasDemands = GetNetwork().GetDemandCount() > 0;
    if (m_domain->hasDemands && HasDemandsOfOtherFamily(wiring))
    {
        m_domain->Warn(
            "these nodes have demands in both IPv4 and IPv6, and each helper plans as if it had "
            "all the capacity; share it out with SetCapacity()");
    }
    m_domain->Start(wiring);
    Warn(m_inventory.GetWarnings());
    Warn(NameRivalProtocols(wiring));
}

void
Deployment::StartGlobalRouting(Inventory inventory, const Weights& weights)
{
    PrepareGlobalRouting(inventory.GetWiring());
    Adopt(std::move(inventory), weights);
    FillTables();
}

void
Deployment::FillTables()
{
    if (m_domain)
    {
        RequireOwnRouters();
        m_domain->Reread();
    }
    else
    {
        // Populating twice would duplicate routes.
        Ipv4GlobalRoutingHelper::RecomputeRoutingTables();
    }
}

void
Deployment::ChangeMetrics(const Weights& weights)
{
    m_inventory.SetMetrics(weights);
    m_inventory.SetShares({});
    if (m_domain)
    {
        m_domain->ForgetShares();
        m_domain->NoteChange();
    }
    else
    {
        FillTables();
    }
}

RoutingDomain&
Deployment::GetDomain() const
{
    if (!m_domain)
    {
        throw InputError(
            "stock global routing tells nothing of convergence; leave out UseGlobalRouting()");
    }
    RequireOwnRouters();
    return *m_domain;
}

void
Deployment::SetInterface(Endpoint endpoint, bool up)
{
    const StackPtr stack = m_inventory.GetWiring().stacks[endpoint.router];
    if (const auto node = m_downNodes.find(endpoint.router); node != m_downNodes.end())
    {
        node->second.erase(endpoint.interface);
        if (up)
        {
            node->second.insert(endpoint.interface);
        }
    }
    else
    {
        stack->SetUp(endpoint.interface, up);
    }
}

void
Deployment::SetNode(NodeId router, bool up)
{
    const StackPtr stack = m_inventory.GetWiring().stacks[router];
    if (up)
    {
        // If someone else took the node down, there is no record of what was up.
        const auto record = m_downNodes.extract(router);
        for (uint32_t interface = 1; interface < stack->GetNInterfaces(); ++interface)
        {
            if (record.empty() || record.mapped().count(interface) > 0)
            {
                SetInterface({router, interface}, true);
            }
        }
        return;
    }
    std::set<uint32_t>& interfaces = m_downNodes[router];
    for (uint32_t interface = 1; interface < stack->GetNInterfaces(); ++interface)
    {
        if (stack->IsUp(interface))
        {
            interfaces.insert(interface);
            stack->SetUp(interface, false);
        }
    }
}

std::vector<ForwardingGraph>
Deployment::GetForwarding(const std::vector<NodeId>& targets) const
{
    const PortMap& ports = m_inventory.GetPorts();
    return FollowTables(
        m_domain->ListTables(),
        Collect<TableTarget>(targets,
                             [this](NodeId target) { return m_inventory.GetTableTarget(target); }),
        [&](NodeId router, const NextHop& hop) {
            const Port port{{router, hop.interface}, {hop.router, hop.neighborInterface}};
            return m_inventory.GetWiring().IsUp(port.from) ? ports.Find(port) : std::nullopt;
        });
}

void
Deployment::Watch(std::function<void()> listener)
{
    m_domain->Watch(std::move(listener));
}

} // namespace ns3::ospfte
