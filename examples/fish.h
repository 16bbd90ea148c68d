// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_FISH_H
#define OSPF_TE_FISH_H

#include "ns3/ospf-te-io.h"

/// \return the network of examples/data/fish.csv with its demands. A and B send 60 each to G,
/// through C and then either D, or E and F.
inline ns3::ospfte::Network
MakeFish()
{
    ns3::ospfte::Network fish = ns3::ospfte::ReadNetwork(
        {"links", "A,C,100\nB,C,100\nC,D,100\nD,G,100\nC,E,100\nE,F,100\nF,G,100"});
    ns3::ospfte::ReadDemands({"demands", "A,G,60\nB,G,60"}, fish);
    return fish;
}

#endif // OSPF_TE_FISH_H
