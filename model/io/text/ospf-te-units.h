// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_UNITS_H
#define OSPF_TE_UNITS_H

#include "ns3/ospf-te-io.h"

namespace ns3::ospfte
{

/// \return the bit/s of "Mbps", "Gbit/s", "Gig" and the like; nothing if it is no such unit.
std::optional<double> ToRateUnit(std::string_view unit);

/// \return the seconds of "ms", "usec" and the like; nothing if it is no such unit.
std::optional<double> ToTimeUnit(std::string_view unit);

/// Reads "100", "10 Gbps", "100GE", "2x10G", "OC-192" and the like.
std::optional<Rate> ToRate(std::string_view text);

/// \return whether a cell is meant for a number or a rate, even if it is a bad one.
bool LooksLikeNumber(std::string_view cell);

/// \return the rate in a label such as "OC192/STM64" or "Lit fibre (10 Gbps)", if it names one.
std::optional<Rate> FindRateInLabel(std::string_view label);

/// \return the unit that a title gives, as in "Traffic (Gbps)" but not in "Our 10 Gbps core".
std::optional<double> FindUnitInTitle(std::string_view title);

/// \return "Gbit/s" and the like, for messages.
std::string DescribeRateUnit(double unit);

} // namespace ns3::ospfte

#endif // OSPF_TE_UNITS_H
