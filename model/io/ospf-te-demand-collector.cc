// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-demand-collector.h"

#include "text/ospf-te-numbers.h"

namespace ns3::ospfte
{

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
    double& total = m_matrices[m_current].FindOrAdd(source, target).volume;
    const bool isNew = total == 0;
    RequireAtMost(m_count += isNew ? 1 : 0, MOST_DEMANDS, "demands");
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
    for (Traffic& matrix : m_matrices)
    {
        matrix.m_demandByPair = decltype(matrix.m_demandByPair)(); // Few are ever added to again.
    }
    return std::move(m_matrices);
}

} // namespace ns3::ospfte
