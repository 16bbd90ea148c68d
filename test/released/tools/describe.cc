// SPDX-License-Identifier: GPL-2.0-or-later
// Prints what the readers make of input files, for inputs.json. It takes the command's options, and
// builds against every release.

#include "ns3/ospf-te-io.h"

#include <iostream>
#include <map>

// Release 0.1.0 has no such header.
#define SINCE_0_2_0 __has_include("ns3/ospf-te-topology.h")

using namespace ns3::ospfte;

namespace
{

/// The value of each option, by its name.
using Words = std::map<std::string, std::string>;

std::optional<std::string>
Take(Words& words, const std::string& name)
{
    const auto word = words.extract(name);
    return word.empty() ? std::nullopt : std::optional(word.mapped());
}

ReadOptions
TakeOptions(Words& words)
{
    ReadOptions options;
    options.directed = Take(words, "--directed").has_value();
    options.nodeIds = Take(words, "--node-ids").has_value();
    options.dropSelfLoops = Take(words, "--drop-self-loops").has_value();
    options.repeats = ParseRepeats(Take(words, "--repeats").value_or("add"));
    if (const auto rate = Take(words, "--capacity"))
    {
        options.capacity = ParseRate(*rate);
    }
#if SINCE_0_2_0
    options.duplex = Take(words, "--duplex").has_value();
    options.mergeNames = Take(words, "--merge-names").has_value();
    options.encoding = Take(words, "--encoding").value_or("");
    if (const auto columns = Take(words, "--columns"))
    {
        options.columns = {*columns};
    }
    if (const auto file = Take(words, "--capacities"))
    {
        options.capacities = LoadFile(*file);
    }
    if (const auto rate = Take(words, "--reference-bandwidth"))
    {
        options.referenceBandwidth = ParseRate(*rate);
    }
#endif
    return options;
}

template <typename Numbers>
void
PrintNumbers(const std::string& label, const Numbers& numbers)
{
    std::cout << label;
    for (const auto number : numbers)
    {
        std::cout << ' ' << number;
    }
    std::cout << '\n';
}

void
PrintName(const std::string& label, const std::string& name)
{
    if (!name.empty())
    {
        std::cout << ", " << label << ' ' << name;
    }
}

void
PrintTopology(const Network& network)
{
    std::cout << "unit " << network.GetRateUnit() << '\n';
    for (NodeId node = 0; node < network.GetNodeCount(); ++node)
    {
        std::cout << "node " << network.GetName(node);
        if (const std::optional<Position> position = network.GetPosition(node))
        {
            // Adding 0 turns -0 into 0.
            std::cout << " at " << position->x + 0.0 << ' ' << position->y + 0.0;
        }
        std::cout << '\n';
    }
    for (ArcId id = 0; id < network.GetArcCount(); ++id)
    {
        const Arc& arc = network.GetArc(id);
        std::cout << "arc " << network.GetName(arc.source) << " -> " << network.GetName(arc.target)
                  << ": capacity " << arc.capacity << ", cost " << arc.cost << ", delay "
                  << arc.delay;
        PrintName("weight", arc.weight ? std::to_string(*arc.weight) : "");
        PrintName("interface", network.GetInterfaceName(id));
#if SINCE_0_2_0
        PrintName("address", network.GetInterfaceFacts(id).address);
#endif
        std::cout << '\n';
    }
#if SINCE_0_2_0
    if (network.HasSharing())
    {
        PrintNumbers("media", network.GetCapacities());
    }
    for (const auto& [name, arcs] : network.GetRiskGroups())
    {
        PrintNumbers("srlg " + name + ':', arcs);
    }
#endif
}

void
PrintDemands(const std::string& label, const Network& network, const std::vector<Demand>& demands)
{
    for (const Demand& demand : demands)
    {
        std::cout << label << ' ' << network.GetName(demand.source) << " -> "
                  << network.GetName(demand.target) << ": " << demand.volume << '\n';
    }
}

void
PrintFiles(const std::string& path, Words words)
{
    const ReadOptions options = TakeOptions(words);
    Network network = ReadNetwork(LoadFile(path), options);
    PrintTopology(network);
    if (const auto file = Take(words, "--demands"))
    {
        ReadDemands(LoadFile(*file), network, options);
#if SINCE_0_2_0
        const TrafficSeries series = ReadSeries(LoadFile(*file), network, options);
        if (series.size() > 1)
        {
            for (size_t at = 0; at < series.size(); ++at)
            {
                PrintDemands("matrix " + std::to_string(at + 1), network, series[at].GetDemands());
            }
        }
#endif
    }
    PrintDemands("demand", network, network.GetDemands());
    if (const auto file = Take(words, "--weights"))
    {
        PrintNumbers("weights", ReadWeights(LoadFile(*file), network));
    }
    if (const auto file = Take(words, "--paths"))
    {
        for (const Path& arcs : ReadPaths(LoadFile(*file), network))
        {
            PrintNumbers("path", arcs);
        }
    }
    if (!words.empty())
    {
        throw InputError("unknown option " + words.begin()->first);
    }
}

} // namespace

int
main(int argc, char* argv[])
{
    try
    {
        const std::vector<std::string> arguments(argv + 1, argv + argc);
        Words words;
        for (size_t at = 1; at < arguments.size(); ++at)
        {
            const size_t sign = arguments[at].find('=');
            words[arguments[at].substr(0, sign)] = arguments[at].substr(sign + 1);
        }
        std::cout.precision(12);
        PrintFiles(arguments.at(0), words);
        return 0;
    }
    catch (const std::exception& error)
    {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
