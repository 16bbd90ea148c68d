// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-normal-form.h"

#include "ospf-te-impact.h"

#include "ns3/ospf-te-weights.h"

#include <cmath>

namespace ns3::ospfte
{

namespace
{

Renumbering
OrderLiveArcs(const Network& whole, bool withIdle)
{
    // A drained arc stays in the problem if traffic takes it even so.
    const bool dropsIdle = !withIdle && KeepDrained(whole, HopWeights(whole)) != HopWeights(whole);
    const std::vector<double> loads =
        dropsIdle ? EcmpLoads(whole, TodaysWeights(whole)) : std::vector<double>();
    std::vector<ArcId> arcs;
    for (ArcId arc = 0; arc < whole.GetArcCount(); ++arc)
    {
        if (!dropsIdle || !whole.IsDrained(arc) || loads[arc] > 0)
        {
            arcs.push_back(arc);
        }
    }
    // Parallel arcs keep their order, so that they pair up with their reverses as before.
    const auto key = [&](ArcId arc) {
        return std::pair(whole.GetArc(arc).source, whole.GetArc(arc).target);
    };
    std::stable_sort(arcs.begin(), arcs.end(), [&](ArcId left, ArcId right) {
        return key(left) < key(right);
    });
    return {whole, arcs};
}

} // namespace

NormalForm::NormalForm(const Network& whole, bool withIdle)
    : Renumbering(OrderLiveArcs(whole, withIdle))
{
    for (const Arc& arc : whole.GetArcs())
    {
        m_unit = std::max(m_unit, arc.capacity);
    }
    m_network = Network(Narrow(whole), Normalize(whole.GetTraffic()));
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
    Traffic normal;
    for (const auto& [source, target, volume] : traffic.GetDemands())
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
