// SPDX-License-Identifier: GPL-2.0-or-later

#include "edit-reader.h"

#include "../model/io/text/ospf-te-numbers.h"
#include "../model/weights/tune/ospf-te-failures.h"
#include "options.h"

#include <cmath>

namespace ns3::ospfte::cli
{

namespace
{

using TextPair = std::pair<std::string_view, std::string_view>;

TextPair
SplitAt(std::string_view text, size_t mark)
{
    return {Trim(text.substr(0, mark)),
            mark == std::string_view::npos ? "" : Trim(text.substr(mark + 1))};
}

/// \return the two sides of the comma that comes after a router's name, and before what passes the
/// test.
TextPair
SplitEnds(std::string_view text,
          const NodeFinder& nodes,
          const std::function<bool(std::string_view)>& isSecond)
{
    std::vector<TextPair> splits;
    for (size_t comma = text.find(','); comma != std::string_view::npos;
         comma = text.find(',', comma + 1))
    {
        splits.push_back(SplitAt(text, comma));
    }
    if (splits.empty())
    {
        throw InputError("name both ends of the link, as in A,B");
    }
    const std::vector<TextPair> started = Select(splits, [&](const TextPair& ends) {
        return nodes.FindLoosely(ends.first).has_value();
    });
    const std::vector<TextPair> fitting =
        Select(started, [&](const TextPair& ends) { return isSecond(ends.second); });
    if (fitting.size() > 1)
    {
        throw InputError(
            "the routers' names hold commas, and this can be read in two ways (--node-ids)");
    }
    // If none fits, the caller names the end that is unknown.
    if (fitting.empty())
    {
        return started.empty() ? splits.front() : started.back();
    }
    return fitting.front();
}

/// \return a link, and the figure after it.
TextPair
SplitFigure(std::string_view text, const std::string& example)
{
    if (boost::count(text, ',') < 2)
    {
        throw InputError("name both ends of the link and a figure, as in " + example);
    }
    return SplitAt(text, text.rfind(','));
}

} // namespace

Edits
EditReader::Read(const EditOptions& options, Weights weights)
{
    Edits edits(m_network, std::move(weights));
    const auto apply = [&](const std::string& option,
                           const std::vector<std::string>& texts,
                           auto edit) {
        for (const std::string& text : texts)
        {
            ForOption(option + '=' + Printable(text), [&] { (this->*edit)(Trim(text), edits); });
        }
    };
    apply("--down", options.down, &EditReader::Fail);
    apply("--down-srlg", options.riskGroups, &EditReader::FailRiskGroup);
    apply("--cost", options.costs, &EditReader::SetCost);
    const Weights costed = edits.weights;
    apply("--drain", options.drains, &EditReader::Drain);
    for (const ArcId arc : m_costed)
    {
        if (edits.weights[arc] != costed[arc])
        {
            throw InputError("--cost and --drain both set the cost of " +
                             m_network.DescribeArc(arc));
        }
    }
    apply("--link-capacity", options.capacities, &EditReader::SetCapacity);
    apply("--grow", options.growth, &EditReader::Grow);
    return edits;
}

std::vector<ArcId>
EditReader::RequireArcs(std::string_view text)
{
    const auto splitChoice = [&](std::string_view far) {
        return m_nodes.FindLoosely(far) ? TextPair(far, "") : SplitAt(far, far.rfind('@'));
    };
    const auto [near, far] = SplitEnds(text, m_nodes, [&](std::string_view second) {
        return m_nodes.FindLoosely(splitChoice(second).first).has_value();
    });
    const NodeId source = m_nodes.Require(near);
    std::vector<ArcId> arcs =
        ChooseArcs(source, m_nodes.Require(splitChoice(far).first), splitChoice(far).second);
    if (arcs.size() > 1)
    {
        Tell(m_onNote,
             Quote(text) + " means all " + std::to_string(arcs.size()) + " parallel links; " +
                 Quote(std::string(text) + "@1") + " would mean the first");
    }
    return arcs;
}

/// \param which an interface's name, or a place among parallel links; empty for all
std::vector<ArcId>
EditReader::ChooseArcs(NodeId source, NodeId target, std::string_view which) const
{
    std::vector<ArcId> arcs = m_network.FindArcs(source, target);
    if (arcs.empty())
    {
        std::set<std::string> neighbors;
        for (const ArcId arc : m_network.GetOutArcs(source))
        {
            neighbors.insert(m_network.GetName(m_network.GetArc(arc).target));
        }
        throw InputError("the network has no link " + m_network.Describe(source, target) +
                         (neighbors.empty()
                              ? ""
                              : "; that router has links to " +
                                    ListSome({neighbors.begin(), neighbors.end()}, 8)));
    }
    if (which.empty())
    {
        return arcs;
    }
    if (std::vector<ArcId> named =
            Select(arcs, [&](ArcId arc) { return m_network.GetInterfaceName(arc) == which; });
        !named.empty())
    {
        return named;
    }
    const double place = IsDigits(which) ? ToNumber(which).value_or(0) : 0;
    if (place < 1 || place > static_cast<double>(arcs.size()))
    {
        throw InputError("after the @, give the name of an interface for " +
                         m_network.Describe(source, target) + ", or a number from 1 to " +
                         std::to_string(arcs.size()));
    }
    return {arcs[static_cast<size_t>(place) - 1]};
}

void
EditReader::Fail(std::string_view text, Edits& edits)
{
    if (!m_nodes.Find(text) && m_network.GetRiskGroups().count(std::string(text)) > 0)
    {
        FailRiskGroup(text, edits);
        return;
    }
    if (m_nodes.FindLoosely(text) || text.find(',') == std::string_view::npos)
    {
        edits.failedRouters.insert(m_nodes.Require(text));
        return;
    }
    for (const ArcId arc : RequireArcs(text))
    {
        NoteLan(arc);
        edits.FailLink(m_network, arc);
    }
}

void
EditReader::FailRiskGroup(std::string_view text, Edits& edits)
{
    std::vector<std::string> known;
    for (const auto& [failure, down] : ListFailures(m_network, {FailureKind::RiskGroup}))
    {
        if (failure.name == text)
        {
            edits.down.insert(down.begin(), down.end());
            return;
        }
        known.push_back(failure.name);
    }
    throw InputError(
        "the network has no such shared-risk group; " +
        (known.empty() ? "they come from the column \"srlg\"" : "it has " + ListSome(known, 8)));
}

void
EditReader::SetCost(std::string_view text, Edits& edits)
{
    const auto [link, cost] = SplitFigure(text, "A,B,100");
    for (const ArcId arc : RequireArcs(link))
    {
        NoteLan(arc);
        edits.SetCost(m_network, arc, ParseWeight(cost));
        m_costed.push_back(arc);
    }
}

void
EditReader::Drain(std::string_view text, Edits& edits)
{
    if (m_nodes.FindLoosely(text) || text.find(',') == std::string_view::npos)
    {
        for (const ArcId arc : m_network.GetOutArcs(m_nodes.Require(text)))
        {
            edits.weights[arc] = MAX_WEIGHT;
        }
        Tell(m_onNote,
             "a drained router keeps the traffic that starts or ends at it, and that which leaves "
             "the network by it");
        return;
    }
    for (const ArcId arc : RequireArcs(text))
    {
        NoteLan(
            arc,
            ". What they send to it stays there, since OSPF has no cost from a LAN to a router");
        edits.DrainLink(m_network, arc);
    }
}

void
EditReader::SetCapacity(std::string_view text, Edits& edits)
{
    const auto [link, figure] = SplitFigure(text, "A,B,10Gbps");
    const Rate rate = ParseRate(figure);
    const double capacity =
        rate.unit ? rate.value * *rate.unit / m_network.GetRateUnit() : rate.value;
    RequirePositive(capacity, "the capacity");
    for (const ArcId arc : RequireArcs(link))
    {
        NoteLan(arc);
        if (const double before = m_network.GetArc(arc).capacity;
            !rate.unit && std::abs(std::log10(capacity / before)) > 2)
        {
            Tell(m_onNote,
                 "a bare number counts in the network's unit, in which " +
                     m_network.DescribeArc(arc) + " has " + FormatNumber(before) +
                     "; a rate may have its own unit, as in 40Gbps");
        }
        for (const MediumId medium : ListLinkMedia(m_network, arc))
        {
            edits.capacities[medium] = capacity;
        }
    }
}

void
EditReader::Grow(std::string_view text, Edits& edits)
{
    const size_t comma = text.rfind(',');
    const auto [ends, factor] =
        comma == std::string_view::npos ? TextPair("", text) : SplitAt(text, comma);
    Growth growth{AsNonNegative(std::string(factor))};
    TargetFinder targets(m_network, m_nodes);
    if (comma != std::string_view::npos &&
        (targets.Find(ends) || ends.find(',') == std::string_view::npos))
    {
        growth.one = targets.Require(ends);
    }
    else if (comma != std::string_view::npos)
    {
        const auto [source, target] = SplitEnds(ends, m_nodes, [&](std::string_view second) {
            return targets.Find(second).has_value();
        });
        growth.one = m_nodes.Require(source);
        growth.other = targets.Require(target);
    }
    if (growth.one && none_of(m_network.GetDemands(),
                              [&](const Demand& demand) { return growth.Concerns(demand); }))
    {
        throw InputError("there is no such demand to grow");
    }
    edits.growth.push_back(growth);
}

void
EditReader::NoteLan(ArcId arc, const std::string& caveat) const
{
    const NodeId router = m_network.GetArc(arc).source;
    if (const size_t neighbors = ListInterfaceArcs(m_network, arc).size(); neighbors > 1)
    {
        Tell(m_onNote,
             m_network.DescribeArc(arc) + " is on a LAN, so the edit is to the interface that " +
                 Quote(m_network.GetName(router)) + " has there, for all " +
                 std::to_string(neighbors) + " neighbours" + caveat);
    }
}

} // namespace ns3::ospfte::cli
