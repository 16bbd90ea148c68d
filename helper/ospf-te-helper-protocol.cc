// SPDX-License-Identifier: GPL-2.0-or-later
// The parts of OspfTeHelper for the protocol, convergence and rollouts.

#include "../model/network/ospf-te-network-checks.h"
#include "../model/protocol/ospf-te-protocol-domain.h"
#include "../model/support/ospf-te-checks.h"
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

/// Lives in the simulator's events, for as long as it has steps left.
class RolloutPlayer : public SimpleRefCount<RolloutPlayer>
{
  public:
    RolloutPlayer(std::shared_ptr<Deployment> deployment,
                  Rollout rollout,
                  Time pause,
                  NoteSink onNote)
        : m_deployment(std::move(deployment)),
          m_rollout(std::move(rollout)),
          m_pause(std::move(pause)),
          m_onNote(std::move(onNote))
    {
    }

    void Begin(const Time& delay)
    {
        ++m_deployment->GetRolloutCount();
        Later(delay);
    }

  private:
    /// \return whether the step would change only the interfaces that it lists, if it lists any.
    bool Fits(const RolloutStep& step) const
    {
        const Network& network = m_deployment->GetNetwork();
        const Weights now = m_deployment->GetInventory().GetMetrics();
        if (now.size() != step.weights.size())
        {
            return false;
        }
        if (step.interfaces.empty())
        {
            return true;
        }
        for (ArcId arc = 0; arc < now.size(); ++arc)
        {
            if (now[arc] != step.weights[arc] &&
                network.GetArc(arc).source != network.GetArc(arc).target &&
                std::count(step.interfaces.begin(),
                           step.interfaces.end(),
                           network.GetInterface(arc)) == 0)
            {
                return false;
            }
        }
        return true;
    }

    /// A step is safe only from tables that agree.
    void Step()
    {
        if (!m_deployment->GetDomain().GetConvergence().isConverged)
        {
            Later(MilliSeconds(POLL_MILLISECONDS));
        }
        else if (m_next == m_rollout.size())
        {
            --m_deployment->GetRolloutCount();
        }
        else if (m_next > 0 && !std::exchange(m_hasPaused, true))
        {
            Later(m_pause);
        }
        else if (!Fits(m_rollout[m_next]))
        {
            Tell(m_onNote,
                 "the rollout ends before step " + std::to_string(m_next + 1) +
                     ", since the links or the weights are not those that it was planned from");
            --m_deployment->GetRolloutCount();
        }
        else
        {
            m_deployment->ChangeMetrics(m_rollout[m_next++].weights);
            m_hasPaused = false;
            Later(Time());
        }
    }

    void Later(const Time& delay)
    {
        Simulator::Schedule(delay, &RolloutPlayer::Step, Ptr<RolloutPlayer>(this));
    }

    std::shared_ptr<Deployment> m_deployment;
    Rollout m_rollout;
    Time m_pause;
    NoteSink m_onNote;
    size_t m_next{0};
    bool m_hasPaused{false};
};

} // namespace

void
OspfTeHelper::UseOspfProtocol(ProtocolStart start)
{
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
OspfTeHelper::SetUpProtocol(const Ptr<Node>& node) const
{
    // A script may have given the node one already, with values of its own.
    if (m_protocolStart && ospf::IsRouter(node->GetObject<Ipv4>()) &&
        !node->GetObject<OspfTeProtocol>())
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
    convergence.isConverged = convergence.isConverged && m_deployment->GetRolloutCount() == 0;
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
    Create<RolloutPlayer>(m_deployment, rollout, pause, m_onNote)->Begin(delay);
}

} // namespace ns3
