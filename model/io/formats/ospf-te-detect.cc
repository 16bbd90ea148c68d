// SPDX-License-Identifier: GPL-2.0-or-later

#include "../text/ospf-te-numbers.h"
#include "ospf-te-formats.h"

#include <algorithm>

namespace ns3::ospfte
{

namespace
{

using Words = std::vector<std::string_view>;

/// \return the words of the first lines that are neither blank nor comments.
std::vector<Words>
FirstLines(std::string_view text)
{
    text = text.substr(0, 1U << 16U);
    std::vector<Words> lines;
    for (std::string_view line; lines.size() < 8 && !(line = TakeLine(text)).empty();)
    {
        if (line.front() != '#')
        {
            lines.push_back(SplitWords(line));
        }
    }
    return lines;
}

bool
AreNumbers(const Words& words)
{
    return std::all_of(words.begin(), words.end(), [](std::string_view word) {
        return ToNumber(word).has_value();
    });
}

bool
OpensGml(const std::vector<Words>& lines)
{
    for (size_t at = 0; at < lines.size(); ++at)
    {
        const Words& words = lines[at];
        const bool bracketFollows =
            words.size() > 1 ? StartsWith(words[1], "[")
                             : at + 1 < lines.size() && StartsWith(lines[at + 1][0], "[");
        if (StartsWith(words[0], "graph[") || (words[0] == "graph" && bracketFollows))
        {
            return true;
        }
        if (words[0] != "Creator" && words[0] != "Version")
        {
            break;
        }
    }
    return false;
}

/// Rocketfuel calls a router by its place and a number: "San+Jose,+CA4062".
bool
IsRocketfuelName(std::string_view word)
{
    return word.find(",+") != std::string_view::npos && IsDigits(word.substr(word.size() - 1));
}

/// mcf opens with three counts, and has four numbers an arc; bare links have as many in each row.
bool
OpensMcf(const std::vector<Words>& lines)
{
    return std::all_of(lines.begin(), lines.end(), AreNumbers) &&
           (lines[0].size() == 1 || lines[0].size() > 6 ||
            (lines[0].size() == 3 && lines.size() > 1 && lines[1].size() == 4));
}

InputFormat
DetectColumns(const std::vector<Words>& lines)
{
    const Words& first = lines.front();
    if (first.size() > 1 && ((IsDigits(first[0]) && StartsWith(first[1], "@")) ||
                             (first.size() == 3 && IsRocketfuelName(first[0]))))
    {
        return InputFormat::Rocketfuel;
    }
    if (first.size() == 2 && IsDigits(first[0]) && IsDigits(first[1]))
    {
        return lines.size() > 1 && lines[1].size() == 3 ? InputFormat::Inet : InputFormat::Orbis;
    }
    return OpensMcf(lines) ? InputFormat::Mcf : InputFormat::Csv;
}

} // namespace

InputFormat
DetectFormat(std::string_view text)
{
    text = Trim(text);
    const std::string_view firstLine = text.substr(0, text.find('\n'));
    if (StartsWith(text, "<?") || StartsWith(text, "<!") || StartsWith(text, "<graphml") ||
        StartsWith(text, "<network"))
    {
        return text.find("<graphml") != std::string_view::npos ? InputFormat::GraphMl
                                                               : InputFormat::SndlibXml;
    }
    if (StartsWith(text, "{"))
    {
        return InputFormat::NodeLink;
    }
    const std::vector<Words> lines = FirstLines(text);
    if (lines.empty())
    {
        return InputFormat::Csv;
    }
    const Words& first = lines.front();
    const bool opensSection = first[0] == "NODES" || first[0] == "DEMANDS" || first[0] == "META";
    if (StartsWith(firstLine, "?SNDlib") ||
        (opensSection && first.size() > 1 && StartsWith(first[1], "(")))
    {
        return InputFormat::Sndlib;
    }
    if (opensSection && first.size() == 2 && ToNumber(first[1]))
    {
        return InputFormat::Repetita;
    }
    return OpensGml(lines) ? InputFormat::Gml : DetectColumns(lines);
}

} // namespace ns3::ospfte
