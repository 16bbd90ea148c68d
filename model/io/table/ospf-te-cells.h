// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_CELLS_H
#define OSPF_TE_CELLS_H

#include "../ospf-te-input.h"

namespace ns3::ospfte
{

using Cells = std::vector<std::string>;

/// A header is looked for in so many rows; those above it are a title.
constexpr int MOST_TITLE_ROWS = 20;

/// Splits CSV text into rows of trimmed cells, as RFC 4180 has it but with any separator.
class CellReader
{
  public:
    /// \param text a part of the input's text \param separator ' ' stands for any run of blanks
    CellReader(Input& input, std::string_view text, char separator)
        : m_input(&input),
          m_rest(text),
          m_separator(separator)
    {
    }

    /// As Next(), but with the wrong separator, or in a title, quotes may make no sense. Here that
    /// only ends the text.
    bool TryNext(Cells& cells);

    char GetSeparator() const
    {
        return m_separator;
    }

    /// Reads the next row that is neither empty nor a comment, and marks it. Empty cells at its
    /// end are dropped. \return false at the end of the text.
    bool Next(Cells& cells);

    /// \return how many cells the last row had, empty ones included.
    size_t GetWidth() const
    {
        return m_width;
    }

    /// \return how many comments were skipped that look like rows of three or more cells.
    uint64_t CountRowLikeComments() const
    {
        return m_rowLikeComments;
    }

  private:
    std::string TakeCell();
    void SkipBlanks();

    Input* m_input;
    std::string_view m_rest;
    char m_separator;
    size_t m_width{0};
    uint64_t m_rowLikeComments{0};
};

/// \return a reader for each separator that the file may have; a "sep=;" line names it.
std::vector<CellReader> ListReaders(Input& input);

/// \return a cell for a user's text, which no spreadsheet takes for a formula.
std::string TextCell(std::string_view text);

/// \return the text that TextCell() was given, from the content of its cell.
std::string_view UnguardedText(std::string_view cell);

} // namespace ns3::ospfte

#endif // OSPF_TE_CELLS_H
