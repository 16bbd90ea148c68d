// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../../model/support/ospf-te-checks.h"
#include "ospf-te-paper-ledger.h"
#include "ospf-te-ranks.h"

namespace ns3::ospfte
{

namespace
{

void
CheckOptions(const PaperOptions& options)
{
    RequirePositive(options.load, "load");
    if (options.rounds == 0 || options.calls == 0 || options.network.demands == 0)
    {
        throw InputError("rounds, calls and demands must each be at least 1");
    }
    RandomNetwork(options.network, 0); // Bad sizes must not leave a folder that insists on them.
}

/// Without MPI, each rank does its even share and saves it. One process alone is such a rank too.
/// \return all rounds; none on a rank that does not conclude.
std::vector<PaperRound>
ShareByFolder(const PaperOptions& options,
              const Output& output,
              WorkerProcesses& workers,
              const Launch& launch)
{
    const PaperStore store(options, output);
    const bool leads = launch.rank == 0;
    if (leads && launch.size > 1)
    {
        store.MarkLed(launch.id);
        Tell(output.onNote,
             "without MPI, the " + Count(launch.size, "rank") +
                 " share the rounds through the output folder, which all must see");
    }
    if (launch.size == 1 && workers.GetCount() > 1)
    {
        Tell(output.onNote, "computing in " + std::to_string(workers.GetCount()) + " processes");
    }
    PaperLedger ledger(store, leads ? output.onNote : NoteSink(), launch);
    workers.Drain(ledger);
    if (!ledger.Await(
            [&](size_t missing) { return leads ? missing == 0 : store.IsLed(launch.id); }))
    {
        Tell(output.onNote,
             leads ? "the other ranks save no rounds in this folder, so rank 0 does the rest"
                   : "rank 0 does not use " + Printable(output.folder) + ", so rank " +
                         std::to_string(launch.rank) + " completes it alone");
        ledger.TakeOver();
        workers.Drain(ledger);
    }
    else if (!leads)
    {
        return {};
    }
    return store.LoadRounds();
}

} // namespace

std::vector<PaperPoint>
RunPaper(const PaperOptions& options, const Output& output, uint32_t jobs)
{
    CheckOptions(options);
    const Launch launch = FindLaunch();
    const bool triesMpi = CanUseMpi(launch);
    jobs = std::min({jobs > 0 ? jobs : launch.cores, options.rounds, 1024U});
    // They start before MPI does, which does not bear a fork. Its own process must stay free to
    // answer.
    WorkerProcesses workers(jobs > 1 || triesMpi ? jobs : 0, [&](Assignment work) {
        return ComputeRoundFile(options, work, launch.rank);
    });
    std::optional<std::vector<PaperRound>> rounds;
    if (triesMpi)
    {
        rounds = ShareByMpi(options, output, workers);
    }
    if (!rounds)
    {
        rounds = ShareByFolder(options, output, workers, launch);
    }
    if (rounds->empty())
    {
        return {};
    }
    std::vector<PaperPoint> points = SummarizePaper(*rounds);
    if (points.front().madeBy.size() > 1)
    {
        Tell(output.onNote, DescribeMakers(points.front()));
    }
    SavePaper(options, *rounds, output);
    return points;
}

} // namespace ns3::ospfte
