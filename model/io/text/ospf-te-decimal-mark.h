// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_DECIMAL_MARK_H
#define OSPF_TE_DECIMAL_MARK_H

#include <optional>
#include <string>
#include <string_view>

namespace ns3::ospfte
{

/// Tells "1,5" from "1,500" by how the other numbers of a file are written.
class DecimalMark
{
  public:
    explicit DecimalMark(char separator)
        : m_separator(separator)
    {
    }

    void Observe(std::string_view cell);

    /// \return the cell with a decimal point and no thousands marks; its unit, if any, stays.
    /// \param isWhole whether it is known to be whole, so that "1,000" can only be a thousand
    /// \throws InputError if the file leaves open what it means.
    std::string Normalize(std::string_view cell, bool isWhole = false) const;

  private:
    std::optional<char> Resolve(char written) const;

    char m_separator;
    bool m_sawPoint{false};
    bool m_sawComma{false};
};

} // namespace ns3::ospfte

#endif // OSPF_TE_DECIMAL_MARK_H
