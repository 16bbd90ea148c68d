// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_TEXT_H
#define OSPF_TE_TEXT_H

#include <string>
#include <string_view>
#include <vector>

namespace ns3::ospfte
{

using Words = std::vector<std::string_view>;

constexpr std::string_view SPACES = " \t\n\r\f\v";

/// \return the text without white space, no-break and zero-width spaces included, at its ends.
std::string_view Trim(std::string_view text);

/// \return the parts between the separators, untrimmed.
Words Split(std::string_view text, std::string_view separator);

/// Removes the next word from the text. \return it; empty at the end.
std::string_view TakeWord(std::string_view& text, std::string_view marks = SPACES);

/// Removes the next line that is not blank from the text. \return it, trimmed; empty at the end.
std::string_view TakeLine(std::string_view& text);

/// \return the parts between any of the marks, but for empty ones.
Words SplitWords(std::string_view text, std::string_view marks = SPACES);

/// \return only the letters and digits, in lower case: "Src_Node" gives "srcnode".
std::string Simplify(std::string_view text);

/// \return a node's name as it is stored: trimmed, its accents composed, and with plain spaces
/// for control characters and for spaces of other kinds.
std::string CleanName(std::string_view name);

/// \return what is left of a name without its case, its repeated spaces, a full stop, or the ".0"
/// of "2.0".
std::string FoldName(std::string_view name);

/// \param words parted by single spaces
bool HasWord(std::string_view words, std::string_view word);

/// \return whether a cell is empty, or says so: "-", "n/a" and the like.
bool IsBlank(std::string_view cell);

bool Contains(std::string_view text, std::string_view part);

bool StartsWith(std::string_view text, std::string_view start);
bool EndsWith(std::string_view text, std::string_view end);
bool IsDigits(std::string_view text);

/// \return whether one of the words is in the text, or passes another test such as EndsWith().
bool MatchesAny(std::string_view text,
                std::string_view words,
                bool (*test)(std::string_view, std::string_view) = Contains);

} // namespace ns3::ospfte

#endif // OSPF_TE_TEXT_H
