// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-columns.h"

#include "../../support/ospf-te-ranges.h"
#include "../text/ospf-te-text.h"
#include "../text/ospf-te-units.h"

#include <algorithm>

namespace ns3::ospfte
{

namespace
{

constexpr size_t LONGEST_HEADING = 80;
constexpr size_t LONGEST_WORD = 22; ///< "gigabytes per second" and "propagationdelay" fit.

constexpr std::string_view NODES = "router node device host switch site pop city name id end side "
                                   "endpoint vertex location loc rtr pe sys system";
constexpr std::string_view CAPACITIES = "capacity bandwidth bw cap speed rate datarate";
constexpr std::string_view NO_CAPACITIES = "used unused usage util free avail spare remain resid "
                                           "reserv traffic load demand flow error loss";
constexpr std::string_view COSTS = "cost unitcost";
constexpr std::string_view WEIGHTS =
    "ospfmetric ospfweight igpmetric igpweight metric weight isismetric wt ospf igp";
constexpr std::string_view NO_WEIGHTS = "temetric teweight new propos plan";
constexpr std::string_view INTERFACES = "interface iface intf if ifname interfacename";
constexpr std::string_view PORTS = "port termination sidename";
constexpr std::string_view ADDRESSES = "address addr ip ipaddress subnet";
constexpr std::string_view BUNDLES = "bundle lag portchannel parentinterface aggregate";
constexpr std::string_view LONE_NODES = "router node device site host";
constexpr Column SOURCE_COLUMN{"source", Quantity::Node, NODES, LONE_NODES, End::Near};
constexpr Column TARGET_COLUMN{"target", Quantity::Node, NODES, "", End::Far};
constexpr Column UNIT_COLUMN{"unit",
                             Quantity::Unit,
                             "unit uom unitofmeasure capacityunit bandwidthunit bwunit speedunit "
                             "rateunit demandunit trafficunit volumeunit"};

/// Words beside a column's own that do not change what it is: for all but nodes, and for rates.
constexpr std::string_view QUALIFIERS =
    "link circuit port interface ospf isis igp current configured total peak max avg average mean "
    "edge arc routing admin oper if in of name value oneway";
constexpr std::string_view RATE_QUALIFIERS =
    "line data high installed provisioned nominal maximum offered measured estimated forecast "
    "busy hour 95 95th p95 99th p99 pct percentile perdirection eachway";

struct EndWords
{
    std::string_view alone;     ///< Name a node's column by themselves.
    std::string_view loose;     ///< The same, if nothing fits better.
    std::string_view ofNumbers; ///< Name a direction.
};

// An arc runs from its tail to its head, but a tunnel from its head end to its tail end.
constexpr EndWords NEAR{"source src from origin orig local headend sender",
                        "a u i start init tail ingress near 1",
                        "forward fwd ab az atob atoz a local source src"};
constexpr EndWords FAR{
    "target dst dest to destination tgt remote neighbor neighbour nbr peer tailend receiver",
    "b z v j end term head egress sink far 2",
    "reverse rev back backward bwd return ba za btoa ztoa b z remote target dst"};

/// Letters beyond ASCII count, for the sake of "µs".
bool
IsInWord(unsigned char letter)
{
    return letter >= 0x80 || std::isalnum(letter) != 0;
}

/// \return whether a word starts or ends before this letter, also as in "peakLoad".
bool
IsWordEdge(std::string_view heading, size_t at)
{
    if (at == 0 || at == heading.size())
    {
        return true;
    }
    const auto before = static_cast<unsigned char>(heading[at - 1]);
    const auto after = static_cast<unsigned char>(heading[at]);
    return !IsInWord(before) || !IsInWord(after) ||
           (std::islower(before) != 0 && std::isupper(after) != 0);
}

/// \return the heading simplified, with each word in the singular.
std::string
ToSingular(std::string_view heading)
{
    std::string words;
    size_t first = 0;
    for (size_t last = 1; last <= heading.size(); ++last)
    {
        if (!IsWordEdge(heading, last))
        {
            continue;
        }
        std::string word = Simplify(heading.substr(first, last - first));
        if (EndsWith(word, "ies"))
        {
            word.replace(word.size() - 3, 3, "y");
        }
        else if (word.size() > 3 && word.back() == 's' &&
                 !HasWord("ss us is", word.substr(word.size() - 2)))
        {
            word.pop_back();
        }
        words += word;
        first = last;
    }
    return words;
}

/// \return whether the text is nouns and fillers run together, with at least one noun.
bool
IsMadeOf(std::string_view text, std::string_view nouns, std::string_view fillers)
{
    // For each start of the text that is made of such words: whether one of them is a noun.
    std::vector<std::optional<bool>> hasNoun(text.size() + 1);
    hasNoun[0] = false;
    for (size_t first = 0; first < text.size(); ++first)
    {
        if (!hasNoun[first].has_value())
        {
            continue;
        }
        for (size_t last = first + 1; last <= std::min(text.size(), first + LONGEST_WORD); ++last)
        {
            const std::string_view word = text.substr(first, last - first);
            if (const bool isNoun = HasWord(nouns, word); isNoun || HasWord(fillers, word))
            {
                hasNoun[last] = isNoun || hasNoun[first] == true || hasNoun[last] == true;
            }
        }
    }
    return hasNoun.back() == true;
}

/// The same, but for one word anywhere in the text that names the column's end.
bool
IsMadeWithEnd(const std::string& text,
              const Column& column,
              std::string_view nouns,
              const std::string& fillers)
{
    const EndWords& ends = column.end == End::Far ? FAR : NEAR;
    const std::string endWords = column.IsNumber()
                                     ? std::string(ends.ofNumbers)
                                     : std::string(ends.alone).append(" ").append(ends.loose);
    for (const std::string_view end : SplitWords(endWords))
    {
        for (size_t at = text.find(end); at != std::string::npos; at = text.find(end, at + 1))
        {
            if (IsMadeOf(std::string(text).erase(at, end.size()), nouns, fillers + " side end"))
            {
                return true;
            }
        }
    }
    return false;
}

std::optional<Fit>
FitNode(const std::string& text, const Column& column)
{
    const EndWords& ends = column.end == End::Far ? FAR : NEAR;
    if (HasWord(ends.alone, text))
    {
        return Fit::Word;
    }
    if (IsMadeWithEnd(text, column, column.words, ""))
    {
        return Fit::Compound;
    }
    if (IsMadeOf(text, column.looseWords, "name id") ||
        (HasWord(ends.loose, text) && !IsDigits(text)))
    {
        return Fit::Loose;
    }
    return std::nullopt;
}

std::optional<Fit>
FitOther(const std::string& text, const Column& column)
{
    std::string fillers(QUALIFIERS);
    if (column.quantity == Quantity::Rate)
    {
        fillers.append(" ").append(RATE_QUALIFIERS).append(" ").append(column.looseWords);
    }
    if (column.end != End::Far && IsMadeOf(text, column.words, fillers))
    {
        return HasWord(column.words, text) ? Fit::Word : Fit::Compound;
    }
    if (column.end != End::Neither && IsMadeWithEnd(text, column, column.words, fillers))
    {
        return Fit::Compound;
    }
    if (column.end == End::Neither ? HasWord(column.looseWords, text)
                                   : IsMadeWithEnd(text, column, column.looseWords, ""))
    {
        return Fit::Loose;
    }
    return std::nullopt;
}

/// \return how the heading fits, if all its words are known.
std::optional<HeadingFit>
FitWords(std::string_view heading, const Column& column)
{
    std::string text = ToSingular(heading);
    const bool isPlural = text != Simplify(heading);
    // Routers call a weight a cost.
    if (const size_t cost = text.find("cost");
        cost != std::string::npos && MatchesAny(text, "ospf igp isis"))
    {
        text.replace(cost, 4, "metric");
    }
    const bool isNode = column.quantity == Quantity::Node;
    std::optional<Fit> fit = isNode ? FitNode(text, column) : FitOther(text, column);
    if (text == Simplify(column.name))
    {
        fit = Fit::Exact;
    }
    // "Times" and "Circuits" more likely head counts.
    if (!fit || (isPlural && HasWord("date time circuit", column.name)))
    {
        return std::nullopt;
    }
    std::string_view ranking = fit == Fit::Loose ? column.looseWords : column.words;
    if (isNode && fit == Fit::Word)
    {
        ranking = (column.end == End::Far ? FAR : NEAR).alone;
    }
    const Words words = SplitWords(ranking);
    const auto word = boost::find_if(words, [&](std::string_view own) {
        return fit == Fit::Word ? text == own : Contains(text, own);
    });
    const auto rank = static_cast<size_t>(word - words.begin());
    return HeadingFit{isPlural ? std::max(*fit, Fit::Compound) : *fit, {}, false, rank};
}

/// The last word says what a thing is: "Leased Capacity" is one, and "Capacity Class" is not.
bool
EndsWithOwnWord(std::string_view name, const Column& column, bool hasUnit)
{
    for (size_t at = 1; at < name.size(); ++at)
    {
        // These end too many other things, such as "Failure Rate" and "Runs OSPF".
        if (IsWordEdge(name, at) &&
            (hasUnit || !HasWord("rate cap value size ospf igp", ToSingular(name.substr(at)))) &&
            FitWords(name.substr(at), column))
        {
            return true;
        }
    }
    return false;
}

/// \return whether a word before any bracket says that the heading is about something else.
bool
IsUnlike(std::string_view heading, const Column& column)
{

    heading = heading.substr(0, heading.find_first_of("(["));
    return any_of(irange(heading.size()), [&](size_t at) {
        return IsWordEdge(heading, at) &&
               MatchesAny(Simplify(heading.substr(at, LONGEST_WORD)), column.unlike, StartsWith);
    });
}

/// \return how a heading without its unit fits.
std::optional<HeadingFit>
FitName(const HeadingParts& parts, const Column& column)
{
    if (const std::optional<HeadingFit> fit = FitWords(parts.name, column))
    {
        return fit;
    }
    // The only rate of a demand is its volume, but a link has a capacity and a load.
    const bool isVolume = parts.unit && column.name == "demand";
    if (Simplify(parts.name).empty() && (isVolume || (parts.unit && column.name == "capacity")))
    {
        return HeadingFit{isVolume ? Fit::Unit : Fit::Loose};
    }
    const std::string unbracketed = parts.name.substr(0, parts.name.find_first_of("(["));
    if (const std::optional<HeadingFit> fit = FitWords(unbracketed, column))
    {
        return column.IsNumber() ? HeadingFit{Fit::Loose, {}, true, fit->rank} : *fit;
    }
    const bool mayGuess = column.quantity == Quantity::Rate || column.quantity == Quantity::Whole;
    if (mayGuess && EndsWithOwnWord(unbracketed, column, parts.isUnitClear))
    {
        return HeadingFit{Fit::Guess, {}, true};
    }
    if (isVolume && parts.isUnitClear)
    {
        return HeadingFit{Fit::Guess, {}, true, 1};
    }
    return std::nullopt;
}

/// \return whether these letters of the heading stand where a unit may.
bool
MayBeUnit(std::string_view heading, size_t first, size_t last)
{
    if (!IsInWord(heading[first]) || !IsInWord(heading[last - 1]) || !IsWordEdge(heading, last))
    {
        return false;
    }
    // A short one stands apart, or "delays" would have one; and at the end, unless it is like "Gb".
    if (last - first <= 2)
    {
        const bool isLast = last == heading.size() || Contains(")]", heading.substr(last, 1));
        return IsWordEdge(heading, first) && ((first > 0 && isLast) || heading[last - 1] == 'b');
    }
    // A long one may end a word, as in "capacitygbps", but "peakbps" has no kbps.
    const std::string before = Simplify(heading.substr(0, first + 1));
    return IsWordEdge(heading, first) ||
           (heading.find_first_of(" ([_-.,:", first) >= last &&
            !MatchesAny(before, "peak link avg out throughput port volum", EndsWith));
}

/// \return the factor at the end of the text before a unit, as in "x100", "10^6" or "Thousands of".
double
FindFactor(std::string_view text)
{
    std::string simple = ToSingular(text);
    simple.resize(simple.size() - (EndsWith(simple, "of") ? 2 : 0));
    constexpr std::pair<std::string_view, double> FACTORS[]{{"billion 109", 1e9},
                                                            {"million 106 000000", 1e6},
                                                            {"thousand 103 000", 1e3},
                                                            {"100", 1e2}};
    for (const auto& [words, factor] : FACTORS)
    {
        if (MatchesAny(simple, words, EndsWith))
        {
            return factor;
        }
    }
    return 1;
}

/// Flow collectors count bytes, not bytes per second.
bool
IsCount(std::string_view unit)
{
    return !Contains(unit, "/") && (EndsWith(ToSingular(unit), "byte") || Simplify(unit) == "bit");
}

} // namespace

const Columns&
LinkColumns()
{
    static const Columns columns{
        SOURCE_COLUMN,
        TARGET_COLUMN,
        {"capacity", Quantity::Rate, CAPACITIES, "", End::Near, NO_CAPACITIES},
        {"cost", Quantity::Number, COSTS, "", End::Near},
        {"weight", Quantity::Whole, WEIGHTS, "", End::Near, NO_WEIGHTS},
        {"delay", Quantity::Time, "delay latency propagationdelay propdelay"},
        {"reverse_capacity", Quantity::Rate, CAPACITIES, "", End::Far, NO_CAPACITIES},
        {"reverse_cost", Quantity::Number, COSTS, "", End::Far},
        {"reverse_weight", Quantity::Whole, WEIGHTS, "", End::Far, NO_WEIGHTS},
        UNIT_COLUMN,
        {"source_interface", Quantity::Text, INTERFACES, PORTS, End::Near},
        {"target_interface", Quantity::Text, INTERFACES, PORTS, End::Far},
        {"source_address", Quantity::Text, ADDRESSES, "", End::Near},
        {"target_address", Quantity::Text, ADDRESSES, "", End::Far},
        {"source_bundle", Quantity::Text, BUNDLES, "", End::Near},
        {"target_bundle", Quantity::Text, BUNDLES, "", End::Far},
        {"circuit", Quantity::Text, "circuit circuitid"},
        {"area", Quantity::Text, "area areaid"},
        {"srlg", Quantity::Text, "srlg riskgroup sharedriskgroup"},
        {"status", Quantity::Text, "status state", "enabled active up"}};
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
         "demand demandvalue volume traffic bw bandwidth rate load datarate bitrate throughput",
         "size amount value flow",
         End::Neither,
         "capacity error loss packet pps"},
        UNIT_COLUMN,
        {"date", Quantity::Text, "date day"},
        {"time", Quantity::Text, "time timestamp datetime snapshot", "start starttime"}};
    return columns;
}

