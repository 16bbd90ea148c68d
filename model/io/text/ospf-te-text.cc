// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-text.h"

#include "../../support/ospf-te-ranges.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <utf8proc.h>

namespace ns3::ospfte
{

namespace
{

/// In UTF-8: no-break, narrow no-break, thin, zero-width and ideographic space, byte-order mark.
constexpr std::array<std::string_view, 6> WIDE_SPACES{"\xC2\xA0",
                                                      "\xE2\x80\xAF",
                                                      "\xE2\x80\x89",
                                                      "\xE2\x80\x8B",
                                                      "\xE3\x80\x80",
                                                      "\xEF\xBB\xBF"};

/// \return the bytes of white space at the start of the text, or at its end.
size_t
SpaceAt(std::string_view text, bool atEnd)
{
    const char edge = atEnd ? text.back() : text.front();
    if (static_cast<unsigned char>(edge) < 0x80)
    {
        return edge == ' ' || (edge >= '\t' && edge <= '\r') ? 1 : 0;
    }
    for (const std::string_view space : WIDE_SPACES)
    {
        if (text.size() >= space.size() &&
            text.substr(atEnd ? text.size() - space.size() : 0, space.size()) == space)
        {
            return space.size();
        }
    }
    return 0;
}

/// \return the text with its accents composed (NFC); as it is, if it is not UTF-8.
std::string
MapUnicode(std::string_view text, int options)
{
    utf8proc_uint8_t* mapped = nullptr;
    const utf8proc_ssize_t size =
        utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                     static_cast<utf8proc_ssize_t>(text.size()),
                     &mapped,
                     static_cast<utf8proc_option_t>(options | UTF8PROC_STABLE | UTF8PROC_COMPOSE));
    std::string result(size < 0 ? text
                                : std::string_view(reinterpret_cast<const char*>(mapped),
                                                   static_cast<size_t>(size)));
    std::free(mapped);
    return result;
}

} // namespace

std::string_view
Trim(std::string_view text)
{
    for (size_t size = 0; !text.empty() && (size = SpaceAt(text, false)) > 0;)
    {
        text.remove_prefix(size);
    }
    for (size_t size = 0; !text.empty() && (size = SpaceAt(text, true)) > 0;)
    {
        text.remove_suffix(size);
    }
    return text;
}

Words
Split(std::string_view text, std::string_view separator)
{
    Words parts;
    for (size_t end = 0; (end = text.find(separator)) != std::string_view::npos;)
    {
        parts.push_back(text.substr(0, end));
        text.remove_prefix(end + separator.size());
    }
    parts.push_back(text);
    return parts;
}

std::string_view
TakeWord(std::string_view& text, std::string_view marks)
{
    text.remove_prefix(std::min(text.find_first_not_of(marks), text.size()));
    const std::string_view word = text.substr(0, text.find_first_of(marks));
    text.remove_prefix(word.size());
    return word;
}

std::string_view
TakeLine(std::string_view& text)
{
    std::string_view line = text.substr(0, 0);
    while (line.empty() && !text.empty())
    {
        const size_t end = std::min(text.find('\n'), text.size() - 1) + 1;
        line = Trim(text.substr(0, end));
        text.remove_prefix(end);
    }
    return line;
}

Words
SplitWords(std::string_view text, std::string_view marks)
{
    Words words;
    for (std::string_view word; !(word = TakeWord(text, marks)).empty();)
    {
        words.push_back(word);
    }
    return words;
}

std::string
Simplify(std::string_view text)
{
    std::string simple;
    for (const char letter : text)
    {
        if (letter >= 'A' && letter <= 'Z')
        {
            simple += static_cast<char>(letter - 'A' + 'a');
        }
        else if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9'))
        {
            simple += letter;
        }
    }
    return simple;
}

std::string
FoldName(std::string_view name)
{
    std::string folded;
    const std::string lower = MapUnicode(CleanName(name), UTF8PROC_CASEFOLD | UTF8PROC_COMPAT);
    for (const std::string_view word : SplitWords(lower))
    {
        folded.append(folded.empty() ? "" : " ").append(word);
    }
    folded.resize(folded.size() - (folded.size() > 1 && EndsWith(folded, ".") ? 1 : 0));
    const size_t point = folded.find_first_not_of("0123456789");
    const bool isWhole = point > 0 && point < folded.size() && folded[point] == '.' &&
                         folded.find_first_not_of('0', point + 1) == std::string::npos;
    return isWhole ? folded.substr(0, point) : folded;
}

bool
HasWord(std::string_view words, std::string_view word)
{
    for (size_t at = 0; !word.empty() && (at = words.find(word, at)) != std::string_view::npos;
         ++at)
    {
        const size_t end = at + word.size();
        if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' '))
        {
            return true;
        }
    }
    return false;
}

bool
IsBlank(std::string_view cell)
{
    return cell.empty() || HasWord("- -- ?", cell) ||
           (cell.size() < 8 && HasWord("na null none tbd unknown auto default", Simplify(cell)));
}

bool
EndsWith(std::string_view text, std::string_view end)
{
    return text.size() >= end.size() && text.substr(text.size() - end.size()) == end;
}

bool
Contains(std::string_view text, std::string_view part)
{
    return text.find(part) != std::string_view::npos;
}

bool
MatchesAny(std::string_view text,
           std::string_view words,
           bool (*test)(std::string_view, std::string_view))
{
    const Words parts = SplitWords(words);
    return any_of(parts, [&](std::string_view part) { return test(text, part); });
}

std::string
CleanName(std::string_view name)
{
    std::string clean;
    while (!name.empty())
    {
        const auto byte = static_cast<unsigned char>(name.front());
        const size_t space = byte < ' ' || byte == 0x7F ? 1 : SpaceAt(name, false);
        clean += space > 0 ? ' ' : name.front();
        name.remove_prefix(std::max<size_t>(space, 1));
    }
    const bool isAscii = all_of(clean, [](unsigned char byte) { return byte < 0x80; });
    return isAscii ? std::string(Trim(clean)) : MapUnicode(Trim(clean), 0);
}

bool
StartsWith(std::string_view text, std::string_view start)
{
    return text.substr(0, start.size()) == start;
}

bool
IsDigits(std::string_view text)
{
    return !text.empty() && all_of(text, [](char digit) { return digit >= '0' && digit <= '9'; });
}

} // namespace ns3::ospfte
