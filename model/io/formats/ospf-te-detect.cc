// SPDX-License-Identifier: GPL-2.0-or-later

#include "../dumps/ospf-te-capture.h"
#include "../table/ospf-te-header.h"
#include "../table/ospf-te-rows.h"
#include "../text/ospf-te-numbers.h"
#include "ospf-te-formats.h"

#include <algorithm>
#include <array>

namespace ns3::ospfte
{

namespace
{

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
    return all_of(words, [](std::string_view word) { return ToNumber(word).has_value(); });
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

/// Rocketfuel calls a router by its place and a number: "San+Jose,+CA4062", or just "Tokyo4069".
bool
OpensRocketfuel(std::string_view text, const Words& first)
{
    const auto isName = [](std::string_view word) {
        return !ToNumber(word) && IsDigits(word.substr(word.size() - 1));
    };
    if (first.size() > 1 && ToNumber(first[0]))
    {
        return StartsWith(first[1], StartsWith(first[0], "-") ? "=" : "@");
    }
    return first.size() == 3 && isName(first[0]) && isName(first[1]) &&
           Contains(text.substr(0, 1U << 16U), ",+");
}

/// Under its two counts Inet lists nodes and then links, where a plain list has only the links.
InputFormat
DetectUnderTwoNumbers(Input& input, const std::vector<Words>& lines)
{
    const size_t width = lines.size() > 1 ? lines[1].size() : 2;
    if (width == 2)
    {
        return InputFormat::Orbis;
    }
    double rows = -1;
    for (Rows reader(input); !reader.Next().empty();)
    {
        ++rows;
    }
    return width == 3 && AreNumbers(lines[1]) && ToNumber(lines[0][0]) != rows &&
                   ToNumber(lines[0][1]) != rows
               ? InputFormat::Inet
               : InputFormat::Csv;
}

/// mcf opens with three counts, and has four numbers an arc; bare links have as many in each row.
bool
OpensMcf(const std::vector<Words>& lines)
{
    return all_of(lines, AreNumbers) &&
           ((lines[0].size() == 1 && (lines.size() == 1 || lines[1].size() == 1)) ||
            lines[0].size() > 6 ||
            (lines[0].size() == 3 && lines.size() > 1 && lines[1].size() == 4));
}

InputFormat
DetectColumns(Input& input, const std::vector<Words>& lines)
{
    const Words& first = lines.front();
    const ReadOptions& options = input.GetOptions();
    if (ChosenColumns(options, LinkColumns()).order.size() > 1)
    {
        return InputFormat::Csv;
    }
    if (OpensRocketfuel(input.GetText(), first))
    {
        return InputFormat::Rocketfuel;
    }
    if (IsAdjacencyMatrix(input))
    {
        return InputFormat::Adjacency;
    }
    if (first.size() == 2 && IsDigits(first[0]) && IsDigits(first[1]))
    {
        return DetectUnderTwoNumbers(input, lines);
    }
    return OpensMcf(lines) ? InputFormat::Mcf : InputFormat::Csv;
}

std::optional<InputFormat>
DetectSections(std::string_view text, const std::vector<Words>& lines)
{
    const Words& first = lines.front();
    const bool opensSection = first[0] == "NODES" || first[0] == "DEMANDS" || first[0] == "META";
    if (StartsWith(text, "?SNDlib") ||
        (opensSection && first.size() > 1 && StartsWith(first[1], "(")))
    {
        return InputFormat::Sndlib;
    }
    if (opensSection && first.size() == 2 && ToNumber(first[1]))
    {
        return InputFormat::Repetita;
    }
    if (Simplify(first[0]) == "interfacestable")
    {
        return InputFormat::Pyntm;
    }
    if (first == Words{"router"} && Contains(text, "\nlink"))
    {
        return InputFormat::Annotated;
    }
    const auto opensNodes = [](const Words& words) {
        return words.size() > 1 && words[0] == "Nodes:" && StartsWith(words[1], "(");
    };
    if (any_of(lines, opensNodes))
    {
        return InputFormat::Brite;
    }
    if (IsDot(text))
    {
        return InputFormat::Dot;
    }
    return OpensGml(lines) ? std::optional(InputFormat::Gml) : std::nullopt;
}

/// Of a format that we know and do not read.
struct Sign
{
    std::string_view opening;   ///< Of the file.
    std::string_view lineOrTag; ///< A line starts so; in XML, it may stand anywhere.
    std::string_view name;
};

constexpr Sign SIGNS[]{
    {"<", "<physicalTopology", "a Net2Plan file"},
    {"<", "<layer ", "a Net2Plan file"},
    {"<", "<domain ", "a TOTEM topology"},
    {"<", "<gexf", "a GEXF file"},
    {"<", "<mxfile", "a draw.io diagram"},
    {"<", "<html", "a web page"},
    {"<NUMBER OF", "<NUMBER OF", "a TNTP file"},
    {"", "p min ", "a DIMACS file"},
    {"", "p max ", "a DIMACS file"},
    {"", "p sp ", "a DIMACS file"},
    {"", "p edge ", "a DIMACS file"},
    {"", "*Vertices ", "a Pajek file"},
    {"", "*vertices ", "a Pajek file"},
    {"%%MatrixMarket", "%%MatrixMarket", "a Matrix Market file"},
    {"%PDF", "%PDF", "a PDF file"},
    {"%YAML", "%YAML", "a YAML file"},

};

/// A key with nothing after it, and then one that is indented or an item. A list's title may look
/// so too, but its rows start at the margin and are no keys.
bool
IsYaml(const std::vector<std::string_view>& lines)
{
    bool hasBlock = false;
    for (size_t at = 0; at + 1 < lines.size(); ++at)
    {
        const std::string_view line = lines[at];
        if (!Trim(line).empty() && !Contains(line, ":") && !Contains("-# ", line.substr(0, 1)))
        {
            return false;
        }
        const std::string_view next = Trim(lines[at + 1]);
        const bool isNested =
            StartsWith(next, "- ") || (StartsWith(lines[at + 1], " ") && Contains(next, ":"));
        hasBlock = hasBlock || (EndsWith(Trim(line), ":") && isNested);
    }
    return hasBlock;
}

/// Names a router's database that we do not read, and the commands whose output we do.
void
RefuseForeignDatabases(std::string_view text)
{
    constexpr std::array<Sign, 7> DATABASES{
        {{"OSPFv3 Router with ID", "", "an OSPFv3 database"},
         {"OSPF3 database", "", "an OSPFv3 database"},
         {"IS-IS Level-", "", "an IS-IS database"},
         {"IS-IS level ", "", "an IS-IS database"},
         {"IS-IS ", "ink State Database", "an IS-IS database"},
         {"OSPF Process ", "with Router ID", "an OSPF database as Huawei and H3C print it"},
         {"OSPF Router with ID", "", "a part of an OSPF database with no router LSAs"}}};
    for (const std::string_view line : Split(text.substr(0, 1U << 14U), "\n"))
    {
        for (const Sign& sign : DATABASES)
        {
            if (StartsWith(Trim(line), sign.opening) && Contains(line, sign.lineOrTag) &&
                !Contains(line, ","))
            {
                throw InputError(
                    "this is " + std::string(sign.name) +
                    ", which we do not read; capture \"show ip ospf database router\" on Cisco or "
                    "FRR, \"show ospf database detail\" on Junos or \"show ospf state all\" on "
                    "BIRD, or save the links as CSV, with the header source,target,capacity");
            }
        }
    }
}

/// Names a format that we know and do not read, and says what to do.
void
RefuseForeignFormats(std::string_view text)
{
    text = text.substr(0, 1U << 14U);
    const std::vector<std::string_view> lines = Split(text, "\n");
    const auto shows = [&](const Sign& sign) {
        const auto opensLine = [&](std::string_view line) {
            return StartsWith(Trim(line), sign.lineOrTag) && !Contains(line, ",");
        };
        return StartsWith(text, sign.opening) &&
               (sign.opening.empty() ? any_of(lines, opensLine) : Contains(text, sign.lineOrTag));
    };
    if (const std::string_view first = lines.front();
        Contains(first, " {'") || EndsWith(first, " {}"))
    {
        throw InputError(
            "this is NetworkX's edge list with dictionaries, which we do not read; save it by "
            "write_gml(), or with data=[\"capacity\"]");
    }
    const bool isOurXml = Contains(text, "<graphml") || Contains(text, "<networkStructure");
    const auto* const sign =
        isOurXml ? std::end(SIGNS) : std::find_if(std::begin(SIGNS), std::end(SIGNS), shows);
    if (sign != std::end(SIGNS) || IsYaml(lines))
    {
        throw InputError("this is " +
                         std::string(sign == std::end(SIGNS) ? "a YAML file" : sign->name) +
                         ", which we do not read; save its links as CSV, with the header "
                         "source,target,capacity");
    }
}

} // namespace

InputFormat
DetectFormat(Input& input)
{
    const std::string_view text = Trim(input.GetText());
    if (IsCapture(text))
    {
        return InputFormat::Lsdb;
    }
    if (StartsWith(text, "{"))
    {
        return InputFormat::NodeLink;
    }
    RefuseForeignDatabases(text);
    RefuseForeignFormats(text);
    if (StartsWith(text, "<") && Contains(text.substr(0, 1U << 14U), "<TrafficMatrixFile"))
    {
        return InputFormat::Totem;
    }
    if (StartsWith(text, "<?") || StartsWith(text, "<!") || StartsWith(text, "<graphml") ||
        StartsWith(text, "<network"))
    {
        return text.find("<graphml") != std::string_view::npos ? InputFormat::GraphMl
                                                               : InputFormat::SndlibXml;
    }
    const std::vector<Words> lines = FirstLines(text);
    if (lines.empty())
    {
        return InputFormat::Csv;
    }
    const std::optional<InputFormat> format = DetectSections(text, lines);
    return format ? *format : DetectColumns(input, lines);
}

} // namespace ns3::ospfte
