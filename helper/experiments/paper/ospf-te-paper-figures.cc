// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../../model/io/export/ospf-te-csv-writer.h"
#include "../../../model/io/table/ospf-te-cells.h"
#include "../../../model/support/ospf-te-checks.h"
#include "../../report/ospf-te-page.h"
#include "ospf-te-paper-round.h"

#include "ns3/ospf-te-weights.h"
#include "ns3/rng-seed-manager.h"

namespace ns3::ospfte
{

namespace
{

template <typename Value>
Chart
Plot(Chart chart,
     const std::vector<PaperPoint>& points,
     const std::vector<std::string>& methods,
     Value value)
{
    chart.logX = true;
    for (const std::string& method : methods)
    {
        chart.series.push_back({method, {}});
        for (const PaperPoint& point : points)
        {
            if (point.method == method)
            {
                const auto [y, error] = value(point);
                chart.series.back().points.push_back(
                    {static_cast<double>(point.iterations), y, error});
                chart.series.back().isLevel = point.iterations == 0;
            }
        }
        if (chart.series.back().points.empty())
        {
            chart.series.pop_back();
        }
    }
    return chart;
}

std::string
FormatRounds(const std::vector<PaperRound>& rounds)
{
    std::string text = "round,method,iterations,blocking,ci95,seconds,bound,pivots,made_by\n";
    for (size_t round = 0; round < rounds.size(); ++round)
    {
        for (const PaperMeasurement& row : rounds[round])
        {
            text += std::to_string(round + 1) + ',' + row.method + ',' +
                    std::to_string(row.iterations) + ',' + FormatNumber(row.blocking) + ',' +
                    FormatNumber(row.ci95) + ',' + FormatNumber(row.seconds, 4) + ',' +
                    FormatNumber(row.bound) + ',' + std::to_string(row.pivots) + ',' +
                    TextCell(row.madeBy) + '\n';
        }
    }
    return text;
}

std::string
FormatMeans(const std::vector<PaperPoint>& points)
{
    std::string text = "method,iterations,blocking,paired_ci95,seconds,bound,pivots\n";
    for (const PaperPoint& row : points)
    {
        text += row.method + ',' + std::to_string(row.iterations) + ',' +
                FormatNumber(row.blocking) + ',' + NumberCell(row.pairedCi95) + ',' +
                FormatNumber(row.seconds, 4) + ',' + FormatNumber(row.bound) + ',' +
                FormatNumber(row.pivots) + '\n';
    }
    return text;
}

void
AddFirstRound(Page& page, const PaperOptions& options, const PaperRound& round)
{
    const Network network = PaperNetwork(options, 1);
    std::vector<View> views;
    for (const PaperMeasurement& row : round)
    {
        if (row.iterations == 0 || (row.iterations == 100 && row.method != "subgradient-cycle"))
        {
            views.push_back({row.method, row.weights, EcmpLoads(network, row.weights, row.shares)});
            for (double& load : views.back().loads)
            {
                load *= options.load;
            }
        }
    }
    page.AddPicture(network, views, std::nullopt);
    page.AddParagraph("This is round 1; the iterative methods have had 100 iterations.");
    if (round.front().madeBy.find(SimplexSolverName()) == std::string::npos)
    {
        page.AddParagraph("The picture's demands were worked out anew, by " + SimplexSolverName() +
                          ", and may differ from those that the round had.");
    }
}

} // namespace

void
SavePaper(const PaperOptions& options, const std::vector<PaperRound>& rounds, const Output& output)
{
    const std::vector<PaperPoint> points = SummarizePaper(rounds);
    Page page("Rétvári, Bíró and Cinkler, Section IV", output);
    page.SaveBeside("rounds.csv", FormatRounds(rounds));
    page.SaveBeside("means.csv", FormatMeans(points));
    page.AddParagraph(
        "Means over " + Count(rounds.size(), "random network") + " of " +
        Count(options.network.nodes, "node") + ", " + Count(options.network.arcs, "arc") + " and " +
        Count(options.network.demands, "demand") + ", at load " + FormatNumber(options.load) +
        " with " + ToString(options.admission) + " admission. The run number is " +
        std::to_string(RngSeedManager::GetRun()) + ".");
    Chart time =
        Plot({"figure1",
              "Figure 1. The time to compute integer weights. subgradient-cycle cancels cycles, as "
              "the paper does; subgradient takes the shortcut by shortest paths.",
              "iterations",
              "milliseconds"},
             points,
             {"subgradient-cycle", "simplex", "subgradient", "augmented"},
             [](const PaperPoint& point) { return std::pair(1000 * point.seconds, 0.0); });
    time.logY = true;
    page.AddChart(time);
    const std::string bars =
        rounds.size() > 1 ? "Bars are 95% intervals of the difference from simplex, round by "
                            "round: one that misses the black line shows a real difference."
                          : "One round gives no interval, so any difference may be chance.";
    page.AddChart(Plot(
        {"figure2",
         "Figure 2. Call blocking. " + bars +
             " Only tuned "
             "and optimal-split know the load, the call size and the admission rule; unlike the "
             "solvers, they and even-split may use every arc.",
         "iterations",
         "blocking"},
        points,
        {"subgradient-raw",
         "inverse-capacity",
         "hop",
         "subgradient",
         "augmented",
         "simplex",
         "even-split",
         "tuned",
         "optimal-split"},
        [](const PaperPoint& point) { return std::pair(point.blocking, point.pairedCi95); }));
    Chart bound = Plot(
        {"convergence", "The best Lagrangian bound so far.", "iterations", "share of the optimum"},
        points,
        {"simplex", "augmented", "subgradient"},
        [](const PaperPoint& point) { return std::pair(point.bound, 0.0); });
    bound.fromZero = false;
    page.AddChart(bound);
    page.AddVerbatim(FormatPaperTables(points));
    AddFirstRound(page, options, rounds.front());
    page.Save();
}

} // namespace ns3::ospfte
