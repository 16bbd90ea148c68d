// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_TABLE_H
#define OSPF_TE_TABLE_H

#include "../text/ospf-te-decimal-mark.h"
#include "ospf-te-cells.h"

namespace ns3::ospfte
{

/// A column that a table may have.
struct Column
{
    std::string_view name;
    std::string_view synonyms; ///< Simplified, parted by spaces.
    bool isNumber{false};
};

constexpr Column SOURCE_COLUMN{
    "source",
    "source src from origin orig node1 nodea a u start sourcenode srcnode fromnode ingress"};
constexpr Column TARGET_COLUMN{"target",
                               "target dst dest to destination tgt node2 nodeb b v end sink "
                               "targetnode dstnode destnode destinationnode tonode egress"};

/// \return the text under a spreadsheet's "sep=;" line, and the separators that it may use.
std::pair<std::string_view, std::string_view> ListSeparators(std::string_view text);

/// A CSV file as people save it: any separator, a title, columns in any order or no header.
/// Columns are addressed by their position in the list given; the first two are the nodes.
class Table
{
  public:
    /// \return nothing if the file has neither a header nor a first row that fits without one.
    static std::optional<Table> Open(Input& input, const std::vector<Column>& columns);

    /// \throws InputError if the file is no such table.
    static Table Require(Input& input, const std::vector<Column>& columns);

    bool HasHeader() const
    {
        return m_hasHeader;
    }

    bool Has(size_t column) const
    {
        return m_positions[column].has_value();
    }

    /// \return what follows the name in a header such as "capacity (Gbps)".
    const std::string& GetUnit(size_t column) const
    {
        return m_units[column];
    }

    /// \return the headers that match no column, quoted, for messages.
    const std::string& GetUnknownHeaders() const
    {
        return m_unknownHeaders;
    }

    /// Moves to the next row. \return false at the end.
    bool Next();

    /// \return whether this row stops short of a column, as against leaving its cell empty.
    bool IsCutBefore(size_t column) const
    {
        return m_positions[column] >= m_reader.GetWidth();
    }

    /// \return the user's text in a cell of this row.
    std::string_view GetText(size_t column) const;

    /// \return a cell of this row as a plain number, with its unit if it has one.
    std::string GetNumber(size_t column) const
    {
        return m_decimalMark.Normalize(GetCell(column));
    }

  private:
    Table(Input& input, std::string_view text, char separator, size_t columns);

    bool TakeHeader(const std::vector<Column>& columns);
    bool FitsWithoutHeader(const std::vector<Column>& columns);
    void ObserveNumbers(const std::vector<Column>& columns);
    std::string_view GetCell(size_t column) const;

    Input* m_input;
    CellReader m_reader;
    DecimalMark m_decimalMark;
    std::vector<std::optional<size_t>> m_positions;
    std::vector<std::string> m_units;
    std::string m_unknownHeaders;
    bool m_hasHeader{false};
    Cells m_header;
    size_t m_width{0};
    Cells m_cells;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_TABLE_H
