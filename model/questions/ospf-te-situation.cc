// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-situation.h"

#include "../network/areas/ospf-te-autonomous-system.h"
#include "../network/ospf-te-network-checks.h"

#include "ns3/ospf-te-tuning.h"
#include "ns3/ospf-te-weights.h"

namespace ns3::ospfte
{

namespace
{

/// \return the way back of each of these arcs that has one.
std::vector<ArcId>
ListWaysBack(const Topology& topology, const std::vector<ArcId>& arcs)
{
    const std::vector<std::optional<ArcId>> reverse = PairArcs(topology);
    return Collect<ArcId>(Select(arcs, [&](ArcId arc) { return reverse[arc].has_value(); }),
                          [&](ArcId arc) { return *reverse[arc]; });
}

Edits
Complete(const Network& network, Edits edits)
{
    RequireWeights(network, edits.weights);
    for (ArcId arc = 0; arc < network.GetArcCount(); ++arc)
    {
        if (edits.failedRouters.count(network.GetArc(arc).source) > 0 ||
            edits.failedRouters.count(network.GetArc(arc).target) > 0)
        {
            edits.down.insert(arc);
        }
    }
    return edits;
}

Topology
EditTopology(const Network& network, const Edits& edits)
{
    Topology edited = network;
    edited.SetCapacities(edits.capacities);
    // A network with no weights of its own is planned as such.
    if (HasGivenWeights(network) || edits.weights != TodaysWeights(network))
    {
        edited.SetWeights(edits.weights);
    }
    return edited;
}

/// \return for each node, the share of its traffic that takes one of the arcs; with no arcs, that
/// meets a dead end.
std::vector<double>
FindShares(const ForwardingGraph& graph, const std::vector<ArcId>& arcs)
{
    const std::vector<NodeId> order = graph.Sort().value();
    std::vector<double> shares(order.size());
    for (auto node = order.rbegin(); node != order.rend(); ++node)
    {
        const Span<ForwardingGraph::Hop> hops = graph.GetNextHops(*node);
        if (hops.size() > 0)
        {
            shares[*node] =
                Sum<double>(hops,
                            [&](const ForwardingGraph::Hop& hop) {
                                return boost::count(arcs, hop.arc) > 0 ? 1 : shares[hop.node];
                            }) /
                hops.size();
        }
        else if (arcs.empty() && !graph.IsOwner(*node))
        {
            shares[*node] = 1;
        }
    }
    return shares;
}

std::string
NameMedium(const Topology& topology, MediumId medium)
{
    const std::vector<ArcId> users = Select(irange(topology.GetArcCount()), [&](ArcId arc) {
        return any_of(topology.GetCrossings(arc),
                      [&](const Crossing& crossing) { return crossing.medium == medium; });
    });
    return users.size() == 1 ? NameLink(topology, users.front()) : topology.DescribeMedium(medium);
}

std::vector<Demand>
SortByVolume(std::vector<Demand> demands)
{
    boost::remove_erase_if(demands, [](const Demand& demand) { return demand.volume == 0; });
    boost::stable_sort(demands, [](const Demand& one, const Demand& other) {
        return one.volume > other.volume;
    });
    return demands;
}

} // namespace

void
Edits::FailLink(const Topology& topology, ArcId arc)
{
    const std::vector<ArcId> leaving = ListInterfaceArcs(topology, arc);
    const std::vector<ArcId> entering = ListWaysBack(topology, leaving);
    down.insert(leaving.begin(), leaving.end());
    down.insert(entering.begin(), entering.end());
}

void
Edits::SetCost(const Topology& topology, ArcId arc, Weight cost)
{
    for (const ArcId sibling : ListInterfaceArcs(topology, arc))
    {
        weights[sibling] = cost;
    }
}

void
Edits::DrainLink(const Topology& topology, ArcId arc)
{
    SetCost(topology, arc, MAX_WEIGHT);
    for (const ArcId back : ListWaysBack(topology, ListInterfaceArcs(topology, arc)))
    {
        // A neighbour's cost on a LAN serves for the other members too.
        if (ListInterfaceArcs(topology, back).size() == 1)
        {
            weights[back] = MAX_WEIGHT;
        }
    }
}

std::string
NameAmongParallels(const Topology& topology, ArcId arc)
{
    const std::vector<ArcId> parallel =
        topology.FindArcs(topology.GetArc(arc).source, topology.GetArc(arc).target);
    if (parallel.size() == 1)
    {
        return "";
    }
    const std::string name = Printable(topology.GetInterfaceName(arc));
    return '@' + (name.empty() ? std::to_string(boost::find(parallel, arc) - parallel.begin() + 1)
                               : name);
}

std::string
NameLink(const Topology& topology, ArcId arc)
{
    return topology.DescribeArc(arc) + NameAmongParallels(topology, arc);
}

std::string
NameWholeLink(const Topology& topology, ArcId arc)
{
    const auto neighbors =
        Collect<std::string>(ListInterfaceArcs(topology, arc), [&](ArcId sibling) {
            return topology.GetName(topology.GetArc(sibling).target);
        });
    return neighbors.size() == 1 ? NameLink(topology, arc)
                                 : Printable(topology.GetName(topology.GetArc(arc).source)) +
                                       " -> the LAN of " + ListSome(neighbors, 3);
}

std::vector<MediumId>
ListLinkMedia(const Topology& topology, ArcId arc)
{
    const std::vector<ArcId> leaving = ListInterfaceArcs(topology, arc);
    std::set<MediumId> media;
    for (const std::vector<ArcId>& arcs : {leaving, ListWaysBack(topology, leaving)})
    {
        std::map<MediumId, size_t> users;
        for (const ArcId one : arcs)
        {
            for (const Crossing& crossing : topology.GetCrossings(one))
            {
                if (++users[crossing.medium] == arcs.size())
                {
                    media.insert(crossing.medium);
                }
            }
        }
    }
    return {media.begin(), media.end()};
}

Situation::Situation(const Network& network, Edits edits)
    : m_network(network),
      m_edits(Complete(network, std::move(edits))),
      m_edited(EditTopology(network, m_edits)),
      m_upArcs(Select(irange(network.GetArcCount()),
                      [&](ArcId arc) { return m_edits.down.count(arc) == 0; })),
      m_up(m_edits.down.empty() ? m_edited : SelectArcs(m_edited, m_upArcs)),
      m_upWeights(Collect<Weight>(m_upArcs, [&](ArcId arc) { return m_edits.weights[arc]; })),
      m_forwarder(m_up, m_upWeights)
{
}

double
Situation::GetVolume(const Demand& demand) const
{
    double volume = demand.volume;
    for (const Growth& growth : m_edits.growth)
    {
        volume *= growth.Concerns(demand) ? growth.factor : 1;
    }
    return volume;
}

ForwardingGraph
Situation::GetForwarding(NodeId target) const
{
    ForwardingGraph up = m_forwarder.GetForwarding(target);
    if (NeedsRouteCalculation(m_network, target) && !up.Sort())
    {
        up = up.KeepServed();
    }
    ForwardingGraph whole;
    for (NodeId node = 0; node < m_network.GetNodeCount(); ++node)
    {
        whole.AddNode(up.IsOwner(node) && m_edits.failedRouters.count(node) == 0);
        for (const ForwardingGraph::Hop& hop : up.GetNextHops(node))
        {
            whole.AddHop({hop.node, m_upArcs[hop.arc]});
        }
    }
    return whole;
}

Outcome
Situation::Assess() const
{
    const std::vector<Demand>& demands = m_network.GetDemands();
    Outcome outcome{std::vector<double>(m_network.GetArcCount())};
    for (const DemandGroup& group : GroupDemands(m_network, Direction::ToRoot))
    {
        const ForwardingGraph graph = GetForwarding(group.root);
        std::vector<double> traffic(m_network.GetNodeCount());
        for (const DemandId id : group.demands)
        {
            traffic[demands[id].source] = GetVolume(demands[id]);
        }
        if (const double lost = graph.Spread(traffic, outcome.arcLoads); lost > 0)
        {
            outcome.lost += lost;
            const std::vector<double> shares = FindShares(graph, {});
            for (NodeId source = 0; source < shares.size(); ++source)
            {
                if (shares[source] > 0)
                {
                    outcome.cutOff.push_back(
                        {source, group.root, shares[source] * traffic[source]});
                }
            }
        }
    }
    outcome.cutOff = SortByVolume(std::move(outcome.cutOff));
    outcome.utilizations = ArcUtilizations(m_edited, outcome.arcLoads);
    const std::vector<double> byMedium = MediumUtilizations(m_edited, outcome.arcLoads);
    if (const auto fullest = boost::max_element(byMedium);
        fullest != byMedium.end() && *fullest > 0)
    {
        outcome.maxUtilization = *fullest;
        outcome.fullest = NameMedium(m_edited, static_cast<MediumId>(fullest - byMedium.begin()));
    }
    for (const ArcId arc : m_edits.down)
    {
        outcome.utilizations[arc] = 0; // Others may still use its LAN.
    }
    return outcome;
}

std::vector<Demand>
Situation::ListCrossing(const std::vector<ArcId>& arcs) const
{
    std::vector<Demand> crossing;
    for (const DemandGroup& group : GroupDemands(m_network, Direction::ToRoot))
    {
        const std::vector<double> shares = FindShares(GetForwarding(group.root), arcs);
        for (const DemandId id : group.demands)
        {
            const Demand& demand = m_network.GetDemands()[id];
            crossing.push_back(
                {demand.source, demand.target, shares[demand.source] * GetVolume(demand)});
        }
    }
    return SortByVolume(std::move(crossing));
}

Weights
Situation::Widen(const Weights& planned) const
{
    Edits edits = m_edits;
    for (size_t arc = 0; arc < m_upArcs.size(); ++arc)
    {
        edits.SetCost(m_network, m_upArcs[arc], planned.at(arc));
    }
    return edits.weights;
}

Remainder
Situation::Apply() const
{
    Traffic traffic;
    for (const Demand& demand : m_network.GetDemands())
    {
        if (m_edits.failedRouters.count(demand.source) == 0)
        {
            traffic.Add({demand.source, demand.target, GetVolume(demand)});
        }
    }
    return ApplyScenario(m_edited,
                         {std::move(traffic), {m_edits.down.begin(), m_edits.down.end()}});
}

} // namespace ns3::ospfte
