// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-objective.h"

#include <cmath>

namespace ns3::ospfte
{

double
Cool(double first, double last, double progress)
{
    return first * std::pow(last / first, progress);
}

std::vector<double>
BlameArcs(const Network& network, const std::vector<double>& arcLoads, std::vector<double> blame)
{
    if (!network.HasSharing())
    {
        return blame;
    }
    const std::vector<double> loads = MediumLoads(network, arcLoads);
    std::vector<double> shares(arcLoads.size());
    for (ArcId arc = 0; arc < shares.size(); ++arc)
    {
        for (const auto& [medium, times] : network.GetCrossings(arc))
        {
            shares[arc] +=
                loads[medium] > 0 ? blame[medium] * times * arcLoads[arc] / loads[medium] : 0;
        }
    }
    return shares;
}

} // namespace ns3::ospfte
