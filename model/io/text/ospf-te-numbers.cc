// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-numbers.h"

#include "../../support/ospf-te-checks.h"
#include "../ospf-te-limits.h"
#include "ospf-te-text.h"
#include "ospf-te-units.h"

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

} // namespace ns3::ospfte
