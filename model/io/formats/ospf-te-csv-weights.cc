// SPDX-License-Identifier: GPL-2.0-or-later

#include "../ospf-te-node-finder.h"
#include "../table/ospf-te-table.h"
#include "../text/ospf-te-numbers.h"

namespace ns3::ospfte
{

namespace
{

enum WeightColumn : size_t
{
    SOURCE,
    TARGET,
    WEIGHT
};

/// \return the weights that the rows give, and 0 for the other arcs.
Weights
ReadRows(Input& input, const Network& network)
{
    Table table = Table::Require(
        input,
        {SOURCE_COLUMN,
         TARGET_COLUMN,
         {"weight", "weight metric ospf ospfweight ospfcost ospfmetric igpweight igpmetric", true},
         {"cost", "cost"},
         {"split_weight", "splitweight"}});
    if (table.Has(WEIGHT + 2))
    {
        throw InputError("these are weights of optimal-split, which hold only with its shares; "
                         "ordinary OSPF splits evenly, so take those of even-split or tuned");
    }
    // Routers call a weight a cost, but a links file has both.
    const size_t column = table.Has(WEIGHT) ? WEIGHT : WEIGHT + 1;
    if (!table.Has(column))
    {
        throw InputError("no column is called \"weight\"");
    }
    std::map<std::pair<NodeId, NodeId>, std::vector<ArcId>> waiting;
    for (ArcId arc = network.GetArcCount(); arc-- > 0;)
    {
        waiting[{network.GetArc(arc).source, network.GetArc(arc).target}].push_back(arc);
    }
    const NodeFinder nodes(network);
    Weights weights(network.GetArcCount());
    while (table.Next())
    {
        const NodeId source = nodes.Require(table.GetText(SOURCE));
        const NodeId target = nodes.Require(table.GetText(TARGET));
        const auto arcs = waiting.find({source, target});
        if (arcs == waiting.end())
        {
            throw InputError("the network has no link " + network.Describe(source, target));
        }
        if (arcs->second.empty())
        {
            throw InputError(network.Describe(source, target) + " has more weights than links");
        }
        weights[arcs->second.back()] = ParseWeight(table.GetNumber(column));
        arcs->second.pop_back();
    }
    return weights;
}

} // namespace

Weights
ReadWeights(const File& file, const Network& network, const ReadOptions& options)
{
    return Input::Read(file, options, [&](Input& input) {
        const Weights given = ReadRows(input, network);
        const std::vector<std::optional<ArcId>> reverse = PairArcs(network);
        Weights weights = given;
        Tally mirrored;
        for (ArcId arc = 0; arc < weights.size(); ++arc)
        {
            if (given[arc] > 0)
            {
                continue;
            }
            weights[arc] = reverse[arc] ? given[*reverse[arc]] : 0;
            if (weights[arc] == 0)
            {
                throw InputError(
                    "the file gives no weight for " +
                    network.Describe(network.GetArc(arc).source, network.GetArc(arc).target));
            }
            mirrored.Add(input);
        }
        mirrored.Report(input, "link", "with a weight in one direction only", "it serves for both");
        return weights;
    });
}

} // namespace ns3::ospfte
