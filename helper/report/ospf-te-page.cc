// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-page.h"

#include "../../model/network/areas/ospf-te-autonomous-system.h"
#include "../../model/network/ospf-te-weight-groups.h"
#include "../../model/support/ospf-te-checks.h"
#include "../../model/support/ospf-te-ranges.h"
#include "ospf-te-layout.h"
#include "ospf-te-tool.h"

#include "ns3/ospf-te-io.h"

#include <boost/algorithm/string/replace.hpp>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

namespace ns3::ospfte
{

namespace
{

using Json = nlohmann::json;

// The build wraps each file of assets/ in a string literal.
const char* const PAGE_STYLE =
#include "page.css.inc"
    ;
const char* const PICTURE_MARKUP =
#include "report.html.inc"
    ;
const char* const PICTURE_SCRIPT =
#include "picture.js.inc"
    ;

/// Beyond this a browser crawls, and the picture would show nothing.
constexpr uint32_t MOST_DRAWN_ARCS = 20'000;

std::string
Escape(std::string_view text)
{
    std::string escaped;
    for (const char letter : text)
    {
        const bool isMarkup = std::string_view("<>&\"'").find(letter) != std::string_view::npos;
        escaped += isMarkup ? "&#" + std::to_string(letter) + ';' : std::string(1, letter);
    }
    return escaped;
}

/// \return JSON in which no name can close the script element that holds it.
std::string
Embed(const Json& data)
{
    const std::string json = data.dump(-1, ' ', false, Json::error_handler_t::replace);
    return boost::replace_all_copy(json, "<", "\\u003c");
}

double
Rounded(double value)
{
    return std::round(value * 1e4) / 1e4;
}

Json
Utilizations(const Network& network, const std::vector<double>& loads)
{
    return Collect<double>(loads.empty() ? loads : ArcUtilizations(network, loads), Rounded);
}

Json
ViewData(const Network& network, const Page::View& view)
{
    Json blocking = Json::array();
    for (const Blocking& arc : view.blocking)
    {
        blocking.push_back({arc.blocked, arc.blocked > 0 ? FormatBlocking(arc) : ""});
    }
    return {{"name", view.name},
            {"weights", view.weights},
            {"utilization", Utilizations(network, view.loads)},
            {"blocking", blocking}};
}

Json
StepData(const Network& network, const Trace& trace, size_t index)
{
    const TraceStep& step = trace.steps[index];
    Json lengths(network.GetArcCount(), nullptr);
    Json utilization = lengths;
    for (ArcId arc = 0; arc < trace.originalArcs.size(); ++arc)
    {
        lengths[trace.originalArcs[arc]] =
            std::round(100 * (trace.network.GetArc(arc).cost + step.multipliers[arc])) / 100;
        utilization[trace.originalArcs[arc]] =
            Rounded(step.loads[arc] / trace.network.GetArc(arc).capacity);
    }
    Json marked = Json::array();
    for (const CancelledCycle& cycle : step.cycles)
    {
        for (const CancelledCycle::Step& arc : cycle.steps)
        {
            marked.push_back(trace.originalArcs[arc.arc]);
        }
    }
    return {{"weights", lengths},
            {"utilization", utilization},
            {"marked", marked},
            {"text", DescribeStep(trace, index)}};
}

} // namespace

void
Page::AddHeading(const std::string& text)
{
    m_body += "<h2>" + Escape(text) + "</h2>\n";
}

void
Page::AddParagraph(const std::string& text)
{
    m_body += "<p>" + Escape(text) + "</p>\n";
}

void
Page::AddVerbatim(const std::string& text)
{
    m_body += "<pre>" + Escape(text) + "</pre>\n";
}

void
Page::AddTable(const std::vector<Row>& rows)
{
    m_body += "<table>\n";
    for (size_t row = 0; row < rows.size(); ++row)
    {
        m_body += "<tr>";
        for (size_t column = 0; column < rows[row].size(); ++column)
        {
            m_body += (row == 0 || column == 0 ? "<th>" : "<td>") + Escape(rows[row][column]);
        }
        m_body += '\n';
    }
    m_body += "</table>\n";
}

void
Page::AddChart(const Chart& chart)
{
    const std::string script = FormatGnuplot(chart);
    SaveBeside(chart.fileName + ".gp", script);
    const std::optional<std::string> svg = RunTool({"gnuplot", "-d"}, script);
    if (!svg || svg->find("<svg") == std::string::npos)
    {
        if (!std::exchange(m_lacksGnuplot, true))
        {
            Tell(m_output.onNote,
                 "gnuplot did not run, so there are no charts; their scripts and the numbers are "
                 "written");
        }
        AddParagraph("To draw this chart, install gnuplot and run " + chart.fileName +
                     ".gp: " + chart.caption);
        return;
    }
    SaveBeside(chart.fileName + ".svg", *svg);
    m_body += "<figure>" + svg->substr(svg->find("<svg")) + "<figcaption>" + Escape(chart.caption) +
              "</figcaption></figure>\n";
}

void
Page::AddPicture(const Network& network,
                 const std::vector<View>& views,
                 const std::optional<Trace>& trace)
{
    AddHeading("The network");
    if (network.GetArcCount() > MOST_DRAWN_ARCS || network.GetNodeCount() > MOST_DRAWN_ARCS)
    {
        AddParagraph("It is too large to draw.");
        return;
    }
    Json data;
    for (const char* const list : {"nodes", "arcs", "views", "steps"})
    {
        data[list] = Json::array();
    }
    const std::vector<Position> positions = LayOut(network, m_output.onNote);
    for (NodeId node = 0; node < positions.size(); ++node)
    {
        data["nodes"].push_back({{"name", network.GetName(node)},
                                 {"x", std::round(positions[node].x)},
                                 {"y", std::round(positions[node].y)},
                                 {"targets", Json::array()}});
    }
    for (const Demand& demand : network.GetDemands())
    {
        // The page finds a demand's paths as plain shortest ones.
        if (!NeedsRouteCalculation(network, demand.target))
        {
            data["nodes"][demand.source]["targets"].push_back(demand.target);
        }
    }
    const std::vector<std::optional<ArcId>> reverse = PairArcs(network);
    const WeightGroups links = WeightGroups::OfLinks(network);
    for (ArcId id = 0; id < reverse.size(); ++id)
    {
        const Arc& arc = network.GetArc(id);
        data["arcs"].push_back(
            {{"source", arc.source},
             {"target", arc.target},
             {"capacity", arc.capacity},
             {"reverse", reverse[id].value_or(id)},
             {"interface", network.GetInterface(id)},
             {"lan", links.Of(id).size() > 2 ? Json(links.Of(id).front()) : Json()}});
    }
    for (const View& view : views)
    {
        data["views"].push_back(ViewData(network, view));
    }
    const size_t steps = trace ? trace->steps.size() : 0;
    for (size_t step = 0; step < steps; ++step)
    {
        data["steps"].push_back(StepData(network, *trace, step));
    }
    m_body += PICTURE_MARKUP + (R"(<script type="application/json" id="data">)" + Embed(data)) +
              "</script>\n<script>" + PICTURE_SCRIPT + "</script>\n";
}

void
Page::SaveBeside(const std::string& fileName, const std::string& content) const
{
    SaveFile(m_output.folder + '/' + fileName, content);
}

void
Page::Save() const
{
    SaveBeside(
        "report.html",
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
        "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        "<link rel=\"icon\" href=\"data:,\">\n<title>" +
            Escape(m_title) + "</title>\n<style>" + PAGE_STYLE + "</style>\n<h1>" +
            Escape(m_title) + "</h1>\n" + m_body + "<footer>Made by ospf-te " + VERSION +
            (m_output.command.empty() ? "" : " with<pre>" + Escape(m_output.command) + "</pre>") +
            "</footer>\n</html>\n");
}

std::string
FormatBlocking(const Blocking& blocking)
{
    std::ostringstream text;
    text << blocking;
    return text.str();
}

std::string
CountCalls(const Comparison& comparison)
{
    std::set<uint64_t> counts;
    for (const MethodResult& result : comparison.methods)
    {
        counts.insert(result.simulation.blocking.offered);
    }
    return (counts.size() > 1 ? std::to_string(*counts.begin()) + " to " : "") +
           Count(*counts.rbegin(), "call");
}

} // namespace ns3::ospfte
