// SPDX-License-Identifier: GPL-2.0-or-later

// Formats that we know and do not read.

#include "ospf-te-formats.h"

#include <algorithm>

namespace ns3::ospfte
{

namespace
{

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
    {"", "OSPFv3 Router with ID", "an OSPFv3 database"},
    {"", "OSPF3 database", "an OSPFv3 database"},
    {"", "IS-IS Level-", "an IS-IS database"},
    {"", "IS-IS level ", "an IS-IS database"},
};

/// A key with nothing after it, and then one that is indented or an item.
bool
IsYaml(const std::vector<std::string_view>& lines)
{
    const auto isYamlLike = [](std::string_view line) {
        return line.empty() || Contains(line, ":") || line.front() == '-' || line.front() == '#';
    };
    for (size_t at = 0; at + 1 < lines.size() && isYamlLike(Trim(lines[at])); ++at)
    {
        const std::string_view next = Trim(lines[at + 1]);
        if (EndsWith(Trim(lines[at]), ":") &&
            (StartsWith(next, "- ") || (StartsWith(lines[at + 1], " ") && Contains(next, ":"))))
        {
            return true;
        }
    }
    return false;
}

} // namespace

std::optional<std::string>
DescribeForeignFormat(std::string_view text)
{
    text = Trim(text).substr(0, 1U << 14U);
    const std::vector<std::string_view> lines = Split(text, "\n");
    const auto shows = [&](const Sign& sign) {
        const auto opensLine = [&](std::string_view line) {
            return StartsWith(Trim(line), sign.lineOrTag) && !Contains(line, ",");
        };
        return StartsWith(text, sign.opening) &&
               (sign.opening.empty() ? std::any_of(lines.begin(), lines.end(), opensLine)
                                     : Contains(text, sign.lineOrTag));
    };
    if (const std::string_view first = lines.front();
        Contains(first, " {'") || EndsWith(first, " {}"))
    {
        return "this is NetworkX's edge list with dictionaries, which we do not read; save it by "
               "write_gml(), or with data=[\"capacity\"]";
    }
    const bool isOurXml = Contains(text, "<graphml") || Contains(text, "<networkStructure");
    const auto* const sign =
        isOurXml ? std::end(SIGNS) : std::find_if(std::begin(SIGNS), std::end(SIGNS), shows);
    if (sign == std::end(SIGNS) && !IsYaml(lines))
    {
        return std::nullopt;
    }
    return "this is " + std::string(sign == std::end(SIGNS) ? "a YAML file" : sign->name) +
           ", which we do not read; save its links as CSV, with the header source,target,capacity";
}

} // namespace ns3::ospfte
