// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-normal-form.h"

#include "../support/ospf-te-ranges.h"
#include "ospf-te-impact.h"
#include "tune/ospf-te-exit-rule.h"

#include "ns3/ospf-te-weights.h"

#include <cmath>

namespace ns3::ospfte
{

namespace
{

/// \return for each arc whether it is drained, and traffic does without it; or none of them.
std::vector<bool>
FindIdleArcs(const Network& whole)
{
    // With areas or exits to keep, an arc that carries nothing may still decide a route.
    if (none_of(irange(whole.GetArcCount()), [&](ArcId arc) { return whole.IsDrained(arc); }) ||
        whole.HasAreas() || KeepsExits(whole))
    {
        return {};
    }
    const std::vector<double> loads = EcmpLoads(whole, TodaysWeights(whole));
    return Collect<bool>(irange(whole.GetArcCount()),
                         [&](ArcId arc) { return whole.IsDrained(arc) && loads[arc] == 0; });
}

} // namespace

NormalForm::NormalForm(const Network& whole, bool withIdle)
    : Renumbering(OrderByName(whole, withIdle ? std::vector<bool>() : FindIdleArcs(whole))),
      m_unit(Highest(whole.GetArcs(), &Arc::capacity))
{
    m_network = Network(NarrowPaired(whole), Normalize(whole.GetTraffic()));
    std::vector<double> capacities = m_network.GetCapacities();
    for (double& capacity : capacities)
    {
        capacity = Normalize(capacity);
    }
    m_network.SetCapacities(capacities);
    m_network.SetCosts(1);
}

/// The last bits go, which are all that a change of unit alters.
double
NormalForm::Normalize(double rate) const
{
    int exponent = 0;
    const double mantissa = std::frexp(rate / m_unit, &exponent);
    return std::ldexp(std::round(std::ldexp(mantissa, 33)), exponent - 33);
}

Traffic
NormalForm::Normalize(const Traffic& traffic) const
{
    const Traffic sorted = Narrow(traffic);
    Traffic normal;
    for (const auto& [source, target, volume] : sorted.GetDemands())
    {
        normal.Add({source, target, Normalize(volume)});
    }
    return normal;
}

TuneOptions
NormalForm::Normalize(TuneOptions options, const Network& whole) const
{
    options.calls.callSize = Normalize(CallSize(whole, options.calls));
    for (Traffic& traffic : options.series)
    {
        traffic = Normalize(traffic);
    }
    return options;
}

} // namespace ns3::ospfte
