// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_RECORD_H
#define OSPF_TE_RECORD_H

#include "../text/ospf-te-numbers.h"
#include "../text/ospf-te-units.h"
#include "ospf-te-header.h"

namespace ns3::ospfte
{

/// A row of a list, a cell of a matrix or the attributes of an edge, by column.
struct Record
{
    const Header& header;
    const Cells& cells;
    DecimalMark decimalMark{','}; ///< By default a point, as programs write it.

    std::string_view GetCell(size_t column) const
    {
        const std::optional<size_t> position = header.GetPosition(column);
        return position && *position < cells.size() ? std::string_view(cells[*position])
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
        return decimalMark.Normalize(GetCell(column),
                                     (*header.columns)[column].quantity == Quantity::Whole);
    }

    /// \return a rate in its own unit, or else in that of the unit's column or of its heading.
    Rate GetRate(size_t column, size_t unitColumn) const
    {
        Rate rate = ParseRate(GetNumber(column), (*header.columns)[column].name);
        if (const std::string_view unit = GetCell(unitColumn); !rate.unit && !unit.empty())
        {
            rate.unit = ToRateUnit(unit);
            if (!rate.unit)
            {
                throw InputError("the unit must be one such as Mbps, not " + Quote(unit));
            }
        }
        return WithUnit(rate, header.GetUnit(column));
    }
};

} // namespace ns3::ospfte

#endif // OSPF_TE_RECORD_H
