// SPDX-License-Identifier: GPL-2.0-or-later

#include "options.h"

#include "../model/io/text/ospf-te-numbers.h"
#include "../model/support/ospf-te-checks.h"

#include <cmath>

namespace ns3::ospfte::cli
{
namespace
{

double
AsWhole(const std::string& text, double most)
{
    const double value = ToNumber(text).value_or(-1);
    if (!(value >= 0 && value <= most) || value != std::floor(value))
    {
        throw InputError("the value must be a whole number from 0 to " + FormatFixed(most, 0) +
                         ", not " + Quote(text));
    }
    return value;
}

} // namespace

std::string
AsText(const std::string& text)
{
    if (text.empty())
    {
        throw InputError("the value is missing");
    }
    return text;
}

bool
AsSwitch(const std::string& text)
{
    if (text != "on" && text != "off")
    {
        throw InputError("expected on or off, not " + Quote(text));
    }
    return text == "on";
}

double
AsShare(const std::string& text)
{
    const double share = ToNumber(text).value_or(0);
    if (!(share > 0 && share < 1))
    {
        throw InputError("give a share between 0 and 1, such as 0.05 for 5%, not " + Quote(text));
    }
    return share;
}

double
AsPositive(const std::string& text)
{
    const double value = ParseNumber(text, "the value");
    RequirePositive(value, "the value");
    return value;
}

double
AsNonNegative(const std::string& text)
{
    const double value = ParseNumber(text, "the value");
    RequireNonNegative(value, "the value");
    return value;
}

uint64_t
AsCount(const std::string& text)
{
    return static_cast<uint64_t>(AsWhole(text, 1e15));
}

uint32_t
AsSmallCount(const std::string& text)
{
    return static_cast<uint32_t>(AsWhole(text, 4e9));
}

Snapshot
AsSnapshot(const std::string& text)
{
    if (text == "mean" || text == "peak")
    {
        const auto combine = text == "mean" ? MeanTraffic : PeakTraffic;
        return [combine](const TrafficSeries& series) { return TrafficSeries{combine(series)}; };
    }
    const std::vector<std::string_view> ends = Split(text, ":");
    const bool isRange = ends.size() <= 2 && IsDigits(ends.front()) && IsDigits(ends.back());
    const uint64_t first = isRange ? AsCount(std::string(ends.front())) : 0;
    const uint64_t last = isRange ? AsCount(std::string(ends.back())) : 0;
    if (first == 0 || last < first)
    {
        throw InputError("expected mean, peak, a number from 1, or FIRST:LAST, not " + Quote(text));
    }
    return [first, last](const TrafficSeries& series) {
        if (last > series.size())
        {
            throw InputError("--snapshot: there is no matrix " + std::to_string(last) +
                             "; the last is " + std::to_string(series.size()));
        }
        return TrafficSeries(series.begin() + static_cast<ptrdiff_t>(first - 1),
                             series.begin() + static_cast<ptrdiff_t>(last));
    };
}

} // namespace ns3::ospfte::cli
