// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../network/ospf-te-network-checks.h"
#include "../../support/ospf-te-names.h"
#include "../text/ospf-te-text.h"

#include "ns3/ospf-te-io.h"

#include <algorithm>
#include <cmath>
#include <set>

namespace ns3::ospfte
{

namespace
{

constexpr NameTable<ExportFormat, 5> FORMATS{{
    {ExportFormat::Frr, "frr"},
    {ExportFormat::Bird, "bird"},
    {ExportFormat::Cisco, "cisco"},
    {ExportFormat::Junos, "junos"},
    {ExportFormat::Repetita, "repetita"},
}};

bool
IsPlain(char letter, std::string_view marks)
{
    return !Simplify({&letter, 1}).empty() || marks.find(letter) != std::string_view::npos;
}

/// \return a name that means nothing to a shell, a router or a file system.
std::string
Harmless(std::string name)
{
    std::replace_if(
        name.begin(),
        name.end(),
        [](char letter) { return !IsPlain(letter, "-"); },
        '_');
    return name.substr(0, 60);
}

struct Interface
{
    std::string name;
    std::string neighbour;
    std::string cost;
};

std::string
DefaultInterface(ExportFormat format, size_t position)
{
    const std::string number = std::to_string(position);
    if (format == ExportFormat::Cisco)
    {
        return "GigabitEthernet0/" + number;
    }
    return format == ExportFormat::Junos ? "ge-0/0/" + number + ".0" : "eth" + number;
}

std::vector<Interface>
ListRouterInterfaces(const Network& network,
                     const Weights& weights,
                     NodeId router,
                     ExportFormat format,
                     uint64_t& unnamed)
{
    std::vector<Interface> interfaces;
    std::set<std::string> names;
    for (const ArcId arc : network.GetOutArcs(router))
    {
        const NodeId neighbour = network.GetArc(arc).target;
        if (neighbour == router || network.GetInterface(arc) != arc)
        {
            continue;
        }
        std::string name = network.GetInterfaceName(arc);
        if (name.empty())
        {
            name = DefaultInterface(format, interfaces.size());
            ++unnamed;
        }
        const std::string what =
            "the interface " + Quote(name) + " of " + Quote(network.GetName(router));
        if (!IsPlain(name.front(), "") || !std::all_of(name.begin(), name.end(), [](char letter) {
                return IsPlain(letter, "-_./:");
            }))
        {
            throw InputError(
                what + " must start with a letter or digit, and hold only those and - _ . / :");
        }
        if (!names.insert(name).second)
        {
            throw InputError(what + " is named for two links");
        }
        interfaces.push_back(
            {name, Harmless(network.GetName(neighbour)), std::to_string(weights[arc])});
    }
    return interfaces;
}

std::string
Configure(ExportFormat format,
          NodeId router,
          const std::string& routerName,
          const std::vector<Interface>& interfaces)
{
    const bool isLikeIos = format == ExportFormat::Frr || format == ExportFormat::Cisco;
    std::string text = (isLikeIos ? "! router " : "# router ") + routerName + '\n';
    if (format == ExportFormat::Bird)
    {
        text += "protocol ospf v2 te" + std::to_string(router) +
                " {\n  ecmp yes;\n  ipv4;\n  area 0 {\n";
    }
    for (const auto& [name, neighbour, cost] : interfaces)
    {
        if (isLikeIos)
        {
            text.append("! to ")
                .append(neighbour)
                .append("\ninterface ")
                .append(name)
                .append("\n ip ospf cost ")
                .append(cost)
                .append("\nexit\n");
        }
        else if (format == ExportFormat::Bird)
        {
            text.append("    interface \"")
                .append(name)
                .append("\" { cost ")
                .append(cost)
                .append("; }; # to ")
                .append(neighbour) += '\n';
        }
        else
        {
            text.append("set protocols ospf area 0.0.0.0 interface ")
                .append(name)
                .append(" metric ")
                .append(cost) += '\n';
        }
    }
    return text + (format == ExportFormat::Bird ? "  };\n}\n" : "");
}

/// REPETITA's own reader takes whole numbers, so fractions are kept only where they matter.
std::string
Kilobits(const Network& network, double rate)
{
    const double kilobits =
        network.GetRateUnit() == 1e3 ? rate : rate * network.GetRateUnit() / 1e3;
    return FormatExactly(kilobits >= 1000 ? std::round(kilobits) : kilobits);
}

std::vector<File>
ToRepetita(const Network& network, const Weights& weights)
{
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

} // namespace

std::vector<File>
ExportWeights(const Network& network,
              const Weights& weights,
              ExportFormat format,
              const NoteSink& onNote)
{
    RequireWeights(network, weights);
    if (format == ExportFormat::Repetita)
    {
        RequireNoSharing(network, "REPETITA's format");
        return ToRepetita(network, weights);
    }
    std::vector<File> files;
    std::set<std::string> taken;
    uint64_t unnamed = 0;
    for (NodeId router = 0; router < network.GetNodeCount(); ++router)
    {
        std::string name = Harmless(network.GetName(router));
        // Some file systems ignore case.
        while (!taken.insert(Simplify(name)).second)
        {
            name += '_' + std::to_string(router);
        }
        files.push_back(
            {name + ".conf",
             Configure(format,
                       router,
                       name,
                       ListRouterInterfaces(network, weights, router, format, unnamed))});
    }
    if (unnamed > 0)
    {
        Tell(onNote,
             Count(unnamed, "interface") + " with no name; each router's are called " +
                 DefaultInterface(format, 0) +
                 " and so on, in the order of its links (columns source_interface, "
                 "target_interface)");
    }
    return files;
}

ExportFormat
ParseExportFormat(const std::string& name)
{
    return ValueOf(FORMATS, name, "export format");
}

} // namespace ns3::ospfte
