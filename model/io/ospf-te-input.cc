// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-input.h"

#include <algorithm>
#include <array>
#include <iconv.h>

namespace ns3::ospfte
{

namespace
{

using namespace std::string_view_literals;

/// Converts to UTF-8. \return false if the bytes are not in that encoding; the text then ends
/// where they went wrong.
bool
Convert(std::string_view bytes, const char* encoding, std::string& text)
{
    text.clear();
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<intptr_t>(converter) == -1)
    {
        throw InputError(std::string("this system cannot read the encoding ") + encoding);
    }
    char* from = const_cast<char*>(bytes.data());
    size_t left = bytes.size();
    std::array<char, 16384> buffer{};
    bool valid = true;
    while (left > 0 && valid)
    {
        char* to = buffer.data();
        size_t room = buffer.size();
        valid =
            iconv(converter, &from, &left, &to, &room) != static_cast<size_t>(-1) || errno == E2BIG;
        text.append(buffer.data(), to);
    }
    iconv_close(converter);
    return valid;
}

/// \return the encoding that a byte-order mark or the zero bytes of UTF-16 show, if any.
const char*
TakeEncoding(std::string_view& bytes)
{
    for (const auto& [mark, encoding] : {std::pair("\xEF\xBB\xBF"sv, "UTF-8"),
                                         std::pair("\xFF\xFE\0\0"sv, "UTF-32LE"),
                                         std::pair("\0\0\xFE\xFF"sv, "UTF-32BE"),
                                         std::pair("\xFF\xFE"sv, "UTF-16LE"),
                                         std::pair("\xFE\xFF"sv, "UTF-16BE")})
    {
        if (StartsWith(bytes, mark))
        {
            bytes.remove_prefix(mark.size());
            return encoding;
        }
    }
    if (bytes.size() >= 4 && (bytes[0] == 0) != (bytes[1] == 0) &&
        (bytes[2] == 0) != (bytes[3] == 0))
    {
        return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
    }
    return nullptr;
}

/// Such a pair is common in UTF-8, and in Windows-1252 nonsense like "Ã¶".
bool
HasUtf8Pair(std::string_view bytes)
{
    return std::adjacent_find(bytes.begin(),
                              bytes.end(),
                              [](unsigned char lead, unsigned char next) {
                                  return lead >= 0xC2 && lead <= 0xC5 && (next & 0xC0U) == 0x80U;
                              }) != bytes.end();
}

void
RefuseArchives(std::string_view bytes)
{
    if (StartsWith(bytes, "PK\x03\x04") || StartsWith(bytes, "\xD0\xCF\x11\xE0"))
    {
        throw InputError(
            "this is a workbook or a zip archive; save the sheet as CSV, or unpack it");
    }
    if (StartsWith(bytes, "\x1F\x8B"))
    {
        throw InputError("this file is compressed; unpack it with gunzip");
    }
}

void
UnifyLineEnds(std::string& text)
{
    size_t kept = 0;
    for (size_t at = 0; at < text.size(); ++at)
    {
        const bool precedesNewline =
            text[at + 1] == '\n' || (text[at + 1] == '\r' && text[at + 2] == '\n');
        if (text[at] != '\r' || !precedesNewline)
        {
            text[kept++] = text[at] == '\r' ? '\n' : text[at];
        }
    }
    text.resize(kept);
    // Old Windows tools end a file with Ctrl-Z.
    if (!text.empty() && text.back() == '\x1A')
    {
        text.pop_back();
    }
}

} // namespace

void
Input::Decode(std::string_view bytes)
{
    RefuseArchives(bytes);
    const char* const marked = TakeEncoding(bytes);
    const bool decoded = Convert(bytes, marked != nullptr ? marked : "UTF-8", m_text);
    const bool guessed = !decoded && marked == nullptr && !HasUtf8Pair(bytes) &&
                         Convert(bytes, "WINDOWS-1252", m_text);
    UnifyLineEnds(m_text);
    m_offset = std::min(m_text.find('\0'), m_text.size());
    if ((!decoded && !guessed) || m_offset < m_text.size())
    {
        throw InputError("this is not text in one encoding of UTF-8, UTF-16 and Windows-1252");
    }
    m_offset = 0;
    if (guessed)
    {
        Note("not UTF-8; read as Windows-1252");
    }
    if (Trim(m_text).empty())
    {
        throw InputError("the file is empty");
    }
}

std::string
Input::GetPlace() const
{
    // The end of the file counts as its last line.
    const std::string_view before = GetText().substr(0, std::min(m_offset, m_text.size() - 1));
    return Printable(m_name) + ":" +
           std::to_string(1 + std::count(before.begin(), before.end(), '\n'));
}

void
Input::ApplyDefault(const std::string& finding, const std::string& remedy) const
{
    if (m_options.strict)
    {
        throw InputError(finding + ", and --strict allows no default");
    }
    Note(finding + "; " + remedy);
}

void
Tally::Report(Input& input,
              std::string_view noun,
              const std::string& finding,
              const std::string& remedy) const
{
    if (m_count > 0)
    {
        input.MarkOffset(m_firstOffset);
        input.ApplyDefault(Count(m_count, noun) + " " + finding, remedy);
    }
}

} // namespace ns3::ospfte
