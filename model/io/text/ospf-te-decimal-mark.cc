// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-decimal-mark.h"

#include "../../support/ospf-te-checks.h"
#include "ospf-te-numbers.h"
#include "ospf-te-text.h"

#include <algorithm>

namespace ns3::ospfte
{

namespace
{

constexpr size_t NONE = std::string_view::npos;

char
OtherMark(char mark)
{
    return mark == '.' ? ',' : '.';
}

/// \return whether the digits are grouped as in "1,234,567".
bool
IsGrouped(std::string_view whole, std::string_view mark)
{
    const std::vector<std::string_view> groups =
        Split(whole.substr(StartsWith(whole, "-") || StartsWith(whole, "+") ? 1 : 0), mark);
    return groups.size() > 1 && IsDigits(groups[0]) && groups[0].size() <= 3 &&
           groups[0].front() != '0' &&
           std::all_of(groups.begin() + 1, groups.end(), [](std::string_view group) {
               return group.size() == 3 && IsDigits(group);
           });
}

/// \return the decimal mark that a number with a comma or point shows by itself, if it does.
std::optional<char>
OwnMark(std::string_view number)
{
    const size_t last = number.find_last_of(".,");
    const char mark = number[last];
    if (!IsGrouped(number, number.substr(last, 1)))
    {
        return mark;
    }
    return number.find(mark) < last ? std::optional(OtherMark(mark)) : std::nullopt;
}

} // namespace

void
DecimalMark::Observe(std::string_view cell)
{
    if (const std::string_view number = SplitUnit(cell).first; number.find_first_of(".,") != NONE)
    {
        const std::optional<char> mark = OwnMark(number);
        m_sawPoint = m_sawPoint || mark == '.';
        m_sawComma = m_sawComma || mark == ',';
    }
}

std::optional<char>
DecimalMark::Resolve(char written) const
{
    if (m_sawPoint != m_sawComma)
    {
        return m_sawPoint ? '.' : ',';
    }
    // Semicolons are what spreadsheets write where the comma is the decimal mark.
    return !m_sawPoint && written == (m_separator == ';' ? ',' : '.') ? std::optional(written)
                                                                      : std::nullopt;
}

std::string
DecimalMark::Normalize(std::string_view cell, bool isWhole) const
{
    if (IsDigits(cell))
    {
        return std::string(cell);
    }
    const auto [number, unit] = SplitUnit(cell);
    std::optional<char> mark = '.';
    if (const size_t last = number.find_last_of(".,"); last != NONE)
    {
        mark = OwnMark(number);
        mark = mark ? mark : Resolve(number[last]);
        mark = !mark && isWhole ? OtherMark(number[last]) : mark;
    }
    if (!mark)
    {
        throw InputError(Quote(cell) + " is ambiguous: its mark may part thousands or decimals; "
                                       "write it without the mark, or with a fourth decimal");
    }
    const std::string_view whole = number.substr(0, number.find(*mark));
    std::string plain(whole);
    const std::string other(1, OtherMark(*mark));
    for (const std::string_view grouping :
         {other.c_str(), " ", "'", "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x99"})
    {
        if (IsGrouped(whole, grouping))
        {
            plain.clear();
            for (const std::string_view group : Split(whole, grouping))
            {
                plain += group;
            }
        }
    }
    if (whole.size() < number.size())
    {
        plain.append(".").append(number.substr(whole.size() + 1));
    }
    return ToNumber(plain) ? plain.append(unit) : std::string(cell);
}

} // namespace ns3::ospfte
