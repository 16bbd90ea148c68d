// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-batch-means.h"

#include "../support/ospf-te-ranges.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace ns3::ospfte
{

namespace
{

constexpr size_t MOST_BATCHES = 32;
constexpr double NORMAL_FACTOR = 1.96;

double
CachedStudentFactor(size_t batches)
{
    static const auto factors = Collect<double>(irange<size_t>(2, MOST_BATCHES + 1), StudentFactor);
    return factors.at(batches - 2);
}

/// \return the distance from the ratio to the farther end of Wilson's score interval.
double
WilsonReach(double ratio, double trials, double factor)
{
    const double pull = factor * factor / trials;
    return (pull * std::abs(0.5 - ratio) + std::sqrt(pull * (ratio * (1 - ratio) + pull / 4))) /
           (1 + pull);
}

} // namespace

void
BatchMeans::EndBatch()
{
    const size_t items = m_batches.front().size();
    if (m_batches.size() == MOST_BATCHES)
    {
        for (size_t merged = 0; merged < MOST_BATCHES / 2; ++merged)
        {
            for (size_t item = 0; item < items; ++item)
            {
                const Counts first = m_batches[2 * merged][item];
                const Counts second = m_batches[2 * merged + 1][item];
                m_batches[merged][item] = {first.offered + second.offered,
                                           first.blocked + second.blocked};
            }
        }
        std::move(m_batches.begin() + MOST_BATCHES / 2,
                  m_batches.end(),
                  std::back_inserter(m_spares));
        m_batches.resize(MOST_BATCHES / 2);
        m_batchSize *= 2;
    }
    m_batches.emplace_back();
    if (!m_spares.empty())
    {
        m_batches.back().swap(m_spares.back());
        m_spares.pop_back();
    }
    m_batches.back().assign(items, {});
    m_current = m_batches.back().data();
    m_callsInBatch = 0;
}

Blocking
BatchMeans::Get(size_t item, Scale scale) const
{
    Blocking result;
    for (const std::vector<Counts>& batch : m_batches)
    {
        result.offered += batch[item].offered;
        result.blocked += batch[item].blocked;
    }
    const auto offered = static_cast<double>(result.offered);
    result.ratio = offered > 0 ? static_cast<double>(result.blocked) / offered : 0;
    const size_t batches = m_batches.size() - (m_callsInBatch == 0 ? 1 : 0);
    if (offered == 0 || batches < 2)
    {
        result.ci95 = 1;
        return result;
    }
    // The ratio estimator allows for batches of unequal size.
    double squares = 0;
    double quiet = 0; // The share of the calls that lie in batches with none blocked.
    for (const std::vector<Counts>& batch : m_batches)
    {
        const auto calls = static_cast<double>(batch[item].offered);
        squares += std::pow(static_cast<double>(batch[item].blocked) - result.ratio * calls, 2);
        quiet += batch[item].blocked == 0 ? calls / offered : 0;
    }
    // So many calls tell as much as one independent trial would.
    const auto count = static_cast<double>(batches);
    const double ifIndependent = offered * result.ratio * (1 - result.ratio);
    const double measured =
        ifIndependent > 0 ? std::max(1.0, squares * count / (count - 1) / ifIndependent) : 1;
    // Quiet batches show nothing of that. On a link near a Erlangs it is at most about 1 + sqrt(a).
    const double feared = 1 + std::sqrt(std::min(offered / scale.holdingTimes, scale.mostCircuits));
    const double burst = measured + quiet * quiet * std::max(0.0, feared - measured);
    const double factor = quiet * NORMAL_FACTOR + (1 - quiet) * CachedStudentFactor(batches);
    result.ci95 = WilsonReach(result.ratio, offered / burst, factor);
    return result;
}

} // namespace ns3::ospfte
