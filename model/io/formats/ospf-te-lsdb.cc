// SPDX-License-Identifier: GPL-2.0-or-later

#include "../dumps/ospf-te-captured-area.h"
#include "../ospf-te-builder.h"
#include "../text/ospf-te-numbers.h"
#include "ospf-te-formats.h"

namespace ns3::ospfte
{

namespace
{

/// Routers divide a reference bandwidth by a link's speed to get its cost; this undoes that.
void
InferCapacities(Input& input, CapturedArea& graph)
{
    const std::optional<Rate>& given = input.GetOptions().referenceBandwidth;
    const double reference = given ? InUnit(*given, 1e6) : 100;
    Tally inferred(input);
    for (AreaInterface& attachment : graph.attachments)
    {
        if (attachment.capacity || attachment.neighbors.empty())
        {
            continue;
        }
        // A drained link's cost says nothing of its speed, but its other end's may.
        const AreaInterface* const opposite =
            attachment.metric == MAX_WEIGHT
                ? graph.FindOpposite(attachment, attachment.neighbors.front())
                : nullptr;
        attachment.capacity =
            Rate{reference / std::max(1.0, (opposite != nullptr ? *opposite : attachment).metric),
                 1e6};
        inferred.Add(attachment.offset);
    }
    const std::string remedy = "each gets " + FormatNumber(reference) +
                               " Mbit/s divided by its cost, which is wrong for a cost set by hand "
                               "(--capacities, --reference-bandwidth)";
    if (!given)
    {
        inferred.Report("interface", "with no capacity", remedy);
    }
    else if (inferred.GetCount() > 0)
    {
        input.Note(Count(inferred.GetCount(), "interface") + " with no capacity; " + remedy);
    }
}

Link
ToLink(const AreaInterface& attachment, const CapturedArea& graph, NodeId source, NodeId target)
{
    const double unit = graph.unit.value_or(1e6);
    Link link{source, target, {{}, {}, attachment.metric}, Way::OneWay, attachment.delay};
    link.figures.capacity = attachment.capacity
                                ? std::optional(Rate{InUnit(*attachment.capacity, unit)})
                                : std::nullopt;
    link.labels = Labels{{attachment.name,
                          attachment.address ? FormatPrefix(*attachment.address) : "",
                          attachment.isLan ? attachment.circuit : ""},
                         {},
                         attachment.circuit,
                         graph.area,
                         attachment.riskGroups};
    return link;
}

} // namespace

Network
ReadLsdb(Input& input)
{
    const ReadOptions& options = input.GetOptions();
    if (options.duplex)
    {
        throw InputError("a database gives each direction apart, so --duplex does not go with it");
    }
    CapturedArea graph = ExtractArea(input, ReadCapture(input));
    if (options.capacities)
    {
        Input::Read(*options.capacities, options, [&](Input& list) {
            ApplyCapacities(list, graph);
        });
    }
    if (!options.capacity || options.referenceBandwidth)
    {
        InferCapacities(input, graph);
    }
    NetworkBuilder builder(input);
    builder.DeclareUnit(graph.unit.value_or(1e6));
    for (const uint32_t router : graph.routers)
    {
        builder.AddNode(FormatAddress(router));
    }
    for (const AreaInterface& attachment : graph.attachments)
    {
        input.MarkOffset(attachment.offset);
        for (const uint32_t neighbor : attachment.neighbors)
        {
            builder.AddLink(ToLink(attachment,
                                   graph,
                                   builder.RequireNode(FormatAddress(attachment.router)),
                                   builder.RequireNode(FormatAddress(neighbor))));
        }
    }
    return builder.Build();
}

} // namespace ns3::ospfte
