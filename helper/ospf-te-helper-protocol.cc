// SPDX-License-Identifier: GPL-2.0-or-later
// The parts of OspfTeHelper for the protocol, convergence and rollouts.

#include "../model/network/ospf-te-network-checks.h"
#include "../model/protocol/ospf-te-protocol-domain.h"
#include "../model/support/ospf-te-checks.h"
#include "../model/support/ospf-te-ranges.h"
#include "ospf-te-attribute-check.h"
#include "simulation/ospf-te-deployment.h"
#include "simulation/ospf-te-distributed.h"

#include "ns3/ospf-te-helper.h"

namespace ns3
{

using namespace ospfte;

namespace
{

/// How often convergence is looked for.
constexpr int POLL_MILLISECONDS = 100;

Ptr<OspfTeProtocol>
RequireProtocol(const Ptr<Node>& node)
{
    const Ptr<OspfTeProtocol> protocol = node ? node->GetObject<OspfTeProtocol>() : nullptr;
    if (!protocol)
    {
        throw InputError("this node does not speak OSPF; it needs an interface that forwards, and "
                         "UseOspfProtocol() before Install()");
    }
    return protocol;
}

/// \return whether the step would change only the interfaces that it lists, if it lists any.
bool
StepFits(const RolloutStep& step, const Inventory& inventory)
{
    const Network& network = inventory.GetNetwork();
    const Weights now = inventory.GetMetrics();
    const auto changesUnlisted = [&](ArcId arc) {
        return now[arc] != step.weights[arc] &&
               network.GetArc(arc).source != network.GetArc(arc).target &&
               boost::count(step.interfaces, network.GetInterface(arc)) == 0;
    };
    return now.size() == step.weights.size() &&
           (step.interfaces.empty() || none_of(irange(network.GetArcCount()), changesUnlisted));
}

/// What is left of a rollout. Each event hands it on to the next.
struct RolloutPlayer
{
    std::shared_ptr<Deployment> deployment;
    std::shared_ptr<const Rollout> rollout;
    Time pause;
    NoteSink onNote;
    size_t next{0};
    bool hasPaused{false};

    void StepAfter(const Time& delay) const
    {
        compat::Schedule(delay, [player = *this]() mutable { player.Step(); });
    }

