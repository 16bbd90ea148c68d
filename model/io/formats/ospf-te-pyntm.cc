// SPDX-License-Identifier: GPL-2.0-or-later

#include "../links/ospf-te-link-reader.h"
#include "../ospf-te-demand-collector.h"
#include "ospf-te-formats.h"

namespace ns3::ospfte
{

namespace
{

struct PyntmRow
{
    Cells cells;
    size_t offset;
};

/// \return the rows of each table, without its header.
std::map<std::string, std::vector<PyntmRow>>
ReadTables(Input& input)
{
    std::map<std::string, std::vector<PyntmRow>> tables;
    std::vector<PyntmRow>* table = nullptr;
    // A spreadsheet may have saved it with commas.
    const std::string_view start = input.GetText().substr(0, 100);
    const size_t mark = start.find_first_of("\t,;");
    CellReader reader(input, input.GetText(), mark == std::string_view::npos ? ' ' : start[mark]);
    for (Cells cells; reader.Next(cells);)
    {
        if (const std::string name = Simplify(cells[0]);
            HasWord("interfacestable nodestable demandstable rsvplsptable", name))
        {
            table = &tables[name];
            reader.Next(cells);
            continue;
        }
        if (table == nullptr)
        {
            throw InputError("expected \"INTERFACES_TABLE\"");
        }
        PyntmRow& row = table->emplace_back(PyntmRow{{}, input.GetOffset()});
        for (const std::string& cell : cells)
        {
            // Files that were edited by hand mix spaces with their tabs.
            const Words parts = Contains(cell, "  ") ? SplitWords(cell) : Words{cell};
            row.cells.insert(row.cells.end(), parts.begin(), parts.end());
        }
    }
    return tables;
}

const Cells&
RequireCells(Input& input, const PyntmRow& row, size_t count, const std::string& names)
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
    std::map<std::string, std::vector<PyntmRow>> tables = ReadTables(input);
    NetworkBuilder builder(input);
    builder.DeclareUnit(UNIT_OF_RATES);
    LinkReader links(input, builder);
    const Header header = MatchByPosition(
        {SOURCE, TARGET, SOURCE_INTERFACE, WEIGHT, CAPACITY, CIRCUIT},
        LinkColumns(),
        {"node_object_name", "remote_node_object_name", "name", "cost", "capacity", "circuit_id"});
    ReportHeaders(input, {&header});
    for (const PyntmRow& row : tables["interfacestable"])
    {
        links.Add({header, RequireCells(input, row, 5, "node remote_node name cost capacity")},
                  Way::OneWay);
    }
    for (PyntmRow& row : tables["nodestable"])
    {
        input.MarkOffset(row.offset);
        row.cells.resize(3);
        builder.PlaceNode(builder.FindOrAddNode(row.cells[0]), row.cells[1], row.cells[2]);
    }
    DemandCollector demands(input, UNIT_OF_RATES);
    for (const PyntmRow& row : tables["demandstable"])
    {
        const Cells& cells = RequireCells(input, row, 3, "source dest traffic name");
        const NodeId source = builder.RequireNode(cells[0]);
        demands.Add(source, builder.RequireNode(cells[1]), ParseRate(cells[2], "demand"));
    }
    if (const std::vector<PyntmRow>& tunnels = tables["rsvplsptable"]; !tunnels.empty())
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
