// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-page.h"

#include "../../model/support/ospf-te-checks.h"
#include "ospf-te-tool.h"

#include "ns3/ospf-te-io.h"

#include <boost/algorithm/string/replace.hpp>
#include <set>
#include <sstream>

namespace ns3::ospfte
{

namespace
{

// The build wraps each file of assets/ in a string literal.
const char* const PAGE_STYLE =
#include "page.css.inc"
    ;
const char* const PICTURE_SCRIPT =
#include "picture.js.inc"
    ;
const char* const REPORT_MARKUP =
#include "report.html.inc"
    ;
const char* const REPORT_SCRIPT =
#include "report.js.inc"
    ;
const char* const LIVE_MARKUP =
#include "live.html.inc"
    ;
const char* const LIVE_SCRIPT =
#include "live.js.inc"
    ;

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

/// In JSON that has no "<", no name can close the script element that holds it.
std::string
Embed(const std::string& markup, const std::string& json, const std::string& script)
{
    return markup + R"(<script type="application/json" id="data">)" +
           boost::replace_all_copy(json, "<", "\\u003c") + "</script>\n<script>" + PICTURE_SCRIPT +
           script + "</script>\n";
}

bool
IsTooLargeToDraw(const Network& network)
{
    return network.GetArcCount() > MOST_DRAWN || network.GetNodeCount() > MOST_DRAWN;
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
    m_body += "<div class=wide><table>\n";
    for (size_t row = 0; row < rows.size(); ++row)
    {
        m_body += "<tr>";
        for (size_t column = 0; column < rows[row].size(); ++column)
        {
            m_body += (row == 0 || column == 0 ? "<th>" : "<td>") + Escape(rows[row][column]);
        }
        m_body += '\n';
    }
    m_body += "</table></div>\n";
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
    if (IsTooLargeToDraw(network))
    {
        AddParagraph("It is too large to draw.");
        return;
    }
    m_body += Embed(REPORT_MARKUP,
                    FormatPictureData(network, views, trace, m_output.onNote),
                    REPORT_SCRIPT);
}

void
Page::AddLivePicture(const Network& network)
{
    if (IsTooLargeToDraw(network))
    {
        throw InputError("a page cannot draw more than " + std::to_string(MOST_DRAWN) +
                         " nodes or arcs; ask what-if instead");
    }
    m_body += Embed(LIVE_MARKUP, FormatPictureData(network, {}, {}, m_output.onNote), LIVE_SCRIPT);
}

void
Page::SaveBeside(const std::string& fileName, const std::string& content) const
{
    SaveFile(m_output.folder + '/' + fileName, content);
}

void
Page::Save() const
{
    SaveBeside("report.html", Format());
}

std::string
Page::Format() const
{
    return "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
           "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
           "<link rel=\"icon\" href=\"data:,\">\n<title>" +
           Escape(m_title) + "</title>\n<style>" + PAGE_STYLE + "</style>\n<h1>" + Escape(m_title) +
           "</h1>\n" + m_body + "<footer>Made by ospf-te " + VERSION +
           (m_output.command.empty() ? "" : " with<pre>" + Escape(m_output.command) + "</pre>") +
           "</footer>\n</html>\n";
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
