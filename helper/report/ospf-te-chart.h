// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_CHART_H
#define OSPF_TE_CHART_H

#include <string>
#include <vector>

namespace ns3::ospfte
{

/// A plot. Its texts are the module's own; no user's text reaches gnuplot.
struct Chart
{
    struct Point
    {
        double x;
        double y;
        double error{0}; ///< No bar is drawn for 0 or NaN.
    };

    struct Series
    {
        std::string name;
        std::vector<Point> points;
        bool isLevel{false}; ///< One value for all x, drawn as a line across.
    };

    std::string fileName; ///< Without an extension.
    std::string caption;
    std::string xLabel;
    std::string yLabel;
    std::vector<Series> series{};
    bool logX{false};
    bool logY{false};
    bool fromZero{true};
    bool hasWholeX{false}; ///< A tick at each whole number, where gnuplot would put fractions.
    bool isByName{false};  ///< Each series is one point, and its name labels the x axis.
};

/// \return a gnuplot script, with the data in it, that prints the chart as SVG.
std::string FormatGnuplot(const Chart& chart);

} // namespace ns3::ospfte

#endif // OSPF_TE_CHART_H
