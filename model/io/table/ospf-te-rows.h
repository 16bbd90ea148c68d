// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_ROWS_H
#define OSPF_TE_ROWS_H

#include "../ospf-te-input.h"

#include <algorithm>

namespace ns3::ospfte
{

/// Walks a file whose rows are lines of words. It skips blank lines and comments.
class Rows
{
  public:
    explicit Rows(Input& input)
        : m_input(input),
          m_rest(input.GetText())
    {
    }

    /// \return the next row; empty at the end.
    Words Next()
    {
        std::string_view line = TakeLine(m_rest);
        while (StartsWith(line, "#"))
        {
            line = TakeLine(m_rest);
        }
        return SplitWords(m_input.Mark(line));
    }

    /// \return row `index` of the `count` that the file announced.
    /// \param columns their names; a last "..." allows any more
    Words Require(uint32_t index, uint32_t count, const std::string& what, std::string_view columns)
    {
        Words words = Next();
        const auto spaces = static_cast<size_t>(boost::count(columns, ' '));
        if (EndsWith(columns, "...") ? words.size() < spaces : words.size() != spaces + 1)
        {
            throw InputError((words.empty() ? "the file ends" : "expected " + Quote(columns)) +
                             " at " + what + " " + std::to_string(index + 1) + " of the " +
                             std::to_string(count) + " announced");
        }
        return words;
    }

    void RequireEnd(const std::string& what)
    {
        if (!Next().empty())
        {
            throw InputError("there are more " + what + " than were announced");
        }
    }

  private:
    Input& m_input;
    std::string_view m_rest;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_ROWS_H
