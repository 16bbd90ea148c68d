// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-columns.h"

#include "../text/ospf-te-text.h"
#include "../text/ospf-te-units.h"

#include <algorithm>

namespace ns3::ospfte
{

namespace
{

constexpr size_t LONGEST_HEADING = 80;

constexpr std::string_view NODES =
    "router node device host hostname switch site pop city name id end side endpoint vertex "
    "location nodeid nodename routerid routername devicename sitename";
constexpr std::string_view CAPACITIES = "capacity bandwidth bw cap speed rate datarate";
constexpr std::string_view COSTS = "cost unitcost";
constexpr std::string_view WEIGHTS = "ospfcost ospfmetric ospfweight igpcost igpmetric igpweight "
                                     "isiscost isismetric metric weight ospf igp";
constexpr std::string_view INTERFACES = "interface iface intf if ifname interfacename";
constexpr std::string_view ADDRESSES = "address addr ip ipaddress subnet";
constexpr std::string_view BUNDLES = "bundle lag portchannel parentinterface aggregate";
constexpr Column SOURCE_COLUMN{"source",
                               Quantity::Node,
                               NODES,
                               "router node device site hostname host routerid",
                               End::Near};
constexpr Column TARGET_COLUMN{"target", Quantity::Node, NODES, "", End::Far};
constexpr Column UNIT_COLUMN{
    "unit",
    Quantity::Text,
    "unit units uom capacityunit bandwidthunit speedunit speedunits demandunit trafficunit"};

/// Words before or after a column's own that do not change what it is.
constexpr std::string_view QUALIFIERS =
    "link circuit port interface ospf isis igp current configured total peak max avg average mean";

struct EndWords
{
    std::string_view alone;     ///< Name a node's column by themselves.
    std::string_view loose;     ///< The same, if nothing fits better.
    std::string_view ofNumbers; ///< Name a direction.
};

constexpr EndWords NEAR{"source src from origin orig local",
                        "a u start tail ingress 1",
                        "forward fwd ab az atob atoz a local source src"};
constexpr EndWords FAR{
    "target dst dest to destination tgt remote neighbor neighbour nbr peer",
    "b z v end head egress sink 2",
    "reverse rev back backward bwd return ba za btoa ztoa b z remote target dst"};

/// \return whether the text is one of the affixes, before or after something that passes the test.
template <typename Test>
bool
HasAffix(std::string_view text, std::string_view affixes, Test test)
{
    for (std::string_view affix; !(affix = TakeWord(affixes)).empty();)
    {
        if ((StartsWith(text, affix) && test(text.substr(affix.size()))) ||
            (EndsWith(text, affix) && test(text.substr(0, text.size() - affix.size()))))
        {
            return true;
        }
    }
    return false;
}

std::optional<Fit>
FitWords(std::string_view simple, const Column& column)
{
    const bool isNode = column.quantity == Quantity::Node;
    const bool needsEnd = isNode || column.end == End::Far;
    const EndWords& ends = column.end == End::Far ? FAR : NEAR;
    const auto isWord = [&](std::string_view text) { return HasWord(column.words, text); };
    const auto isNoun = [&](std::string_view text) {
        return isWord(text) || (!isNode && HasAffix(text, QUALIFIERS, isWord));
    };
    if (simple == Simplify(column.name))
    {
        return Fit::Exact;
    }
    if (isNode ? HasWord(ends.alone, simple) : !needsEnd && isWord(simple))
    {
        return Fit::Word;
    }
    const bool hasEnd = column.IsNumber() ? HasAffix(simple, ends.ofNumbers, isNoun)
                                          : HasAffix(simple, ends.alone, isNoun) ||
                                                HasAffix(simple, ends.loose, isNoun);
    if ((column.end != End::Neither && hasEnd) || (!needsEnd && isNoun(simple)))
    {
        return Fit::Compound;
    }
    if (HasWord(column.looseWords, simple) ||
        (isNode && HasWord(ends.loose, simple) && !IsDigits(simple)))
    {
        return Fit::Loose;
    }
    return std::nullopt;
}

} // namespace

const Columns&
LinkColumns()
{
    static const Columns columns{
        SOURCE_COLUMN,
        TARGET_COLUMN,
        {"capacity", Quantity::Rate, CAPACITIES, "", End::Near},
        {"cost", Quantity::Number, COSTS, "", End::Near},
        {"weight", Quantity::Whole, WEIGHTS, "", End::Near},
        {"delay", Quantity::Time, "delay latency propagationdelay propdelay"},
        {"reverse_capacity", Quantity::Rate, CAPACITIES, "", End::Far},
        {"reverse_cost", Quantity::Number, COSTS, "", End::Far},
        {"reverse_weight", Quantity::Whole, WEIGHTS, "", End::Far},
        UNIT_COLUMN,
        {"source_interface",
         Quantity::Text,
         INTERFACES,
         "localport sourceport srcport aport porta",
         End::Near},
        {"target_interface",
         Quantity::Text,
         INTERFACES,
         "remoteport targetport dstport bport portb zport portz",
         End::Far},
        {"source_address", Quantity::Text, ADDRESSES, "", End::Near},
        {"target_address", Quantity::Text, ADDRESSES, "", End::Far},
        {"source_bundle", Quantity::Text, BUNDLES, "", End::Near},
        {"target_bundle", Quantity::Text, BUNDLES, "", End::Far},
        {"circuit", Quantity::Text, "circuit circuitid"},
        {"area", Quantity::Text, "area areaid"},
        {"srlg", Quantity::Text, "srlg srlgs riskgroup riskgroups sharedriskgroup"}};
    return columns;
}

const Columns&
DemandColumns()
{
    static const Columns columns{
        SOURCE_COLUMN,
        TARGET_COLUMN,
        {"demand",
         Quantity::Rate,
         "demand demandvalue volume traffic trafficvolume bw bandwidth rate datarate bitrate "
         "throughput load",
         "size amount value flow"},
        UNIT_COLUMN,
        {"date", Quantity::Text, "date day"},
        {"time", Quantity::Text, "time timestamp datetime snapshot", "start starttime"}};
    return columns;
}

const Columns&
WeightColumns()
{
    static const Columns columns{
        SOURCE_COLUMN,
        TARGET_COLUMN,
        {"weight", Quantity::Whole, WEIGHTS, "", End::Near},
        {"cost", Quantity::Whole, "cost"},
        {"reverse_weight", Quantity::Whole, WEIGHTS, "reversecost", End::Far},
        {"split_weight", Quantity::Text, "splitweight"},
        {"interface", Quantity::Text, INTERFACES, "", End::Near},
        {"address", Quantity::Text, ADDRESSES, "", End::Near}};
    return columns;
}

std::optional<std::pair<double, size_t>>
FindUnitInHeading(std::string_view heading, Quantity quantity)
{
    constexpr std::string_view MARKS = "()[]_-,:/ ";
    heading = heading.substr(0, heading.find_last_not_of(")] ") + 1);
    for (size_t at = 0;
         at < heading.size() && (quantity == Quantity::Rate || quantity == Quantity::Time);
         ++at)
    {
        std::string_view name =
            heading.substr(std::min(heading.find_first_not_of(MARKS, at), heading.size()));
        // Short units must stand apart, or "Gateway B" and "delays" would have one.
        const bool standsApart = name.size() < heading.size() - at;
        name.remove_prefix(at > 0 && name.size() > 3 && Simplify(name.substr(0, 3)) == "in" ? 3
                                                                                            : 0);
        // Flow collectors count bytes, not bytes per second.
        if (EndsWith(Simplify(name), "bytes") || HasWord("byte bit bits", Simplify(name)))
        {
            return std::nullopt;
        }
        const std::optional<double> unit =
            quantity == Quantity::Rate ? ToRateUnit(name) : ToTimeUnit(name);
        if (unit && (standsApart || name.size() > 2 || name == "Ms"))
        {
            return std::pair(*unit, at);
        }
    }
    return std::nullopt;
}

std::optional<HeadingFit>
FitHeading(std::string_view heading, const Column& column)
{
    if (heading.size() > LONGEST_HEADING)
    {
        return std::nullopt;
    }
    if (const std::optional<Fit> fit = FitWords(Simplify(heading), column))
    {
        return HeadingFit{*fit};
    }
    if (const auto unit = FindUnitInHeading(heading, column.quantity))
    {
        const std::string name = Simplify(heading.substr(0, unit->second));
        const bool isUnitAlone =
            name.empty() && column.quantity == Quantity::Rate && column.end != End::Far;
        if (const std::optional<Fit> fit = isUnitAlone ? Fit::Loose : FitWords(name, column))
        {
            return HeadingFit{*fit, unit->first};
        }
    }
    const std::optional<Fit> fit =
        FitWords(Simplify(heading.substr(0, heading.find_first_of("(["))), column);
    return fit ? std::optional(column.IsNumber() ? HeadingFit{Fit::Loose, {}, true}
                                                 : HeadingFit{*fit})
               : std::nullopt;
}

} // namespace ns3::ospfte
