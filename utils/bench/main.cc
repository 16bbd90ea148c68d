// SPDX-License-Identifier: GPL-2.0-or-later

#include "bench.h"

#include <CLI/CLI.hpp>
#include <iostream>

namespace
{

using namespace ns3::ospfte::bench;

struct Benchmark
{
    std::string name;
    void (*run)(const Settings&);
    bool needsData;
};

int
Run(int argc, char** argv)
{
    const std::vector<Benchmark> benchmarks{{"flows", BenchFlows, true},
                                            {"transit", BenchTransit, true},
                                            {"path-graphs", BenchPathGraphs, false},
                                            {"simulation", BenchSimulation, false},
                                            {"intervals", BenchIntervals, false},
                                            {"protocol", BenchProtocol, false},
                                            {"rollout", BenchRollout, true},
                                            {"scaling", BenchScaling, false},
                                            {"tuning", BenchTuning, true},
                                            {"methods", BenchMethods, true},
                                            {"sites", BenchSites, true},
                                            {"starts", BenchStarts, true},
                                            {"stretch", BenchStretch, true},
                                            {"series", BenchSeries, true},
                                            {"estimate", BenchEstimate, true},
                                            {"paths", BenchPaths, true},
                                            {"upgrades", BenchUpgrades, true},
                                            {"edits", BenchEdits, true}};
    const std::vector<std::string> names =
        ns3::ospfte::Collect<std::string>(benchmarks, &Benchmark::name);
    Settings settings;
    std::vector<std::string> chosen = names;
    CLI::App app("Benchmarks, as ratios to peers in the same run, with the answers checked.");
    app.add_option("benchmarks", chosen, "Default: all")->check(CLI::IsMember(names));
    app.add_option("--data", settings.data, "The folder of public files")
        ->envname("OSPF_TE_DATA")
        ->check(CLI::ExistingDirectory);
    app.add_option("--instances",
                   settings.instances,
                   "For flows: names in its mcf folder, or paths")
        ->delimiter(',');
    app.add_option("--limit", settings.limit, "Seconds for column generation (120)");
    app.add_option("--arc-limit",
                   settings.arcLimit,
                   "Seconds for each simplex on the arc formulation (10)");
    CLI11_PARSE(app, argc, argv);
    for (const Benchmark& benchmark : benchmarks)
    {
        if (boost::find(chosen, benchmark.name) == chosen.end())
        {
            continue;
        }
        std::cout << "\n## " << benchmark.name << std::endl;
        if (benchmark.needsData && settings.data.empty() &&
            (benchmark.name != "flows" || settings.instances.empty()))
        {
            std::cout << "Skipped: set OSPF_TE_DATA to the folder of public files.\n";
        }
        else
        {
            benchmark.run(settings);
        }
    }
    return 0;
}

} // namespace

int
main(int argc, char* argv[])
{
    try
    {
        return Run(argc, argv);
    }
    catch (const std::exception& error)
    {
        std::cerr << error.what() << '\n';
        return 2;
    }
}
