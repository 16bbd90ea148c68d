// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-call-model.h"

#include "../support/ospf-te-names.h"

#include <algorithm>

namespace ns3::ospfte
{

namespace
{

constexpr NameTable<Admission, 2> ADMISSIONS{{{Admission::Hop, "hop"}, {Admission::Any, "any"}}};

} // namespace

double
CallSize(const Network& network, const CallModel& model)
{
    RequirePositive(model.load, "load");
    if (model.callSize)
    {
        RequirePositive(*model.callSize, "call size");
        return *model.callSize;
    }
    std::vector<double> capacities = network.GetCapacities();
    if (capacities.empty())
    {
        throw InputError("the network has no links");
    }
    boost::sort(capacities);
    const double median =
        (capacities[(capacities.size() - 1) / 2] + capacities[capacities.size() / 2]) / 2;
    return std::min(median / 100, capacities.front() / 10);
}

uint64_t
CountCircuits(double capacity, double callSize)
{
    // 0.3 / 0.1 falls just short of 3.
    return static_cast<uint64_t>(std::min(capacity / callSize * (1 + 1e-9), 1e18));
}

std::string
ToString(Admission admission)
{
    return NameOf(ADMISSIONS, admission);
}

Admission
ParseAdmission(const std::string& name)
{
    return ValueOf(ADMISSIONS, name, "admission rule");
}

} // namespace ns3::ospfte
