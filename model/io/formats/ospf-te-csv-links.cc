// SPDX-License-Identifier: GPL-2.0-or-later

#include "../links/ospf-te-link-reader.h"
#include "../table/ospf-te-table.h"
#include "ospf-te-formats.h"

namespace ns3::ospfte
{

namespace
{

using namespace link_column;

/// "source,target,capacity" is our own format; any other bare list is a guess.
void
ReportBareColumns(const Input& input, const Layout& layout)
{
    const size_t width = layout.header.headings.size();
    std::string roles;
    for (size_t column = 0; column < width; ++column)
    {
        roles.append(column > 0 ? "," : "").append(LinkColumns()[column].name);
    }
    const std::string remedy = "the columns are taken for " + roles + " (--columns)";
    if (width == 3 && layout.countLine.empty())
    {
        input.Note("there is no header; " + remedy);
    }
    else
    {
        input.ApplyDefault("there is no header", remedy);
    }
}

/// A count line has the nodes and the links, in either order, or one of them.
void
CheckCounts(Input& input, const Cells& counts, size_t nodes, size_t rows)
{
    const auto announces = [&](size_t number) {
        return any_of(counts, [&](const std::string& count) {
            return ToNumber(count) == static_cast<double>(number);
        });
    };
    input.MarkOffset(0);
    if (!announces(rows) && !(counts.size() == 1 && announces(nodes)))
    {
        throw InputError("the counts in the first line do not fit the " + Count(rows, "link") +
                         " between " + Count(nodes, "node") + " below it; is the file cut off?");
    }
    if (counts.size() == 2 && !announces(nodes))
    {
        input.ApplyDefault("the first line's count of nodes is not the " + std::to_string(nodes) +
                               " that have links",
                           "only those are read");
    }
}

} // namespace

Network
ReadCsvLinks(Input& input)
{
    Table table(input, LinkColumns(), ChosenColumns(input.GetOptions(), LinkColumns()));
    const Layout& layout = table.GetLayout();
    const Header& header = layout.header;
    if (!header.unknownRates.empty() && !header.Has(CAPACITY) && !input.GetOptions().capacity)
    {
        throw InputError("no column is called \"capacity\", and " + QuoteAll(header.unknownRates) +
                         " is not known; give --columns=capacity=HEADING, or --capacity");
    }
    if (layout.isBare)
    {
        ReportBareColumns(input, layout);
    }
    NetworkBuilder builder(input, 1e6);
    LinkReader links(input, builder);
    Tally totals(input);
    Tally trailing(input);
    size_t rows = 0;
    while (table.Next())
    {
        // Instances of other problems go on after their links, with flags or limits.
        if (!layout.countLine.empty() && layout.countLine.back() == std::to_string(rows) &&
            layout.rows.GetWidth() < header.headings.size())
        {
            trailing.Add();
            continue;
        }
        ++rows;
        for (const size_t column : {CAPACITY, WEIGHT})
        {
            if (table.IsCutBefore(column) && (column == CAPACITY || header.IsBeyondDoubt(column)))
            {
                throw InputError("the row ends before its " +
                                 std::string(LinkColumns()[column].name));
            }
        }
        if (IsTotal(table.GetRow().GetText(SOURCE)))
        {
            totals.Add();
        }
        links.Add(table.GetRow());
    }
    totals.Report("row", "that may hold totals", "read as a link, since it names two nodes");
    trailing.Report("short row", "after the " + Count(rows, "link") + " announced", "left out");
    if (!layout.countLine.empty() && (layout.isBare || trailing.GetCount() > 0))
    {
        CheckCounts(input, layout.countLine, builder.GetNodeCount(), rows);
    }
    links.Finish();
    return builder.Build();
}

} // namespace ns3::ospfte
