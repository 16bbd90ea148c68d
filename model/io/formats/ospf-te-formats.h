// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_FORMATS_H
#define OSPF_TE_FORMATS_H

#include "../ospf-te-input.h"

// One reader a format. To add one, give it a name and a row in ospf-te-read.cc, and a sign in
// ospf-te-detect.cc.
namespace ns3::ospfte
{

InputFormat DetectFormat(std::string_view text);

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

/// \param network its demands are overwritten
TrafficSeries ReadCsvDemands(Input& input, Network& network);

/// \return nothing unless the first line is a whole matrix, row by row.
std::optional<TrafficSeries> ReadFlatSeries(Input& input, const Network& network);

void ReadRepetitaDemands(Input& input, Network& network);
void ReadSndlibDemands(Input& input, Network& network);
void ReadSndlibXmlDemands(Input& input, Network& network);

} // namespace ns3::ospfte

#endif // OSPF_TE_FORMATS_H
