// SPDX-License-Identifier: GPL-2.0-or-later

#include "../dumps/ospf-te-dump.h"
#include "../ospf-te-builder.h"
#include "../text/ospf-te-numbers.h"
#include "ospf-te-formats.h"

namespace ns3::ospfte
{

namespace
{

/// Routers divide a reference bandwidth by a link's speed to get its cost; this undoes that.
void
InferCapacities(Input& input, CapturedLinks& links)
{
    const std::optional<Rate>& given = input.GetOptions().referenceBandwidth;
    const double reference = given ? InUnit(*given, 1e6) : 100;
    Tally inferred(input);
    for (AreaInterface& interface : links.interfaces)
    {
        if (interface.capacity || interface.neighbors.empty())
        {
            continue;
        }
        // A drained link's cost says nothing of its speed, but its other end's may.
        const AreaInterface* const opposite =
            interface.metric == MAX_WEIGHT && interface.configuredCost.value_or(0) == 0
                ? links.FindOpposite(interface, interface.neighbors.front())
                : nullptr;
        const AreaInterface& telling = opposite != nullptr ? *opposite : interface;
        const double cost =
            telling.configuredCost.value_or(0) > 0 ? *telling.configuredCost : telling.metric;
        interface.capacity = Rate{reference / std::max(1.0, cost), 1e6};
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
ToLink(const AreaInterface& interface, size_t number, double unit)
{
    Link link{0, 0, {{}, {}, interface.metric}, Way::OneWay, interface.delay};
    if (interface.capacity)
    {
        link.figures.capacity = Rate{InUnit(*interface.capacity, unit)};
    }
    LinkEnd near{interface.name, interface.address ? FormatPrefix(*interface.address) : ""};
    // Links from one address are those of a point-to-multipoint interface.
    const bool hasOwnAddress = interface.address && interface.address->IsOneAddress() &&
                               interface.type != RouterLink::Type::Virtual;
    near.lan = hasOwnAddress ? near.address : std::to_string(number);
    near.port = interface.sharesName ? interface.name : near.lan;
    link.labels = Labels{near, {}, interface.circuit, interface.area, interface.riskGroups};
    return link;
}

/// The arcs come in the order of the interfaces and their neighbours.
Network
BuildNetwork(Input& input, const CapturedLinks& links)
{
    NetworkBuilder builder(input);
    builder.LeaveAreas();
    const double unit = links.unit.value_or(1e6);
    builder.DeclareUnit(unit);
    for (const RouterId router : links.routers)
    {
        builder.AddNode(FormatAddress(router));
    }
    std::vector<const AreaInterface*> interfaceOfArc;
    for (const AreaInterface& interface : links.interfaces)
    {
        input.MarkOffset(interface.offset);
        Link link = ToLink(interface, interfaceOfArc.size(), unit);
        link.source = builder.RequireNode(FormatAddress(interface.router));
        for (const RouterId neighbor : interface.neighbors)
        {
            link.target = builder.RequireNode(FormatAddress(neighbor));
            builder.AddLink(link);
            interfaceOfArc.push_back(&interface);
        }
    }
    Network network = builder.Build();
    for (ArcId arc = 0; arc < network.GetArcCount(); ++arc)
    {
        InterfaceFacts facts = network.GetInterfaceFacts(arc);
        facts.configuredCost = interfaceOfArc[arc]->configuredCost;
        facts.sharesName = interfaceOfArc[arc]->sharesName;
        facts.isVirtual = interfaceOfArc[arc]->type == RouterLink::Type::Virtual;
        network.SetInterfaceFacts(arc, facts);
    }
    return network;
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
    const Capture capture = ReadCapture(input);
    const CurrentLsas lsas = SelectCurrentLsas(input, capture);
    CapturedLinks links = ExtractLinks(input, capture, lsas);
    if (options.capacities)
    {
        Input::Read(*options.capacities, options, [&](Input& list) {
            ApplyCapacities(list, links);
        });
    }
    if (!options.capacity || options.referenceBandwidth)
    {
        InferCapacities(input, links);
    }
    Network network = BuildNetwork(input, links);
    const Dump dump{input, capture, lsas, links};
    ReadPrefixes(dump, network);
    ReadSummaries(dump, network);
    AddUnshownPrefixes(dump, network);
    CheckDistances(dump, network);
    return network;
}

} // namespace ns3::ospfte
