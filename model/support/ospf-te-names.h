// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_NAMES_H
#define OSPF_TE_NAMES_H

#include "ospf-te-checks.h"

#include <array>

namespace ns3::ospfte
{

/// How the values of an enumeration are spelt on the command line and in output.
template <typename Enum, size_t COUNT>
using NameTable = std::array<std::pair<Enum, std::string_view>, COUNT>;

template <typename Enum, size_t COUNT>
std::string
NameOf(const NameTable<Enum, COUNT>& table, Enum wanted)
{
    for (const auto& [value, name] : table)
    {
        if (value == wanted)
        {
            return std::string(name);
        }
    }
    throw std::logic_error("an enumerator has no name");
}

template <typename Enum, size_t COUNT>
Enum
ValueOf(const NameTable<Enum, COUNT>& table, std::string_view wanted, std::string_view what)
{
    std::string choices;
    for (const auto& [value, name] : table)
    {
        if (name == wanted)
        {
            return value;
        }
        choices.append(choices.empty() ? "" : ", ").append(name);
    }
    throw InputError("unknown " + std::string(what) + " " + Quote(wanted) + "; choose from " +
                     choices);
}

} // namespace ns3::ospfte

#endif // OSPF_TE_NAMES_H
