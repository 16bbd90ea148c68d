// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_DISCOVERY_H
#define OSPF_TE_DISCOVERY_H

#include "ospf-te-link-builder.h"

namespace ns3::ospfte
{

/// What a script has said of devices and nodes.
struct GivenFacts
{
    std::vector<std::pair<Ptr<NetDevice>, DataRate>> rates; ///< A later one wins.
    std::set<Ptr<NetDevice>> multipoint;
    std::set<Ptr<Node>> hosts;
    DataRate usualRate; ///< For media with no fixed rate; 0 for none.
};

/// A channel, or one device's side of a full-duplex channel.
struct FoundMedium
{
    uint64_t bitsPerSecond; ///< 0 if unknown.
    Ptr<NetDevice> sender;  ///< One that uses it.
};

struct FoundArc
{
    Port port;
    std::vector<Crossing> crossings; ///< Of the found media.
    double delay;
};

/// What a simulation holds at one instant.
struct Discovery
{
    std::vector<Wire> wires;
    std::vector<FoundMedium> media;
    std::vector<FoundArc> arcs; ///< By router, and then by its device.
    std::vector<std::string> warnings;
};

/// \param wiring only its stacks are read
Discovery Discover(const Wiring& wiring, const GivenFacts& given);

/// \return the node's name from ns3::Names, or else its id.
std::string NameOfNode(const Ptr<Node>& node);

} // namespace ns3::ospfte

#endif // OSPF_TE_DISCOVERY_H
