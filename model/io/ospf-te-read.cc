// SPDX-License-Identifier: GPL-2.0-or-later

#include "../support/ospf-te-names.h"
#include "formats/ospf-te-formats.h"

namespace ns3::ospfte
{

namespace
{

constexpr NameTable<InputFormat, 11> FORMATS{{
    {InputFormat::Csv, "csv"},
    {InputFormat::Repetita, "repetita"},
    {InputFormat::Mcf, "mcf"},
    {InputFormat::Sndlib, "sndlib"},
    {InputFormat::SndlibXml, "sndlib-xml"},
    {InputFormat::GraphMl, "graphml"},
    {InputFormat::Gml, "gml"},
    {InputFormat::NodeLink, "json"},
    {InputFormat::Rocketfuel, "rocketfuel"},
    {InputFormat::Inet, "inet"},
    {InputFormat::Orbis, "orbis"},
}};

constexpr NameTable<Repeats, 3> REPEATS{{
    {Repeats::Add, "add"},
    {Repeats::Last, "last"},
    {Repeats::Max, "max"},
}};

Network
ReadAs(InputFormat format, Input& input)
{
    switch (format)
    {
    case InputFormat::Repetita:
        return ReadRepetita(input);
    case InputFormat::Mcf:
        return ReadMcf(input);
    case InputFormat::Sndlib:
        return ReadSndlib(input);
    case InputFormat::SndlibXml:
        return ReadSndlibXml(input);
    case InputFormat::GraphMl:
        return ReadGraphMl(input);
    case InputFormat::Gml:
        return ReadGml(input);
    case InputFormat::NodeLink:
        return ReadNodeLink(input);
    case InputFormat::Rocketfuel:
        return ReadRocketfuel(input);
    case InputFormat::Inet:
        return ReadInet(input);
    case InputFormat::Orbis:
        return ReadOrbis(input);
    case InputFormat::Csv:
        break;
    }
    return ReadCsvLinks(input);
}

} // namespace

Network
ReadNetwork(const File& file, const ReadOptions& options)
{
    if (options.capacity)
    {
        RequirePositive(options.capacity->value, "the default capacity");
    }
    return Input::Read(file, options, [&](Input& input) {
        return ReadAs(options.format ? *options.format : DetectFormat(input.GetText()), input);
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
        Network loaded(network, {});
        switch (const InputFormat format = DetectFormat(input.GetText()))
        {
        case InputFormat::Repetita:
            ReadRepetitaDemands(input, loaded);
            break;
        case InputFormat::Sndlib:
            ReadSndlibDemands(input, loaded);
            break;
        case InputFormat::SndlibXml:
            ReadSndlibXmlDemands(input, loaded);
            break;
        case InputFormat::GraphMl:
        case InputFormat::Gml:
        case InputFormat::NodeLink:
            throw InputError("this is a " + NameOf(FORMATS, format) +
                             " file; demands come as CSV, or in REPETITA's or SNDlib's formats");
        default:
            return ReadCsvDemands(input, loaded); // The rest are bare columns, as a list may be.
        }
        return {loaded.GetTraffic()};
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
    network =
        Network(network, series.size() == 1 ? std::move(series.front()) : MeanTraffic(series));
}

InputFormat
ParseInputFormat(const std::string& name)
{
    return ValueOf(FORMATS, name, "input format");
}

Repeats
ParseRepeats(const std::string& name)
{
    return ValueOf(REPEATS, name, "rule for repeated demands");
}

} // namespace ns3::ospfte
