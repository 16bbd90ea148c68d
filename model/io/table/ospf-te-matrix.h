// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_MATRIX_H
#define OSPF_TE_MATRIX_H

#include "../text/ospf-te-numbers.h"
#include "ospf-te-cells.h"

namespace ns3::ospfte
{

/// Numbers with their sources at the left and their targets above, or a square of them with no
/// names.
class Matrix
{
  public:
    /// Says whether a heading names a node, given the rows below it.
    using NodeTest = std::function<bool(const std::string& name, const std::vector<Cells>& below)>;

    /// Most headings must name nodes, so that one misspelt name gets its own message.
    static std::optional<Matrix> OpenNamed(Input& input, const NodeTest& isNode);

    static std::optional<Matrix> OpenBare(Input& input);

    /// \return the names above; for a bare matrix, the numbers from 0.
    const Cells& GetTargets() const
    {
        return m_targets;
    }

    const Cells& GetSources() const
    {
        return m_sources;
    }

    const std::string& GetCorner() const
    {
        return m_corner;
    }

    /// \return what the corner or the title says the numbers are in.
    std::optional<double> GetUnit() const
    {
        return m_unit;
    }

    /// \return whether a last column of totals is left out.
    bool HasTotals() const
    {
        return m_hasTotals;
    }

    /// \return whether every node's own cell is 0 or empty.
    bool IsDiagonalEmpty() const
    {
        return m_isDiagonalEmpty;
    }

    /// Visits each cell that is not empty, row by row, as a plain number with any unit.
    /// \throws InputError if a row has the wrong length.
    void Visit(const std::function<void(size_t source, size_t target, const std::string& number)>&
                   visit) const;

  private:
    Matrix(const CellReader& rows, bool isNamed);

    bool TakeHeader(const Cells& header, const NodeTest& isNode);
    void Survey();

    CellReader m_rows;
    bool m_isNamed;
    DecimalMark m_decimalMark;
    std::string m_corner;
    Cells m_targets;
    Cells m_sources;
    bool m_hasTotals{false}; ///< In a last column.
    std::optional<double> m_unit;
    bool m_isDiagonalEmpty{true};
};

} // namespace ns3::ospfte

#endif // OSPF_TE_MATRIX_H
