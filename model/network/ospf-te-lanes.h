// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_LANES_H
#define OSPF_TE_LANES_H

#include "ospf-te-shortest-paths.h"

#include <array>

namespace ns3::ospfte
{

/// The instructions that the lanes run on. All give the same bits.
enum class VectorUnit
{
    Portable,
    Avx2,
    Avx512
};

/// \return the units that this processor has, fastest last.
std::vector<VectorUnit> ListVectorUnits();

constexpr size_t LANES = 16;

/// A node's value for each of several roots.
struct alignas(64) Lanes
{
    std::array<double, LANES> lane;
};

/// Roots that lie close together, one for each lane.
struct Batch
{
    std::vector<NodeId> roots;
    std::vector<std::vector<DemandId>> demands;
    std::vector<NodeId> order; ///< All nodes, roughly by their distance.
};

/// \return batches of the demands' sources (FromRoot) or targets (ToRoot), as far as plain shortest
/// paths serve them.
std::vector<Batch> MakeBatches(const Network& network,
                               Direction direction,
                               const std::vector<double>& lengths);

/// Below this many batches times arcs, waking a thread costs more than it saves.
constexpr size_t WORTH_THREADS = 2000;

using Double2 [[gnu::vector_size(16)]] = double;
using Double4 [[gnu::vector_size(32)]] = double;
using Double8 [[gnu::vector_size(64)]] = double;

/// Sees the lanes as the vectors of one unit.
template <typename Unit>
struct Parts
{
    using Vector = Unit;
    static constexpr size_t COUNT = sizeof(Lanes) / sizeof(Vector);

    static Vector* Of(Lanes& lanes)
    {
        return reinterpret_cast<Vector*>(lanes.lane.data());
    }

    static const Vector* Of(const Lanes& lanes)
    {
        return reinterpret_cast<const Vector*>(lanes.lane.data());
    }

    /// Copies the values. \return whether any of them is new
    static bool Store(const std::array<Vector, COUNT>& values, Lanes& lanes)
    {
        // By bits, since g++ takes a chain of comparisons apart into scalar ones.
        using Bits = decltype(Vector{} < Vector{});
        Bits changed{};
#pragma GCC unroll 8
        for (size_t part = 0; part < COUNT; ++part)
        {
            changed |=
                reinterpret_cast<Bits>(values[part]) ^ reinterpret_cast<Bits>(Of(lanes)[part]);
            Of(lanes)[part] = values[part];
        }
        int64_t any = 0;
#pragma GCC unroll 8
        for (size_t lane = 0; lane < LANES / COUNT; ++lane)
        {
            any |= changed[lane];
        }
        return any != 0;
    }

    /// Starts from these lanes, and calls fold(vector, part, step) for each step.
    template <typename Fold>
    static void Gather(std::array<Vector, COUNT>& values,
                       const Lanes& start,
                       ArcLists::Steps steps,
                       const Fold& fold)
    {
#pragma GCC unroll 8
        for (size_t part = 0; part < COUNT; ++part)
        {
            values[part] = Of(start)[part];
        }
        for (const ArcLists::Step& step : steps)
        {
#pragma GCC unroll 8
            for (size_t part = 0; part < COUNT; ++part)
            {
                fold(values[part], part, step);
            }
        }
    }
};

#ifdef __x86_64__
template <typename Work>
[[gnu::target("avx2"), gnu::flatten]] void
RunOnAvx2(const Work& work)
{
    work(Parts<Double4>());
}

template <typename Work>
[[gnu::target("avx512f"), gnu::flatten]] void
RunOnAvx512(const Work& work)
{
    work(Parts<Double8>());
}
#endif

/// Calls work(Parts<...>), compiled for the unit.
template <typename Work>
void
RunOn([[maybe_unused]] VectorUnit unit, const Work& work)
{
#ifdef __x86_64__
    if (unit != VectorUnit::Portable)
    {
        return unit == VectorUnit::Avx512 ? RunOnAvx512(work) : RunOnAvx2(work);
    }
#endif
    work(Parts<Double2>());
}

/// Sweeps to and fro, and updates the stale nodes. One that changes makes its dependents stale.
/// \return the number of updates
template <typename Update>
size_t
Settle(const std::vector<NodeId>& order,
       bool forward,
       const ArcLists& dependents,
       std::vector<uint32_t>& stale,
       const Update& update)
{
    const size_t last = order.size() - 1;
    size_t visits = 0;
    for (bool changed = true; changed; forward = !forward)
    {
        changed = false;
        for (size_t rank = 0; rank <= last; ++rank)
        {
            const NodeId node = order[forward ? rank : last - rank];
            if (stale[node] == 0)
            {
                continue;
            }
            stale[node] = 0;
            ++visits;
            if (update(node))
            {
                changed = true;
                for (const ArcLists::Step& step : dependents.At(node))
                {
                    stale[step.node] = 1;
                }
            }
        }
    }
    return visits;
}

} // namespace ns3::ospfte

#endif // OSPF_TE_LANES_H
