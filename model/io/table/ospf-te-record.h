// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_RECORD_H
#define OSPF_TE_RECORD_H

#include "../text/ospf-te-numbers.h"
#include "../text/ospf-te-units.h"
#include "ospf-te-header.h"

namespace ns3::ospfte
{

/// A row of a list, a cell of a matrix or the attributes of an edge, by column.
class Record
{
  public:
    /// \param decimalMark by default a point, as programs write it
    Record(const Header& header, const Cells& cells, DecimalMark decimalMark = DecimalMark(','))
        : m_header(header),
          m_cells(cells),
          m_decimalMark(decimalMark)
    {
    }

    const Header& GetHeader() const
    {
        return m_header;
    }

    std::string_view GetCell(size_t column) const
    {
        const std::optional<size_t> position = m_header.GetPosition(column);
        return position && *position < m_cells.size() ? std::string_view(m_cells[*position])
                                                      : std::string_view();
    }

    /// \return the user's text.
    std::string_view GetText(size_t column) const
    {
        return UnguardedText(GetCell(column));
    }

    /// \return the cell as a plain number, with its unit if it has one.
    std::string GetNumber(size_t column) const
    {
        return m_decimalMark.Normalize(GetCell(column),
                                       m_header.GetColumn(column).quantity == Quantity::Whole);
    }

    /// \return a rate in its own unit, or else in that of the unit's column or of its heading.
    Rate GetRate(size_t column, size_t unitColumn) const
    {
        Rate rate = ParseRate(GetNumber(column), m_header.GetColumn(column).name);
        if (const std::string_view unit = GetCell(unitColumn); !rate.unit && !unit.empty())
        {
            rate.unit = ToRateUnit(unit);
            if (!rate.unit)
            {
                throw InputError("the unit must be one such as Mbps, not " + Quote(unit));
            }
        }
        rate.unit = rate.unit ? rate.unit : m_header.GetUnit(column);
        return rate;
    }

  private:
    const Header& m_header;
    const Cells& m_cells;
    DecimalMark m_decimalMark;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_RECORD_H
