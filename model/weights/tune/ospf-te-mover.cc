// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-mover.h"

#include "../../support/ospf-te-ranges.h"
#include "../ospf-te-impact.h"
#include "../ospf-te-policy.h"

#include <cmath>
#include <numeric>

namespace ns3::ospfte
{

namespace
{

// The mix of moves matters little: on real networks, others came within the noise of this one.
constexpr double AIMED_SHARE = 0.4;
constexpr double NUDGE_SHARE = 0.4;
constexpr double OPENING_SHARE = 0.45;
constexpr double UPSTREAM_CHANCE = 0.5;

/// Times the typical weight. Left to drift upwards, weights would seldom tie by chance.
constexpr double CEILING = 6;
constexpr double CEILING_FOR_TIES = 2;

} // namespace

Mover::Mover(const Network& network,
             const TuneOptions& options,
             IncrementalEcmp& ecmp,
             Random& random)
    : m_network(network),
      m_options(options),
      m_ecmp(ecmp),
      m_random(random),
      m_groups(network, options.symmetric),
      m_interfaces(ListInterfaces(network))
{
    m_typicalWeight = std::max<double>(Median(ecmp.GetWeights()), 4);
    m_ceiling = static_cast<int64_t>((ThrivesOnTies(options) ? CEILING_FOR_TIES : CEILING) *
                                     m_typicalWeight);
    if (KeepsScale(network))
    {
        // Today's weights stay in play, however far apart they are.
        const auto liveWeight = [](Weight weight) { return weight < MAX_WEIGHT ? weight : 0; };
        m_ceiling =
            std::max(m_ceiling, static_cast<int64_t>(Highest(ecmp.GetWeights(), liveWeight)));
    }
}

void
Mover::Aim(const std::vector<double>& blame)
{
    m_blameSums.resize(blame.size());
    std::partial_sum(blame.begin(), blame.end(), m_blameSums.begin());
}

bool
Mover::Move(double mostStrain)
{
    m_mostStrain = mostStrain;
    const bool blamed = m_random.Chance(AIMED_SHARE);
    const ArcId arc = blamed ? PickBlamedArc() : m_random.Pick(m_interfaces);
    const double kind = m_random.Uniform();
    const IncrementalEcmp::Destination* const destination =
        kind < NUDGE_SHARE ? nullptr : PickUser(arc);
    if (destination == nullptr)
    {
        Nudge(arc, m_random.Chance(blamed ? 0.8 : 0.45));
    }
    else if (const NodeId node = PickUpstream(*destination, m_network.GetArc(arc).source);
             kind < NUDGE_SHARE + OPENING_SHARE)
    {
        OpenNextHop(*destination, node);
    }
    else
    {
        EvenOut(*destination, node);
    }
    return !m_options.maxChanges || KeepFewChanges();
}

ArcId
Mover::PickBlamedArc()
{
    const auto picked = std::upper_bound(m_blameSums.begin(),
                                         m_blameSums.end() - 1,
                                         m_random.Uniform() * m_blameSums.back());
    return static_cast<ArcId>(picked - m_blameSums.begin());
}

/// \return a destination, with a chance in proportion to its traffic on the arc.
const IncrementalEcmp::Destination*
Mover::PickUser(ArcId arc)
{
    double left = m_random.Uniform() * m_ecmp.GetLoads()[arc];
    for (const IncrementalEcmp::Destination& destination : m_ecmp.GetDestinations())
    {
        left -= destination.flows[arc];
        if (left < 0 && destination.flows[arc] > 0)
        {
            return &destination;
        }
    }
    return nullptr;
}

NodeId
Mover::PickUpstream(const IncrementalEcmp::Destination& destination, NodeId node)
{
    while (m_random.Chance(UPSTREAM_CHANCE))
    {
        double left = m_random.Uniform() * destination.traffic[node];
        for (const ArcLists::Step& step : m_ecmp.GetEntering().At(node))
        {
            left -= destination.flows[step.arc];
            if (left < 0)
            {
                node = step.node;
                break;
            }
        }
    }
    return node;
}

void
Mover::Nudge(ArcId arc, bool up)
{
    // Small steps are the most useful, but any size up to the weight's own must be possible.
    const int64_t weight = m_ecmp.GetWeight(arc);
    const double reach = up ? m_typicalWeight : static_cast<double>(weight);
    const auto step = static_cast<int64_t>(std::pow(reach + 1, m_random.Uniform()));
    Set(arc, up ? weight + step : weight - step);
}

/// Makes another arc of the node tie for the destination, or now and then win.
void
Mover::OpenNextHop(const IncrementalEcmp::Destination& destination, NodeId node)
{
    const ArcId arc = m_random.Pick(m_network.GetOutArcs(node));
    const int64_t tie = m_ecmp.GetDistance(destination, node) -
                        m_ecmp.GetDistance(destination, m_network.GetArc(arc).target);
    if (tie == m_ecmp.GetWeight(arc))
    {
        Nudge(arc, true);
    }
    else
    {
        Set(arc, tie - (m_random.Chance(0.2) ? 1 : 0));
    }
}

/// Fortz and Thorup's move: makes the node's next hops and one more arc tie, by raising weights.
void
Mover::EvenOut(const IncrementalEcmp::Destination& destination, NodeId node)
{
    const ArcId added = m_random.Pick(m_network.GetOutArcs(node));
    const int64_t onward = m_ecmp.GetDistance(destination, m_network.GetArc(added).target);
    if (onward == IncrementalEcmp::ABSENT)
    {
        return;
    }
    const int64_t length =
        std::max(m_ecmp.GetDistance(destination, node),
                 onward + 1 + m_random.Below(static_cast<size_t>(m_ecmp.GetWeight(added))));
    m_planned.clear();
    for (const ArcLists::Step& step : m_ecmp.GetLeaving().At(node))
    {
        if (step.arc == added || destination.flows[step.arc] > 0)
        {
            m_planned.emplace_back(step.arc, length - m_ecmp.GetDistance(destination, step.node));
        }
    }
    for (const auto& [arc, weight] : m_planned)
    {
        Set(arc, weight, arc == m_planned.back().first);
    }
}

void
Mover::Set(ArcId arc, int64_t weight, bool isLast)
{
    if (m_network.IsFixed(arc))
    {
        return;
    }
    const int64_t most = std::max(m_ecmp.GetWeight(arc), m_ceiling);
    weight = std::clamp<int64_t>(weight,
                                 1,
                                 std::min<int64_t>({most, m_options.maxWeight, MAX_LIVE_WEIGHT}));
    // A change that is to follow may take the strain off again.
    if (isLast && m_groups.Of(arc).size() == 1)
    {
        m_ecmp.SetWeight(arc, weight, m_mostStrain);
    }
    else
    {
        m_ecmp.SetWeight(m_groups, arc, weight);
    }
}

/// Takes back random changes until few enough are left.
bool
Mover::KeepFewChanges()
{
    for (int attempt = 0; attempt < 4; ++attempt)
    {
        const std::vector<ArcId> changed = Select(m_interfaces, [&](ArcId arc) {
            return m_ecmp.GetWeight(arc) != m_network.GetArcs()[arc].weight;
        });
        if (changed.size() <= m_options.maxChanges)
        {
            return true;
        }
        const ArcId arc = m_random.Pick(changed);
        const Weight given =
            std::min(m_network.GetArc(arc).weight.value_or(1), m_options.maxWeight);
        m_ecmp.SetWeight(m_groups, arc, given);
    }
    return false;
}

} // namespace ns3::ospfte
