// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../model/calls/ospf-te-batch-means.h"
#include "../../model/calls/ospf-te-calculated-site.h"
#include "../../model/network/ospf-te-ecmp.h"
#include "../../model/network/ospf-te-network-checks.h"
#include "../../model/network/ospf-te-renumbering.h"
#include "../../model/support/ospf-te-ranges.h"
#include "../simulation/ospf-te-link-builder.h"

#include "ns3/double.h"
#include "ns3/ospf-te-call-helper.h"
#include "ns3/ospf-te-compare.h"
#include "ns3/simulator.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <algorithm>

namespace ns3::ospfte
{

namespace
{

/// Blocking does not depend on the holding time, so it is chosen to give this many calls a
/// second. That is coarse enough for the clock's steps, and fine enough for its range.
constexpr double CALLS_PER_SECOND = 1000;

uint64_t
MostCalls(const SimulationOptions& options, double erlangs)
{
    if (options.calls == 0U)
    {
        throw InputError("the number of calls must be at least 1");
    }
    if (options.precision && !(*options.precision > 0 && *options.precision < 1))
    {
        throw InputError(
            "the precision is a share of the blocking between 0 and 1, such as 0.05 for 5%");
    }
    const double usual = options.precision ? 1e8 : std::clamp(100 * erlangs, 1e6, 5e6);
    return options.calls.value_or(
        static_cast<uint64_t>(std::max(usual, 20 * std::min(erlangs, 1e9))));
}

std::string
StateShortfall(const Blocking& blocking, double share, uint64_t mostCalls)
{
    const double needed = LeastCallsFor(blocking, share);
    return "a precision of " + FormatNumber(share) + " was not reached: " +
           (blocking.blocked == 0 ? "none of " + Count(blocking.offered, "call") + " was blocked"
                                  : "it is " + FormatNumber(blocking.ci95 / blocking.ratio, 3) +
                                        " after " + Count(blocking.offered, "call")) +
           ", and it would take more than " +
           (needed > static_cast<double>(mostCalls) ? FormatNumber(needed, 2) + ", above " : "") +
           "the limit of " + std::to_string(mostCalls) + " (--calls)";
}

} // namespace

/// They are built in the order of the names, since that of the demands and the next hops decides
/// which call gets which random number.
struct CallSimulation::Routers
{
    explicit Routers(const Network& network)
        : topology(network),
          order(OrderByName(network)),
          demands(order.SortDemands(network.GetTraffic())),
          ordered(order.NarrowPaired(network), order.Narrow(network.GetTraffic())),
          isSimulated(network.IsFlat() && CanBuild(network))
    {
        if (isSimulated)
        {
            nodes = helper.Build(std::exchange(ordered, {}));
        }
    }

    const Network& GetNetwork() const
    {
        return isSimulated ? helper.GetNetwork() : ordered;
    }

    std::shared_ptr<CallSite> Install(const Weights& weights, Shares shares)
    {
        RequireWeights(topology, weights);
        const ShareTable check(topology, shares);
        for (Share& share : shares)
        {
            share.target = order.nodes.Find(share.target).value();
            share.arc = order.arcs.Find(share.arc).value();
        }
        if (!isSimulated)
        {
            return std::make_shared<CalculatedSite>(ordered, order.arcs.Narrow(weights), shares);
        }
        helper.Install(nodes, order.arcs.Narrow(weights), shares);
        return helper.GetCallSite(nodes);
    }

    Topology topology;
    Renumbering order;
    IdMap demands;
    Network ordered;  ///< Unless the helper has it.
    bool isSimulated; ///< Whether ns-3's routers can stand for it.
    OspfTeHelper helper;
    NodeContainer nodes;
};

CallSimulation::CallSimulation(const Network& network)
{
    RequireRoutableDemands(network);
    m_routers = std::make_unique<Routers>(network);
}

CallSimulation::~CallSimulation()
{
    Simulator::Destroy();
}

SimulationResult
CallSimulation::Run(const Weights& weights, const SimulationOptions& options)
{
    return Run(weights, {}, options);
}

SimulationResult
CallSimulation::Run(const Weights& weights, const Shares& shares, const SimulationOptions& options)
{
    const Network& network = m_routers->GetNetwork();
    SimulationResult result;
    result.callSize = CallSize(network, options.model);
    const double erlangs = options.model.load * network.GetTotalDemand() / result.callSize;
    if (erlangs < 1e-7)
    {
        throw InputError("the demands make only " + FormatNumber(erlangs, 3) +
                         " calls at a time; check that they share the capacities' unit, or lower "
                         "the call size (--call-size)");
    }
    const uint64_t count = MostCalls(options, erlangs);
    const std::shared_ptr<CallSite> site = m_routers->Install(weights, shares);
    ObjectFactory calls("ns3::OspfTeCallGenerator");
    calls.Set("Load", DoubleValue(options.model.load));
    calls.Set("CallSize", DoubleValue(result.callSize));
    calls.Set("Admission", StringValue(options.model.admission == Admission::Hop ? "Hop" : "Any"));
    calls.Set("MeanHoldingTime",
              TimeValue(Seconds(std::clamp(erlangs, 1e-3, 1e9) / CALLS_PER_SECOND)));
    calls.Set("MaxCalls", UintegerValue(count));
    calls.Set("Precision", DoubleValue(options.precision.value_or(0)));
    const Ptr<OspfTeCallGenerator> generator = calls.Create<OspfTeCallGenerator>();
    generator->Install(site, {});
    generator->AssignStreams(options.stream);
    Simulator::Run();

    result.blocking = generator->GetBlocking();
    result.byDemand = m_routers->demands.Widen(
        Collect<Blocking>(irange(network.GetDemandCount()),
                          [&](DemandId demand) { return generator->GetDemandBlocking(demand); }));
    result.byArc = m_routers->order.arcs.Widen(
        Collect<Blocking>(irange(network.GetArcCount()),
                          [&](ArcId arc) { return generator->GetArcBlocking(arc); }));
    result.holdingTimes = static_cast<double>(result.blocking.offered) / erlangs;
    if (options.precision && !IsPrecise(result.blocking, *options.precision))
    {
        result.shortfall = StateShortfall(result.blocking, *options.precision, count);
    }
    generator->Discard();
    return result;
}

} // namespace ns3::ospfte
