// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../network/areas/ospf-te-autonomous-system.h"
#include "../../network/ospf-te-ecmp.h"
#include "../../support/ospf-te-ranges.h"
#include "ospf-te-transition.h"

namespace ns3::ospfte
{
namespace
{

/// In one area, the route to any target is the shortest path to one of its ends, with that end's
/// length added.
struct End
{
    NodeId router;
    int64_t length;
    /// Its weight is added too.
    std::optional<ArcId> interface {
    };

    bool operator<(const End& other) const
    {
        return std::tie(router, length, interface) <
               std::tie(other.router, other.length, other.interface);
    }
};

/// \return the ends of a target. A route of a later type is longer than any of an earlier one.
std::vector<End>
ListEnds(const Topology& topology, NodeId target, bool withExternals)
{
    if (target < topology.GetNodeCount())
    {
        return {{target, 0}};
    }
    // From the top: the type in 2 bits, a type 2 metric in 24, 16.4.1's preference in 1, and the
    // cost.
    constexpr int64_t PUT_LAST = int64_t{1} << 33U;
    constexpr int64_t PER_TYPE2_METRIC = 2 * PUT_LAST;
    constexpr int64_t PER_TYPE = PER_TYPE2_METRIC << 24U;
    const AutonomousSystem& system = topology.GetSystem();
    const Target& own = system.targets[target - topology.GetNodeCount()];
    std::vector<End> ends;
    for (const Advertisement& owner : own.advertisements)
    {
        const int64_t rank = static_cast<int64_t>(owner.type) * PER_TYPE;
        if (owner.type < PathType::Type1External)
        {
            ends.push_back(owner.arcs.empty() ? End{owner.router, rank + owner.metric}
                                              : End{owner.router, rank, owner.arcs.front()});
            continue;
        }
        for (End end : withExternals
                           ? ListEnds(topology,
                                      owner.forwarding ? owner.forwarding->target : owner.router,
                                      false)
                           : std::vector<End>())
        {
            const bool isPutLast = end.length >= PER_TYPE && !system.isRfc1583Compatible &&
                                   system.flatArea != BACKBONE;
            end.length =
                end.length % PER_TYPE + rank + (isPutLast ? PUT_LAST : 0) +
                owner.metric * (owner.type == PathType::Type2External ? PER_TYPE2_METRIC : 1);
            ends.push_back(end);
        }
    }
    return ends.empty() && own.within ? ListEnds(topology, *own.within, withExternals) : ends;
}

class FlatTransition : public Transition
{
  public:
    FlatTransition(const Topology& topology, const Weights& weights)
        : m_topology(topology),
          m_leaving(topology, Direction::FromRoot),
          m_tree(topology, Direction::ToRoot),
          m_weights(weights)
    {
        std::set<std::vector<End>> several;
        for (NodeId target = 0; target < topology.GetTargetCount(); ++target)
        {
            const std::vector<End> ends = ListEnds(topology, target, true);
            // A target with one end has the routes of that router.
            if (target < topology.GetNodeCount())
            {
                m_distances.push_back(Measure(target, weights));
            }
            if (target < topology.GetNodeCount() ||
                (ends.size() > 1 && several.insert(ends).second))
            {
                m_targets.push_back(ends);
            }
        }
    }

    bool IsSafe(const Weights& next) override
    {
        Propose(next);
        for (size_t count = 0; count < m_targets.size(); ++count)
        {
            const size_t target = (m_lastLooped + count) % m_targets.size();
            if (IsAffected(m_targets[target]) && !ListPossibleHops(m_targets[target]).Sort())
            {
                m_lastLooped = target;
                return false;
            }
        }
        return true;
    }

    void MoveTo(const Weights& next) override
    {
        Propose(next);
        for (NodeId router = 0; router < m_distances.size(); ++router)
        {
            if (IsAffected(m_targets[router]))
            {
                m_distances[router] = Measure(router, next);
            }
        }
        m_weights = next;
    }

  private:
    using Distances = std::vector<int64_t>;

    static constexpr int64_t UNREACHED = ShortestPathTree<int64_t>::UNREACHED;

