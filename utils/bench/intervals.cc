// SPDX-License-Identifier: GPL-2.0-or-later

#include "bench.h"

#include "ns3/double.h"
#include "ns3/ospf-te-call-helper.h"
#include "ns3/ospf-te-tuning.h"
#include "ns3/simulator.h"
#include "ns3/uinteger.h"

#include <array>
#include <boost/math/tools/roots.hpp>
#include <cmath>
#include <numeric>

namespace ns3::ospfte::bench
{

namespace
{

constexpr int RUNS = 400;

double
FindErlangs(int circuits, double blocking)
{
    const auto excess = [&](double erlangs) {
        return ErlangB(erlangs, static_cast<uint64_t>(circuits)) - blocking;
    };
    return boost::math::tools::bisect(excess,
                                      0.0,
                                      10.0 * circuits,
                                      boost::math::tools::eps_tolerance<double>())
        .first;
}

/// The control: Student's interval from the same batches, or 3 / calls if none was blocked.
class PlainBatchMeans
{
  public:
    void Hear(const OspfTeCall& call)
    {
        m_isBlocked.push_back(call.path.empty());
    }

    double GetInterval(const Blocking& counted) const
    {
        uint64_t size = 16;
        while (32 * size <= counted.offered)
        {
            size *= 2;
        }
        std::vector<double> residuals((counted.offered + size - 1) / size);
        for (uint64_t call = 0; call < counted.offered; ++call)
        {
            residuals[call / size] +=
                (m_isBlocked[m_isBlocked.size() - counted.offered + call] ? 1 : 0) - counted.ratio;
        }
        const auto count = static_cast<double>(residuals.size());
        const double squares =
            std::inner_product(residuals.begin(), residuals.end(), residuals.begin(), 0.0);
        return (squares > 0
                    ? StudentFactor(residuals.size()) * std::sqrt(squares * count / (count - 1))
                    : 3) /
               static_cast<double>(counted.offered);
    }

  private:
    std::vector<bool> m_isBlocked;
};

/// \return our coverage, that of the control, and the ratio of the mean widths.
std::string
MeasureCoverage(int circuits, uint64_t count, double blocking)
{
    Network network;
    const NodeId source = network.AddNode("A");
    const NodeId target = network.AddNode("B");
    network.AddLink({source, target, static_cast<double>(circuits)});
    network.AddDemand({source, target, FindErlangs(circuits, blocking)});
    std::array<double, 2> covered{};
    std::array<double, 2> widths{};
    for (int64_t run = 0; run < RUNS; ++run)
    {
        OspfTeHelper te;
        const NodeContainer nodes = te.Build(network);
        te.Install(nodes, {1, 1});
        OspfTeCallHelper calls(te);
        calls.SetAttribute("CallSize", DoubleValue(1));
        calls.SetAttribute("MaxCalls", UintegerValue(count));
        const Ptr<OspfTeCallGenerator> generator = calls.Install(nodes);
        calls.AssignStreams(3 * run);
        PlainBatchMeans plain;
        for (const char* const trace : {"Admitted", "Blocked"})
        {
            generator->TraceConnectWithoutContext(trace,
                                                  MakeCallback(&PlainBatchMeans::Hear, &plain));
        }
        Simulator::Run();
        const Blocking measured = calls.GetBlocking();
        Simulator::Destroy();
        const std::array intervals{measured.ci95, plain.GetInterval(measured)};
        for (size_t method = 0; method < intervals.size(); ++method)
        {
            covered[method] +=
                std::abs(measured.ratio - blocking) <= intervals[method] ? 100.0 / RUNS : 0;
            widths[method] += intervals[method];
        }
    }
    return FormatFixed(covered[0], 1) + ", " + FormatFixed(covered[1], 1) + ", × " +
           FormatFixed(widths[0] / widths[1], 2);
}

} // namespace

void
BenchIntervals(const Settings& /*settings*/)
{
    PrintRow({"expected blocked calls", "10 circuits", "100 circuits", "1000 circuits"}, true);
    for (const double blocked : {0.5, 2.0, 10.0, 50.0, 150.0, 500.0, 5000.0})
    {
        std::vector<std::string> row{FormatNumber(blocked)};
        for (const auto& [circuits, calls] : {std::pair(10, 20'000), {100, 20'000}, {1000, 50'000}})
        {
            row.push_back(MeasureCoverage(circuits, calls, blocked / calls));
        }
        PrintRow(row);
    }
}

} // namespace ns3::ospfte::bench
