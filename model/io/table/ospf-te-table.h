// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_TABLE_H
#define OSPF_TE_TABLE_H

#include "ospf-te-record.h"

namespace ns3::ospfte
{

/// How a list is laid out.
struct Layout
{
    CellReader rows; ///< At the first row of data.
    Header header;
    bool isBare; ///< Neither a header nor the user names the columns.
    std::string_view title{};
    Cells countLine{}; ///< The counts of nodes and links, or one of them, above a bare list.
};

/// Says whether a header has the columns that tell its rows apart.
using KeyTest = bool (*)(const Header&);

bool HasBothNodes(const Header& header);

/// \return nothing if the file has neither a header nor rows that fit without one.
std::optional<Layout> FindLayout(Input& input,
                                 const Columns& columns,
                                 const ChosenColumns& chosen,
                                 KeyTest hasKeys);

/// A list as people save it: any separator, a title, columns in any order or no header.
class Table
{
  public:
    /// Says what its columns are taken for. \throws InputError if the file is no such list.
    Table(Input& input,
          const Columns& columns,
          const ChosenColumns& chosen,
          KeyTest hasKeys = HasBothNodes);

    const Layout& GetLayout() const
    {
        return m_layout;
    }

    const Header& GetHeader() const
    {
        return m_layout.header;
    }

    /// Moves to the next row, past any of totals. \return false at the end.
    bool Next();

    /// \return whether this row stops short of a column, as against leaving its cell empty.
    bool IsCutBefore(size_t column) const
    {
        return GetHeader().GetPosition(column) >= m_layout.rows.GetWidth();
    }

    Record GetRow() const
    {
        return {GetHeader(), m_cells, m_decimalMark};
    }

  private:
    void TakeRowOfUnits(const Columns& columns);
    bool LacksNodes() const;
    bool SkipTotals();
    void SkipColumnNumbers();
    void ObserveNumbers(const Columns& columns);

    Input& m_input;
    Layout m_layout;
    DecimalMark m_decimalMark;
    Cells m_cells;
    bool m_hasTotals{false};
};

} // namespace ns3::ospfte

#endif // OSPF_TE_TABLE_H