    /// The lower or the higher of each arc's present and proposed weight.
    struct Extreme
    {
        Weights weights;
        bool isPresent{true};
        std::map<NodeId, Distances> distances{}; ///< As far as they have been needed.
    };

    Distances Measure(NodeId router, const Weights& weights)
    {
        m_tree.Grow(router, weights);
        Distances distances(m_topology.GetNodeCount());
        for (NodeId node = 0; node < distances.size(); ++node)
        {
            distances[node] = m_tree.GetDistance(node);
        }
        return distances;
    }

    void Propose(const Weights& next)
    {
        m_changes.clear();
        m_low = m_high = {m_weights};
        for (ArcId arc = 0; arc < next.size(); ++arc)
        {
            if (next[arc] != m_weights[arc])
            {
                m_changes.push_back(arc);
                Extreme& changed = next[arc] < m_weights[arc] ? m_low : m_high;
                changed.weights[arc] = next[arc];
                changed.isPresent = false;
            }
        }
    }

    static int64_t GetLength(const End& end, const Weights& weights)
    {
        return end.length + (end.interface ? weights[*end.interface] : 0);
    }

    /// An arc that is on no shortest path at either weight moves nothing.
    bool IsAffected(const std::vector<End>& ends) const
    {
        const auto measure = [&](NodeId node) {
            int64_t least = UNREACHED;
            for (const End& end : ends)
            {
                least = std::min(least, m_distances[end.router][node] + GetLength(end, m_weights));
            }
            return least;
        };
        return any_of(m_changes, [&](ArcId id) {
            const Arc& arc = m_topology.GetArc(id);
            return m_low.weights[id] + measure(arc.target) <= measure(arc.source) ||
                   any_of(ends, [&](const End& end) { return end.interface == id; });
        });
    }

    Distances MeasureAt(Extreme& extreme, const std::vector<End>& ends)
    {
        Distances least(m_topology.GetNodeCount(), UNREACHED);
        for (const End& end : ends)
        {
            const bool isKnown = extreme.isPresent || !IsAffected(m_targets[end.router]);
            Distances& own = isKnown ? m_distances[end.router] : extreme.distances[end.router];
            if (own.empty())
            {
                own = Measure(end.router, extreme.weights);
            }
            const int64_t length = GetLength(end, extreme.weights);
            std::transform(own.begin(),
                           own.end(),
                           least.begin(),
                           least.begin(),
                           [&](int64_t distance, int64_t other) {
                               return std::min(distance + length, other);
                           });
        }
        return least;
    }

    /// Owners count as forwarding too, which can only add loops.
    ForwardingGraph ListPossibleHops(const std::vector<End>& ends)
    {
        const bool isOneInterface = all_of(m_changes, [&](ArcId arc) {
            return m_topology.GetInterface(arc) == m_topology.GetInterface(m_changes.front());
        });
        const Distances least = MeasureAt(m_low, ends);
        const Distances most = MeasureAt(m_high, ends);
        ForwardingGraph graph;
        for (NodeId node = 0; node < least.size(); ++node)
        {
            graph.AddNode(false);
            for (const auto& [next, arc] : m_leaving.At(node))
            {
                // With several changes, an arc may be used if its best way is no longer than the
                // worst.
                if (isOneInterface
                        ? IsOnShortestPath(least[node], m_low.weights[arc], least[next]) ||
                              IsOnShortestPath(most[node], m_high.weights[arc], most[next])
                        : m_low.weights[arc] + least[next] <= most[node])
                {
                    graph.AddHop({next, arc});
                }
            }
        }
        return graph;
    }

    const Topology& m_topology;
    ArcLists m_leaving;
    ShortestPathTree<int64_t> m_tree;
    Weights m_weights;
    std::vector<Distances> m_distances;      ///< To each router, under the present weights.
    std::vector<std::vector<End>> m_targets; ///< The routers first.
    size_t m_lastLooped{0};                  ///< The likeliest target to loop again.
    std::vector<ArcId> m_changes;
    Extreme m_low;
    Extreme m_high;
};

} // namespace

std::unique_ptr<Transition>
MakeFlatTransition(const Topology& topology, const Weights& weights)
{
    return std::make_unique<FlatTransition>(topology, weights);
}

} // namespace ns3::ospfte
