// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_LAYOUT_H
#define OSPF_TE_LAYOUT_H

#include "ns3/ospf-te-network.h"

namespace ns3::ospfte
{

/// The width of a picture; y points down, as in SVG.
constexpr double PICTURE_WIDTH = 1000;

/// \return a place for each node: from coordinates, else by Graphviz, else on a circle. Crowded
/// nodes are pushed apart.
std::vector<Position> LayOut(const Network& network, const NoteSink& onNote);

} // namespace ns3::ospfte

#endif // OSPF_TE_LAYOUT_H
