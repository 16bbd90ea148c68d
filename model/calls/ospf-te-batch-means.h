// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_BATCH_MEANS_H
#define OSPF_TE_BATCH_MEANS_H

#include "ns3/ospf-te-blocking.h"

#include <cmath>
#include <cstddef>
#include <vector>

namespace ns3::ospfte
{

/// Counts offered and blocked calls for many items, in 16 to 32 batches whatever the length of
/// the run: when there are 32, neighbours merge and later batches are twice as long.
class BatchMeans
{
  public:
    explicit BatchMeans(size_t items)
        : m_batches(1, std::vector<Counts>(items)),
          m_current(m_batches.back().data())
    {
    }

    /// Adds items at the end, up to this many in all.
    void Grow(size_t items)
    {
        for (std::vector<Counts>& batch : m_batches)
        {
            batch.resize(items);
        }
        m_current = m_batches.back().data();
    }

    void Count(size_t item, bool blocked)
    {
        ++m_current[item].offered;
        m_current[item].blocked += blocked ? 1 : 0;
    }

    /// Tells that all counts of one call are in.
    void EndCall()
    {
        if (++m_callsInBatch == m_batchSize)
        {
            EndBatch();
        }
    }

    /// What bounds the size of a burst of blocked calls, where too few were seen to measure it.
    struct Scale
    {
        double holdingTimes; ///< The length of the run.
        double mostCircuits; ///< Of any link.
    };

    Blocking Get(size_t item, Scale scale) const;

  private:
    struct Counts
    {
        uint64_t offered{0};
        uint64_t blocked{0};
    };

    void EndBatch();

    std::vector<std::vector<Counts>> m_batches;
    std::vector<std::vector<Counts>> m_spares; ///< Fresh memory costs more than counting does.
    Counts* m_current;
    uint64_t m_batchSize{16};
    uint64_t m_callsInBatch{0};
};

/// \return whether the interval reaches no farther than this share of the blocking.
inline bool
IsPrecise(const Blocking& blocking, double share)
{
    return blocking.ci95 <= share * blocking.ratio;
}

/// \return how many calls that would take, were the blocking at the top of its interval.
inline double
LeastCallsFor(const Blocking& blocking, double share)
{
    return static_cast<double>(blocking.offered) *
           std::pow(blocking.ci95 / (share * (blocking.ratio + blocking.ci95)), 2);
}

} // namespace ns3::ospfte

#endif // OSPF_TE_BATCH_MEANS_H
