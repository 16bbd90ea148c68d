// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../model/network/ospf-te-network-checks.h"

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
DefaultCalls(double erlangs)
{
    return static_cast<uint64_t>(std::max({1e6, std::min(100 * erlangs, 5e6), 20 * erlangs}));
}

} // namespace

struct CallSimulation::Routers
{
    OspfTeHelper helper;
    NodeContainer nodes;
};

CallSimulation::CallSimulation(const Network& network)
    : m_routers(std::make_unique<Routers>())
{
    RequireRoutableDemands(network);
    m_routers->nodes = m_routers->helper.Build(network);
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
    const Network& network = m_routers->helper.GetNetwork();
    SimulationResult result;
    result.callSize = CallSize(network, options.model);
    const double erlangs = options.model.load * network.GetTotalDemand() / result.callSize;
    if (erlangs < 1e-7)
    {
        throw InputError("the demands make only " + FormatNumber(erlangs, 3) +
                         " calls at a time; check that they share the capacities' unit, or lower "
                         "the call size (--call-size)");
    }
    const uint64_t count = options.calls ? *options.calls : DefaultCalls(std::min(erlangs, 1e9));
    if (count == 0)
    {
        throw InputError("the number of calls must be at least 1");
    }
    m_routers->helper.Install(m_routers->nodes, weights, shares);
    OspfTeCallHelper calls(m_routers->helper);
    calls.SetAttribute("Load", DoubleValue(options.model.load));
    calls.SetAttribute("CallSize", DoubleValue(result.callSize));
    calls.SetAttribute("Admission",
                       StringValue(options.model.admission == Admission::Hop ? "Hop" : "Any"));
    calls.SetAttribute("MeanHoldingTime",
                       TimeValue(Seconds(std::clamp(erlangs, 1e-3, 1e9) / CALLS_PER_SECOND)));
    calls.SetAttribute("MaxCalls", UintegerValue(count));
    const Ptr<OspfTeCallGenerator> generator = calls.Install(m_routers->nodes);
    calls.AssignStreams(options.stream);
    Simulator::Run();

    result.blocking = generator->GetBlocking();
    for (DemandId demand = 0; demand < network.GetDemandCount(); ++demand)
    {
        result.byDemand.push_back(generator->GetDemandBlocking(demand));
    }
    for (ArcId arc = 0; arc < network.GetArcCount(); ++arc)
    {
        result.byArc.push_back(generator->GetArcBlocking(arc));
    }
    result.holdingTimes = static_cast<double>(count) / erlangs;
    generator->Discard();
    return result;
}

} // namespace ns3::ospfte
