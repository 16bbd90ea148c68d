// SPDX-License-Identifier: GPL-2.0-or-later

#include "weights-answer.h"

#include "../model/support/ospf-te-checks.h"
#include "../model/support/ospf-te-text-table.h"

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

} // namespace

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
    size_t changes = 0;
    for (ArcId id = 0; id < weights.size(); ++id)
    {
        const Arc& arc = m_network.GetArc(id);
        rows.push_back({m_network.GetName(arc.source),
                        m_network.GetName(arc.target),
                        std::to_string(weights[id]),
                        loads.empty() ? "" : FormatFixed(loads[id] / arc.capacity, 3)});
        changes += arc.weight != weights[id] ? 1 : 0;
    }
    m_table = FormatTextTable(rows, 2);
    if (HasGivenWeights(m_network))
    {
        m_json["changes"] = changes;
        m_text += "Changed: " + std::to_string(changes) + " of the network's " +
                  Count(weights.size(), "weight") + ".\n";
    }
}

void
WeightsAnswer::AddPlan(const std::string& method, const WeightPlan& plan)
{
    AddWeights(plan.weights, plan.arcLoads);
    m_json.update({{"method", method},
                   {"max_utilization", plan.maxUtilization},
                   {"utilization_bound", plan.utilizationBound},
                   {"arc_load", plan.arcLoads},
                   {"ties_kept", plan.tiesKept},
                   {"seconds", plan.seconds}});
    m_text +=
        "Maximum utilisation (" + method + "): " + FormatFixed(plan.maxUtilization, 3) +
        ", which is " + FormatFixed(100 * (plan.maxUtilization / plan.utilizationBound - 1), 1) +
        "% above the least-congestion bound of " + FormatFixed(plan.utilizationBound, 3) + ".\n";
    m_text +=
        plan.tiesKept
            ? ""
            : "No weights up to 65535 were found that keep the ties; these are plainly rounded.\n";
}

void
WeightsAnswer::AddEstimate(double blocking)
{
    m_json["estimated_blocking"] = blocking;
    m_text += "Estimated blocking: " + FormatNumber(blocking, 3) + ".\n";
}

void
WeightsAnswer::AddFailures(const std::vector<Failure>& failures)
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
    const auto cuts = std::count_if(failures.begin(), failures.end(), [](const Failure& failure) {
        return failure.lostVolume > 0;
    });
    m_json["cutting_failures"] = cuts;
    if (cuts > 0)
    {
        const Failure& widest = *std::max_element(failures.begin(),
                                                  failures.end(),
                                                  [](const Failure& left, const Failure& right) {
                                                      return left.lostVolume < right.lostVolume;
                                                  });
        m_text += "Under any weights, " + Count(static_cast<uint64_t>(cuts), "link failure") +
                  " would cut traffic off; the most, " + FormatNumber(widest.lostVolume, 6) +
                  ", by " +
                  m_network.Describe(m_network.GetArc(widest.arc).source,
                                     m_network.GetArc(widest.arc).target) +
                  ".\n";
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
