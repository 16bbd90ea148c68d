// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-topology-maker.h"

#include "../../model/routing/ospf-te-setup.h"

namespace ns3::ospfte
{

namespace
{

/// The capacity of a medium whose rate is not known, in bit/s.
constexpr double UNKNOWN_RATE = 1e18;

void
AddNodes(const Findings& findings, MadeTopology& made)
{
    const auto add = [&](std::string name, NodeId router) {
        while (made.topology.FindNode(name))
        {
            name += "_" + std::to_string(findings.routers.Get(router)->GetId());
        }
        made.topology.AddNode(name);
    };
    for (NodeId router = findings.built.GetNodeCount(); router < findings.routers.GetN(); ++router)
    {
        add(NameOfNode(findings.routers.Get(router)), router);
    }
    std::vector<HostSplit::Interfaces> interfaces(findings.routers.GetN());
    for (const auto& [endpoint, wire] : findings.wiring.IndexWires())
    {
        interfaces[endpoint.router].Add(findings.wiring.Forwards(endpoint));
    }
    made.hosts = HostSplit(interfaces);
    for (const NodeId host : made.hosts.GetHosts())
    {
        add(made.topology.GetName(host) + " (in)", host);
    }
}

/// \return the arc without its capacity.
Arc
DescribeFoundArc(const Findings& findings, const HostSplit& hosts, ArcId id)
{
    const bool isBuilt = id < findings.built.GetArcCount();
    Arc arc = isBuilt ? findings.built.GetArc(id) : Arc{};
    const std::optional<Port>& port = findings.ports.List()[id];
    if (!port)
    {
        return arc;
    }
    arc.source = port->from.router;
    arc.target = hosts.GetArrival(port->to.router, findings.wiring.Forwards(port->to));
    // Both directions of a channel have one delay, but a file may give two.
    if (!isBuilt && findings.arcs[id] != nullptr)
    {
        arc.delay = findings.arcs[id]->delay;
    }
    if (!isBuilt || !findings.keepsBuiltWeights)
    {
        const Weight metric = findings.wiring.stacks[arc.source]->GetMetric(port->from.interface);
        arc.weight = metric > 0 ? std::optional(metric) : std::nullopt;
    }
    if (NodeSetup::Of(*findings.wiring.stacks[arc.source]).config.isInMaintenance)
    {
        arc.weight = MAX_WEIGHT;
    }
    return arc;
}

/// Adds the medium of one leg of an arc.
MediumId
AddFoundMedium(const Topology& built,
               const FoundMedium& medium,
               ArcId arc,
               size_t leg,
               MadeTopology& made)
{
    const uint64_t rate = medium.bitsPerSecond;
    if (rate == 0 && !made.rateless)
    {
        made.rateless = medium.sender;
    }
    // A device's rate is whole; the file's capacity is exact for as long as that stands.
    if (arc < built.GetArcCount() && leg < built.GetCrossings(arc).size())
    {
        const double exact = built.GetCapacities()[built.GetCrossings(arc).begin()[leg].medium];
        if (GetBuiltRate(built, exact).GetBitRate() == rate)
        {
            return made.topology.AddMedium(exact);
        }
    }
    return made.topology.AddMedium((rate > 0 ? static_cast<double>(rate) : UNKNOWN_RATE) /
                                   built.GetRateUnit());
}

void
AddArcs(const Findings& findings, MadeTopology& made)
{
    std::vector<std::optional<MediumId>> numbers(findings.media.size());
    std::map<Endpoint, std::optional<ArcId>> siblings;
    for (ArcId id = 0; id < findings.arcs.size(); ++id)
    {
        const Arc arc = DescribeFoundArc(findings, made.hosts, id);
        std::vector<Crossing> crossings;
        if (findings.arcs[id] == nullptr || findings.arcs[id]->crossings.empty())
        {
            const Arc& known =
                id < findings.before.GetArcCount() ? findings.before.GetArc(id) : arc;
            crossings.push_back({made.topology.AddMedium(known.capacity)});
        }
        else
        {
            for (const auto& [medium, times] : findings.arcs[id]->crossings)
            {
                if (!numbers[medium])
                {
                    numbers[medium] = AddFoundMedium(findings.built,
                                                     findings.media[medium],
                                                     id,
                                                     crossings.size(),
                                                     made);
                }
                crossings.push_back({*numbers[medium], times});
            }
        }
        const std::optional<Port>& port = findings.ports.List()[id];
        std::optional<ArcId> alone;
        std::optional<ArcId>& sibling = port ? siblings[port->from] : alone;
        sibling = made.topology.AddSharedArc(arc, crossings, sibling);
        made.topology.SetInterfaceName(id, findings.built.GetInterfaceName(id));
        made.topology.SetInterfaceFacts(id, findings.built.GetInterfaceFacts(id));
    }
}

} // namespace

MadeTopology
MakeTopology(const Findings& findings)
{
    MadeTopology made{SelectArcs(findings.built, {})};
    AddNodes(findings, made);
    AddArcs(findings, made);
    Topology& topology = made.topology;
    for (const auto& [one, other] : findings.built.GetPartners())
    {
        // An arc into a host no longer faces its partner.
        if (one < other && topology.GetArc(one).target == topology.GetArc(other).source &&
            topology.GetArc(other).target == topology.GetArc(one).source)
        {
            topology.SetPartners(one, other);
        }
    }
    return made;
}

} // namespace ns3::ospfte
