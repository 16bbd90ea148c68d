// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_OPTIONS_H
#define OSPF_TE_OPTIONS_H

#include "../model/io/text/ospf-te-text.h"

#include "ns3/ospf-te-network.h"

namespace ns3::ospfte::cli
{

/// The options of one command. It keeps CLI11, which is slow to compile, in one file.
struct Options
{
    struct Help
    {
        std::string name;
        std::string summary;
        std::string example;
    };

    struct Entry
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

    /// \param usage such as "--seed N", or "--json" for a flag
    Entry& Add(const std::string& usage, const std::string& text)
    {
        const size_t space = usage.find(' ');
        const std::string placeholder = space == std::string::npos ? "" : usage.substr(space + 1);
        return entries.emplace_back(Entry{usage.substr(0, space), placeholder, text, group});
    }

    Help help;
    std::string group{"Options"}; ///< The heading in the help of the options that are added next.
    std::vector<Entry> entries;
};

std::string AsText(const std::string& text);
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
        std::vector<Item> items;
        for (const std::string_view item : Split(text, ","))
        {
            items.push_back(parse(std::string(Trim(item))));
        }
        return items;
    };
}

/// Takes part of a series. \throws InputError if the series is too short.
using Snapshot = std::function<TrafficSeries(const TrafficSeries&)>;

/// Reads "mean", "peak", "N" or "FIRST:LAST", counting from 1.
Snapshot AsSnapshot(const std::string& text);

} // namespace ns3::ospfte::cli

#endif // OSPF_TE_OPTIONS_H
