// SPDX-License-Identifier: GPL-2.0-or-later

// Section IV of the paper as an ns-3 script. "ospf-te paper" adds figures, resuming and processes.

#include "ns3/ospf-te-paper.h"

#include "ns3/command-line.h"

#include <iostream>

using namespace ns3::ospfte;

int
main(int argc, char* argv[])
{
    PaperOptions options;
    options.rounds = 3;
    std::string admission = "hop";
    ns3::CommandLine command(__FILE__);
    command.AddValue("rounds", "Random networks to average over", options.rounds);
    command.AddValue("load", "The factor on the demands of maximum throughput", options.load);
    command.AddValue("admission", "hop or any", admission);
    command.AddValue("calls", "Calls to count for each set of weights", options.calls);
    command.Parse(argc, argv);
    options.admission = ParseAdmission(admission);

    std::vector<PaperRound> rounds;
    for (uint32_t round = 1; round <= options.rounds; ++round)
    {
        rounds.push_back(RunPaperRound(options, round));
    }
    std::cout << FormatPaperTables(SummarizePaper(rounds));
}
