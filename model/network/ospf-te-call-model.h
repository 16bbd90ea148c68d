// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_CALL_MODEL_H
#define OSPF_TE_CALL_MODEL_H

#include "ns3/ospf-te-network.h"

namespace ns3::ospfte
{

/// \addtogroup ospf-te-calls
/// @{

/// When a call is let in.
enum class Admission
{
    Hop, ///< Each router picks one next hop at random; a full arc blocks the call.
    Any, ///< The call gets in if any shortest path has room.
};

/// How demands become calls. Each offers Poisson calls of load x volume / call size Erlangs,
/// and a medium holds floor(capacity / call size) of them.
struct CallModel
{
    double load{1};                      ///< The factor on all demands.
    std::optional<double> callSize{};    ///< In the unit of the capacities. Unset: see CallSize().
    Admission admission{Admission::Hop}; ///< The rule.
};

/// \return the model's call size, or by default 1/100 of the median capacity, lowered until the
/// smallest medium holds 10 calls. \throws InputError on a bad load or size.
double CallSize(const Network& network, const CallModel& model);

/// \return how many calls of this size fit.
uint64_t CountCircuits(double capacity, double callSize);

std::string ToString(Admission admission);         ///< \return "hop" or "any".
Admission ParseAdmission(const std::string& name); ///< \throws InputError if unknown.

/// @}

} // namespace ns3::ospfte

#endif // OSPF_TE_CALL_MODEL_H
