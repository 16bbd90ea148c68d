// SPDX-License-Identifier: GPL-2.0-or-later

#include "bench.h"

#include "../../model/support/ospf-te-ranges.h"

#include <array>
#include <iostream>
#include <malloc.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace ns3::ospfte::bench
{

double
PeakMegabytes()
{
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    return static_cast<double>(usage.ru_maxrss) / 1024;
}

void
PrintRow(const std::vector<std::string>& cells, bool isHeader)
{
    std::string row = isHeader ? "\n|" : "|";
    std::string rule = "|";
    for (const std::string& cell : cells)
    {
        row += ' ' + cell + " |";
        rule += rule.size() == 1 ? "---|" : "--:|";
    }
    std::cout << row << '\n' << (isHeader ? rule + '\n' : "") << std::flush;
}

void
Check(bool holds, const std::string& what)
{
    if (!holds)
    {
        throw std::runtime_error("wrong answer: " + what);
    }
}

Network
ReadRepetita(const Settings& settings, const std::string& name)
{
    const std::string stem = settings.data + "/repetita/" + name;
    Network network = ReadNetwork(LoadFile(stem + ".graph"));
    ReadDemands(
        LoadFile(stem + (name.find("hard") == std::string::npos ? ".0000.demands" : ".demands")),
        network);
    return network;
}

void
Tabulate(const Settings& settings,
         std::vector<std::string> headings,
         const std::function<std::vector<double>(const Network&)>& measure)
{
    const std::vector<std::string> twenty{
        "Belnet2003", "BtNorthAmerica", "Deltacom",  "Garr201008", "Garr201110",
        "Garr201201", "Geant2001",      "Geant2012", "Grnet",      "HiberniaGlobal",
        "Iij",        "Janetlense",     "Ntelos",    "Ntt",        "Palmetto",
        "PionierL3",  "Renater2008",    "Switch",    "Tw",         "Uninett2010"};
    const auto print = [](const std::string& name, const std::vector<double>& figures) {
        std::vector<std::string> row{name};
        for (const double figure : figures)
        {
            row.push_back(FormatFixed(figure, 3));
        }
        PrintRow(row);
    };
    std::vector<double> means(headings.size());
    std::vector<double> highest(headings.size());
    headings.insert(headings.begin(), "network");
    PrintRow(headings, true);
    for (const std::string& name : twenty)
    {
        const std::vector<double> figures = measure(ReadRepetita(settings, name));
        print(name, figures);
        for (size_t column = 0; column < figures.size(); ++column)
        {
            means[column] += figures[column] / static_cast<double>(twenty.size());
            highest[column] = std::max(highest[column], figures[column]);
        }
    }
    print("mean", means);
    print("highest", highest);
}

double
MedianSeconds(const std::function<void()>& work)
{
    std::vector<double> times;
    const Stopwatch all;
    while (times.empty() || (times.size() < 5 && all.GetSeconds() < 2))
    {
        const Stopwatch stopwatch;
        work();
        times.push_back(stopwatch.GetSeconds());
    }
    return Median(times);
}

Cost
Measure(const std::function<void()>& work)
{
    std::array<int, 2> ends{};
    Check(pipe(ends.data()) == 0, "no pipe to a child process");
    malloc_trim(0); // Memory that is free but resident would hide the child's needs.
    const pid_t child = fork();
    if (child == 0)
    {
        const double before = PeakMegabytes();
        const Stopwatch stopwatch;
        work();
        const Cost cost{stopwatch.GetSeconds(), PeakMegabytes() - before};
        _exit(write(ends[1], &cost, sizeof cost) == sizeof cost ? 0 : 1);
    }
    close(ends[1]);
    Cost cost{};
    const bool isMeasured = read(ends[0], &cost, sizeof cost) == sizeof cost;
    close(ends[0]);
    waitpid(child, nullptr, 0);
    Check(isMeasured, "the measured process failed");
    return cost;
}

} // namespace ns3::ospfte::bench
