// SPDX-License-Identifier: GPL-2.0-or-later

#include "snapshot.h"

#include "../model/io/text/ospf-te-text.h"
#include "../model/support/ospf-te-checks.h"
#include "options.h"

namespace ns3::ospfte::cli
{

Snapshot::Snapshot(const std::string& text)
{
    if (text == "mean" || text == "peak")
    {
        m_combine = text == "mean" ? MeanTraffic : PeakTraffic;
        return;
    }
    const std::vector<std::string_view> ends = Split(text, ":");
    if (ends.size() <= 2 && IsDigits(ends.front()) && IsDigits(ends.back()))
    {
        m_first = AsCount(std::string(ends.front()));
        m_last = AsCount(std::string(ends.back()));
    }
    if (m_first == 0 || m_last < m_first)
    {
        throw InputError("expected mean, peak, a number from 1, or FIRST:LAST, not " + Quote(text));
    }
}

TrafficSeries
Snapshot::Take(const TrafficSeries& series) const
{
    if (m_combine != nullptr)
    {
        return {m_combine(series)};
    }
    if (m_last > series.size())
    {
        throw InputError("--snapshot: there is no matrix " + std::to_string(m_last) +
                         "; the last is " + std::to_string(series.size()));
    }
    return {series.begin() + static_cast<ptrdiff_t>(m_first - 1),
            series.begin() + static_cast<ptrdiff_t>(m_last)};
}

} // namespace ns3::ospfte::cli
