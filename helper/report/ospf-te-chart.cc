// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-chart.h"

#include "../../model/support/ospf-te-checks.h"

#include <array>
#include <boost/algorithm/string/replace.hpp>
#include <cmath>

namespace ns3::ospfte
{

namespace
{

struct Style
{
    std::string_view name;
    std::string_view colour;
    int mark;
    int dashes;
};

/// Okabe and Ito's colours, which the colour-blind tell apart, and marks that survive print.
constexpr std::array<Style, 13> STYLES{{
    {"subgradient", "#0072B2", 7, 1},
    {"augmented", "#D55E00", 5, 1},
    {"simplex", "#000000", 4, 1},
    {"tuned", "#009E73", 13, 4},
    {"hop", "#E69F00", 9, 2},
    {"inverse-capacity", "#CC79A7", 11, 3},
    {"subgradient-raw", "#56B4E9", 6, 1},
    {"subgradient-cycle", "#882255", 9, 1},
    {"even-split", "#332288", 8, 5},
    {"optimal-split", "#999933", 10, 2},
    {"given", "#777777", 15, 5},
    {"today", "#777777", 15, 5},
    {"bound", "#000000", 4, 2},
}};

Style
StyleOf(const std::string& name)
{
    const auto* const style =
        boost::find_if(STYLES, [&](const Style& known) { return known.name == name; });
    return style == STYLES.end() ? STYLES.front() : *style;
}

std::string
Literal(const std::string& text)
{
    return '\'' + boost::replace_all_copy(Printable(text), "'", "''") + '\'';
}

std::string
FormatPlot(const Chart& chart, size_t index)
{
    const Chart::Series& series = chart.series[index];
    const Style style = StyleOf(series.name);
    const std::string look =
        " lw 1.8 lc rgb '" + std::string(style.colour) + "' title " + Literal(series.name);
    if (series.isLevel)
    {
        return FormatNumber(series.points.at(0).y) + " with lines dt " +
               std::to_string(style.dashes) + look;
    }
    const std::string data = "$series" + std::to_string(index);
    const std::string marks = " ps 0.7 pt " + std::to_string(style.mark);
    if (any_of(series.points, [](const Chart::Point& point) { return point.error > 0; }))
    {
        return data + " using 1:2:3 with yerrorlines" + marks + look;
    }
    return data + " using 1:2 with linespoints" + (series.points.size() > 30 ? " pi 10" : "") +
           marks + look;
}

} // namespace

std::string
FormatGnuplot(const Chart& chart)
{
    std::string script =
        "# gnuplot " + chart.fileName + ".gp > " + chart.fileName +
        ".svg\n"
        "set terminal svg size 860,420 dynamic noenhanced font 'sans-serif,14' background 'white'\n"
        "set encoding utf8\nset border 3\nset tics nomirror\nset grid ytics lt 1 lc rgb '#dddddd'\n"
        "set xlabel " +
        Literal(chart.xLabel) + "\nset ylabel " + Literal(chart.yLabel) + '\n';
    if (chart.logX)
    {
        script += "set logscale x\nset xrange [0.9:*]\nset autoscale xfixmax\n"
                  "set xtics (1, 2, 5, 10, 20, 50, 100, 200)\nset offsets 0, graph 0.02, 0, 0\n";
    }
    if (chart.hasWholeX)
    {
        script += "set xtics 1\n";
    }
    if (chart.logY)
    {
        script += "set logscale y\n";
    }
    else if (chart.fromZero)
    {
        script += "set yrange [0:*]\n";
    }
    script += chart.isByName
                  ? "unset key\nset xrange [-0.5:" + std::to_string(chart.series.size()) +
                        "-0.5]\nset xtics () font ',13'\n"
                  : "set key outside right center Left reverse spacing 1.3\n";
    std::string plots;
    for (size_t index = 0; index < chart.series.size(); ++index)
    {
        const Chart::Series& series = chart.series[index];
        if (chart.isByName)
        {
            script +=
                "set xtics add (" + Literal(series.name) + ' ' + std::to_string(index) + ")\n";
        }
        script += "$series" + std::to_string(index) + " << END\n";
        for (const auto& [x, y, error] : series.points)
        {
            script += FormatNumber(x) + ' ' + FormatNumber(y) + ' ' +
                      FormatNumber(std::isnan(error) ? 0 : error) + '\n';
        }
        script += "END\n";
        plots += (index == 0 ? "plot " : ", \\\n     ") + FormatPlot(chart, index);
    }
    return script + plots + '\n';
}

} // namespace ns3::ospfte
