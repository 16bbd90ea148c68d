// SPDX-License-Identifier: GPL-2.0-or-later

#include "page-questions.h"

#include "../model/network/ospf-te-network-checks.h"
#include "../model/weights/ospf-te-impact.h"
#include "../model/weights/ospf-te-plan-log.h"

#include "ns3/ospf-te-weights.h"

#include <boost/algorithm/string/join.hpp>

namespace ns3::ospfte::cli
{

namespace
{

constexpr size_t MOST_ON_PAGE = 10;

uint32_t
ReadWhole(const Json& value, uint32_t least, uint32_t end, const std::string& what)
{
    if (!value.is_number_unsigned() || value < least || value >= end)
    {
        throw InputError(what + " must be a whole number from " + std::to_string(least) + " to " +
                         std::to_string(int64_t{end} - 1));
    }
    return value;
}

bool
Has(const Json& details, const char* key)
{
    return details.contains(key) && !details[key].is_null();
}

std::vector<std::string>
NoteCutOff(const Situation& situation)
{
    const double lost = situation.Assess().lost;
    if (lost == 0)
    {
        return {};
    }
    return {FormatLoad(lost) + " of the traffic has no path, and is left out"};
}

} // namespace

std::string
PageQuestions::Answer(const std::string& question, const std::string& body)
{
    // No question nests deeper than a list of numbers, and copying a deep one could exhaust the
    // stack.
    const auto isShallow = [](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
        if (depth > 2)
        {
            throw InputError("the request is nested too deeply");
        }
        return true;
    };
    return Dispatch(question, Json::parse(body, isShallow))
        .dump(-1, ' ', false, Json::error_handler_t::replace);
}

Json
PageQuestions::Dispatch(const std::string& question, const Json& details)
{
    if (question == "today")
    {
        return DescribeToday();
    }
    if (question == "assess")
    {
        return Assess(details);
    }
    if (question == "export")
    {
        return Export(details);
    }
    if (question == "tune")
    {
        std::optional<uint32_t> most;
        if (Has(details, "max_changes"))
        {
            most = ReadWhole(details["max_changes"], 0, UINT32_MAX, "the limit on changes");
        }
        return StartJob([this, edits = ReadEdits(details), most] { return Tune(edits, most); });
    }
    if (question == "blocking")
    {
        return StartJob([this, edits = ReadEdits(details)] { return MeasureBlocking(edits); });
    }
    if (question == "job")
    {
        return LookAtJob(details.at("job"));
    }
    if (question == "stop")
    {
        m_mustStop = true;
        return Json::object();
    }
    throw InputError("there is no question " + Quote(question));
}

Edits
PageQuestions::ReadEdits(const Json& details) const
{
    Edits edits(m_network, Collect<Weight>(details.at("weights"), [](const Json& weight) {
                    return static_cast<Weight>(ReadWhole(weight, 1, MAX_WEIGHT + 1, "a weight"));
                }));
    for (const Json& arc : details.at("links"))
    {
        edits.FailLink(m_network, ReadWhole(arc, 0, m_network.GetArcCount(), "an arc"));
    }
    for (const Json& router : details.at("routers"))
    {
        edits.failedRouters.insert(ReadWhole(router, 0, m_network.GetNodeCount(), "a router"));
    }
    const double scale = details.at("scale");
    if (!(scale >= 1e-12 && scale <= 1e12))
    {
        throw InputError("the factor on the traffic must be from 1e-12 to 1e12");
    }
    edits.growth.push_back({scale});
    return edits;
}

Json
PageQuestions::DescribeToday() const
{
    Json today = DescribeOutcome(Situation(m_network, {m_network, m_today}).Assess());
    today.update({{"weights", m_today}, {"changes", 0}, {"notes", m_notes}});
    return today;
}

Json
PageQuestions::Assess(const Json& details) const
{
    const Situation situation(m_network, ReadEdits(details));
    const Outcome outcome = situation.Assess();
    Json answer = DescribeOutcome(outcome);
    answer.update({{"down", situation.GetEdits().down},
                   {"changes", CountChanges(m_network, m_today, situation.GetEdits().weights)},
                   {"cut_off", ListDemands(m_network, outcome.cutOff, MOST_ON_PAGE)},
                   {"cut_off_count", outcome.cutOff.size()}});
    if (Has(details, "from") && Has(details, "to"))
    {
        answer.update(FindPaths(situation, details["from"], details["to"]));
    }
    if (Has(details, "through"))
    {
        const std::vector<Demand> demands = situation.ListCrossing(
            {ReadWhole(details["through"], 0, m_network.GetArcCount(), "an arc")});
        answer.update({{"demands", ListDemands(m_network, demands, MOST_ON_PAGE)},
                       {"demand_count", demands.size()}});
    }
    return answer;
}

/// A misspelt name leaves the rest of the answer as it is.
Json
PageQuestions::FindPaths(const Situation& situation,
                         const std::string& from,
                         const std::string& to) const
{
    try
    {
        NodeFinder nodes(m_network);
        const NodeId source = nodes.Require(from);
        return DescribePaths(m_network,
                             source,
                             ListUsedPaths(situation,
                                           source,
                                           TargetFinder(m_network, nodes).Require(to),
                                           MOST_ON_PAGE));
    }
    catch (const InputError& error)
    {
        return {{"path_fault", error.what()}};
    }
}

Json
PageQuestions::Export(const Json& details) const
{
    const Edits edits = ReadEdits(details);
    RequireWeights(m_network, edits.weights);
    std::vector<std::string> notes;
    if (const std::optional<std::string> harm = FindHiddenHarm(m_network, edits.weights))
    {
        notes.push_back("these weights " + *harm);
    }
    if (!Has(details, "format"))
    {
        return {{"name", "weights.csv"},
                {"text", FormatWeights(m_network, edits.weights)},
                {"notes", notes}};
    }
    const std::string format = details["format"];
    const bool isUndo = details.at("undo");
    ExportOptions options = m_exporting;
    options.format = ParseExportFormat(format);
    options.onNote = [&](const std::string& note) { notes.push_back(note); };
    if (options.format == ExportFormat::Repetita)
    {
        throw InputError("that is no router's platform");
    }
    const RouterFiles files = ExportChanges(m_network, edits.weights, options);
    if (files.undo.empty() && isUndo)
    {
        throw InputError("the network has no weights of its own, so nothing can restore them");
    }
    return {
        {"name", format + (isUndo ? "-undo.conf" : ".conf")},
        {"text",
         boost::join(Collect<std::string>(isUndo ? files.undo : files.apply, &File::bytes), "\n")},
        {"notes", notes}};
}

Json
PageQuestions::Tune(const Edits& edits, std::optional<uint32_t> maxChanges)
{
    const Situation situation(m_network, edits);
    Remainder up = situation.Apply();
    if (maxChanges)
    {
        up.network.SetWeights(up.Narrow(edits.weights));
    }
    PlanOptions options;
    options.tuning.maxChanges = maxChanges;
    options.tuning.interrupt = &m_mustStop;
    options.onStage = [this](const std::string& stage) { SetStage(stage); };
    const WeightPlan plan = WeightPlanner::PlanInTime(up.network, options);
    std::vector<std::string> notes = NoteCutOff(situation);
    notes.push_back("tuning has reached " + FormatFixed(plan.maxUtilization, 3) +
                    ", and no weights can bring the utilisation below " +
                    FormatFixed(plan.utilizationBound, 3));
    notes.insert(notes.end(), plan.notes.begin(), plan.notes.end());
    return {{"weights", situation.Widen(plan.weights)}, {"notes", notes}};
}

Json
PageQuestions::MeasureBlocking(const Edits& edits)
{
    SetStage("simulating calls");
    const Situation situation(m_network, edits);
    const Remainder up = situation.Apply();
    const SimulationResult result = CallSimulation(up.network).Run(up.Narrow(edits.weights));
    std::vector<std::string> notes = NoteCutOff(situation);
    notes.push_back(std::to_string(result.blocking.blocked) + " of " +
                    Count(result.blocking.offered, "call") + " of size " +
                    FormatNumber(result.callSize, 6) + " were blocked");
    if (const std::optional<std::string> doubt = FindDoubt(result))
    {
        notes.push_back(*doubt);
    }
    return {{"text", FormatBlocking(result.blocking)}, {"notes", notes}};
}

Json
PageQuestions::StartJob(std::function<Json()> work)
{
    // It may be that of a page which has been closed since.
    m_mustStop = true;
    if (m_job.valid() && m_job.wait_for(std::chrono::seconds(1)) != std::future_status::ready)
    {
        throw InputError("the server is still busy with earlier work; try again in a moment");
    }
    m_mustStop = false;
    m_stopwatch = {};
    SetStage("starting");
    m_job = std::async(std::launch::async, std::move(work));
    return LookAtJob(++m_jobCount);
}

Json
PageQuestions::LookAtJob(uint64_t job)
{
    if (!m_job.valid() || job != m_jobCount)
    {
        throw InputError("another page has started other work since, which ended this");
    }
    if (m_job.wait_for(std::chrono::seconds(0)) == std::future_status::ready)
    {
        return {{"result", m_job.get()}};
    }
    const std::lock_guard lock(m_stageMutex);
    return {{"job", job}, {"stage", m_stage}, {"seconds", m_stopwatch.GetSeconds()}};
}

void
PageQuestions::SetStage(const std::string& stage)
{
    const std::lock_guard lock(m_stageMutex);
    m_stage = stage;
}

} // namespace ns3::ospfte::cli
