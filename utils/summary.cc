// SPDX-License-Identifier: GPL-2.0-or-later

#include "summary.h"

#include "../model/io/text/ospf-te-text.h"
#include "../model/support/ospf-te-checks.h"

namespace ns3::ospfte::cli
{

void
Summary::Say(const std::string& text)
{
    if (m_blocks.empty() || !m_blocks.back().table.empty())
    {
        m_blocks.emplace_back();
    }
    m_blocks.back().text += text;
}

void
Summary::Tabulate(Table rows, size_t leftColumns)
{
    if (rows.size() > 1)
    {
        m_blocks.push_back({"", std::move(rows), leftColumns});
    }
}

std::string
Summary::Format() const
{
    std::string whole;
    for (const auto& [text, table, leftColumns] : m_blocks)
    {
        whole += (whole.empty() ? "" : "\n") +
                 (table.empty() ? text : FormatTextTable(table, leftColumns));
    }
    return whole;
}

void
Summary::AddTo(Page& page) const
{
    for (const Block& block : m_blocks)
    {
        Table table = block.table;
        for (Page::Row& row : table)
        {
            row.resize(row.size() - (block.table.front().back().empty() ? 1 : 0));
        }
        if (!table.empty())
        {
            page.AddTable(table);
        }
        for (const std::string_view line : SplitWords(block.text, "\n"))
        {
            page.AddParagraph(std::string(line));
        }
    }
}

} // namespace ns3::ospfte::cli
