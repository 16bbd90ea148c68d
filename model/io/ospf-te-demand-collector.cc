// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-demand-collector.h"

#include "ospf-te-limits.h"
#include "text/ospf-te-numbers.h"

namespace ns3::ospfte
{

void
DemandCollector::Add(NodeId source, NodeId target, Rate volume)
{
    RequireNonNegative(volume.value, "demand");
    const double amount = InUnit(volume, m_network.GetRateUnit());
    if (source == target || amount == 0)
    {
        (amount == 0 ? m_zeros : m_selfDemands).Add(m_input);
        return;
    }
    Matrix& matrix = m_matrices[m_current];
    const auto [entry, isNew] =
        matrix.positionByPair.emplace(uint64_t{source} << 32U | target, matrix.demands.size());
    if (isNew)
    {
        RequireAtMost(++m_count, MOST_DEMANDS, "demands");
        matrix.demands.push_back({source, target, 0});
    }
    double& total = matrix.demands[entry->second].volume;
    switch (m_input.GetOptions().repeats)
    {
    case Repeats::Add:
        if (!isNew)
        {
            m_repeats.Add(m_input);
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
    m_selfDemands.Report(m_input,
                         "demand",
                         "from a node to itself",
                         "left out, as no link carries one");
    m_zeros.Report(m_input, "demand", "of 0", "left out");
    m_repeats.Report(m_input,
                     "demand",
                     "for a pair that already has one",
                     "the volumes add up (--repeats)");
    TrafficSeries series(m_matrices.size());
    for (size_t index = 0; index < series.size(); ++index)
    {
        for (const Demand& demand : m_matrices[index].demands)
        {
            series[index].Add(demand);
        }
    }
    return series;
}

void
DemandCollector::Finish()
{
    const Traffic traffic = std::move(FinishSeries().front());
    m_network.ClearDemands();
    for (const Demand& demand : traffic.GetDemands())
    {
        m_network.AddDemand(demand);
    }
}

} // namespace ns3::ospfte
