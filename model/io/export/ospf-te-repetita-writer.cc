// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../network/ospf-te-network-checks.h"
#include "../text/ospf-te-text.h"
#include "ospf-te-writers.h"

#include <algorithm>
#include <cmath>

namespace ns3::ospfte
{

namespace
{

/// REPETITA's own reader takes whole numbers, so fractions are kept only where they matter.
std::string
Kilobits(const Network& network, double rate)
{
    const double kilobits =
        network.GetRateUnit() == 1e3 ? rate : rate * network.GetRateUnit() / 1e3;
    return FormatExactly(kilobits >= 1000 ? std::round(kilobits) : kilobits);
}

} // namespace

std::vector<File>
ToRepetita(const Network& network, const Weights& weights)
{
    RequireFlat(network, "REPETITA's format");
    RequireNoSharing(network, "REPETITA's format");
    std::string graph = "NODES " + std::to_string(network.GetNodeCount()) + "\nlabel x y\n";
    for (NodeId node = 0; node < network.GetNodeCount(); ++node)
    {
        std::string label = CleanName(network.GetName(node));
        std::replace(label.begin(), label.end(), ' ', '_');
        const Position position = network.GetPosition(node).value_or(Position{});
        graph += (label.empty() || label.front() == '#' ? "_" : "") + label + ' ' +
                 FormatExactly(position.x) + ' ' + FormatExactly(position.y) + '\n';
    }
    graph +=
        "\nEDGES " + std::to_string(network.GetArcCount()) + "\nlabel src dest weight bw delay\n";
    const auto opening = [](const char* kind, size_t index, NodeId source, NodeId target) {
        return kind + std::to_string(index) + ' ' + std::to_string(source) + ' ' +
               std::to_string(target) + ' ';
    };
    for (ArcId id = 0; id < network.GetArcCount(); ++id)
    {
        const Arc& arc = network.GetArc(id);
        graph += opening("edge_", id, arc.source, arc.target) + std::to_string(weights[id]) + ' ' +
                 Kilobits(network, arc.capacity) + ' ' + FormatFixed(arc.delay * 1e6, 0) + '\n';
    }
    std::vector<File> files{{"network.graph", graph}};
    if (network.GetDemandCount() > 0)
    {
        files.push_back(
            {"network.demands",
             "DEMANDS " + std::to_string(network.GetDemandCount()) + "\nlabel src dest bw\n"});
        for (DemandId id = 0; id < network.GetDemandCount(); ++id)
        {
            const Demand& demand = network.GetDemands()[id];
            files.back().bytes += opening("demand_", id, demand.source, demand.target) +
                                  Kilobits(network, demand.volume) + '\n';
        }
    }
    return files;
}

} // namespace ns3::ospfte
