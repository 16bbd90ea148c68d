// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-numbers.h"

#include "../ospf-te-input.h"
#include "ospf-te-units.h"

#include <algorithm>
#include <boost/algorithm/string/erase.hpp>
#include <charconv>
#include <cmath>

#ifdef __cpp_lib_to_chars
using std::from_chars;
#else // libc++ has it only for integers.
#include <fast_float/fast_float.h>
using fast_float::from_chars;
#endif

namespace ns3::ospfte
{

namespace
{

InputError
Unreadable(std::string_view text, std::string_view what, std::string_view wanted)
{
    return InputError{std::string(what) +
                      (text.empty() ? " is missing"
                                    : " must be " + std::string(wanted) + ", not " + Quote(text))};
}

std::optional<double>
ToWholeNumber(std::string_view text)
{
    const std::optional<double> value = ToNumber(text);
    return value && std::isfinite(*value) && *value >= 0 && *value == std::floor(*value)
               ? value
               : std::nullopt;
}

char
OtherMark(char mark)
{
    return mark == '.' ? ',' : '.';
}

/// \return whether the digits are grouped as in "1,234,567".
bool
IsGrouped(std::string_view whole, std::string_view mark)
{
    const Words groups =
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

std::optional<double>
TakeNumber(std::string_view& text)
{
    const char* const begin =
        text.data() + (StartsWith(text, "+") && !StartsWith(text, "+-") ? 1 : 0);
    double value = 0;
    const auto [end, error] = from_chars(begin, text.data() + text.size(), value);
    if (error != std::errc())
    {
        return std::nullopt;
    }
    text.remove_prefix(static_cast<size_t>(end - text.data()));
    return value;
}

std::optional<double>
ToNumber(std::string_view text)
{
    const std::optional<double> value = TakeNumber(text);
    return text.empty() ? value : std::nullopt;
}

std::pair<std::string_view, std::string_view>
SplitUnit(std::string_view text)
{
    const size_t last = text.find_last_of("0123456789.");
    if (last == std::string_view::npos)
    {
        return {text, {}};
    }
    return {text.substr(0, last + 1), Trim(text.substr(last + 1))};
}

double
ParseNumber(std::string_view text, std::string_view what)
{
    const std::optional<double> value = ToNumber(text);
    if (!value || !std::isfinite(*value))
    {
        throw Unreadable(text, what, "a finite number");
    }
    return *value;
}

Rate
ParseRate(std::string_view text, std::string_view what)
{
    const std::optional<Rate> rate = ToRate(text);
    if (!rate)
    {
        throw Unreadable(text, what, "a finite number, with or without a unit such as Mbps");
    }
    return *rate;
}

Rate
ParseRate(std::string_view text)
{
    return ParseRate(text, "a rate");
}

Weight
ParseWeight(std::string_view text)
{
    const std::optional<double> value = ToWholeNumber(text);
    if (!value || *value < 1 || *value > MAX_WEIGHT)
    {
        throw Unreadable(text, "weight", "a whole number in 1..65535");
    }
    return static_cast<Weight>(*value);
}

uint32_t
ParseCount(std::string_view text, uint64_t limit, const char* what)
{
    const std::optional<double> value = ToWholeNumber(text);
    if (!value)
    {
        throw Unreadable(text, std::string("the count of ") + what, "a whole number");
    }
    RequireAtMost(static_cast<uint64_t>(std::min(*value, 1e19)), limit, what);
    return static_cast<uint32_t>(*value);
}

NodeId
ParseNodeNumber(std::string_view text, uint32_t nodeCount, uint32_t first)
{
    const std::optional<double> value = ToWholeNumber(text);
    if (!value || *value < first || *value - first >= nodeCount)
    {
        throw Unreadable(text,
                         "a node",
                         "a number in " + std::to_string(first) + ".." +
                             std::to_string(int64_t{first} + nodeCount - 1));
    }
    return static_cast<NodeId>(*value) - first;
}

void
DecimalMark::Observe(std::string_view cell)
{
    if (const std::string_view number = SplitUnit(cell).first;
        number.find_first_of(".,") != std::string_view::npos)
    {
        const std::optional<char> mark = OwnMark(number);
        m_sawPoint = m_sawPoint || mark == '.';
        m_sawComma = m_sawComma || mark == ',';
    }
}

/// \return the decimal mark of a number, unless the file leaves it open.
std::optional<char>
DecimalMark::Resolve(std::string_view number, bool isWhole) const
{
    const size_t last = number.find_last_of(".,");
    if (last == std::string_view::npos)
    {
        return '.';
    }
    if (const std::optional<char> own = OwnMark(number))
    {
        return own;
    }
    if (m_sawPoint != m_sawComma)
    {
        return m_sawPoint ? '.' : ',';
    }
    // Semicolons are what spreadsheets write where the comma is the decimal mark.
    if (!m_sawPoint && number[last] == (m_separator == ';' ? ',' : '.'))
    {
        return number[last];
    }
    return isWhole ? std::optional(OtherMark(number[last])) : std::nullopt;
}

std::string
DecimalMark::Normalize(std::string_view cell, bool isWhole) const
{
    if (IsDigits(cell))
    {
        return std::string(cell);
    }
    const auto [number, unit] = SplitUnit(cell);
    const std::optional<char> mark = Resolve(number, isWhole);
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
            plain = boost::erase_all_copy(std::string(whole), grouping);
        }
    }
    if (whole.size() < number.size())
    {
        plain.append(".").append(number.substr(whole.size() + 1));
    }
    return ToNumber(plain) ? plain.append(unit) : std::string(cell);
}

} // namespace ns3::ospfte
