// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-bellman-ford.h"

#include <cstring>
#include <numeric>

namespace ns3::ospfte
{

namespace
{

using Double2 [[gnu::vector_size(16)]] = double;
using Double4 [[gnu::vector_size(32)]] = double;
using Double8 [[gnu::vector_size(64)]] = double;

struct Sweep
{
    const Adjacency& entering;
    const Adjacency& leaving;
    const double* lengths;
    const std::vector<NodeId>& order;
    BatchedBellmanFord::Distances* distances;
    uint32_t* stale;
};

/// Lowers a node's distances through each arc that enters it. \return whether any fell.
template <typename Vector>
[[gnu::always_inline]] inline bool
Pull(const Sweep& sweep, NodeId node)
{
    constexpr size_t WIDTH = sizeof(Vector) / sizeof(double);
    constexpr size_t PARTS = BatchedBellmanFord::LANES / WIDTH;
    double* const own = sweep.distances[node].lane.data();
    std::array<Vector, PARTS> best;
#pragma GCC unroll 8
    for (size_t part = 0; part < PARTS; ++part)
    {
        std::memcpy(&best[part], own + part * WIDTH, sizeof(Vector));
    }
    for (const Adjacency::Step& step : sweep.entering.At(node))
    {
        const double length = sweep.lengths[step.arc];
#pragma GCC unroll 8
        for (size_t part = 0; part < PARTS; ++part)
        {
            Vector through;
            std::memcpy(&through,
                        sweep.distances[step.node].lane.data() + part * WIDTH,
                        sizeof(Vector));
            through += length;
            best[part] = through < best[part] ? through : best[part];
        }
    }
    Vector fall{};
#pragma GCC unroll 8
    for (size_t part = 0; part < PARTS; ++part)
    {
        Vector before;
        std::memcpy(&before, own + part * WIDTH, sizeof(Vector));
        std::memcpy(own + part * WIDTH, &best[part], sizeof(Vector));
        fall = best[part] < before ? before : fall;
    }
    double any = 0;
#pragma GCC unroll 8
    for (size_t lane = 0; lane < WIDTH; ++lane)
    {
        any += fall[lane];
    }
    return any > 0;
}

/// \return the number of visits to nodes.
template <typename Vector>
[[gnu::always_inline]] inline size_t
Settle(const Sweep& sweep)
{
    const size_t last = sweep.order.size() - 1;
    size_t visits = 0;
    bool forward = true;
    for (bool changed = true; changed; forward = !forward)
    {
        changed = false;
        for (size_t rank = 0; rank <= last; ++rank)
        {
            const NodeId node = sweep.order[forward ? rank : last - rank];
            if (sweep.stale[node] == 0)
            {
                continue;
            }
            sweep.stale[node] = 0;
            ++visits;
            if (Pull<Vector>(sweep, node))
            {
                changed = true;
                for (const Adjacency::Step& step : sweep.leaving.At(node))
                {
                    sweep.stale[step.node] = 1;
                }
            }
        }
    }
    return visits;
}

#ifdef __x86_64__
[[gnu::target("avx2")]] size_t
SettleOnAvx2(const Sweep& sweep)
{
    return Settle<Double4>(sweep);
}

[[gnu::target("avx512f")]] size_t
SettleOnAvx512(const Sweep& sweep)
{
    return Settle<Double8>(sweep);
}
#endif

size_t
SettleOn([[maybe_unused]] VectorUnit unit, const Sweep& sweep)
{
#ifdef __x86_64__
    if (unit != VectorUnit::Portable)
    {
        return unit == VectorUnit::Avx512 ? SettleOnAvx512(sweep) : SettleOnAvx2(sweep);
    }
#endif
    return Settle<Double2>(sweep);
}

} // namespace

std::vector<VectorUnit>
ListVectorUnits()
{
    std::vector<VectorUnit> units{VectorUnit::Portable};
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2"))
    {
        units.push_back(VectorUnit::Avx2);
    }
    if (__builtin_cpu_supports("avx512f"))
    {
        units.push_back(VectorUnit::Avx512);
    }
#endif
    return units;
}

BatchedBellmanFord::BatchedBellmanFord(const Network& network, VectorUnit unit)
    : m_entering(network, Direction::ToRoot),
      m_leaving(network, Direction::FromRoot),
      m_unit(unit),
      m_distances(network.GetNodeCount()),
      m_stale(network.GetNodeCount()),
      m_tracedAt(network.GetNodeCount())
{
}

void
BatchedBellmanFord::Grow(const std::vector<NodeId>& roots,
                         const std::vector<double>& lengths,
                         std::vector<NodeId>& order)
{
    m_lengths = &lengths;
    Distances unreached{};
    unreached.lane.fill(std::numeric_limits<double>::infinity());
    std::fill(m_distances.begin(), m_distances.end(), unreached);
    for (size_t lane = 0; lane < roots.size(); ++lane)
    {
        m_distances[roots[lane]].lane[lane] = 0;
        for (const Adjacency::Step& step : m_leaving.At(roots[lane]))
        {
            m_stale[step.node] = 1;
        }
    }
    const size_t visits = SettleOn(
        m_unit,
        {m_entering, m_leaving, lengths.data(), order, m_distances.data(), m_stale.data()});
    // Sorting costs about as much as this many visits a node.
    if (visits > 8 * order.size())
    {
        SortByDistance(order, roots.size());
    }
}

void
BatchedBellmanFord::SortByDistance(std::vector<NodeId>& order, size_t lanes) const
{
    std::vector<double> total;
    for (const Distances& distances : m_distances)
    {
        total.push_back(
            std::accumulate(distances.lane.begin(), distances.lane.begin() + lanes, 0.0));
    }
    std::stable_sort(order.begin(), order.end(), [&](NodeId left, NodeId right) {
        return total[left] < total[right];
    });
}

const Path&
BatchedBellmanFord::Trace(const Tree& tree, NodeId root, NodeId target)
{
    // Search back over the tight arcs. Those of length 0 can form cycles and dead ends.
    m_path.clear();
    m_trail.assign(1, target);
    m_tracedAt[target] = ++m_traces;
    while (m_trail.back() != root)
    {
        const Adjacency::Steps steps = m_entering.At(m_trail.back());
        const double distance = tree.GetDistance(m_trail.back());
        const Adjacency::Step* const tight =
            std::find_if(steps.begin(), steps.end(), [&](const Adjacency::Step& step) {
                return tree.GetDistance(step.node) + (*m_lengths)[step.arc] == distance &&
                       m_tracedAt[step.node] != m_traces;
            });
        if (tight == steps.end())
        {
            m_trail.pop_back();
            m_path.pop_back();
            continue;
        }
        m_tracedAt[tight->node] = m_traces;
        m_trail.push_back(tight->node);
        m_path.push_back(tight->arc);
    }
    std::reverse(m_path.begin(), m_path.end());
    return m_path;
}

} // namespace ns3::ospfte
