// SPDX-License-Identifier: GPL-2.0-or-later

#include "../support/ospf-te-names.h"
#include "../support/ospf-te-ranges.h"
#include "../weights/ospf-te-weights.h"
#include "formats/ospf-te-formats.h"
#include "ospf-te-prefixes.h"

#include <algorithm>

namespace ns3::ospfte
{

namespace
{

struct Format
{
    InputFormat format;
    std::string_view name;
    Network (*readNetwork)(Input&);
    Traffic (*readDemands)(Input&, const Network&){nullptr};
    bool looksLikeColumns{false}; ///< So that a list or a matrix of demands may pass for it.
};

constexpr std::array<Format, 18> FORMATS{{
    {InputFormat::Csv, "csv", ReadCsvLinks, nullptr, true},
    {InputFormat::Adjacency, "adjacency", ReadAdjacency, nullptr, true},
    {InputFormat::Lsdb, "lsdb", ReadLsdb},
    {InputFormat::Repetita, "repetita", ReadRepetita, ReadRepetitaDemands},
    {InputFormat::Mcf, "mcf", ReadMcf, nullptr, true},
    {InputFormat::Sndlib, "sndlib", ReadSndlib, ReadSndlibDemands},
    {InputFormat::SndlibXml, "sndlib-xml", ReadSndlibXml, ReadSndlibXmlDemands},
    {InputFormat::GraphMl, "graphml", ReadGraphMl},
    {InputFormat::Gml, "gml", ReadGml},
    {InputFormat::NodeLink, "json", ReadNodeLink},
    {InputFormat::Dot, "dot", ReadDot},
    {InputFormat::Pyntm, "pyntm", ReadPyntm},
    {InputFormat::Totem, "totem", nullptr, ReadTotemDemands},
    {InputFormat::Annotated, "annotated", ReadAnnotated},
    {InputFormat::Brite, "brite", ReadBrite},
    {InputFormat::Rocketfuel, "rocketfuel", ReadRocketfuel, nullptr, true},
    {InputFormat::Inet, "inet", ReadInet, nullptr, true},
    {InputFormat::Orbis, "orbis", ReadOrbis, nullptr, true},
}};

constexpr NameTable<Repeats, 3> REPEATS{{
    {Repeats::Add, "add"},
    {Repeats::Last, "last"},
    {Repeats::Max, "max"},
}};

const Format&
Describe(InputFormat format)
{
    return *boost::find_if(FORMATS,
                           [format](const Format& entry) { return entry.format == format; });
}

void
CheckOptions(const ReadOptions& options)
{
    if (options.capacity)
    {
        RequirePositive(options.capacity->value, "the default capacity");
    }
    if (options.referenceBandwidth)
    {
        RequirePositive(options.referenceBandwidth->value, "the reference bandwidth");
    }
    if (options.directed && options.duplex)
    {
        throw InputError("--directed and --duplex contradict each other");
    }
}

void
TakeRoutingOptions(const Input& input, Network& network)
{
    const ReadOptions& options = input.GetOptions();
    if (!network.HasAreas() && network.GetTargetCount() == network.GetNodeCount())
    {
        return;
    }
    AutonomousSystem& system = network.EditSystem();
    system.mayChangeExits = options.freeExits;
    system.isRfc1583Compatible = options.rfc1583.value_or(system.isRfc1583Compatible);
    const auto isExternal = [](const Advertisement& owner) {
        return owner.type >= PathType::Type1External;
    };
    if (!options.rfc1583 && system.flatArea != BACKBONE &&
        any_of(system.targets,
               [&](const Target& target) { return any_of(target.advertisements, isExternal); }))
    {
        input.Note(system.isRfc1583Compatible
                       ? "routers are taken to choose among exits by cost alone, as Cisco IOS and "
                         "Junos do (--rfc1583=off)"
                       : "routers are taken to prefer an exit in their own area, as RFC 2328 asks "
                         "and FRR and BIRD do (--rfc1583=on)");
    }
    if (!options.area || !network.HasAreas())
    {
        return;
    }
    if (none_of(irange(network.GetArcCount()),
                [&](ArcId arc) { return GetArea(network, arc) == options.area; }))
    {
        throw InputError("--area: no link is in area " + FormatAddress(*options.area));
    }
    if (!HasGivenWeights(network))
    {
        input.ApplyDefault("the network has no weights of its own to keep outside --area",
                           "those of all areas may change");
        return;
    }
    system.tunedArea = options.area;
}

} // namespace

Network
ReadNetwork(const File& file, const ReadOptions& options)
{
    CheckOptions(options);
    return Input::Read(file, options, [&](Input& input) {
        const Format& format = Describe(options.format ? *options.format : DetectFormat(input));
        input.MarkOffset(0);
        if (format.format != InputFormat::Lsdb &&
            (options.capacities || options.referenceBandwidth))
        {
            throw InputError("--capacities and --reference-bandwidth are for a link-state "
                             "database, and this is a " +
                             std::string(format.name) + " file");
        }
        if (format.readNetwork == nullptr)
        {
            throw InputError("this is a traffic matrix with no links; give it as --demands");
        }
        Network network = format.readNetwork(input);
        input.MarkOffset(0);
        if (options.exits)
        {
            Input::Read(*options.exits, options, [&](Input& list) { ReadExits(list, network); });
        }
        TakeRoutingOptions(input, network);
        return network;
    });
}

TrafficSeries
ReadSeries(const File& file, const Network& network, const ReadOptions& options)
{
    return Input::Read(file, options, [&](Input& input) -> TrafficSeries {
        if (std::optional<TrafficSeries> series = ReadFlatSeries(input, network))
        {
            return std::move(*series);
        }
        const Format& format = Describe(DetectFormat(input));
        input.MarkOffset(0);
        if (format.looksLikeColumns)
        {
            return ReadCsvDemands(input, network);
        }
        if (format.readDemands == nullptr)
        {
            throw InputError(
                "this is a " + std::string(format.name) +
                " file; demands come as CSV, or in the formats of REPETITA, SNDlib or TOTEM");
        }
        TrafficSeries series;
        series.push_back(format.readDemands(input, network));
        return series;
    });
}

void
ReadDemands(const File& file, Network& network, const ReadOptions& options)
{
    TrafficSeries series = ReadSeries(file, network, options);
    if (series.size() > 1)
    {
        Tell(options.onNote,
             Printable(file.name) + ": taking the mean of its " + std::to_string(series.size()) +
                 " matrices");
    }
    Traffic traffic = series.size() == 1 ? std::move(series.front()) : MeanTraffic(series);
    network = Network(std::move(network), std::move(traffic));
}

InputFormat
ParseInputFormat(const std::string& name)
{
    NameTable<InputFormat, FORMATS.size()> names;
    std::transform(FORMATS.begin(), FORMATS.end(), names.begin(), [](const Format& entry) {
        return std::pair(entry.format, entry.name);
    });
    return ValueOf(names, name, "input format");
}

Repeats
ParseRepeats(const std::string& name)
{
    return ValueOf(REPEATS, name, "rule for repeated demands");
}

} // namespace ns3::ospfte
