// SPDX-License-Identifier: GPL-2.0-or-later

#include "../dumps/ospf-te-captured-links.h"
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
    for (AreaInterface& interface : graph.interfaces)
    {
        if (interface.capacity || interface.neighbors.empty())
        {
            continue;
        }
        // A drained link's cost says nothing of its speed, but its other end's may.
        const AreaInterface* const opposite =
            interface.metric == MAX_WEIGHT
                ? graph.FindOpposite(interface, interface.neighbors.front())
                : nullptr;
        interface.capacity =
            Rate{reference / std::max(1.0, (opposite != nullptr ? *opposite : interface).metric),
                 1e6};
        inferred.Add(interface.offset);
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

/// \return what the arcs that leave by this interface share.
Link
ToLink(const AreaInterface& interface, uint32_t area, double unit)
{
    Link link{0, 0, {{}, {}, interface.metric}, Way::OneWay, interface.delay};
    if (interface.capacity)
    {
        link.figures.capacity = Rate{InUnit(*interface.capacity, unit)};
    }
    link.labels = Labels{{interface.name,
                          interface.address ? FormatPrefix(*interface.address) : "",
                          interface.isLan ? interface.circuit : ""},
                         {},
                         interface.circuit,
                         area,
                         interface.riskGroups};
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
    const double unit = graph.unit.value_or(1e6);
    builder.DeclareUnit(unit);
    for (const uint32_t router : graph.routers)
    {
        builder.AddNode(FormatAddress(router));
    }
    for (const AreaInterface& interface : graph.interfaces)
    {
        input.MarkOffset(interface.offset);
        Link link = ToLink(interface, graph.area, unit);
        link.source = builder.RequireNode(FormatAddress(interface.router));
        for (const uint32_t neighbor : interface.neighbors)
        {
            link.target = builder.RequireNode(FormatAddress(neighbor));
            builder.AddLink(link);
        }
    }
    return builder.Build();
}

} // namespace ns3::ospfte
