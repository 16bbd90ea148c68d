// SPDX-License-Identifier: GPL-2.0-or-later

#include "weights-answer.h"

#include "../model/support/ospf-te-checks.h"
#include "../model/weights/ospf-te-impact.h"

#include "ns3/ospf-te-weights.h"

#include <cmath>

namespace ns3::ospfte::cli
{

namespace
{

/// \return the count itself, or beyond 64 bits the nearest number that JSON readers take.
Json
ToJsonNumber(const std::string& digits)
{
    const Json number = Json::parse(digits, nullptr, false);
    return number.is_number() ? number : Json(std::numeric_limits<double>::max());
}

std::string
StateDistance(double utilization, double bound, const std::string& name)
{
    return FormatFixed(utilization, 3) +
           (bound > 0 ? ", which is " + FormatFixed(100 * (utilization / bound - 1), 1) +
                            "% above " + name + " of " + FormatFixed(bound, 3)
                      : "") +
           ".\n";
}

const char*
NameTodaysWeights(const Network& network)
{
    return HasGivenWeights(network) ? "today" : "hop count";
}

Json
DescribeFailure(const Network& network, const Failure& failure)
{
    const Arc& link = network.GetArc(failure.arc);
    Json json = failure.kind == FailureKind::Link ? Json{{"arc", failure.arc},
                                                         {"source", network.GetName(link.source)},
                                                         {"target", network.GetName(link.target)}}
                                                  : Json{{"name", failure.name}};
    json.update({{"max_utilization", failure.maxUtilization}, {"lost_demand", failure.lostVolume}});
    return json;
}

} // namespace

Json
ListShares(const Shares& shares)
{
    Json list = Json::array();
    for (const auto& [target, arc, share] : shares)
    {
        list.push_back({{"target", target}, {"arc", arc}, {"share", share}});
    }
    return list;
}

void
WeightsAnswer::AddRepresentation(const Representation& representation)
{
    m_summary.Say(Explain(m_network, representation));
    const Verdict verdict = representation.verdict;
    m_json["representable"] =
        verdict == Verdict::Undecided ? Json() : Json(verdict == Verdict::Representable);
    m_json["verdict"] = ToString(verdict);
    for (const char* const list :
         {"weights", "first_extra_paths", "improved_paths", "improved_volumes"})
    {
        m_json[list] = Json::array();
    }
    for (const Path& path : representation.extraPaths)
    {
        m_json["first_extra_paths"].push_back(ToNames(path));
    }
    for (const auto& [path, volume] : representation.improved)
    {
        m_json["improved_paths"].push_back(ToNames(path));
        m_json["improved_volumes"].push_back(volume);
    }
    if (verdict == Verdict::NotRepresentable)
    {
        m_json["conflict"] = {{"given", ToJson(representation.conflict.given)},
                              {"replacements", ToJson(representation.conflict.replacements)}};
    }
    m_json["least_max_weight"] = representation.leastMaxWeight;
    const bool isCounted = representation.foundMaxWeight.has_value();
    m_json["extra_paths"] = isCounted ? ToJsonNumber(representation.extraPathCount) : Json();
    m_json["extra_paths_digits"] = isCounted ? Json(representation.extraPathCount) : Json();
}

void
WeightsAnswer::AddWeights(const Weights& weights, const std::vector<double>& loads)
{
    m_json["weights"] = weights;
    m_links = {{"source", "target", "weight", loads.empty() ? "" : "utilisation"}};
    for (ArcId id = 0; id < weights.size(); ++id)
    {
        const Arc& arc = m_network.GetArc(id);
        m_links.push_back({m_network.GetName(arc.source),
                           m_network.GetName(arc.target),
                           std::to_string(weights[id]),
                           loads.empty() ? "" : FormatFixed(loads[id] / arc.capacity, 3)});
    }
    m_fullness = loads.empty() ? loads : ArcUtilizations(m_network, loads);
    // With demands, AddToday() tells of the changes.
    if (loads.empty() && HasGivenWeights(m_network))
    {
        const uint32_t changes = CountChanges(m_network, GivenWeights(m_network), weights);
        m_json["changes"] = changes;
        m_summary.Say("Changed: " + std::to_string(changes) + " of the network's " +
                      Count(weights.size(), "weight") + ".\n");
    }
}

void
WeightsAnswer::AddPlan(const std::string& method, const WeightPlan& plan, Over over)
{
    AddWeights(plan.weights, plan.arcLoads);
    if (method == ToString(WeightMethod::OptimalSplit))
    {
        AddShares(plan.shares);
    }
    AddToday(plan, over);
    m_json.update({{"method", method},
                   {"max_utilization", plan.maxUtilization},
                   {"utilization_bound", plan.utilizationBound},
                   {"arc_load", plan.arcLoads},
                   {"ties_kept", plan.tiesKept},
                   {"status", ToString(plan.status)},
                   {"notes", plan.notes},
                   {"cut_short", plan.cutShort},
                   {"simplex_solver", SimplexSolverName()},
                   {"seconds", plan.seconds}});
    m_summary.Say(
        "Maximum utilisation (" + method +
        (method == ToString(WeightMethod::Simplex) ? ", by " + SimplexSolverName() : "") + "): " +
        StateDistance(plan.maxUtilization, plan.utilizationBound, "the least-congestion bound"));
    AddBottlenecks(plan);
    if (!plan.tiesKept && plan.cutShort.empty())
    {
        m_summary.Say(
            "No weights up to 65535 were found that keep the ties; these are plainly rounded.\n");
    }
}

void
WeightsAnswer::AddShares(const Shares& shares)
{
    m_json["shares"] = ListShares(shares);
    m_shares = {{"router", "to", "next hop", "share"}};
    for (const auto& [target, arc, share] : shares)
    {
        m_shares.push_back({m_network.GetName(m_network.GetArc(arc).source),
                            m_network.GetName(target),
                            m_network.GetName(m_network.GetArc(arc).target),
                            std::to_string(share)});
    }
}

void
WeightsAnswer::AddToday(const WeightPlan& plan, Over over)
{
    const auto [utilization, before, after] = CompareWithToday(m_network, plan, over, m_threads);
    const std::vector<double>& series = plan.todaysSeriesUtilizations;
    m_json.update({{"today",
                    {{"weights", HasGivenWeights(m_network) ? "given" : "hop"},
                     {"max_utilization", utilization},
                     {"most_next_hops", before.mostNextHops}}},
                   {"mean_stretch", after.meanStretch},
                   {"worst_stretch", after.worstStretch},
                   {"changes", after.changes},
                   {"most_next_hops", after.mostNextHops}});
    std::vector<std::vector<std::string>> rows{{"", NameTodaysWeights(m_network), "new"}};
    const auto add = [&](const std::string& name, double old, double fresh, int digits) {
        rows.push_back({name, FormatFixed(old, digits), FormatFixed(fresh, digits)});
    };
    if (series.empty())
    {
        add("maximum utilisation", utilization, plan.maxUtilization, 3);
    }
    else
    {
        m_json["series"] = {{"over", ToString(over)},
                            {"today", series},
                            {"max_utilization", plan.seriesUtilizations}};
        for (const Over shown : {Over::Peak, Over::Mean})
        {
            add("maximum utilisation, " + ToString(shown) + " of " + std::to_string(series.size()) +
                    " matrices",
                Summarize(series, shown),
                Summarize(plan.seriesUtilizations, shown),
                3);
        }
    }
    const std::vector<Arc>& arcs = m_network.GetArcs();
    const std::string length =
        any_of(arcs, [](const Arc& arc) { return arc.delay > 0; }) ? "delay" : "hops";
    add("mean growth of " + length, before.meanStretch, after.meanStretch, 3);
    add("worst growth of " + length, before.worstStretch, after.worstStretch, 3);
    add("weights changed, of " + std::to_string(arcs.size()), before.changes, after.changes, 0);
    add("most next hops", before.mostNextHops, after.mostNextHops, 0);
    m_summary.Tabulate(rows);
}

void
WeightsAnswer::AddBottlenecks(const WeightPlan& plan)
{
    constexpr size_t MOST_LISTED = 5;
    Json& list = m_json["bottlenecks"] = Json::array();
    const std::string matrix = plan.seriesUtilizations.empty() ? "" : ", under the mean matrix";
    for (const auto& [media, bound, utilization] : plan.bottlenecks)
    {
        const std::vector<std::string> names = Collect<std::string>(media, [&](MediumId medium) {
            return m_network.DescribeMedium(medium);
        });
        list.push_back(
            {{"links", names}, {"arcs", media}, {"bound", bound}, {"utilization", utilization}});
        if (list.size() <= MOST_LISTED)
        {
            m_summary.Say("No weights can bring " + std::string(names.size() > 1 ? "all of " : "") +
                          ListSome(names, 4) + " below " + FormatFixed(bound, 3) + matrix + ".\n");
        }
    }
    if (list.size() > MOST_LISTED)
    {
        m_summary.Say("--json lists " + std::to_string(list.size() - MOST_LISTED) +
                      " more such bottlenecks.\n");
    }
    if (!list.empty())
    {
        m_json["rest"] = {{"max_utilization", plan.restUtilization},
                          {"utilization_bound", plan.restBound}};
        m_summary.Say("The rest" + matrix + ": " +
                      StateDistance(plan.restUtilization, plan.restBound, "its bound"));
    }
}

void
WeightsAnswer::AddEstimate(double blocking)
{
    m_json["estimated_blocking"] = blocking;
    m_summary.Say("Estimated blocking: " + FormatNumber(blocking, 3) + ".\n");
}

void
WeightsAnswer::AddFailures(const Weights& weights, const TrafficSeries& series)
{
    const Weights today = TodaysWeights(m_network);
    Summary::Table rows{
        {"worst failure of a", "weights", "failure", "maximum utilisation", "traffic lost"}};
    std::vector<Failure> ofLinks;
    for (const auto& [kind, noun, key] :
         {std::tuple(FailureKind::Link, "link", "worst_failure"),
          {FailureKind::Node, "node", "worst_node_failure"},
          {FailureKind::RiskGroup, "shared-risk group", "worst_srlg_failure"}})
    {
        const std::vector<Failure> failures = AssessFailures(m_network, weights, {kind}, series);
        if (failures.empty())
        {
            continue;
        }
        const Failure before = today == weights
                                   ? failures.front()
                                   : AssessFailures(m_network, today, {kind}, series).front();
        m_json[key] = DescribeFailure(m_network, failures.front());
        if (m_json.contains("today"))
        {
            m_json["today"][key] = DescribeFailure(m_network, before);
        }
        for (const auto& [whose, worst] :
             {std::pair(NameTodaysWeights(m_network), before), {"new", failures.front()}})
        {
            rows.push_back({noun,
                            whose,
                            worst.name,
                            FormatFixed(worst.maxUtilization, 3),
                            FormatLoad(worst.lostVolume)});
        }
        ofLinks = kind == FailureKind::Link ? failures : ofLinks;
    }
    m_summary.Tabulate(rows, 3);
    if (!ofLinks.empty())
    {
        m_worstFailure.emplace(m_network, weights).FailLink(m_network, ofLinks.front().arc);
        AddCuts(ofLinks);
    }
}

void
WeightsAnswer::AddFrontier(const std::vector<FrontierPoint>& frontier)
{
    constexpr double LONGEST_BAR = 30;
    m_frontier = frontier;
    Json& list = m_json["frontier"] = Json::array();
    Summary::Table rows{{"changes allowed", "made", "maximum utilisation", ""}};
    for (const auto& [limit, changes, utilization, weights] : frontier)
    {
        list.push_back({{"changes", limit},
                        {"changes_made", changes},
                        {"max_utilization", utilization},
                        {"weights", weights}});
        std::string bar(
            static_cast<size_t>(std::lround(LONGEST_BAR * utilization /
                                            std::max(frontier.front().maxUtilization, 1e-300))),
            '#');
        bar.resize(static_cast<size_t>(LONGEST_BAR), ' ');
        rows.push_back(
            {std::to_string(limit), std::to_string(changes), FormatFixed(utilization, 3), bar});
    }
    m_summary.Tabulate(rows, 0);
}

std::string
WeightsAnswer::GetText(bool isTerminal) const
{
    constexpr size_t MOST_ON_TERMINAL = 14;
    constexpr size_t FULLEST_ON_TERMINAL = 8;
    const std::string sharesRemark =
        m_shares.size() > 1 ? "Ordinary OSPF splits evenly, and cannot follow these shares.\n" : "";
    Summary text = isTerminal ? m_summary : Summary();
    if (isTerminal && m_links.size() + m_shares.size() > MOST_ON_TERMINAL + 1)
    {
        Summary::Table fullest{m_links.front()};
        for (const ArcId arc :
             OrderBy(m_fullness.size(), [&](ArcId one) { return -m_fullness[one]; }))
        {
            fullest.push_back(m_links[arc + 1]);
        }
        fullest.resize(std::min(fullest.size(), FULLEST_ON_TERMINAL + 1));
        text.Tabulate(fullest, 2);
        text.Say(std::string(fullest.size() > 1 ? "These are the fullest arcs. " : "") +
                 "For all " + Count(m_links.size() - 1, "weight") +
                 (sharesRemark.empty() ? "" : " and the shares") +
                 ", add --output=DIR or pipe this into less.\n" + sharesRemark);
        return text.Format();
    }
    text.Tabulate(m_links, 2);
    text.Tabulate(m_shares, 3);
    const std::string tables = text.Format() + sharesRemark;
    return isTerminal ? tables : tables + (tables.empty() ? "" : "\n") + m_summary.Format();
}

void
WeightsAnswer::AddTo(Page& page, std::vector<View>& views) const
{
    page.AddHeading("Today and new");
    m_summary.AddTo(page);
    SaveFrontier(page);
    if (m_worstFailure)
    {
        views.insert(views.end() - 1,
                     {"worst link failure",
                      m_worstFailure->weights,
                      Situation(m_network, *m_worstFailure).Assess().arcLoads,
                      {},
                      m_worstFailure});
    }
}

void
WeightsAnswer::SaveFrontier(Page& page) const
{
    if (m_frontier.empty())
    {
        return;
    }
    Chart chart{"frontier",
                "The lowest maximum utilisation found within so many changes. For 5 changes, "
                "export the file weights-5-changes.csv.",
                "weights changed",
                "maximum utilisation",
                {{"tuned", {}},
                 {"today", {{0, m_frontier.front().maxUtilization}}, true},
                 {"bound", {{0, m_json.at("utilization_bound").get<double>()}}, true}}};
    chart.logX = true;
    std::string table = "changes,changes_made,max_utilization\n";
    for (const auto& [limit, changes, utilization, weights] : m_frontier)
    {
        table += std::to_string(limit) + ',' + std::to_string(changes) + ',' +
                 FormatNumber(utilization) + '\n';
        page.SaveBeside("weights-" + std::to_string(limit) + "-changes.csv",
                        FormatWeights(m_network, weights));
        if (limit > 0)
        {
            chart.series.front().points.push_back({static_cast<double>(limit), utilization});
        }
    }
    page.SaveBeside("frontier.csv", table);
    if (chart.series.front().points.size() > 1)
    {
        page.AddChart(chart);
    }
}

void
WeightsAnswer::AddCuts(const std::vector<Failure>& failures)
{
    const auto cuts =
        boost::count_if(failures, [](const Failure& failure) { return failure.lostVolume > 0; });
    m_json["cutting_failures"] = cuts;
    if (cuts > 0)
    {
        const Failure& widest =
            *boost::max_element(failures, [](const Failure& left, const Failure& right) {
                return left.lostVolume < right.lostVolume;
            });
        m_summary.Say("Under any weights, " + Count(static_cast<uint64_t>(cuts), "link failure") +
                      " would cut traffic off; the most, " + FormatLoad(widest.lostVolume) +
                      ", by " + m_network.DescribeArc(widest.arc) + ".\n");
    }
}

Json
WeightsAnswer::ToNames(const Path& path) const
{
    return NameRouters(m_network, m_network.GetArc(path.front()).source, path);
}

Json
WeightsAnswer::ToJson(const std::vector<CountedPath>& paths) const
{
    Json list = Json::array();
    for (const auto& [path, count] : paths)
    {
        list.push_back({{"path", ToNames(path)}, {"arcs", path}, {"count", count}});
    }
    return list;
}

} // namespace ns3::ospfte::cli
