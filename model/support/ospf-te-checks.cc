// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-checks.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace ns3::ospfte
{
namespace
{

// Products and quotients of a few such values stay far from the ends of a double's range.
constexpr double SMALLEST = 1e-50;
constexpr double LARGEST = 1e50;

void
RequireModerate(double value, std::string_view what, bool hasRightSign, const char* wanted)
{
    if (!std::isfinite(value) || !hasRightSign)
    {
        throw InputError(std::string(what) + " must be " + wanted + ", not " + FormatNumber(value));
    }
    if (value != 0 && (value < SMALLEST || value > LARGEST))
    {
        throw InputError(std::string(what) + " " + FormatNumber(value) +
                         " is outside the range 1e-50 to 1e50");
    }
}

template <typename... Format>
std::string
ToChars(double value, Format... format)
{
    std::array<char, 400> buffer{};
    return {buffer.data(),
            std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, format...).ptr};
}

bool
ContinuesCharacter(char byte)
{
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

size_t
CountCharacters(const std::string& text)
{
    return text.size() - static_cast<size_t>(boost::count_if(text, ContinuesCharacter));
}

} // namespace

std::string
FormatNumber(double value, int digits)
{
    return ToChars(value, std::chars_format::general, digits);
}

std::string
FormatFixed(double value, int decimals)
{
    return ToChars(value, std::chars_format::fixed, decimals);
}

std::string
FormatExactly(double value)
{
    const bool isWhole = value == std::floor(value) && std::abs(value) < 1e15;
    return isWhole ? FormatFixed(value, 0) : ToChars(value);
}

std::string
Count(uint64_t count, std::string_view noun)
{
    return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

std::string
ListSome(const std::vector<std::string>& names, size_t most)
{
    std::string text;
    for (size_t index = 0; index < std::min(names.size(), most); ++index)
    {
        text += (index > 0 ? ", " : "") + Printable(names[index]);
    }
    return text +
           (names.size() > most ? " and " + std::to_string(names.size() - most) + " more" : "");
}

std::string
Printable(std::string_view text)
{
    constexpr std::string_view DIGITS = "0123456789abcdef";
    std::string printable;
    for (const char byte : text)
    {
        const auto code = static_cast<unsigned char>(byte);
        if (code < ' ' || code == 0x7F)
        {
            printable += {'\\', 'x', DIGITS[code / 16], DIGITS[code % 16]};
        }
        else
        {
            printable += byte;
        }
    }
    return printable;
}

std::string
Quote(std::string_view text)
{
    size_t shown = std::min<size_t>(text.size(), 60);
    while (shown < text.size() && ContinuesCharacter(text[shown]))
    {
        ++shown;
    }
    return '"' + Printable(text.substr(0, shown)) + (shown < text.size() ? "...\"" : "\"");
}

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

void
RequirePositive(double value, std::string_view what)
{
    RequireModerate(value, what, value > 0, "a finite number above 0");
}

void
RequireNonNegative(double value, std::string_view what)
{
    RequireModerate(value, what, value >= 0, "a finite number, 0 or more");
}

} // namespace ns3::ospfte
