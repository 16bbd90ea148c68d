// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_OPTIONS_H
#define OSPF_TE_OPTIONS_H

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace ns3::ospfte::cli
{

/// The options of one command. It keeps CLI11, which is slow to compile, in one file.
class Options
{
  public:
    struct Entry
    {
        std::string name;        ///< With no dashes, it is the positional argument.
        std::string placeholder; ///< Empty for a flag.
        std::string help;
        std::string group;
        std::function<void(const std::string&)> set;
        bool repeats{false}; ///< Whether each use counts, not only the last.
    };

    /// Later options appear under this heading in the help.
    void StartGroup(const std::string& group)
    {
        m_group = group;
    }

    void AddFlag(const std::string& name, bool& value, const std::string& help)
    {
        Add(name, "", help, [&value](const std::string& /*text*/) { value = true; });
    }

    /// Adds an option whose text `parse` turns into the value, or refuses with an InputError.
    template <typename Value, typename Parser>
    void Add(const std::string& name,
             const std::string& placeholder,
             Value& value,
             Parser parse,
             const std::string& help)
    {
        Add(name, placeholder, help, [&value, parse](const std::string& text) {
            value = parse(text);
        });
    }

    void Add(const std::string& name,
             const std::string& placeholder,
             const std::string& help,
             std::function<void(const std::string&)> set)
    {
        m_entries.push_back({name, placeholder, help, m_group, std::move(set)});
    }

    /// Adds an option that may be given many times.
    void AddList(const std::string& name,
                 const std::string& placeholder,
                 std::vector<std::string>& values,
                 const std::string& help)
    {
        Add(name, placeholder, help, [&values](const std::string& text) {
            values.push_back(text);
        });
        m_entries.back().repeats = true;
    }

    const std::vector<Entry>& GetEntries() const
    {
        return m_entries;
    }

  private:
    std::string m_group{"Options"};
    std::vector<Entry> m_entries;
};

std::string AsText(const std::string& text);
double AsPositive(const std::string& text);
double AsShare(const std::string& text);
double AsNonNegative(const std::string& text);
uint64_t AsCount(const std::string& text);
uint32_t AsSmallCount(const std::string& text);

} // namespace ns3::ospfte::cli

#endif // OSPF_TE_OPTIONS_H
