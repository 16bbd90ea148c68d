// SPDX-License-Identifier: GPL-2.0-or-later

#include "weights-answer.h"

#include "../model/support/ospf-te-checks.h"
#include "../model/weights/ospf-te-impact.h"

#include "ns3/ospf-te-weights.h"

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
    m_text += Explain(m_network, representation);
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
    std::vector<std::vector<std::string>> rows{
        {"source", "target", "weight", loads.empty() ? "" : "utilisation"}};
    for (ArcId id = 0; id < weights.size(); ++id)
    {
        const Arc& arc = m_network.GetArc(id);
        rows.push_back({m_network.GetName(arc.source),
                        m_network.GetName(arc.target),
                        std::to_string(weights[id]),
                        loads.empty() ? "" : FormatFixed(loads[id] / arc.capacity, 3)});
    }
    m_table = FormatTextTable(rows, 2);
    // With demands, AddToday() tells of the changes.
    if (loads.empty() && HasGivenWeights(m_network))
    {
        const uint32_t changes = CountChanges(m_network, GivenWeights(m_network), weights);
        m_json["changes"] = changes;
        m_text += "Changed: " + std::to_string(changes) + " of the network's " +
                  Count(weights.size(), "weight") + ".\n";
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
    m_text +=
        "Maximum utilisation (" + method +
        (method == ToString(WeightMethod::Simplex) ? ", by " + SimplexSolverName() : "") + "): " +
        StateDistance(plan.maxUtilization, plan.utilizationBound, "the least-congestion bound");
    AddBottlenecks(plan);
    if (!plan.tiesKept && plan.cutShort.empty())
    {
        m_text +=
            "No weights up to 65535 were found that keep the ties; these are plainly rounded.\n";
    }
}

void
WeightsAnswer::AddShares(const Shares& shares)
{
    m_json["shares"] = ListShares(shares);
    std::vector<std::vector<std::string>> rows{{"router", "to", "next hop", "share"}};
    for (const auto& [target, arc, share] : shares)
    {
        rows.push_back({m_network.GetName(m_network.GetArc(arc).source),
                        m_network.GetName(target),
                        m_network.GetName(m_network.GetArc(arc).target),
                        std::to_string(share)});
    }
    if (!shares.empty())
    {
        m_table += '\n' + FormatTextTable(rows, 3) +
                   "Ordinary OSPF splits evenly, and cannot follow these shares.\n";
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
    std::vector<std::vector<std::string>> rows{
        {"", HasGivenWeights(m_network) ? "today" : "hop count", "new"}};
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
    m_text += FormatTextTable(rows) + '\n';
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
            m_text += "No weights can bring " + std::string(names.size() > 1 ? "all of " : "") +
                      ListSome(names, 4) + " below " + FormatFixed(bound, 3) + matrix + ".\n";
        }
    }
    if (list.size() > MOST_LISTED)
    {
        m_text += "--json lists " + std::to_string(list.size() - MOST_LISTED) +
                  " more such bottlenecks.\n";
    }
    if (!list.empty())
    {
        m_json["rest"] = {{"max_utilization", plan.restUtilization},
                          {"utilization_bound", plan.restBound}};
        m_text += "The rest" + matrix + ": " +
                  StateDistance(plan.restUtilization, plan.restBound, "its bound");
    }
}

void
WeightsAnswer::AddEstimate(double blocking)
{
    m_json["estimated_blocking"] = blocking;
    m_text += "Estimated blocking: " + FormatNumber(blocking, 3) + ".\n";
}

void
WeightsAnswer::AddFailures(const Weights& weights, const TrafficSeries& series)
{
    AddLinkFailures(AssessFailures(m_network, weights, {FailureKind::Link}, series));
    for (const FailureKind kind : {FailureKind::Node, FailureKind::RiskGroup})
    {
        const std::vector<Failure> failures = AssessFailures(m_network, weights, {kind}, series);
        if (failures.empty())
        {
            continue;
        }
        const Failure& worst = failures.front();
        m_json["worst_" + ToString(kind) + "_failure"] = {{"name", worst.name},
                                                          {"max_utilization", worst.maxUtilization},
                                                          {"lost_demand", worst.lostVolume}};
        m_text +=
            "Worst failure of a " +
            std::string(kind == FailureKind::Node ? "node: " : "shared-risk group: ") +
            Quote(worst.name) + ", with a maximum utilisation of " +
            FormatFixed(worst.maxUtilization, 3) +
            (worst.lostVolume > 0 ? " and " + FormatNumber(worst.lostVolume, 6) + " of traffic lost"
                                  : "") +
            ".\n";
    }
}

void
WeightsAnswer::AddLinkFailures(const std::vector<Failure>& failures)
{
    const Failure& worst = failures.front();
    const Arc& link = m_network.GetArc(worst.arc);
    m_json["worst_failure"] = {{"arc", worst.arc},
                               {"source", m_network.GetName(link.source)},
                               {"target", m_network.GetName(link.target)},
                               {"max_utilization", worst.maxUtilization},
                               {"lost_demand", worst.lostVolume}};
    m_text += "Worst single failure: the link " + m_network.Describe(link.source, link.target) +
              ", with a maximum utilisation of " + FormatFixed(worst.maxUtilization, 3) + ".\n";
    const auto cuts =
        boost::count_if(failures, [](const Failure& failure) { return failure.lostVolume > 0; });
    m_json["cutting_failures"] = cuts;
    if (cuts > 0)
    {
        const Failure& widest =
            *boost::max_element(failures, [](const Failure& left, const Failure& right) {
                return left.lostVolume < right.lostVolume;
            });
        m_text += "Under any weights, " + Count(static_cast<uint64_t>(cuts), "link failure") +
                  " would cut traffic off; the most, " + FormatNumber(widest.lostVolume, 6) +
                  ", by " + m_network.DescribeArc(widest.arc) + ".\n";
    }
}

Json
WeightsAnswer::ToNames(const Path& path) const
{
    Json names = Json::array({m_network.GetName(m_network.GetArc(path.front()).source)});
    for (const ArcId arc : path)
    {
        names.push_back(m_network.GetName(m_network.GetArc(arc).target));
    }
    return names;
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
