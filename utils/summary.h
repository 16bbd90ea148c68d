// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_SUMMARY_H
#define OSPF_TE_SUMMARY_H

#include "../helper/report/ospf-te-page.h"

namespace ns3::ospfte::cli
{

/// Sentences and tables, for the terminal and for a report alike.
class Summary
{
  public:
    using Table = std::vector<Page::Row>;

    /// \param text whole lines
    void Say(const std::string& text);

    /// A table with only its header is left out. \param leftColumns how many hold text
    void Tabulate(Table rows, size_t leftColumns = 1);

    std::string Format() const;

    /// A last column with no heading is for the terminal alone.
    void AddTo(Page& page) const;

  private:
    struct Block
    {
        std::string text;
        Table table{};
        size_t leftColumns{1};
    };

    std::vector<Block> m_blocks;
};

} // namespace ns3::ospfte::cli

#endif // OSPF_TE_SUMMARY_H
