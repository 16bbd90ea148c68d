// SPDX-License-Identifier: GPL-2.0-or-later

#include "answers.h"

#include "../model/weights/tune/ospf-te-exit-rule.h"

namespace ns3::ospfte::cli
{

std::string
FormatLoad(double load)
{
    return load >= 1e5 && load < 1e15 ? FormatFixed(load, 0) : FormatNumber(load, 6);
}

Json
DescribeOutcome(const Outcome& outcome)
{
    return {{"max_utilization", outcome.maxUtilization},
            {"arc_load", outcome.arcLoads},
            {"lost", outcome.lost},
            {"utilization", outcome.utilizations},
            {"fullest", outcome.fullest}};
}

Json
ListDemands(const Network& network, const std::vector<Demand>& demands, size_t most)
{
    return Collect<Json>(irange(std::min(demands.size(), most)), [&](size_t index) {
        const auto [source, target, volume] = demands[index];
        return Json{{"source", network.GetName(source)},
                    {"target", network.GetName(target)},
                    {"volume", volume}};
    });
}

Json
DescribePaths(const Network& network, NodeId source, const UsedPaths& used)
{
    const auto describe = [&](const UsedPath& path) {
        return Json{{"routers", NameRouters(network, source, path.arcs)},
                    {"arcs", path.arcs},
                    {"share", path.share},
                    {"cost", path.cost},
                    {"delay", path.delay},
                    {"arrives", path.arrives}};
    };
    return {{"paths", Collect<Json>(used.paths, describe)},
            {"path_count", used.count},
            {"path_arcs", used.arcs}};
}

std::vector<std::string>
NameRouters(const Network& network, NodeId source, const Path& path)
{
    std::vector<std::string> names{network.GetName(source)};
    for (const ArcId arc : path)
    {
        names.push_back(network.GetName(network.GetArc(arc).target));
    }
    return names;
}

void
TabulateDemands(Summary& summary,
                const Network& network,
                const Page::Row& header,
                const std::vector<Demand>& demands,
                size_t most)
{
    Summary::Table rows{header};
    for (size_t index = 0; index < std::min(demands.size(), most); ++index)
    {
        rows.push_back({network.Describe(demands[index].source, demands[index].target),
                        FormatLoad(demands[index].volume)});
    }
    if (demands.size() > most)
    {
        rows.push_back({"and " + std::to_string(demands.size() - most) + " more (--most)", ""});
    }
    summary.Tabulate(rows);
}

std::optional<std::string>
FindExitCaveat(const Network& network)
{
    if (!KeepsExits(network))
    {
        return std::nullopt;
    }
    return "the network has several borders or exits, and the traffic is given only by router. "
           "Where an edit changes a router's "
           "nearest exit, real traffic would follow and these demands do not; give such traffic to "
           "its prefix";
}

} // namespace ns3::ospfte::cli
