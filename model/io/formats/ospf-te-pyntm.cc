// SPDX-License-Identifier: GPL-2.0-or-later

#include "../links/ospf-te-link-reader.h"
#include "../ospf-te-demand-collector.h"
#include "ospf-te-formats.h"

#include <algorithm>

namespace ns3::ospfte
{

namespace
{

struct Row
{
    Cells cells;
    size_t offset;
};

/// \return the rows of each table, without its header. Tabs part the cells, or else spaces.
std::map<std::string, std::vector<Row>>
ReadTables(Input& input)
{
    std::map<std::string, std::vector<Row>> tables;
    std::vector<Row>* table = nullptr;
    std::string_view rest = input.GetText();
    for (std::string_view line; !(line = input.Mark(TakeLine(rest))).empty();)
    {
        if (line.front() == '#')
        {
            continue;
        }
        if (HasWord("INTERFACES_TABLE NODES_TABLE DEMANDS_TABLE RSVP_LSP_TABLE", line))
        {
            table = &tables[std::string(line)];
            TakeLine(rest);
            continue;
        }
        if (table == nullptr)
        {
            throw InputError("expected \"INTERFACES_TABLE\"");
        }
        Row& row = table->emplace_back(Row{{}, input.GetOffset()});
        for (const std::string_view cell :
             Contains(line, "\t") && !Contains(line, "  ") ? Split(line, "\t") : SplitWords(line))
        {
            row.cells.emplace_back(Trim(cell));
        }
    }
    return tables;
}

const Cells&
RequireCells(Input& input, const Row& row, size_t count, const std::string& names)
{
    input.MarkOffset(row.offset);
    if (row.cells.size() < count)
    {
        throw InputError("expected " + Quote(names));
    }
    return row.cells;
}

} // namespace

Network
ReadPyntm(Input& input)
{
    using namespace link_column;
    constexpr double UNIT_OF_RATES = 1e6;
    std::map<std::string, std::vector<Row>> tables = ReadTables(input);
    NetworkBuilder builder(input);
    builder.DeclareUnit(UNIT_OF_RATES);
    LinkReader links(input, builder);
    const Header header = Header::ByPosition(
        {SOURCE, TARGET, SOURCE_INTERFACE, WEIGHT, CAPACITY, CIRCUIT},
        LinkColumns(),
        {"node_object_name", "remote_node_object_name", "name", "cost", "capacity", "circuit_id"});
    Header::Report(input, {&header}, "column");
    const DecimalMark points(',');
    for (const Row& row : tables["INTERFACES_TABLE"])
    {
        links.Add(
            {header, RequireCells(input, row, 5, "node remote_node name cost capacity"), points},
            Way::OneWay);
    }
    for (Row& row : tables["NODES_TABLE"])
    {
        input.MarkOffset(row.offset);
        row.cells.resize(3);
        builder.PlaceNode(builder.FindOrAddNode(row.cells[0]), row.cells[1], row.cells[2]);
    }
    DemandCollector demands(input, UNIT_OF_RATES);
    for (const Row& row : tables["DEMANDS_TABLE"])
    {
        const Cells& cells = RequireCells(input, row, 3, "source dest traffic name");
        const NodeId source = builder.RequireNode(cells[0]);
        demands.Add(source, builder.RequireNode(cells[1]), ParseRate(cells[2], "demand"));
    }
    if (const std::vector<Row>& tunnels = tables["RSVP_LSP_TABLE"]; !tunnels.empty())
    {
        input.ApplyDefaultAt(tunnels.front().offset,
                             "the model has " + Count(tunnels.size(), "RSVP LSP"),
                             "they are left out, and all traffic follows OSPF");
    }
    links.Finish();
    Network network = builder.Build();
    return {std::move(network), demands.Finish()};
}

} // namespace ns3::ospfte
