// SPDX-License-Identifier: GPL-2.0-or-later

#include "command.h"

#include "ns3/ospf-te-paper.h"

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
    Paper()
    {
        name = "paper";
        summary = "Reproduce the paper's experiment and draw its figures";
        example = "--rounds=3 --output=results/classroom";
        Add("--rounds N", "Random networks to average over (50)")
            .Sets(m_options.rounds, AsSmallCount);
        Add("--jobs N", "Local processes (default: one for each core of this process or rank)")
            .Sets(m_jobs, AsSmallCount);
        Add("--load FACTOR", "The factor on the demands of maximum throughput (0.8)")
            .Sets(m_options.load, AsPositive);
        Add("--admission RULE", "hop (default) or any").Sets(m_options.admission, ParseAdmission);
        Add("--nodes N", "Nodes of each network (40)").Sets(m_options.network.nodes, AsSmallCount);
        Add("--arcs N", "Its arcs, two a link (120)").Sets(m_options.network.arcs, AsSmallCount);
        Add("--demands N", "Its demands (18)").Sets(m_options.network.demands, AsSmallCount);
        Add("--min-capacity CALLS", "The least capacity of a link (50)")
            .Sets(m_options.network.leastCapacity, AsSmallCount);
        Add("--max-capacity CALLS", "The largest (150)")
            .Sets(m_options.network.mostCapacity, AsSmallCount);
        Add("--calls N", "Calls to count for each set of weights (100000)")
            .Sets(m_options.calls, AsCount);
        Add("--moves N", "Moves for the tuned weights (60000)").Sets(m_options.moves, AsCount);
        DeclareRandomRun();
        Add("--json", "Print one JSON object").Sets(m_json);
        DeclareOutput();
    }

    Exit Run() override
    {
        const Output output = NameOutput("results/paper");
        const std::vector<PaperPoint> points = RunPaper(m_options, output, m_jobs);
        if (points.empty())
        {
            return Exit::Done;
        }
        Print({{"blocking", ByMethod(points, &PaperPoint::blocking)},
               {"seconds", ByMethod(points, &PaperPoint::seconds)},
               {"paired_ci95", ByMethod(points, &PaperPoint::pairedCi95)},
               {"simplex_pivots", points.front().pivots},
               {"made_by", points.front().madeBy},
               {"rounds", m_options.rounds}},
              FormatPaperTables(points));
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
