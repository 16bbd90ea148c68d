// SPDX-License-Identifier: GPL-2.0-or-later
// Frank and Wolfe's method on the sum of the media's losses. Its prices are Kelly's implied costs,
// to first order in the blocking.

#include "../../solver/ospf-te-pricer.h"
#include "../../support/ospf-te-ranges.h"
#include "../ospf-te-stages.h"
#include "../tune/ospf-te-erlang.h"

#include "ns3/ospf-te-tuning.h"

namespace ns3::ospfte
{

namespace
{

constexpr int ITERATIONS = 400;

/// Far below any loss that matters; it keeps paths short where nothing blocks.
constexpr double HOP_PRICE = 1e-7;

/// A medium whose price is below this part of the highest is left room to grow to it, since each
/// capacity that binds needs ties of its own.
constexpr double NEGLIGIBLE = 1e-3;

/// \return where a rising function crosses 0, between 0 and the limit.
template <typename Function>
double
FindRoot(double limit, Function function)
{
    double below = 0;
    for (int halving = 0; halving < 20; ++halving)
    {
        const double middle = (below + limit) / 2;
        if (function(middle) < 0)
        {
            below = middle;
        }
        else
        {
            limit = middle;
        }
    }
    return limit;
}

} // namespace

std::vector<double>
FindLeastLossCapacities(const Network& network, const CallModel& calls)
{
    const double callSize = CallSize(network, calls);
    ErlangTable erlang(network.GetCapacities(), callSize);
    // The calls that one more call loses: the slope of a B(a), by B' = B (C / a - 1 + B).
    const auto getPrice = [&](MediumId medium, double load) {
        const double erlangs = load * (calls.load / callSize);
        const auto circuits = static_cast<double>(erlang.GetCircuits(medium));
        const double blocking = erlang.GetBlocking(medium, erlangs);
        return HOP_PRICE +
               std::clamp(blocking * (1 + circuits - erlangs * (1 - blocking)), blocking, 1.0);
    };
    Pricer pricer(network, 1);
    std::vector<double> loads(network.GetMediumCount());
    std::vector<double> prices(loads.size());
    for (int iteration = 0; iteration < ITERATIONS; ++iteration)
    {
        for (MediumId medium = 0; medium < loads.size(); ++medium)
        {
            prices[medium] = getPrice(medium, loads[medium]);
        }
        std::vector<double> arcLoads(network.GetArcCount());
        pricer.Price(ArcPrices(network, prices),
                     [&](DemandId id, const PricedPath& route, uint32_t /*worker*/) {
                         for (const ArcId arc : route.GetPath())
                         {
                             arcLoads[arc] += network.GetDemands()[id].volume;
                         }
                     });
        const std::vector<double> cheapest = MediumLoads(network, arcLoads);
        const double step = iteration == 0 ? 1 : FindRoot(1, [&](double share) {
            double slope = 0;
            for (MediumId medium = 0; medium < loads.size(); ++medium)
            {
                const double change = cheapest[medium] - loads[medium];
                slope +=
                    change == 0 ? 0 : change * getPrice(medium, loads[medium] + share * change);
            }
            return slope;
        });
        for (MediumId medium = 0; medium < loads.size(); ++medium)
        {
            loads[medium] += step * (cheapest[medium] - loads[medium]);
        }
    }

    const double negligible = std::max(NEGLIGIBLE * *boost::max_element(prices), 2 * HOP_PRICE);
    for (MediumId medium = 0; medium < loads.size(); ++medium)
    {
        const double free =
            FindRoot(network.GetCapacities()[medium] / calls.load,
                     [&](double load) { return getPrice(medium, load) - negligible; });
        loads[medium] = std::max(loads[medium], free) * (1 + 2e-3);
    }
    return loads;
}

} // namespace ns3::ospfte
