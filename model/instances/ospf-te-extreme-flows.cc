// SPDX-License-Identifier: GPL-2.0-or-later

#include "../network/ospf-te-network-checks.h"
#include "../solver/simplex/ospf-te-arc-program.h"

#include "ns3/ospf-te-instances.h"

namespace ns3::ospfte
{

namespace
{

void
RequireOptimum(ArcProgram& program)
{
    const LinearProgram::Outcome outcome = program.Solve({});
    if (outcome != LinearProgram::Outcome::Optimal)
    {
        throw InputError(outcome == LinearProgram::Outcome::Infeasible
                             ? "the demands do not fit"
                             : "rounding errors defeat the simplex method on this network");
    }
}

} // namespace

std::vector<double>
MaximumThroughput(const Network& network)
{
    RequireFlat(network, "MaximumThroughput()");
    RequireRoutableDemands(network);
    ArcProgram program(network, ArcProgram::Objective::MostThroughput, false);
    RequireOptimum(program);
    return program.GetThroughputs();
}

Flow
MaximumCostFlow(const Network& network)
{
    RequireFlat(network, "MaximumCostFlow()");
    RequireRoutableDemands(network);
    ArcProgram program(network, ArcProgram::Objective::MostCost, false);
    RequireOptimum(program);
    Flow flow = program.GetFlow();
    for (DemandId demand = 0; demand < flow.size(); ++demand)
    {
        // What rounding leaves over would count as a whole path in a path graph.
        const double crumb = 1e-10 * network.GetDemands()[demand].volume;
        std::vector<PathFlow>& paths = flow[demand];
        boost::remove_erase_if(paths,
                               [crumb](const PathFlow& path) { return path.volume < crumb; });
    }
    return flow;
}

} // namespace ns3::ospfte
