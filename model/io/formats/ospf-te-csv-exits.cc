// SPDX-License-Identifier: GPL-2.0-or-later

#include "../ospf-te-node-finder.h"
#include "../ospf-te-prefixes.h"
#include "../table/ospf-te-table.h"
#include "ospf-te-formats.h"

#include <cmath>

namespace ns3::ospfte
{
namespace
{

using namespace exit_column;

/// What routers give a redistributed route, unless they are told otherwise.
constexpr uint32_t USUAL_METRIC = 20;

uint32_t
ParseExitMetric(const std::string& text)
{
    const double metric = ParseNumber(text, "metric");
    if (!(metric >= 0 && metric < LS_INFINITY) || metric != std::floor(metric))
    {
        throw InputError("the metric of an exit is a whole number from 0 to 16777214, not " +
                         Quote(text));
    }
    return static_cast<uint32_t>(metric);
}

bool
NamesAnExit(const Header& header)
{
    return header.Has(DESTINATION) && header.Has(ROUTER);
}

ExternalType
ParseExternalType(std::string_view text)
{
    const std::string simple = Simplify(FoldName(text));
    if (!HasWord("1 e1 type1 external1 2 e2 type2 external2", simple))
    {
        throw InputError("the type of an exit is 1 or 2, not " + Quote(text));
    }
    return simple.back() == '1' ? ExternalType::Type1 : ExternalType::Type2;
}

/// A prefix gets the name that a database would give it.
std::string
ToTargetName(std::string_view text)
{
    const std::optional<Prefix> prefix = ToPrefix(text);
    if (!prefix && !text.empty() && ToAddress(text.substr(0, text.find_first_of("/ "))))
    {
        throw InputError("a prefix looks like 10.2.0.0/16, not " + Quote(text));
    }
    return prefix ? FormatCidr(Prefix::Around(prefix->address, prefix->mask)) : CleanName(text);
}

} // namespace

void
ReadExits(Input& input, Network& network)
{
    Table table(input, ExitColumns(), {}, NamesAnExit);
    NodeFinder nodes(network, &input);
    // Sorted, so that the order of the rows decides nothing.
    std::map<std::pair<std::string, NodeId>, std::tuple<uint32_t, ExternalType, size_t>> exits;
    Tally noMetric(input);
    Tally noType(input);
    while (table.Next())
    {
        const Record row = table.GetRow();
        const std::pair key(ToTargetName(row.GetText(DESTINATION)),
                            nodes.Require(row.GetText(ROUTER)));
        const auto [entry, isNew] =
            exits.try_emplace(key, USUAL_METRIC, ExternalType::Type2, input.GetOffset());
        if (!isNew)
        {
            throw InputError("this router has a row for " + Quote(key.first) + " already");
        }
        auto& [metric, type, offset] = entry->second;
        if (row.GetCell(METRIC).empty())
        {
            noMetric.Add();
        }
        else
        {
            metric = ParseExitMetric(row.GetNumber(METRIC));
        }
        if (row.GetCell(TYPE).empty())
        {
            noType.Add();
        }
        else
        {
            type = ParseExternalType(row.GetText(TYPE));
        }
    }
    if (exits.empty())
    {
        throw InputError("the file lists no exit");
    }
    noMetric.Report("exit", "with no metric", "each gets 20, as on routers");
    noType.Report("exit", "with no type", "each is of type 2, as on routers");

    Tally replacing(input);
    std::map<std::string, std::string> byFoldedName;
    for (const auto& [key, exit] : exits)
    {
        input.MarkOffset(std::get<2>(exit));
        if (const std::string& first =
                byFoldedName.emplace(FoldName(key.first), key.first).first->second;
            first != key.first)
        {
            throw InputError("the destinations " + Quote(first) + " and " + Quote(key.first) +
                             " are nearly alike; spell them the same, or clearly apart");
        }
        const NodeId target =
            network.AddExit(key.first, key.second, std::get<0>(exit), std::get<1>(exit));
        std::vector<Advertisement>& owners =
            network.EditSystem().targets[target - network.GetNodeCount()].advertisements;
        const auto last = owners.end() - 1;
        const auto kept = std::remove_if(owners.begin(), last, [&](const Advertisement& known) {
            return known.router == last->router && known.type >= PathType::Type1External;
        });
        if (kept != last)
        {
            replacing.Add();
        }
        owners.erase(kept, last);
    }
    if (replacing.GetCount() > 0)
    {
        input.Note(Count(replacing.GetCount(), "exit") +
                   " that the database has already; the row replaces the router's LSA");
    }
    NestPrefixes(network);
}

} // namespace ns3::ospfte