const Columns&
ExitColumns()
{
    static const Columns columns{
        {"destination", Quantity::Text, "destination dest dst prefix network target route"},
        {"router", Quantity::Text, "router exit exitrouter asbr gateway node owner routerid"},
        {"metric", Quantity::Whole, "metric cost weight"},
        {"type", Quantity::Whole, "type metrictype"}};
    return columns;
}

const Columns&
WeightColumns()
{
    static const Columns columns{
        SOURCE_COLUMN,
        TARGET_COLUMN,
        {"weight", Quantity::Whole, WEIGHTS, "", End::Near, NO_WEIGHTS},
        {"cost", Quantity::Whole, "cost", "", End::Near},
        {"reverse_weight", Quantity::Whole, WEIGHTS, "cost", End::Far, NO_WEIGHTS},
        {"split_weight", Quantity::Text, "splitweight"},
        {"interface", Quantity::Text, INTERFACES, "", End::Near},
        {"address", Quantity::Text, ADDRESSES, "", End::Near}};
    return columns;
}

bool
IsTotal(std::string_view name)
{
    return IsMadeOf(ToSingular(name.substr(0, std::min(name.find('('), LONGEST_HEADING))),
                    "total sum all average",
                    "grand sub row column over");
}

HeadingParts
SplitHeading(std::string_view heading, Quantity quantity)
{
    if (heading.size() > LONGEST_HEADING ||
        (quantity != Quantity::Rate && quantity != Quantity::Time))
    {
        return {std::string(heading)};
    }
    for (size_t first = 0; first < heading.size(); ++first)
    {
        for (size_t last = std::min(heading.size(), first + LONGEST_WORD); last > first; --last)
        {
            const std::string_view name = heading.substr(first, last - first);
            if (!MayBeUnit(heading, first, last))
            {
                continue;
            }
            if (const auto unit = quantity == Quantity::Rate ? ToRateUnit(name) : ToTimeUnit(name);
                unit && !IsCount(name))
            {
                return {std::string(heading).replace(first, name.size(), " "),
                        *unit * FindFactor(heading.substr(0, first)),
                        name.size() > 2};
            }
        }
    }
    // SNMP and the Topology Zoo define these in bit/s.
    const bool isRaw =
        quantity == Quantity::Rate && MatchesAny(Simplify(heading), "ifspeed linkspeedraw");
    return {std::string(heading), isRaw ? std::optional(1.0) : std::nullopt};
}

std::optional<HeadingFit>
FitHeading(std::string_view heading, const Column& column)
{
    if (heading.size() > LONGEST_HEADING || IsUnlike(heading, column))
    {
        return std::nullopt;
    }
    const HeadingParts parts = SplitHeading(heading, column.quantity);
    const bool isShare = column.quantity == Quantity::Rate && !parts.unit && Contains(heading, "%");
    std::optional<HeadingFit> fit = isShare ? std::nullopt : FitName(parts, column);
    if (fit)
    {
        fit->unit = parts.unit;
    }
    return fit;
}

} // namespace ns3::ospfte
