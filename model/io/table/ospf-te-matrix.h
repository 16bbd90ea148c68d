// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_MATRIX_H
#define OSPF_TE_MATRIX_H

#include "../text/ospf-te-numbers.h"
#include "ospf-te-cells.h"

namespace ns3::ospfte
{

/// Numbers with their sources at the left and their targets above, or a square of them with no
/// names.
struct Matrix
{
    CellReader rows;
    bool isNamed;
    DecimalMark decimalMark{rows.GetSeparator()};
    std::string corner{};
    Cells targets{}; ///< The names above; for a bare matrix, the numbers from 0.
    Cells sources{};
    std::optional<double> unit{}; ///< What the corner or the title says the numbers are in.
    bool hasTotals{false};        ///< In a last column, which is left out.
    bool isDiagonalEmpty{true};   ///< Every node's own cell is 0 or empty.

    /// Visits each cell that is not empty, row by row, as a plain number with any unit.
    /// \throws InputError if a row has the wrong length.
    void Visit(const std::function<void(size_t source, size_t target, const std::string& number)>&
                   visit) const;
};

/// Says whether a heading names a node, given the rows below it.
using NodeTest = std::function<bool(const std::string& name, const std::vector<Cells>& below)>;

/// Most headings must name nodes, so that one misspelt name gets its own message.
std::optional<Matrix> FindNamedMatrix(Input& input, const NodeTest& isNode);

std::optional<Matrix> FindBareMatrix(Input& input);

} // namespace ns3::ospfte

#endif // OSPF_TE_MATRIX_H
