// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_NUMBERS_H
#define OSPF_TE_NUMBERS_H

#include "ns3/ospf-te-io.h"

// Each Parse function throws an InputError that says what the text should have been.
namespace ns3::ospfte
{

/// Takes a number, NaN and infinity included, off the start of the text, if one is there.
std::optional<double> TakeNumber(std::string_view& text);

/// \return the number, NaN and infinity included, if that is all the text holds.
std::optional<double> ToNumber(std::string_view text);

/// \return the number at the start of "10 Gbps", and the rest.
std::pair<std::string_view, std::string_view> SplitUnit(std::string_view text);

double ParseNumber(std::string_view text, std::string_view what);
Rate ParseRate(std::string_view text, std::string_view what);
Weight ParseWeight(std::string_view text);

/// \return a whole number within the limit, checked before anything is allocated for it.
uint32_t ParseCount(std::string_view text, uint64_t limit, const char* what);

/// \return the node that a file calls so, when it numbers its nodes from `first`.
NodeId ParseNodeNumber(std::string_view text, uint32_t nodeCount, uint32_t first);

/// \return the rate, with this unit if it has none of its own.
inline Rate
WithUnit(const Rate& rate, std::optional<double> unit)
{
    return {rate.value, rate.unit ? rate.unit : unit};
}

/// \return the rate in a network's unit.
inline double
InUnit(const Rate& rate, double unit)
{
    return rate.unit && *rate.unit != unit ? rate.value * *rate.unit / unit : rate.value;
}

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
    std::optional<char> Resolve(std::string_view number, bool isWhole) const;

    char m_separator;
    bool m_sawPoint{false};
    bool m_sawComma{false};
};

} // namespace ns3::ospfte

#endif // OSPF_TE_NUMBERS_H
