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
        throw InputError("this system cannot read the encoding " + Quote(encoding));
    }
    char* from = const_cast<char*>(bytes.data());
    size_t left = bytes.size();
    std::array<char, 16384> buffer{};
    bool valid = true;
    for (bool isFlushed = false; valid && !isFlushed;)
    {
        // Some code pages hold a letter back, in case an accent follows. No input flushes it.
        isFlushed = left == 0;
        char* to = buffer.data();
        size_t room = buffer.size();
        valid = iconv(converter, isFlushed ? nullptr : &from, &left, &to, &room) !=
                    static_cast<size_t>(-1) ||
                errno == E2BIG;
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

/// \return what an XML declaration names, unless that is Unicode, which has been tried.
std::string
FindXmlEncoding(std::string_view bytes)
{
    const std::string_view declaration = bytes.substr(0, std::min<size_t>(bytes.find('>'), 200));
    const size_t key = declaration.find("encoding=");
    if (!StartsWith(declaration, "<?xml") || key == std::string_view::npos ||
        key + 10 > declaration.size())
    {
        return "";
    }
    const std::string_view rest = declaration.substr(key + 10);
    const std::string_view name = rest.substr(0, rest.find_first_of("\"'"));
    // Files that claim Latin-1 are mostly in its superset.
    return StartsWith(Simplify(name), "utf")
               ? ""
               : std::string(Simplify(name) == "iso88591" ? "WINDOWS-1252" : name);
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
    const std::string named =
        m_options.encoding.empty() ? FindXmlEncoding(bytes) : m_options.encoding;
    const bool isLegacy = !decoded && marked == nullptr &&
                          (!named.empty() || !HasUtf8Pair(bytes)) &&
                          Convert(bytes, named.empty() ? "WINDOWS-1252" : named.c_str(), m_text);
    UnifyLineEnds(m_text);
    m_offset = std::min(m_text.find('\0'), m_text.size());
    if ((!decoded && !isLegacy) || m_offset < m_text.size())
    {
        throw InputError("this is not text in one encoding of UTF-8, UTF-16 and " +
                         (named.empty() ? "Windows-1252 (--encoding)" : Printable(named)));
    }
    m_offset = 0;
    if (isLegacy && named.empty())
    {
        Note("not UTF-8; read as Windows-1252 (--encoding)");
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
    return Printable(m_name) + ":" + std::to_string(1 + boost::count(before, '\n'));
}

std::string
WordDefault(bool isStrict, const std::string& finding, const std::string& remedy)
{
    if (isStrict)
    {
        throw InputError(finding + ", and --strict allows no default" +
                         remedy.substr(std::min(remedy.rfind(" (--"), remedy.size())));
    }
    return finding + "; " + remedy;
}

void
Input::ApplyDefaultAt(size_t offset, const std::string& finding, const std::string& remedy)
{
    const size_t before = std::exchange(m_offset, offset);
    Tell(m_options.onNote, GetPlace() + ": " + WordDefault(m_options.strict, finding, remedy));
    m_offset = before;
}

void
Tally::Report(std::string_view noun, const std::string& finding, const std::string& remedy) const
{
    if (m_count > 0)
    {
        m_input->ApplyDefaultAt(m_firstOffset, Count(m_count, noun) + " " + finding, remedy);
    }
}

} // namespace ns3::ospfte
