// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_OPTIONS_H
#define OSPF_TE_OPTIONS_H

#include "../model/io/text/ospf-te-text.h"
#include "../model/support/ospf-te-ranges.h"

#include "ns3/ospf-te-network.h"

namespace ns3::ospfte::cli
{

/// One option of a command. Only main.cc turns it into one of CLI11, which is slow to compile.
struct Option
{
    /// `parse` turns the text into the value, or refuses with an InputError.
    template <typename Value, typename Parser>
    void Sets(Value& value, Parser parse)
    {
        set = [&value, parse](const std::string& text) { value = parse(text); };
    }

    /// For a flag.
    void Sets(bool& value)
    {
        set = [&value](const std::string& /*text*/) { value = true; };
    }

    /// For an option that may be given many times.
    void Collects(std::vector<std::string>& values)
    {
        set = [&values](const std::string& text) { values.push_back(text); };
        repeats = true;
    }

    std::string name;        ///< With no dashes, it is the positional argument.
    std::string placeholder; ///< Empty for a flag.
    std::string help;
    std::string group;
    std::function<void(const std::string&)> set{};
    bool repeats{false}; ///< Whether each use counts, not only the last.
};

/// \return what the work gives. Its InputError names the option.
template <typename Work>
auto
ForOption(const std::string& option, const Work& work)
{
    try
    {
        return work();
    }
    catch (const InputError& error)
    {
        throw InputError(option + ": " + error.what());
    }
}

std::string AsText(const std::string& text);
bool AsSwitch(const std::string& text);
double AsPositive(const std::string& text);
double AsShare(const std::string& text);
double AsNonNegative(const std::string& text);
uint64_t AsCount(const std::string& text);
uint32_t AsSmallCount(const std::string& text);

/// \return a parser of lists with commas between the items.
template <typename Item>
auto
AsListOf(Item (*parse)(const std::string&))
{
    return [parse](const std::string& text) {
        return Collect<Item>(Split(text, ","),
                             [&](std::string_view item) { return parse(std::string(Trim(item))); });
    };
}

/// Takes part of a series. \throws InputError if the series is too short.
using Snapshot = std::function<TrafficSeries(const TrafficSeries&)>;

/// Reads "mean", "peak", "N" or "FIRST:LAST", counting from 1.
Snapshot AsSnapshot(const std::string& text);

} // namespace ns3::ospfte::cli

#endif // OSPF_TE_OPTIONS_H
