// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_HEADER_H
#define OSPF_TE_HEADER_H

#include "ospf-te-chosen-columns.h"

namespace ns3::ospfte
{

/// \return the headings in quotes, for messages.
std::string QuoteAll(const Cells& headings);

/// Which of a table's columns, or of an edge's attributes, is which.
class Header
{
  public:
    /// Gives each column the heading that fits it best, unless the cells below say otherwise.
    /// \param rows the first few
    Header(Cells headings,
           const Columns& columns,
           const ChosenColumns& chosen = {},
           const std::vector<Cells>& rows = {});

    /// \param headings may be empty, for a file that has none
    static Header ByPosition(const std::vector<std::optional<size_t>>& order,
                             const Columns& columns,
                             Cells headings = {});

    bool Has(size_t column) const
    {
        return m_matches[column].has_value();
    }

    std::optional<size_t> GetPosition(size_t column) const
    {
        return Has(column) ? std::optional(m_matches[column]->position) : std::nullopt;
    }

    std::optional<double> GetUnit(size_t column) const
    {
        return Has(column) ? m_matches[column]->fit.unit : std::nullopt;
    }

    /// \pre Has(column)
    const HeadingFit& GetFit(size_t column) const
    {
        return m_matches[column]->fit;
    }

    const Column& GetColumn(size_t column) const
    {
        return (*m_columns)[column];
    }

    const Cells& GetHeadings() const
    {
        return m_headings;
    }

    /// \return the headings that no column took, though their cells could be rates.
    const Cells& GetUnknownRates() const
    {
        return m_unknownRates;
    }

    void SetUnit(size_t column, double unit)
    {
        m_matches[column]->fit.unit = unit;
    }

    /// \throws InputError if two headings fit a column equally well.
    void RequireNoTie() const;

    /// Tells what each heading was taken for, and applies the defaults that this needs.
    /// \param noun "column" or "attribute"
    static void Report(const Input& input,
                       const std::vector<const Header*>& headers,
                       const std::string& noun);

  private:
    struct Match
    {
        size_t position;
        HeadingFit fit;
    };

    void Assign(size_t position, size_t column, const HeadingFit& fit);
    std::optional<size_t> FindColumnAt(size_t position) const;
    bool MayMatter(size_t position) const;

    const Columns* m_columns;
    Cells m_headings;
    std::vector<std::optional<Match>> m_matches;
    std::vector<bool> m_isRival; ///< By position: it fits a column that another heading took.
    std::string m_tie;
    Cells m_unknownRates;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_HEADER_H
