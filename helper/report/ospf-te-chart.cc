// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-chart.h"

#include "../../model/network/ospf-te-checks.h"

#include <array>

namespace ns3::ospfte
{

namespace
{

struct Style
{
    std::string_view name;
    std::string_view look;
};

/// Okabe and Ito's colours, which the colour-blind tell apart, and marks that survive print.
constexpr std::array<Style, 9> STYLES{{
    {"subgradient", "lc rgb '#0072B2' pt 7"},
    {"augmented", "lc rgb '#D55E00' pt 5"},
    {"simplex", "lc rgb '#000000' pt 4"},
    {"tuned", "lc rgb '#009E73' pt 13 dt 4"},
    {"hop", "lc rgb '#E69F00' pt 8 dt 2"},
    {"inverse-capacity", "lc rgb '#CC79A7' pt 10 dt 3"},
    {"subgradient-raw", "lc rgb '#56B4E9' pt 6"},
    {"subgradient-cycle", "lc rgb '#882255' pt 9"},
    {"given", "lc rgb '#777777' pt 2 dt 5"},
}};

std::string
LookOf(const std::string& name)
{
    for (const Style& style : STYLES)
    {
        if (style.name == name)
        {
            return std::string(style.look) + " lw 1.8 ps 0.7";
        }
    }
    return "lc rgb '#0072B2' pt 7 lw 1.8 ps 0.7";
}

std::string
Literal(const std::string& text)
{
    std::string literal = "'";
    for (const char letter : Printable(text))
    {
        literal.append(letter == '\'' ? 2 : 1, letter);
    }
    return literal + "'";
}

std::string
FormatPlot(const Chart& chart, size_t index)
{
    const Chart::Series& series = chart.series[index];
    const std::string data = "$series" + std::to_string(index);
    const std::string look = ' ' + LookOf(series.name) + " title " + Literal(series.name);
    if (series.isLevel)
    {
        return FormatNumber(series.points.at(0).y) + " with lines " +
               look.substr(1, look.find(" pt")) +
               (look.find(" dt") == std::string::npos ? "" : look.substr(look.find(" dt"), 5)) +
               " lw 1.8 title " + Literal(series.name);
    }
    if (series.points.at(0).error > 0 || series.points.back().error > 0 || chart.isByName)
    {
        return data + " using 1:2:3 with yerrorlines" + look;
    }
    return data + " using 1:2 with linespoints" + (series.points.size() > 30 ? " pi 10" : "") +
           look;
}

} // namespace

std::string
FormatGnuplot(const Chart& chart)
{
    std::string script =
        "# gnuplot " + chart.fileName + ".gp > " + chart.fileName +
        ".svg\n"
        "set terminal svg size 760,400 dynamic noenhanced font 'sans-serif,14' background 'white'\n"
        "set encoding utf8\nset border 3\nset tics nomirror\nset grid ytics lt 1 lc rgb '#dddddd'\n"
        "set errorbars lt 1\nset xlabel " +
        Literal(chart.xLabel) + "\nset ylabel " + Literal(chart.yLabel) + '\n';
    script += chart.logX ? "set logscale x\nset xrange [0.9:*]\nset autoscale xfixmax\nset xtics "
                           "(1, 2, 5, 10, 20, 50, 100, 200)\nset offsets 0, graph 0.02, 0, 0\n"
                         : "";
    script += chart.logY ? "set logscale y\n" : "";
    script += chart.fromZero && !chart.logY ? "set yrange [0:*]\n" : "";
    script += chart.isByName
                  ? "unset key\nset xrange [-0.5:" + std::to_string(chart.series.size()) +
                        "-0.5]\nset xtics () font ',13'\n"
                  : "set key outside right center Left reverse spacing 1.3\n";
    std::string plots;
    for (size_t index = 0; index < chart.series.size(); ++index)
    {
        const Chart::Series& series = chart.series[index];
        script += chart.isByName ? "set xtics add (" + Literal(series.name) + ' ' +
                                       std::to_string(index) + ")\n"
                                 : "";
        script += "$series" + std::to_string(index) + " << END\n";
        for (const auto& [x, y, error] : series.points)
        {
            script += FormatNumber(x) + ' ' + FormatNumber(y) + ' ' + FormatNumber(error) + '\n';
        }
        script += "END\n";
        plots += (index == 0 ? "plot " : ", \\\n     ") + FormatPlot(chart, index);
    }
    return script + plots + '\n';
}

} // namespace ns3::ospfte
