// SPDX-License-Identifier: GPL-2.0-or-later

#include "../links/ospf-te-link-reader.h"
#include "../table/ospf-te-matrix.h"
#include "ospf-te-formats.h"

#include <cmath>

namespace ns3::ospfte
{

namespace
{

struct Entry
{
    std::string number;
    size_t offset;
};

using Entries = std::map<std::pair<NodeId, NodeId>, Entry>;

bool
HeadsARow(const std::string& name, const std::vector<Cells>& below)
{
    return any_of(below, [&](const Cells& row) {
        return row[0] == name ||
               (row[0].size() == name.size() && Simplify(name).size() == name.size() &&
                Simplify(row[0]) == Simplify(name));
    });
}

/// A list of links may be square too, but its diagonal holds a capacity, which is not 0.
std::optional<Matrix>
Open(Input& input, bool isCertain)
{
    std::optional<Matrix> matrix = FindBareMatrix(input);
    if (matrix && (isCertain || matrix->targets.size() > 6 ||
                   (matrix->isDiagonalEmpty && matrix->targets.size() > 2)))
    {
        return matrix;
    }
    matrix = FindNamedMatrix(input, HeadsARow);
    if (!matrix || isCertain)
    {
        return matrix;
    }
    const Cells& sources = matrix->sources;
    const Cells& targets = matrix->targets;
    const bool isSquare = targets.size() > 1 && std::set(sources.begin(), sources.end()) ==
                                                    std::set(targets.begin(), targets.end());
    const bool startsAlike = !sources.empty() && FoldName(sources[0]) == FoldName(targets[0]);
    return (matrix->corner.empty() ? isSquare || startsAlike : isSquare && matrix->isDiagonalEmpty)
               ? matrix
               : std::nullopt;
}

Entries
ReadEntries(Input& input, const Matrix& matrix, NetworkBuilder& builder)
{
    for (const std::string& name : matrix.targets)
    {
        builder.AddNode(name);
    }
    Entries entries;
    matrix.Visit([&](size_t row, size_t target, const std::string& number) {
        // Matrices of distances mark a missing link with -1 or infinity.
        const double value = ToNumber(number).value_or(1);
        const NodeId source = builder.RequireNode(matrix.sources[row]);
        if (value != 0 && value != -1 && value != HUGE_VAL)
        {
            RequireAtMost(entries.size() + 1, MOST_ARCS, "arcs");
            entries[{source, target}] = {number, input.GetOffset()};
        }
    });
    if (std::set(matrix.sources.begin(), matrix.sources.end()).size() != matrix.sources.size() ||
        matrix.sources.size() != matrix.targets.size())
    {
        throw InputError("the matrix needs one row for each of its " +
                         Count(matrix.targets.size(), "column"));
    }
    return entries;
}

Header
ChooseMeaning(const Input& input, const Matrix& matrix, const Entries& entries)
{
    const ColumnOrder chosen = ChosenColumns(input.GetOptions(), LinkColumns()).order;
    std::optional<size_t> meaning;
    if (!chosen.empty())
    {
        meaning = chosen.back();
    }
    else if (all_of(entries, [](const auto& entry) { return ToNumber(entry.second.number) == 1; }))
    {
        input.Note("this is an adjacency matrix; each 1 is a link");
    }
    else
    {
        input.ApplyDefault("an adjacency matrix does not say what its numbers are",
                           "they are taken for capacities (--columns=weight, --columns=capacity)");
        meaning = link_column::CAPACITY;
    }
    Header header = MatchByPosition({meaning}, LinkColumns(), {"the cells"});
    if (matrix.unit && header.Has(link_column::CAPACITY))
    {
        header.matches[link_column::CAPACITY]->unit = matrix.unit;
    }
    if (meaning)
    {
        ReportHeaders(input, {&header});
    }
    return header;
}

} // namespace

bool
IsAdjacencyMatrix(Input& input)
{
    try
    {
        return Open(input, false).has_value();
    }
    catch (const InputError&)
    {
        return false; // The reader of lists will name the fault.
    }
}

Network
ReadAdjacency(Input& input)
{
    const std::optional<Matrix> matrix =
        IsAdjacencyMatrix(input) ? Open(input, false) : Open(input, true);
    if (!matrix)
    {
        throw InputError(
            "expected a square matrix, with or without the nodes' names above and at its left");
    }
    NetworkBuilder builder(input, 1e6);
    const Entries entries = ReadEntries(input, *matrix, builder);
    const Header header = ChooseMeaning(input, *matrix, entries);
    bool isSymmetric = !input.GetOptions().directed;
    bool hasUpper = false;
    bool hasLower = false;
    for (const auto& [pair, entry] : entries)
    {
        const auto back = entries.find({pair.second, pair.first});
        isSymmetric = isSymmetric && back != entries.end() && back->second.number == entry.number;
        hasUpper = hasUpper || pair.first < pair.second;
        hasLower = hasLower || pair.first > pair.second;
    }
    const bool isTriangle = !hasUpper || !hasLower;
    if (isTriangle && !isSymmetric && !input.GetOptions().directed)
    {
        input.Note(
            "only one triangle of the matrix is filled; each entry is a duplex link (--directed)");
    }
    LinkReader links(input, builder);
    for (const auto& [pair, entry] : entries)
    {
        input.MarkOffset(entry.offset);
        if (!isSymmetric || pair.first <= pair.second)
        {
            builder.AddLink(links.Read({header, {entry.number}},
                                       pair.first,
                                       pair.second,
                                       isSymmetric || isTriangle ? Way::Duplex : Way::OneWay));
        }
    }
    links.Finish();
    return builder.Build();
}

} // namespace ns3::ospfte
