// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../network/areas/ospf-te-autonomous-system.h"
#include "../../network/ospf-te-network-checks.h"
#include "../../support/ospf-te-ranges.h"
#include "../../weights/ospf-te-weights.h"
#include "../links/ospf-te-link.h"
#include "../ospf-te-node-finder.h"
#include "../table/ospf-te-table.h"
#include "../text/ospf-te-addresses.h"

#include <algorithm>

namespace ns3::ospfte
{

namespace
{

struct Row
{
    Weight weight;
    size_t offset;
    std::string name{};
    std::string address{};
};

using RowsByPair = std::map<std::pair<NodeId, NodeId>, std::vector<Row>>;

RowsByPair
ReadRows(Input& input, const Network& network)
{
    Table table(input, WeightColumns(), {});
    const Header& header = table.GetHeader();
    if (header.Has(weight_column::SPLIT_WEIGHT))
    {
        throw InputError("these are weights of optimal-split, which hold only with its shares; "
                         "ordinary OSPF splits evenly, so take those of even-split or tuned");
    }
    // Routers call a weight a cost, but a links file has both.
    const size_t column =
        header.Has(weight_column::WEIGHT) ? weight_column::WEIGHT : weight_column::COST;
    if (!header.Has(column))
    {
        throw InputError("no column is called \"weight\"");
    }
    NodeFinder nodes(network, &input);
    RowsByPair rows;
    while (table.Next())
    {
        const Record row = table.GetRow();
        const NodeId source = nodes.Require(row.GetText(SOURCE));
        const NodeId target = nodes.Require(row.GetText(TARGET));
        rows[{source, target}].push_back({ParseWeight(row.GetNumber(column)),
                                          input.GetOffset(),
                                          std::string(row.GetText(weight_column::INTERFACE)),
                                          std::string(row.GetText(weight_column::ADDRESS))});
        if (!row.GetCell(weight_column::REVERSE_WEIGHT).empty())
        {
            rows[{target, source}].push_back(
                {ParseWeight(row.GetNumber(weight_column::REVERSE_WEIGHT)), input.GetOffset()});
        }
    }
    return rows;
}

/// A row goes to the arc with its address or interface, and else to the first that is left.
void
AssignToParallels(Input& input,
                  const Network& network,
                  const std::vector<Row>& rows,
                  std::vector<ArcId> arcs,
                  Weights& weights,
                  Tally& unsure)
{
    const bool hasChoice = arcs.size() > 1;
    for (const Row& row : rows)
    {
        const auto fits = [&](ArcId arc) {
            const std::string address = network.GetInterfaceFacts(arc).address;
            const std::string name = network.GetInterfaceName(arc);
            // One vendor prints an address where another prints its subnet.
            const std::optional<Prefix> ours = ToPrefix(address);
            const std::optional<Prefix> theirs = ToPrefix(row.address);
            if (!row.name.empty() && !name.empty())
            {
                return row.name == name;
            }
            return !ours || !theirs || ours->Holds(theirs->address) || theirs->Holds(ours->address);
        };
        const auto arc = hasChoice ? boost::find_if(arcs, fits) : arcs.begin();
        input.MarkOffset(row.offset);
        if (arc == arcs.end())
        {
            throw InputError("none of these parallel links leaves by " +
                             Quote(row.name.empty() ? row.address : row.name));
        }
        if (const InterfaceFacts facts = network.GetInterfaceFacts(*arc);
            hasChoice && facts.area && !facts.address.empty() && row.address.empty() &&
            row.name.empty())
        {
            unsure.Add();
        }
        weights[*arc] = row.weight;
        arcs.erase(arc);
    }
}

/// Release 0.2.0 read one area of a database, and saved weights for that alone.
/// \return for each arc, whether the rows are meant to cover it.
std::vector<bool>
FindCoveredArcs(const Input& input, const Network& network, const RowsByPair& rowsByPair)
{
    const auto cover = [&](std::optional<AreaId> area) {
        return Collect<bool>(irange(network.GetArcCount()), [&](ArcId arc) {
            const Arc& ends = network.GetArc(arc);
            const bool isUnlisted = network.GetInterfaceFacts(arc).isVirtual &&
                                    rowsByPair.count({ends.source, ends.target}) == 0;
            return !isUnlisted && (!area || GetArea(network, arc) == area);
        });
    };
    std::vector<AreaId> areas;
    if (network.HasAreas() && HasGivenWeights(network) && !rowsByPair.empty())
    {
        const auto [source, target] = rowsByPair.begin()->first;
        areas = Collect<AreaId>(network.FindArcs(source, target),
                                [&](ArcId arc) { return GetArea(network, arc); });
        boost::sort(areas);
        areas.insert(areas.begin(), input.GetOptions().area.value_or(BACKBONE));
    }
    for (const AreaId area : areas)
    {
        const auto fits = [&](const RowsByPair::value_type& entry) {
            const std::vector<ArcId> arcs = network.FindArcs(entry.first.first, entry.first.second);
            return entry.second.size() <= static_cast<size_t>(boost::count_if(arcs, [&](ArcId arc) {
                       return GetArea(network, arc) == area;
                   }));
        };
        if (all_of(rowsByPair, fits))
        {
            input.Note("these weights are for area " + FormatAddress(area) +
                       "; the other areas keep today's");
            return cover(area);
        }
    }
    return cover(std::nullopt);
}

/// \return the weights that the rows give, their own for the arcs that they do not cover, and 0 for
/// the rest.
Weights
AssignRows(Input& input, const Network& network, const RowsByPair& rowsByPair)
{
    const auto total = Sum<size_t>(rowsByPair, [](const auto& pair) { return pair.second.size(); });
    const bool isDoubled = total == size_t{2} * network.GetArcCount();
    const std::vector<bool> isCovered = FindCoveredArcs(input, network, rowsByPair);
    Weights weights = Collect<Weight>(irange(network.GetArcCount()), [&](ArcId arc) {
        return isCovered[arc] ? 0 : network.GetArc(arc).weight.value();
    });
    Tally repeated(input);
    Tally unsure(input);
    for (const auto& [pair, rows] : rowsByPair)
    {
        const std::vector<ArcId> arcs = Select(network.FindArcs(pair.first, pair.second),
                                               [&](ArcId arc) { return isCovered[arc]; });
        input.MarkOffset(rows[std::min(arcs.size(), rows.size() - 1)].offset);
        if (arcs.empty())
        {
            throw InputError("the network has no link " +
                             network.Describe(pair.first, pair.second));
        }
        if (rows.size() <= arcs.size())
        {
            AssignToParallels(input, network, rows, arcs, weights, unsure);
            continue;
        }
        std::vector<ArcId> byRow = ListArcsByRow(network, pair.first, pair.second);
        // Since the weights were saved, a bundle may have got one row, or the file --directed.
        if (arcs.size() == 1 && (isDoubled || !network.GetInterfaceName(arcs[0]).empty()))
        {
            byRow.assign(rows.size(), arcs[0]);
        }
        if (byRow.size() != rows.size())
        {
            throw InputError(
                network.Describe(pair.first, pair.second) +
                " has more weights than links; if the network lists both directions, try --duplex");
        }
        for (size_t index = 0; index < rows.size(); ++index)
        {
            Weight& weight = weights[byRow[index]];
            if (weight > 0 && weight != rows[index].weight)
            {
                repeated.Add(rows[index].offset);
            }
            weight = weight > 0 ? std::min(weight, rows[index].weight) : rows[index].weight;
        }
    }
    unsure.Report("row",
                  "that could be for any of several parallel links",
                  "they are taken in the database's order, which may change; a column \"address\" "
                  "would settle it");
    repeated.Report("row",
                    "with another weight for the same arc",
                    "the lowest weight counts, as it would between parallel links");
    return weights;
}

/// A file with a row for every link may leave out the ways back. One with fewer lists changes.
/// \param listed 0 where the file gives no weight
Weights
FillGaps(Input& input, const Network& network, const Weights& listed)
{
    const std::vector<std::optional<ArcId>> reverse = PairArcs(network);
    const std::vector<ArcId> gaps =
        Select(irange(network.GetArcCount()), [&](ArcId arc) { return listed[arc] == 0; });
    const auto unlisted = boost::find_if(gaps, [&](ArcId arc) {
        return !reverse[arc] || listed[*reverse[arc]] == 0;
    });
    const bool listsChanges = unlisted != gaps.end();
    if (listsChanges && (!HasGivenWeights(network) || gaps.size() == listed.size()))
    {
        throw InputError("the file gives no weight for " + network.DescribeArc(*unlisted));
    }
    Weights weights = listed;
    Tally filled(input);
    Tally passedOver(input);
    for (const ArcId arc : gaps)
    {
        weights[arc] =
            listsChanges ? network.GetArc(arc).weight.value() : listed[reverse[arc].value()];
        filled.Add(0);
        if (listsChanges &&
            any_of(network.FindArcs(network.GetArc(arc).source, network.GetArc(arc).target),
                   [&](ArcId parallel) { return listed[parallel] > 0; }))
        {
            passedOver.Add(0);
        }
    }
    passedOver.Report("arc",
                      "with no row, beside a parallel link that has one",
                      "a row changes one link only, so give each its own");
    if (listsChanges)
    {
        filled.Report(
            "arc",
            "with no weight in this file",
            "they keep the network's own, also where the opposite direction has a new one");
    }
    else
    {
        filled.Report("link", "with a weight in one direction only", "it serves for both");
    }
    return weights;
}

} // namespace

Weights
ReadWeights(const File& file, const Network& network, const ReadOptions& options)
{
    return Input::Read(file, options, [&](Input& input) {
        const Weights given = AssignRows(input, network, ReadRows(input, network));
        input.MarkOffset(input.GetText().size());
        // On a LAN, a row for one neighbour gives the interface's weight.
        Weights byInterface(given.size());
        for (ArcId arc = 0; arc < given.size(); ++arc)
        {
            byInterface[network.GetInterface(arc)] =
                std::max(byInterface[network.GetInterface(arc)], given[arc]);
        }
        const Weights listed = Collect<Weight>(irange(network.GetArcCount()), [&](ArcId arc) {
            return given[arc] > 0 ? given[arc] : byInterface[network.GetInterface(arc)];
        });
        Weights weights = FillGaps(input, network, listed);
        RequireWeights(network, weights);
        return weights;
    });
}

} // namespace ns3::ospfte
