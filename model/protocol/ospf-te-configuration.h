// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_CONFIGURATION_H
#define OSPF_TE_CONFIGURATION_H

#include "ospf-te-speakers.h"

namespace ns3::ospfte::ospf
{

using DeviceOptions = std::map<Ptr<NetDevice>, InterfaceOptions>;

/// \return by node, the interfaces that OSPF should run on, as the stacks have them now.
std::vector<std::vector<InterfaceConfig>> ReadInterfaces(const Wiring& wiring,
                                                         const Speakers& speakers,
                                                         const DeviceOptions& options);

/// Real routers fail in these ways too, but a script's author should not have to guess why.
/// \return why OSPF cannot work on the wire; empty if it can.
std::string FindDisagreement(const Wiring& wiring, const Speakers& speakers, const Wire& wire);

} // namespace ns3::ospfte::ospf

#endif // OSPF_TE_CONFIGURATION_H
