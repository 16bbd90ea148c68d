// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-units.h"

#include "../../support/ospf-te-checks.h"
#include "ospf-te-numbers.h"
#include "ospf-te-text.h"

#include <algorithm>
#include <cmath>

namespace ns3::ospfte
{

namespace
{

/// Words parted by spaces, and what each stands for.
using Meaning = std::pair<std::string_view, double>;

constexpr Meaning PREFIXES[]{{"kilo", 1e3},
                             {"k", 1e3},
                             {"mega", 1e6},
                             {"meg", 1e6},
                             {"m", 1e6},
                             {"giga", 1e9},
                             {"gig", 1e9},
                             {"g", 1e9},
                             {"tera", 1e12},
                             {"t", 1e12},
                             {"", 1}};
constexpr std::string_view BITS = "bit bits b";
constexpr std::string_view BYTES = "byte bytes";
constexpr std::string_view PER_SECOND[]{"s", "ps", "sec", "psec", "second", "persec", "persecond"};
constexpr std::string_view ETHERNET = "e be bite ethernet bitethernet";

constexpr Meaning TIMES[]{{"s sec secs second seconds", 1},
                          {"ms msec msecs millis millisec millisecond milliseconds", 1e-3},
                          {"us usec usecs micros microsec microsecond microseconds", 1e-6},
                          {"ns nsec nanosecond nanoseconds", 1e-9}};

/// Line rates, with their framing.
constexpr Meaning CIRCUITS[]{{"t1 ds1", 1.544e6},
                             {"e1", 2.048e6},
                             {"e3", 34.368e6},
                             {"t3 ds3", 44.736e6},
                             {"fe fastethernet", 1e8},
                             {"ge gbe gige gigabitethernet", 1e9},
                             {"tenge tengig tengige tengigabitethernet", 1e10},
                             {"twentyfivegige", 2.5e10},
                             {"fortygige fortygigabitethernet", 4e10},
                             {"hundredgige hundredgigabitethernet", 1e11},
                             {"fourhundredgige", 4e11}};

/// SONET and SDH name a rate by a multiple of these.
constexpr Meaning HIERARCHIES[]{{"oc", 51.84e6}, {"sts", 51.84e6}, {"stm", 155.52e6}};

template <size_t COUNT>
std::optional<double>
LookUp(const Meaning (&table)[COUNT], std::string_view word)
{
    for (const auto& [words, value] : table)
    {
        if (HasWord(words, word))
        {
            return value;
        }
    }
    return std::nullopt;
}

/// \return whether the text is one of the words, and then perhaps "per second".
bool
IsPerSecond(std::string_view text, std::string_view words)
{
    return (text.size() > 1 && HasWord(words, text)) ||
           std::any_of(std::begin(PER_SECOND), std::end(PER_SECOND), [&](std::string_view end) {
               return EndsWith(text, end) &&
                      HasWord(words, text.substr(0, text.size() - end.size()));
           });
}

std::optional<double>
ToCircuit(std::string_view text)
{
    const std::string name = Simplify(text);
    for (const auto& [prefix, step] : HIERARCHIES)
    {
        // A "c" marks a concatenated circuit, which is no faster.
        const std::string level =
            StartsWith(name, prefix)
                ? name.substr(prefix.size(),
                              name.size() - prefix.size() - (EndsWith(name, "c") ? 1 : 0))
                : "";
        if (IsDigits(level) && level.size() <= 4 &&
            text.find_first_of("./,") == std::string_view::npos)
        {
            return *ToNumber(level) * step;
        }
    }
    return LookUp(CIRCUITS, name);
}

std::optional<Rate>
ToSingleRate(std::string_view text)
{
    std::string_view rest = text;
    const double value = TakeNumber(rest).value_or(NAN);
    if (!std::isfinite(value))
    {
        const std::optional<double> circuit = ToCircuit(text);
        return circuit ? std::optional(Rate{*circuit, 1}) : std::nullopt;
    }
    rest = Trim(rest);
    if (rest.empty())
    {
        return Rate{value};
    }
    const std::optional<double> unit = StartsWith(Simplify(rest), "base") ? 1e6 : ToRateUnit(rest);
    return unit ? std::optional(Rate{value, unit}) : std::nullopt;
}

} // namespace

std::optional<double>
ToRateUnit(std::string_view unit)
{
    const std::string simple = Simplify(unit);
    // As in ns-3, "MBps" and "MB/s" are bytes. All in capitals, the case says nothing.
    const bool hasCapitalB = Contains(unit, "Bps") || Contains(unit, "B/s");
    for (const auto& [prefix, factor] : PREFIXES)
    {
        if (!StartsWith(simple, prefix))
        {
            continue;
        }
        const std::string_view rest = std::string_view(simple).substr(prefix.size());
        if (IsPerSecond(rest, BYTES) || IsPerSecond(rest, BITS))
        {
            return hasCapitalB || StartsWith(rest, "byte") ? 8 * factor : factor;
        }
        const bool isPrefixAlone =
            !prefix.empty() && (unit.size() == prefix.size() || unit.substr(prefix.size()) == "b");
        const bool isEthernet =
            factor == 1e9 && (HasWord(ETHERNET, rest) || StartsWith(rest, "base"));
        if (isPrefixAlone || isEthernet)
        {
            return factor;
        }
    }
    return std::nullopt;
}

std::optional<double>
ToTimeUnit(std::string_view unit)
{
    // Simplify() would drop the micro sign, or a Greek mu.
    const bool isMicro = StartsWith(unit, "µ") || StartsWith(unit, "μ");
    return LookUp(TIMES, (isMicro ? "u" : "") + Simplify(unit));
}

std::optional<Rate>
ToRate(std::string_view text)
{
    text = Trim(text);
    if (const std::optional<Rate> rate = ToSingleRate(text))
    {
        return rate;
    }
    for (const std::string_view times : {"x", "X", "*", "×"})
    {
        Words parts = Split(text, times);
        if (!IsDigits(Trim(parts.front())))
        {
            std::swap(parts.front(), parts.back());
        }
        const std::string_view count = Trim(parts.front());
        const std::optional<Rate> member = ToSingleRate(Trim(parts.back()));
        if (parts.size() == 2 && IsDigits(count) && count.size() <= 3 && member && member->unit)
        {
            return Rate{*ToNumber(count) * member->value, member->unit};
        }
    }
    return std::nullopt;
}

bool
LooksLikeNumber(std::string_view cell)
{
    return cell.find_first_of("0123456789+-.") == 0 || ToNumber(cell) || ToRate(cell);
}

std::optional<Rate>
FindRateInLabel(std::string_view label)
{
    Words parts{label};
    if (const size_t open = label.find('('); open != std::string_view::npos)
    {
        parts.push_back(Split(label.substr(open + 1), ")").front());
    }
    const Words alternatives = Split(label, "/");
    parts.insert(parts.end(), alternatives.begin(), alternatives.end());
    for (const std::string_view part : parts)
    {
        // "e1" is more often the name of an edge than a circuit.
        const std::optional<Rate> rate = ToRate(part);
        if (rate && rate->unit && rate->value > 0 && !HasWord("e1 e3 t1 t3", part))
        {
            return rate;
        }
    }
    return std::nullopt;
}

std::optional<double>
FindUnitInTitle(std::string_view title)
{
    std::string_view before;
    for (const std::string_view word : SplitWords(title, "()[],;:|\"# \t\n"))
    {
        const bool isPerSecond = EndsWith(Simplify(word), "ps") || Contains(word, "/s") ||
                                 (Contains(Simplify(word), "bit") && word.size() <= 5 &&
                                  !StartsWith(Simplify(word), "bit"));
        if (const std::optional<double> unit = ToRateUnit(word);
            unit && isPerSecond && !(ToNumber(before) && *ToNumber(before) <= 1000))
        {
            return unit;
        }
        before = word;
    }
    return std::nullopt;
}

std::string
DescribeRateUnit(double unit)
{
    for (const auto& [name, value] :
         {Meaning("bit/s", 1), {"kbit/s", 1e3}, {"Mbit/s", 1e6}, {"Gbit/s", 1e9}})
    {
        if (unit == value)
        {
            return std::string(name);
        }
    }
    return FormatNumber(unit) + " bit/s";
}

} // namespace ns3::ospfte
