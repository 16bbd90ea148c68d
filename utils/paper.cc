// SPDX-License-Identifier: GPL-2.0-or-later

#include "command.h"

#include "ns3/ospf-te-paper.h"

#include <iostream>
#include <nlohmann/json.hpp>

namespace ns3::ospfte::cli
{
namespace
{

Json
ByMethod(const std::vector<PaperPoint>& points, double PaperPoint::*value)
{
    Json json = Json::object();
    for (const PaperPoint& point : points)
    {
        Json& method = json[point.method];
        Json& cell = point.iterations > 0 ? method[std::to_string(point.iterations)] : method;
        cell = point.*value;
    }
    return json;
}

class Paper : public Command
{
  public:
    Help GetHelp() const override
    {
        return {"paper",
                "Reproduce the paper's experiment and draw its figures",
                "--rounds=3 --output=results/classroom"};
    }

    void Declare(Options& options) override
    {
        options.Add("--rounds",
                    "N",
                    m_options.rounds,
                    AsSmallCount,
                    "Random networks to average over (50)");
        options.Add("--jobs",
                    "N",
                    m_jobs,
                    AsSmallCount,
                    "Local processes (default: one for each core of this process or rank)");
        options.Add("--load",
                    "FACTOR",
                    m_options.load,
                    AsPositive,
                    "The factor on the demands of maximum throughput (0.8)");
        options.Add("--admission",
                    "RULE",
                    m_options.admission,
                    ParseAdmission,
                    "hop (default) or any");
        options.Add("--nodes",
                    "N",
                    m_options.network.nodes,
                    AsSmallCount,
                    "Nodes of each network (40)");
        options.Add("--arcs",
                    "N",
                    m_options.network.arcs,
                    AsSmallCount,
                    "Its arcs, two a link (120)");
        options.Add("--demands", "N", m_options.network.demands, AsSmallCount, "Its demands (18)");
        options.Add("--min-capacity",
                    "CALLS",
                    m_options.network.leastCapacity,
                    AsSmallCount,
                    "The least capacity of a link (50)");
        options.Add("--max-capacity",
                    "CALLS",
                    m_options.network.mostCapacity,
                    AsSmallCount,
                    "The largest (150)");
        options.Add("--calls",
                    "N",
                    m_options.calls,
                    AsCount,
                    "Calls to count for each set of weights (100000)");
        options.Add("--moves",
                    "N",
                    m_options.moves,
                    AsCount,
                    "Moves for the tuned weights (60000)");
        DeclareRandomRun(options);
        DeclareOutput(options);
    }

    Exit Run() override
    {
        const Output output = NameOutput("results/paper");
        const std::vector<PaperPoint> points = RunPaper(m_options, output, m_jobs);
        if (points.empty())
        {
            return Exit::Done;
        }
        std::cout << (WantsJson()
                          ? Dump({{"blocking", ByMethod(points, &PaperPoint::blocking)},
                                  {"seconds", ByMethod(points, &PaperPoint::seconds)},
                                  {"paired_ci95", ByMethod(points, &PaperPoint::pairedCi95)},
                                  {"simplex_pivots", points.front().pivots},
                                  {"made_by", points.front().madeBy},
                                  {"rounds", m_options.rounds}})
                          : FormatPaperTables(points))
                  << std::flush;
        Note("the figures are in " + output.folder + "/report.html");
        return Exit::Done;
    }

  private:
    PaperOptions m_options;
    uint32_t m_jobs{0};
};

} // namespace

std::unique_ptr<Command>
MakePaper()
{
    return std::make_unique<Paper>();
}

} // namespace ns3::ospfte::cli
