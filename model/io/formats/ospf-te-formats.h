// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_FORMATS_H
#define OSPF_TE_FORMATS_H

#include "../ospf-te-input.h"

// One reader a format. To add one, give it a row in ospf-te-read.cc, and a sign in
// ospf-te-detect.cc.
namespace ns3::ospfte
{

/// \throws InputError if it is a format that we know and do not read.
InputFormat DetectFormat(Input& input);

bool IsAdjacencyMatrix(Input& input);
bool IsDot(std::string_view text);

Network ReadCsvLinks(Input& input);
Network ReadRepetita(Input& input);
Network ReadMcf(Input& input);
Network ReadSndlib(Input& input);
Network ReadSndlibXml(Input& input);
Network ReadGraphMl(Input& input);
Network ReadGml(Input& input);
Network ReadNodeLink(Input& input);
Network ReadRocketfuel(Input& input);
Network ReadInet(Input& input);
Network ReadOrbis(Input& input);
Network ReadLsdb(Input& input);
Network ReadAdjacency(Input& input);
Network ReadAnnotated(Input& input);
Network ReadBrite(Input& input);
Network ReadDot(Input& input);
Network ReadPyntm(Input& input);

/// Adds the exits of a list to the network.
void ReadExits(Input& input, Network& network);

TrafficSeries ReadCsvDemands(Input& input, const Network& network);

/// \return nothing unless the first line, or that under a title, is a whole matrix, row by row.
std::optional<TrafficSeries> ReadFlatSeries(Input& input, const Network& network);

Traffic ReadRepetitaDemands(Input& input, const Network& network);
Traffic ReadTotemDemands(Input& input, const Network& network);
Traffic ReadSndlibDemands(Input& input, const Network& network);
Traffic ReadSndlibXmlDemands(Input& input, const Network& network);

} // namespace ns3::ospfte

#endif // OSPF_TE_FORMATS_H