    /// A step is safe only from tables that agree.
    void Step()
    {
        if (!deployment->GetDomain().GetConvergence().isConverged)
        {
            StepAfter(MilliSeconds(POLL_MILLISECONDS));
        }
        else if (next == rollout->size())
        {
            --deployment->rolloutCount;
        }
        else if (next > 0 && !std::exchange(hasPaused, true))
        {
            StepAfter(pause);
        }
        else if (!StepFits(rollout->at(next), deployment->GetInventory()))
        {
            Tell(onNote,
                 "the rollout ends before step " + std::to_string(next + 1) +
                     ", since the links or the weights are not those that it was planned from");
            --deployment->rolloutCount;
        }
        else
        {
            deployment->ChangeMetrics(rollout->at(next++).weights);
            hasPaused = false;
            StepAfter(Time());
        }
    }
};

} // namespace

void
OspfTeHelper::UseOspfProtocol(ProtocolStart start)
{
    if (m_family == Family::Ipv6)
    {
        throw InputError("the routers do not speak OSPFv3; without UseOspfProtocol(), IPv6 gets "
                         "the tables that it converges to");
    }
    if (m_useGlobalRouting)
    {
        throw InputError("UseGlobalRouting() and UseOspfProtocol() exclude each other");
    }
    if (IsDeployed() && m_deployment->IsInstalled() && !m_protocolStart)
    {
        throw InputError("call UseOspfProtocol() before Install()");
    }
    m_protocolStart = start;
}

void
OspfTeHelper::SetProtocolAttribute(const std::string& name, const AttributeValue& value)
{
    RequireAttribute(OspfTeProtocol::GetTypeId(), name, value);
    m_protocolAttributes[name] = value.Copy();
    const NodeContainer nodes =
        IsDeployed() ? m_deployment->GetInventory().GetRouters().GetNodes() : NodeContainer();
    for (auto node = nodes.Begin(); node != nodes.End(); ++node)
    {
        if (const Ptr<OspfTeProtocol> protocol = (*node)->GetObject<OspfTeProtocol>())
        {
            protocol->SetAttribute(name, value);
        }
    }
}

void
OspfTeHelper::SetUpProtocol(const IpStack& stack) const
{
    const Ptr<Node> node = m_protocolStart && IsRouter(stack) ? stack.GetNode() : nullptr;
    // A script may have given the node one already, with values of its own.
    if (node && !node->GetObject<OspfTeProtocol>())
    {
        const Ptr<OspfTeProtocol> protocol = CreateObject<OspfTeProtocol>();
        for (const auto& [name, value] : m_protocolAttributes)
        {
            protocol->SetAttribute(name, *value);
        }
        node->AggregateObject(protocol);
    }
}

void
OspfTeHelper::SetInterfaceOptions(const Ptr<NetDevice>& device, const InterfaceOptions& options)
{
    if (!device)
    {
        throw InputError("a device is a null pointer");
    }
    m_interfaceOptions[device] = options;
}

void
OspfTeHelper::SetPointToMultipoint(const Ptr<NetDevice>& device)
{
    if (!device)
    {
        throw InputError("a device is a null pointer");
    }
    m_multipoint.insert(device);
}

void
OspfTeHelper::UseFastTimers()
{
    for (const auto& [name, milliseconds] : {std::pair("HelloInterval", 250),
                                             {"RouterDeadInterval", 1000},
                                             {"RxmtInterval", 250},
                                             {"AckDelay", 50},
                                             {"FloodDelay", 1},
                                             {"MinLSInterval", 10},
                                             {"MinLSArrival", 0},
                                             {"InitialSpfDelay", 2},
                                             {"ShortSpfDelay", 10},
                                             {"LongSpfDelay", 50},
                                             {"HoldDownInterval", 600}})
    {
        SetProtocolAttribute(name, TimeValue(MilliSeconds(milliseconds)));
    }
}

void
OspfTeHelper::PrintNeighbors(const Ptr<Node>& node, std::ostream& stream)
{
    RequireProtocol(node)->PrintNeighbors(stream);
}

void
OspfTeHelper::PrintDatabase(const Ptr<Node>& node, std::ostream& stream)
{
    RequireProtocol(node)->PrintDatabase(stream);
}

OspfTeConvergence
OspfTeHelper::GetConvergence() const
{
    OspfTeConvergence convergence = GetInstalled().GetDomain().GetConvergence();
    convergence.isConverged = convergence.isConverged && m_deployment->rolloutCount == 0;
    return convergence;
}

void
OspfTeHelper::SetConvergenceCallback(std::function<void(const OspfTeConvergence&)> listener)
{
    GetInstalled().GetDomain().WatchConvergence(std::move(listener));
}

OspfTeConvergence
OspfTeHelper::RunUntilConverged(const Time& limit) const
{
    RequireOneProcess("RunUntilConverged()",
                      "it runs only once; schedule a look at GetConvergence()");
    GetConvergence();
    const Time end = Simulator::Now() + limit;
    // At least once, so that what is scheduled for now takes place.
    for (bool goesOn = true; goesOn;)
    {
        const Time until =
            std::max(Simulator::Now(),
                     std::min(end, Simulator::Now() + MilliSeconds(POLL_MILLISECONDS)));
        const EventId stop = compat::Schedule(until - Simulator::Now(), [] { Simulator::Stop(); });
        Simulator::Run();
        const bool wasStoppedByScript = !stop.IsExpired();
        Simulator::Remove(stop);
        goesOn = !wasStoppedByScript && until < end && !GetConvergence().isConverged;
    }
    return GetConvergence();
}

void
OspfTeHelper::ScheduleRollout(const Time& delay, const Rollout& rollout, const Time& pause) const
{
    GetInstalled().GetDomain();
    if (delay.IsStrictlyNegative() || pause.IsStrictlyNegative())
    {
        throw InputError("a rollout's delay and pause cannot be negative");
    }
    for (const RolloutStep& step : rollout)
    {
        RequireWeights(GetNetwork(), step.weights);
    }
    ++m_deployment->rolloutCount;
    RolloutPlayer{m_deployment, std::make_shared<Rollout>(rollout), pause, m_onNote}.StepAfter(
        delay);
}

} // namespace ns3
