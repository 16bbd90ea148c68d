// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-normal-form.h"

#include "ospf-te-impact.h"

#include "ns3/ospf-te-weights.h"

#include <algorithm>
#include <cmath>

namespace ns3::ospfte
{

NormalForm::NormalForm(const Network& whole, bool withIdle)
    : m_wholeArcCount(whole.GetArcCount())
{
    // A drained arc stays in the problem if traffic takes it even so.
    const Weights today = TodaysWeights(whole);
    const std::vector<double> needed = KeepDrained(whole, HopWeights(whole)) == HopWeights(whole)
                                           ? std::vector<double>()
                                           : EcmpLoads(whole, today);
    for (ArcId arc = 0; arc < m_wholeArcCount; ++arc)
    {
        if (withIdle || !whole.IsDrained(arc) || needed[arc] > 0)
        {
            m_arcs.push_back(arc);
        }
        m_unit = std::max(m_unit, whole.GetArc(arc).capacity);
    }
    // Parallel arcs keep their order, so that they pair up with their reverses as before.
    const auto key = [&](ArcId arc) {
        return std::pair(whole.GetArc(arc).source, whole.GetArc(arc).target);
    };
    std::stable_sort(m_arcs.begin(), m_arcs.end(), [&](ArcId left, ArcId right) {
        return key(left) < key(right);
    });

    m_network = Network(SelectArcs(whole, m_arcs), Normalize(whole.GetTraffic()));
    std::vector<double> capacities = m_network.GetCapacities();
    for (double& capacity : capacities)
    {
        capacity = Normalize(capacity);
    }
    m_network.SetCapacities(capacities);
    m_network.SetCosts(1);

    m_media.resize(capacities.size());
    for (ArcId arc = 0; arc < m_arcs.size(); ++arc)
    {
        const Crossing* original = whole.GetCrossings(m_arcs[arc]).begin();
        for (const Crossing& crossing : m_network.GetCrossings(arc))
        {
            m_media[crossing.medium] = original++->medium;
        }
    }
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

Weights
NormalForm::Narrow(const Weights& weights) const
{
    Weights own;
    for (const ArcId arc : m_arcs)
    {
        own.push_back(weights[arc]);
    }
    return own;
}

Weights
NormalForm::Widen(const Weights& weights) const
{
    Weights whole(m_wholeArcCount, MAX_WEIGHT);
    for (ArcId arc = 0; arc < weights.size(); ++arc)
    {
        whole[m_arcs[arc]] = weights[arc];
    }
    return whole;
}

Shares
NormalForm::Widen(Shares shares) const
{
    for (Share& share : shares)
    {
        share.arc = m_arcs[share.arc];
    }
    return shares;
}

} // namespace ns3::ospfte
