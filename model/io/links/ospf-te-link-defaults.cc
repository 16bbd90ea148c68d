// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../support/ospf-te-ranges.h"
#include "../text/ospf-te-numbers.h"
#include "../text/ospf-te-units.h"
#include "ospf-te-link.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::ospfte
{

namespace
{

/// The solvers need a number, and one far larger would cost them their precision.
constexpr double NO_LIMIT_FACTOR = 1000;

bool
IsWeight(double value)
{
    return value > 0.5 && value < MAX_WEIGHT + 0.5 && std::abs(value - std::round(value)) < 1e-9;
}

double
ChooseUsualCapacity(const Input& input,
                    const std::vector<double>& known,
                    const Tally& missing,
                    double unit)
{
    if (const std::optional<Rate>& given = input.GetOptions().capacity)
    {
        if (!given->unit && unit == 1 && missing.GetCount() > 0)
        {
            input.ApplyDefault("--capacity has no unit",
                               "it counts in bit/s, as this file's capacities do");
        }
        return InUnit(*given, unit);
    }
    if (known.empty())
    {
        missing.Report("link", "with no capacity", "each gets 1 Gbit/s (--capacity)");
        return 1e9 / unit;
    }
    const double median = missing.GetCount() > 0 ? Median(known) : known.front();
    missing.Report("link",
                   "with no capacity",
                   "each gets the median of the others, " + FormatNumber(median) + " (--capacity)");
    return median;
}

/// Routers derive a weight that is not set from the capacity, so links of like capacity tell it
/// best.
void
FillBlankWeights(Input& input, DraftArcs& arcs)
{
    std::map<double, std::vector<double>> byCapacity;
    Tally blank(input);
    for (const DraftArc& arc : arcs)
    {
        if (!arc.figures.weight && !arc.isMirror)
        {
            blank.Add(arc.offset);
        }
        if (arc.figures.weight && arc.figures.weight != MAX_WEIGHT)
        {
            byCapacity[arc.figures.capacity->value].push_back(*arc.figures.weight);
        }
    }
    std::map<double, double> usual;
    for (const auto& [capacity, weights] : byCapacity)
    {
        usual[capacity] = Median(weights);
    }
    usual.emplace(usual.empty() ? 1 : usual.begin()->first, 1);
    for (DraftArc& arc : arcs)
    {
        if (!arc.figures.weight)
        {
            const auto nearest = usual.lower_bound(arc.figures.capacity->value);
            arc.figures.weight = (nearest == usual.end() ? std::prev(nearest) : nearest)->second;
            arc.isWeightAssumed = true;
        }
    }
    blank.Report("link",
                 "with no weight, while others have one",
                 "each gets that of the links most like it in capacity");
}

} // namespace

void
SettleCapacities(Input& input, DraftArcs& arcs, double unit, double leastForNoLimit)
{
    std::vector<double> known;
    Tally missing(input);
    uint64_t unlimited = 0;
    for (DraftArc& arc : arcs)
    {
        std::optional<Rate>& capacity = arc.figures.capacity;
        if (capacity)
        {
            capacity = Rate{InUnit(*capacity, unit)};
        }
        if (arc.isMirror)
        {
            continue;
        }
        if (!capacity)
        {
            missing.Add(arc.offset);
        }
        else if (std::isinf(capacity->value))
        {
            ++unlimited;
        }
        else
        {
            known.push_back(capacity->value);
        }
    }
    const double usual = ChooseUsualCapacity(input, known, missing, unit);
    known.push_back(usual);
    const double noLimit = std::max(leastForNoLimit, NO_LIMIT_FACTOR * *boost::max_element(known));
    if (unlimited > 0)
    {
        input.Note(Count(unlimited, "link") + " with no limit on the capacity; each counts as " +
                   FormatNumber(noLimit));
    }
    for (DraftArc& arc : arcs)
    {
        const double capacity = arc.figures.capacity.value_or(Rate{usual}).value;
        arc.figures.capacity = Rate{std::isinf(capacity) ? noLimit : capacity};
    }
}

void
TakeCostsAsWeights(Input& input, DraftArcs& arcs)
{
    const auto hasCost = [](const DraftArc& arc) { return arc.figures.cost.has_value(); };
    const auto isNoMetric = [](const DraftArc& arc) {
        return arc.figures.cost &&
               (*arc.figures.cost < 1 || *arc.figures.cost != std::floor(*arc.figures.cost));
    };
    if (none_of(arcs, hasCost))
    {
        return;
    }
    if (any_of(arcs, isNoMetric))
    {
        input.Note(
            "the costs are not all whole and above 0, so they are not taken for today's weights");
        return;
    }
    input.ApplyDefault(
        "there are costs but no weights",
        "the costs are today's weights too (--columns=weight=cost, --columns=cost=cost)");
    for (DraftArc& arc : arcs)
    {
        arc.figures.weight = arc.figures.cost;
    }
}

std::string
SettleWeights(Input& input, DraftArcs& arcs)
{
    const auto findMisfit = [&](double factor) {
        return boost::find_if(arcs, [factor](const DraftArc& arc) {
            return arc.figures.weight && !IsWeight(*arc.figures.weight * factor);
        });
    };
    if (none_of(arcs, [](const DraftArc& arc) { return arc.figures.weight; }))
    {
        return "";
    }
    for (const double factor : {1, 2, 4, 5, 10, 100, 1000})
    {
        if (findMisfit(factor) != arcs.end())
        {
            continue;
        }
        if (factor > 1)
        {
            input.Note("the weights have fractions; all are multiplied by " + FormatNumber(factor) +
                       ", which keeps the routing");
        }
        for (DraftArc& arc : arcs)
        {
            if (arc.figures.weight)
            {
                arc.figures.weight = std::round(*arc.figures.weight * factor);
            }
        }
        FillBlankWeights(input, arcs);
        return "";
    }
    const DraftArc& misfit = *findMisfit(1);
    const std::string finding = "the weight " + FormatNumber(*misfit.figures.weight) +
                                " is not a whole number in 1..65535, as OSPF needs";
    input.ApplyDefaultAt(misfit.offset, finding, "the file's weights are left out");
    input.MarkOffset(misfit.offset);
    for (DraftArc& arc : arcs)
    {
        arc.figures.weight.reset();
    }
    return input.GetPlace() + ": today's weights are needed here, and " + finding;
}

bool
SettleAreas(Input& input, const DraftArcs& arcs)
{
    std::set<uint32_t> areas;
    Tally blank(input);
    for (const DraftArc& arc : arcs)
    {
        if (arc.GetLabels().area)
        {
            areas.insert(*arc.GetLabels().area);
        }
        else if (!arc.isMirror)
        {
            blank.Add(arc.offset);
        }
    }
    if (blank.GetCount() > 0)
    {
        areas.insert(0);
    }
    if (areas.size() < 2 || input.GetOptions().oneArea)
    {
        return false;
    }
    if (areas.count(0) == 0)
    {
        input.ApplyDefault(
            "the links are in " + Count(areas.size(), "area") +
                ", and none is the backbone, area 0",
            "all are planned as one area, which routers would not follow (--one-area)");
        return false;
    }
    blank.Report("link",
                 "with no area, while others have one",
                 "each is taken to be in area 0 (--one-area)");
    return true;
}

} // namespace ns3::ospfte
