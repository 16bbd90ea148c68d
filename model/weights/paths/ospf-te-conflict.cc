// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../network/ospf-te-network-checks.h"
#include "../../support/ospf-te-names.h"
#include "../../support/ospf-te-ranges.h"

#include "ns3/ospf-te-paths.h"

#include <algorithm>

namespace ns3::ospfte
{

namespace
{

int64_t
CountHops(const std::vector<CountedPath>& paths)
{
    return Sum<int64_t>(paths, [](const CountedPath& counted) {
        return counted.count * static_cast<int64_t>(counted.path.size());
    });
}

std::string
List(const Network& network, const std::vector<CountedPath>& paths)
{
    std::string text;
    for (const auto& [path, count] : paths)
    {
        text += "  " + Describe(network, path) +
                (count > 1 ? "  (" + std::to_string(count) + " times)" : "") + '\n';
    }
    return text;
}

std::string
ExplainImproved(const Network& network, const std::vector<PathFlow>& improved)
{
    constexpr size_t MOST_LISTED = 20;
    std::string text = "An improved set, which loads no arc more:\n";
    for (size_t index = 0; index < std::min(improved.size(), MOST_LISTED); ++index)
    {
        text += "  " + Describe(network, improved[index].path) +
                (improved[index].volume < 1
                     ? "  (" + FormatNumber(improved[index].volume, 4) + " of a path)\n"
                     : "\n");
    }
    return text + (improved.size() > MOST_LISTED
                       ? "  and " + std::to_string(improved.size() - MOST_LISTED) + " more\n"
                       : "");
}

std::string
ExplainWeights(const Network& network, const Representation& representation)
{
    const std::string least = std::to_string(representation.leastMaxWeight);
    if (!representation.foundMaxWeight)
    {
        return representation.leastMaxWeight > 0
                   ? "Real weights exist, but no integers up to "
                     "65535 were found; a linear program bounds the largest at " +
                         least + ".\n"
                   : "";
    }
    const std::string found = std::to_string(*representation.foundMaxWeight);
    if (representation.weights.empty())
    {
        return "The limit on weights is not met. Without needless ties, a linear program bounds "
               "the largest weight at " +
               least + ", and the best found has " + found + ".\n";
    }
    std::string text = "The largest weight is " + found +
                       "; a linear program, in floating point, bounds it at " + least + ".\n";
    if (representation.extraPaths.empty())
    {
        return text + "These pairs have no other shortest path.\n";
    }
    text += "Extra shortest paths, which all valid weights have: " + representation.extraPathCount +
            (representation.extraPathCount == std::to_string(representation.extraPaths.size())
                 ? "\n"
                 : ", the first being\n");
    for (const Path& path : representation.extraPaths)
    {
        text += "  " + Describe(network, path) + '\n';
    }
    return text;
}

} // namespace

std::string
Explain(const Network& network, const Representation& representation)
{
    std::string text = "Representable: these weights make every path a shortest one.\n";
    if (representation.verdict == Verdict::NotRepresentable)
    {
        text = "Not representable. " + Explain(network, representation.conflict) +
               ExplainImproved(network, representation.improved) +
               (representation.weights.empty() ? "" : "The weights are for the improved set.\n");
    }
    else if (representation.verdict == Verdict::Undecided)
    {
        text = representation.leastMaxWeight > 0
                   ? "Undecided. "
                   : "Undecided: the solver stopped before it had a proof. Allow it more; the "
                     "quickest method is augmented.\n";
    }
    else if (representation.weights.empty())
    {
        text = "Representable, but only with larger weights.\n";
    }
    return text + ExplainWeights(network, representation);
}

std::string
ToString(Verdict verdict)
{
    constexpr NameTable<Verdict, 3> VERDICTS{{{Verdict::Representable, "representable"},
                                              {Verdict::NotRepresentable, "not-representable"},
                                              {Verdict::Undecided, "undecided"}}};
    return NameOf(VERDICTS, verdict);
}

bool
IsProof(const Network& network, const Conflict& conflict)
{
    std::map<std::pair<NodeId, NodeId>, int64_t> pairs;
    std::map<ArcId, int64_t> uses;
    for (const auto& [paths, sign] :
         {std::pair(&conflict.given, 1), std::pair(&conflict.replacements, -1)})
    {
        for (const auto& [path, count] : *paths)
        {
            if (count < 1 || count > 1'000'000'000 || !IsChain(network, path))
            {
                return false;
            }
            pairs[{network.GetArc(path.front()).source, network.GetArc(path.back()).target}] +=
                sign * count;
            for (const ArcId arc : path)
            {
                uses[arc] += sign * count;
            }
        }
    }
    return all_of(pairs, [](const auto& pair) { return pair.second == 0; }) &&
           all_of(uses, [](const auto& arc) { return arc.second >= 0; }) &&
           CountHops(conflict.replacements) < CountHops(conflict.given);
}

std::string
Explain(const Network& network, const Conflict& conflict)
{
    return "These paths cannot all be shortest:\n" + List(network, conflict.given) +
           "The paths below join the same pairs and use no arc more often, yet have " +
           Count(static_cast<uint64_t>(CountHops(conflict.replacements)), "hop") + ", not " +
           std::to_string(CountHops(conflict.given)) + ":\n" +
           List(network, conflict.replacements) +
           "Every weight is positive, so whatever the weights, the second list weighs less in "
           "all.\n"
           "Then one of its paths is shorter than the path that it replaces.\n";
}

std::string
Describe(const Network& network, const Path& path)
{
    std::string text =
        path.empty() ? "" : Printable(network.GetName(network.GetArc(path.front()).source));
    for (const ArcId id : path)
    {
        const Arc& arc = network.GetArc(id);
        text += " -> " + Printable(network.GetName(arc.target));
        if (const std::vector<ArcId> parallel = network.FindArcs(arc.source, arc.target);
            parallel.size() > 1)
        {
            text += '[' + std::to_string(boost::find(parallel, id) - parallel.begin() + 1) + ']';
        }
    }
    return text;
}

} // namespace ns3::ospfte
