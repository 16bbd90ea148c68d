// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_CHECKS_H
#define OSPF_TE_CHECKS_H

#include "ospf-te-ranges.h"

#include "ns3/ospf-te-base.h"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// The wording of numbers, lists and tables, and checks of users' values.

namespace ns3::ospfte
{

/// \return the number with up to so many significant digits, whatever the locale.
std::string FormatNumber(double value, int digits = 10);

/// \return the number with so many digits after the point.
std::string FormatFixed(double value, int decimals);

/// \return the shortest text that reads back as exactly this number.
std::string FormatExactly(double value);

/// \return "1 link" or "2 links".
std::string Count(uint64_t count, std::string_view noun);

/// \return "A, B and 3 more", printable.
std::string ListSome(const std::vector<std::string>& names, size_t most);

inline void
Tell(const NoteSink& sink, const std::string& note)
{
    if (sink)
    {
        sink(note);
    }
}

/// \return the text with control characters spelt out, so that it cannot steer a terminal.
std::string Printable(std::string_view text);

/// \return the text in quotes: printable, and cut short if long.
std::string Quote(std::string_view text);

/// \return the rows in aligned columns: the first few to the left, the rest to the right.
std::string FormatTextTable(const std::vector<std::vector<std::string>>& rows,
                            size_t leftColumns = 1);

void RequirePositive(double value, std::string_view what);
void RequireNonNegative(double value, std::string_view what);
} // namespace ns3::ospfte

#endif // OSPF_TE_CHECKS_H
