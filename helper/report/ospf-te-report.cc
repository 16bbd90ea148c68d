// SPDX-License-Identifier: GPL-2.0-or-later

#include "ns3/ospf-te-report.h"

#include "../../model/io/export/ospf-te-csv-writer.h"
#include "../../model/solver/ospf-te-pricer.h"
#include "../../model/support/ospf-te-checks.h"
#include "../../model/support/ospf-te-ranges.h"
#include "../../model/weights/ospf-te-impact.h"
#include "ospf-te-page.h"

#include "ns3/ospf-te-io.h"
#include "ns3/ospf-te-weights.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <numeric>
#include <unistd.h>

namespace ns3::ospfte
{

namespace
{

std::string
DescribeSize(const Network& network)
{
    return Count(network.GetNodeCount(), "node") + ", " + Count(network.GetArcCount(), "arc") +
           " and " + Count(network.GetDemandCount(), "demand") + ".";
}

/// The picture colours an arc by its fullest medium; this names the media themselves.
void
AddMedia(Page& page, const Network& network, const std::vector<View>& views)
{
    constexpr size_t MOST_LISTED = 20;
    if (!network.HasSharing())
    {
        return;
    }
    std::vector<Page::Row> rows{{"utilisation of the fullest media", "capacity"}};
    std::vector<std::vector<double>> shares;
    for (const View& view : views)
    {
        rows.front().push_back(view.name);
        shares.push_back(MediumUtilizations(network, view.loads));
    }
    std::vector<MediumId> order =
        OrderBy(network.GetMediumCount(), [&](MediumId medium) { return -shares.back()[medium]; });
    order.resize(std::min(order.size(), MOST_LISTED));
    for (const MediumId medium : order)
    {
        rows.push_back(
            {network.DescribeMedium(medium), FormatNumber(network.GetCapacities()[medium])});
        for (const std::vector<double>& share : shares)
        {
            rows.back().push_back(FormatFixed(share[medium], 3));
        }
    }
    page.AddTable(rows);
}

void
AddConvergence(Page& page,
               const std::vector<std::pair<std::string, std::vector<double>>>& runs,
               const std::string& unit)
{
    Chart chart{"convergence",
                "The Lagrangian bound L(w) at each iteration. No flow inside the capacities is "
                "cheaper than its highest point.",
                "iteration",
                "bound (" + unit + ")"};
    chart.fromZero = false;
    chart.hasWholeX = all_of(runs, [](const auto& run) { return run.second.size() < 12; });
    for (const auto& [name, bounds] : runs)
    {
        if (bounds.empty())
        {
            continue;
        }
        chart.series.push_back({name, {}});
        for (size_t index = 0; index < bounds.size(); ++index)
        {
            chart.series.back().points.push_back({static_cast<double>(index + 1), bounds[index]});
        }
    }
    if (!chart.series.empty())
    {
        page.AddHeading("Convergence");
        page.AddChart(chart);
    }
}

void
AddConvergence(Page& page, const std::optional<Trace>& trace)
{
    if (!trace)
    {
        return;
    }
    const std::vector<double> bounds = Collect<double>(trace->steps, &TraceStep::bound);
    AddConvergence(page, {{"subgradient", bounds}}, "cost");
}

std::vector<CsvColumn>
LoadColumns(const Network& network, const std::vector<double>& loads)
{
    return {{"capacity", [&](ArcId arc) { return FormatExactly(network.GetArc(arc).capacity); }},
            NumberColumn("load", loads),
            {"utilization", [shares = ArcUtilizations(network, loads)](ArcId arc) {
                 return NumberCell(shares[arc]);
             }}};
}

std::vector<CsvColumn>
WithBlocking(std::vector<CsvColumn> columns, const std::vector<Blocking>& rows)
{
    columns.push_back({"offered", [&](uint32_t row) { return std::to_string(rows[row].offered); }});
    columns.push_back({"blocked", [&](uint32_t row) { return std::to_string(rows[row].blocked); }});
    columns.push_back({"blocking", [&](uint32_t row) { return FormatNumber(rows[row].ratio); }});
    columns.push_back({"ci95", [&](uint32_t row) { return FormatNumber(rows[row].ci95); }});
    return columns;
}

/// Weights that need shares go under a heading that ReadWeights() refuses.
void
SaveWeights(const Page& page,
            const Network& network,
            const WeightPlan& plan,
            const std::string& ending)
{
    if (plan.shares.empty())
    {
        page.SaveBeside("weights" + ending, FormatWeights(network, plan.weights));
        return;
    }
    page.SaveBeside("weights" + ending,
                    FormatArcRows(network, {{"split_weight", [&](ArcId arc) {
                                                 return std::to_string(plan.weights[arc]);
                                             }}}));
    page.SaveBeside("shares" + ending, FormatShares(network, plan.shares));
}

void
AddSeries(Page& page, const std::string& name, const WeightPlan& plan)
{
    if (plan.seriesUtilizations.empty())
    {
        return;
    }
    Chart chart{"series",
                "The maximum utilisation under each matrix of the series. The table and the "
                "picture are for their mean.",
                "matrix",
                "utilisation",
                {{"today", {}}, {name, {}}}};
    chart.hasWholeX = plan.seriesUtilizations.size() < 12;
    std::string table = "matrix,today,max_utilization\n";
    for (size_t index = 0; index < plan.seriesUtilizations.size(); ++index)
    {
        const double today = plan.todaysSeriesUtilizations.at(index);
        chart.series.front().points.push_back({static_cast<double>(index + 1), today});
        chart.series.back().points.push_back(
            {static_cast<double>(index + 1), plan.seriesUtilizations[index]});
        table += std::to_string(index + 1) + ',' + FormatNumber(today) + ',' +
                 FormatNumber(plan.seriesUtilizations[index]) + '\n';
    }
    page.SaveBeside("series.csv", table);
    page.AddChart(chart);
}

void
SaveComparisonTables(const Page& page,
                     const Network& network,
                     const std::vector<Comparison>& comparisons,
                     const Comparison& shown)
{
    std::string summary = "load,method,blocking,ci95,offered,blocked,max_utilization,seconds\n";
    for (const Comparison& comparison : comparisons)
    {
        for (const auto& [method, plan, simulation] : comparison.methods)
        {
            const Blocking& blocking = simulation.blocking;
            summary += FormatNumber(comparison.load) + ',' + ToString(method) + ',' +
                       FormatNumber(blocking.ratio) + ',' + FormatNumber(blocking.ci95) + ',' +
                       std::to_string(blocking.offered) + ',' + std::to_string(blocking.blocked) +
                       ',' + FormatNumber(plan.maxUtilization) + ',' +
                       FormatNumber(plan.seconds, 4) + '\n';
        }
    }
    page.SaveBeside("blocking.csv", summary);
    for (const auto& [method, plan, simulation] : shown.methods)
    {
        const std::string ending = ToString(method) + ".csv";
        SaveWeights(page, network, plan, '-' + ending);
        page.SaveBeside(
            "arcs-" + ending,
            FormatArcRows(network,
                          WithBlocking(LoadColumns(network, plan.arcLoads), simulation.byArc)));
        page.SaveBeside("demands-" + ending,
                        FormatDemandRows(network, WithBlocking({}, simulation.byDemand)));
    }
}

Chart
BlockingChart(const std::vector<Comparison>& comparisons)
{
    const bool isSweep = comparisons.size() > 1;
    Chart chart{
        "blocking",
        "The share of calls that are blocked, with 95% intervals. All methods meet the same calls.",
        isSweep ? "load" : "",
        "blocking"};
    chart.isByName = !isSweep;
    for (size_t index = 0; index < comparisons.front().methods.size(); ++index)
    {
        chart.series.push_back({ToString(comparisons.front().methods[index].method), {}});
        for (const Comparison& comparison : comparisons)
        {
            const Blocking& blocking = comparison.methods.at(index).simulation.blocking;
            chart.series.back().points.push_back(
                {isSweep ? comparison.load : static_cast<double>(index),
                 blocking.ratio,
                 blocking.ci95});
        }
    }
    return chart;
}

} // namespace

void
PrepareOutput(const Output& output)
{
    if (output.folder.empty())
    {
        throw InputError("the output folder needs a name");
    }
    std::error_code error;
    std::filesystem::create_directories(output.folder, error);
    if (!error && access(output.folder.c_str(), W_OK) != 0)
    {
        error = {errno, std::generic_category()};
    }
    if (error)
    {
        throw InputError(Printable(output.folder) + ": cannot write: " + error.message());
    }
}

void
SaveComparisons(const Network& network,
                const std::vector<Comparison>& comparisons,
                const Output& output)
{
    if (comparisons.empty() || comparisons.front().methods.empty())
    {
        throw InputError("there is no comparison to save");
    }
    const Comparison& shown = NearestToFullLoad(comparisons);
    Page page("Call blocking under OSPF weights", output);
    SaveComparisonTables(page, network, comparisons, shown);
    const MethodResult& first = shown.methods.front();
    page.AddParagraph(DescribeSize(network) + " The table and the picture are for load " +
                      FormatNumber(shown.load) + ", with " + CountCalls(shown) + " of size " +
                      FormatNumber(first.simulation.callSize, 6) +
                      ". No routing has a maximum utilisation below " +
                      FormatFixed(first.plan.utilizationBound, 3) + ".");
    std::vector<Page::Row> rows{
        {"method", "blocking (95% interval)", "maximum utilisation", "seconds"}};
    std::vector<View> views;
    std::vector<std::pair<std::string, std::vector<double>>> bounds;
    for (const auto& [method, plan, simulation] : shown.methods)
    {
        rows.push_back({ToString(method),
                        FormatBlocking(simulation.blocking),
                        FormatFixed(plan.maxUtilization, 3),
                        FormatFixed(plan.seconds, 3)});
        views.push_back({ToString(method), plan.weights, plan.arcLoads, simulation.byArc});
        bounds.emplace_back(ToString(method),
                            method == WeightMethod::Tuned ? std::vector<double>() : plan.bounds);
    }
    page.AddTable(rows);
    if (!shown.caveat.empty())
    {
        page.AddParagraph(shown.caveat);
    }
    for (const auto& [method, plan, simulation] : shown.methods)
    {
        if (!simulation.shortfall.empty())
        {
            page.AddParagraph(ToString(method) + ": " + simulation.shortfall + '.');
        }
    }
    page.AddChart(BlockingChart(comparisons));
    page.AddPicture(network, views, std::nullopt);
    AddMedia(page, network, views);
    AddConvergence(page, bounds, "mean hops");
    page.Save();
}

void
SavePlan(const Network& network,
         const std::string& name,
         const WeightPlan& plan,
         const std::optional<Trace>& trace,
         const Output& output)
{
    SavePlan(network, name, plan, trace, output, [](Page& /*page*/, std::vector<View>& /*views*/) {
    });
}

void
SavePlan(const Network& network,
         const std::string& name,
         const WeightPlan& plan,
         const std::optional<Trace>& trace,
         const Output& output,
         const std::function<void(Page&, std::vector<View>&)>& addSummary)
{
    Page page("OSPF weights", output);
    SaveWeights(page, network, plan, ".csv");
    page.SaveBeside("arcs.csv", FormatArcRows(network, LoadColumns(network, plan.arcLoads)));
    page.AddParagraph(DescribeSize(network) + " No routing has a maximum utilisation below " +
                      FormatFixed(plan.utilizationBound, 3) + ".");
    const Remainder up = ApplyScenario(network, {network.GetTraffic(), plan.down});
    if (!plan.down.empty())
    {
        page.AddParagraph("All figures are with " + Count(plan.down.size(), "arc") +
                          " down, and leave out " + Count(up.cutOff.size(), "demand") +
                          " cut off by that.");
    }
    std::vector<View> views;
    for (const auto& [rival, weights] :
         {std::pair("hop", KeepFixed(network, HopWeights(network))),
          std::pair("given", HasGivenWeights(network) ? GivenWeights(network) : Weights())})
    {
        if (rival != name && !weights.empty())
        {
            views.push_back(
                {rival,
                 weights,
                 up.Widen(EcmpLoads(up.network, up.Narrow(weights)), network.GetArcCount())});
        }
    }
    views.push_back({name, plan.weights, plan.arcLoads});
    std::vector<Page::Row> rows{{"method", "maximum utilisation"}};
    for (const View& view : views)
    {
        rows.push_back({view.name, FormatFixed(MaxUtilization(network, view.loads), 3)});
    }
    page.AddTable(rows);
    for (const std::string& note : plan.notes)
    {
        page.AddParagraph("Note: " + note + '.');
    }
    for (View& view : views)
    {
        view.edits.emplace(network, view.weights).down.insert(plan.down.begin(), plan.down.end());
    }
    std::vector<View> drawn = views;
    addSummary(page, drawn);
    AddSeries(page, name, plan);
    page.AddPicture(network, drawn, trace);
    AddMedia(page, network, views);
    AddConvergence(page, {{name == "subgradient" ? name : "augmented", plan.bounds}}, "mean hops");
    page.Save();
}

void
SaveRepresentation(const Network& network,
                   const std::vector<Path>& paths,
                   const Representation& representation,
                   const std::optional<Trace>& trace,
                   const Output& output)
{
    Page page("Paths as shortest paths", output);
    if (!representation.weights.empty())
    {
        page.SaveBeside("weights.csv", FormatWeights(network, representation.weights));
    }
    if (!representation.improved.empty())
    {
        page.SaveBeside("improved-paths.txt",
                        FormatPaths(network, PathsOf(representation.improved)));
    }
    page.AddVerbatim(Explain(network, representation));
    Network drawn = network;
    const bool isLoaded = network.GetDemandCount() > 0 && !representation.weights.empty();
    for (const Path& path : paths)
    {
        drawn.AddDemand(
            {network.GetArc(path.front()).source, network.GetArc(path.back()).target, 1});
    }
    page.AddPicture(
        drawn,
        {{representation.weights.empty() ? "no weights" : "weights",
          representation.weights,
          isLoaded ? EcmpLoads(network, representation.weights) : std::vector<double>()}},
        trace);
    AddConvergence(page, trace);
    page.Save();
}

void
SaveSolution(const Network& network,
             const Solution& solution,
             const std::optional<Trace>& trace,
             const Output& output)
{
    Page page("Minimum-cost multicommodity flow", output);
    const bool hasFlow = !std::isnan(solution.objective);
    std::vector<CsvColumn> columns =
        LoadColumns(network,
                    hasFlow ? solution.arcLoads : std::vector<double>(network.GetArcCount(), NAN));
    columns.push_back(NumberColumn("multiplier", ArcPrices(network, solution.multipliers)));
    page.SaveBeside("arcs.csv", FormatArcRows(network, columns));
    page.AddParagraph(DescribeSize(network));
    page.AddTable(
        {{"status", "objective", "lower bound", "iterations"},
         {ToString(solution.status),
          hasFlow ? FormatNumber(solution.objective) : "none: it stopped before it had a flow",
          FormatNumber(solution.lowerBound),
          std::to_string(solution.iterations)}});
    page.AddPicture(network, {{"flow", {}, solution.arcLoads}}, trace);
    AddConvergence(page, trace);
    page.Save();
}

} // namespace ns3::ospfte
