// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-demand-collector.h"

#include "text/ospf-te-numbers.h"

namespace ns3::ospfte
{

/// \return where the pair's demand is, or will be.
size_t
DemandCollector::Locate(Matrix& matrix, NodeId source, NodeId target)
{
    const auto keyOf = [](const Demand& demand) {
        return uint64_t{demand.source} << 32U | demand.target;
    };
    const uint64_t key = keyOf({source, target});
    auto& [demands, positions] = matrix;
    if (positions.empty() && (demands.empty() || key > keyOf(demands.back())))
    {
        return demands.size();
    }
    while (positions.size() < demands.size())
    {
        positions.emplace(keyOf(demands[positions.size()]), positions.size());
    }
    return positions.emplace(key, demands.size()).first->second;
}

void
DemandCollector::Add(NodeId source, NodeId target, Rate volume)
{
    RequireNonNegative(volume.value, "demand");
    const double amount = InUnit(volume, m_unit);
    if (source == target || amount == 0)
    {
        Tally& leftOut = amount == 0 ? m_zeros : m_selfDemands;
        leftOut.Add();
        return;
    }
    if (!volume.unit && m_unit == 1)
    {
        m_bare.Add();
    }
    Matrix& matrix = m_matrices[m_current];
    const size_t position = Locate(matrix, source, target);
    const bool isNew = position == matrix.demands.size();
    if (isNew)
    {
        RequireAtMost(++m_count, MOST_DEMANDS, "demands");
        matrix.demands.push_back({source, target, 0});
    }
    double& total = matrix.demands[position].volume;
    switch (m_input.GetOptions().repeats)
    {
    case Repeats::Add:
        if (!isNew)
        {
            m_repeats.Add();
        }
        total += amount;
        break;
    case Repeats::Last:
        total = amount;
        break;
    case Repeats::Max:
        total = std::max(total, amount);
        break;
    }
    RequirePositive(total, "demand");
}

TrafficSeries
DemandCollector::FinishSeries()
{
    m_bare.Report("demand",
                  "with no unit",
                  "a bare number counts as bit/s, the unit of this network (--scale)");
    m_selfDemands.Report("demand", "from a node to itself", "left out, as no link carries one");
    m_zeros.Report("demand", "of 0", "left out");
    m_repeats.Report("demand", "for a pair that already has one", "the volumes add up (--repeats)");
    TrafficSeries series(m_matrices.size());
    for (size_t index = 0; index < series.size(); ++index)
    {
        series[index].m_demands = std::move(m_matrices[index].demands);
    }
    return series;
}

} // namespace ns3::ospfte
