// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-cells.h"

#include "../../support/ospf-te-ranges.h"

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>

namespace ns3::ospfte
{

namespace
{

/// Spreadsheets take a leading apostrophe to mean "text", so one that is meant needs it too.
bool
NeedsGuard(std::string_view text)
{
    const size_t first = text.find_first_not_of("' ");
    return first != std::string_view::npos &&
           std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
}

} // namespace

bool
CellReader::Next(Cells& cells)
{
    cells.clear();
    while (cells.empty() && !m_rest.empty())
    {
        m_input->Mark(m_rest);
        SkipBlanks();
        if (StartsWith(m_rest, "#"))
        {
            const std::string_view comment = TakeLine(m_rest);
            const bool isRowLike = m_separator != ' ' && !StartsWith(comment, "# ") &&
                                   boost::count(comment, m_separator) >= 2;
            m_rowLikeComments += isRowLike ? 1 : 0;
            continue;
        }
        for (bool more = true; more;)
        {
            cells.push_back(TakeCell());
            more = !m_rest.empty() && m_rest.front() != '\n';
            m_rest.remove_prefix(m_rest.empty() ? 0 : 1);
        }
        m_width = cells.size();
        while (!cells.empty() && cells.back().empty())
        {
            cells.pop_back();
        }
    }
    return !cells.empty();
}

bool
CellReader::TryNext(Cells& cells)
{
    try
    {
        return Next(cells);
    }
    catch (const InputError&)
    {
        return false;
    }
}

std::string
CellReader::TakeCell()
{
    const auto takeRest = [this] {
        const auto* const end = boost::find_if(m_rest, [this](char letter) {
            return letter == '\n' || letter == m_separator ||
                   (m_separator == ' ' && letter == '\t');
        });
        const std::string_view rest = m_rest.substr(0, static_cast<size_t>(end - m_rest.begin()));
        m_rest.remove_prefix(rest.size());
        return Trim(rest);
    };
    SkipBlanks();
    if (!StartsWith(m_rest, "\""))
    {
        return std::string(takeRest());
    }
    std::string cell;
    for (bool first = true; StartsWith(m_rest, "\""); first = false)
    {
        const size_t close = m_rest.find('"', 1);
        if (close == std::string_view::npos)
        {
            throw InputError("a quote is opened and never closed");
        }
        cell.append(first ? "" : "\"").append(m_rest.substr(1, close - 1));
        m_rest.remove_prefix(close + 1);
    }
    if (const std::string_view stray = takeRest(); !stray.empty())
    {
        throw InputError(Quote(stray) +
                         " follows a closing quote; write a quote inside a cell twice");
    }
    return std::string(Trim(cell));
}

void
CellReader::SkipBlanks()
{
    m_rest.remove_prefix(
        std::min(m_rest.find_first_not_of(m_separator == '\t' ? " " : " \t"), m_rest.size()));
}

std::vector<CellReader>
ListReaders(Input& input)
{
    const std::string_view text = input.GetText();
    if (StartsWith(text, "sep=") && text.size() > 5 && text[5] == '\n')
    {
        return {CellReader(input, text.substr(6), text[4])};
    }
    return Collect<CellReader>(std::string_view("\t;,| "),
                               [&](char separator) { return CellReader(input, text, separator); });
}

std::string
TextCell(std::string_view text)
{
    std::string guarded = (NeedsGuard(text) ? "'" : "") + std::string(text);
    if (guarded.find_first_of(",;|\"\t\n\r#>") == std::string::npos)
    {
        return guarded;
    }
    return '"' + boost::replace_all_copy(guarded, "\"", "\"\"") + '"';
}

std::string_view
UnguardedText(std::string_view cell)
{
    return StartsWith(cell, "'") && NeedsGuard(cell) ? cell.substr(1) : cell;
}

} // namespace ns3::ospfte
