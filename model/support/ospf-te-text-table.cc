// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-text-table.h"

#include "ospf-te-checks.h"

#include <algorithm>

namespace ns3::ospfte
{

namespace
{

size_t
CountCharacters(const std::string& text)
{
    return static_cast<size_t>(std::count_if(text.begin(), text.end(), [](unsigned char byte) {
        return (byte & 0xC0U) != 0x80U;
    }));
}

} // namespace

std::string
FormatTextTable(const std::vector<std::vector<std::string>>& rows, size_t leftColumns)
{
    std::vector<size_t> widths;
    for (const std::vector<std::string>& row : rows)
    {
        widths.resize(std::max(widths.size(), row.size()));
        for (size_t column = 0; column < row.size(); ++column)
        {
            widths[column] = std::max(widths[column], CountCharacters(Printable(row[column])));
        }
    }
    std::string text;
    for (const std::vector<std::string>& row : rows)
    {
        std::string line;
        for (size_t column = 0; column < row.size(); ++column)
        {
            const std::string cell = Printable(row[column]);
            const std::string padding(widths[column] - CountCharacters(cell), ' ');
            line +=
                (column > 0 ? "  " : "") + (column < leftColumns ? cell + padding : padding + cell);
        }
        text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    }
    return text;
}

} // namespace ns3::ospfte
