// SPDX-License-Identifier: GPL-2.0-or-later

#include "../../../model/support/ospf-te-checks.h"
#include "../../../model/support/ospf-te-stopwatch.h"
#include "../../../model/support/ospf-te-workers.h"
#include "ospf-te-paper-figures.h"
#include "ospf-te-paper-store.h"

#include <csignal>
#include <cstdlib>
#include <sys/wait.h>
#include <thread>
#include <unistd.h>

namespace ns3::ospfte
{

namespace
{

/// Ranks only share a folder, so there is no MPI library to link: the launcher's word is enough.
std::optional<uint32_t>
FindRank()
{
    for (const char* const name : {"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK", "SLURM_PROCID"})
    {
        if (const char* const value = std::getenv(name))
        {
            return static_cast<uint32_t>(std::strtoul(value, nullptr, 10));
        }
    }
    return std::nullopt;
}

/// Does every round that nobody else has taken, starting at a place of the worker's own.
void
TakeRounds(const PaperStore& store,
           uint32_t rounds,
           uint32_t worker,
           const std::function<bool()>& afterRound)
{
    for (uint64_t step = 0; step < rounds; ++step)
    {
        if (store.Complete(1 + static_cast<uint32_t>((worker + step) % rounds),
                           PaperStore::Patience::Skip) &&
            !afterRound())
        {
            return;
        }
    }
}

/// Processes that help with the rounds; ns-3 has one simulator a process. If one fails, the
/// parent meets the same fault when it takes over the round, and reports it.
class WorkerProcesses
{
  public:
    WorkerProcesses(const PaperStore& store, uint32_t rounds, uint32_t count)
    {
        const pid_t parent = getpid();
        for (uint32_t worker = 1; worker <= count; ++worker)
        {
            const pid_t child = fork();
            if (child == 0)
            {
                try
                {
                    TakeRounds(store, rounds, worker, [parent] { return getppid() == parent; });
                }
                catch (...)
                {
                    _exit(1);
                }
                _exit(0);
            }
            if (child > 0)
            {
                m_children.push_back(child);
            }
        }
    }

    ~WorkerProcesses()
    {
        for (const pid_t child : m_children)
        {
            if (std::uncaught_exceptions() > 0)
            {
                kill(child, SIGKILL);
            }
            waitpid(child, nullptr, 0);
        }
    }

    WorkerProcesses(const WorkerProcesses&) = delete;
    WorkerProcesses& operator=(const WorkerProcesses&) = delete;

  private:
    std::vector<pid_t> m_children;
};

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

uint32_t
CountDone(const PaperStore& store, uint32_t rounds)
{
    uint32_t done = 0;
    for (uint32_t round = 0; round < rounds; ++round)
    {
        done += store.Has(round + 1) ? 1 : 0;
    }
    return done;
}

} // namespace

std::vector<PaperPoint>
RunPaper(const PaperOptions& options, const Output& output, uint32_t jobs)
{
    CheckOptions(options);
    const PaperStore store(options, output);
    const std::optional<uint32_t> rank = FindRank();
    const bool concludes = rank.value_or(0) == 0;
    const uint32_t before = CountDone(store, options.rounds);
    const auto tell = [&](const std::string& note) {
        Tell(concludes ? output.onNote : NoteSink(), note);
    };
    if (before > 0)
    {
        tell("resuming, with " + std::to_string(before) + " of " + Count(options.rounds, "round") +
             " done");
    }
    if (store.GetFormat() < PAPER_FORMAT)
    {
        tell("this run was saved in format 1, and goes on without even-split and optimal-split; "
             "another --output gets those too");
    }
    const uint32_t usual = rank ? 1 : CountCores();
    const WorkerProcesses workers(store,
                                  options.rounds,
                                  std::min({jobs > 0 ? jobs : usual, options.rounds, 1024U}) - 1);
    const Stopwatch stopwatch;
    TakeRounds(store, options.rounds, rank.value_or(0), [&] {
        const uint32_t done = CountDone(store, options.rounds);
        const double left =
            stopwatch.GetSeconds() * (options.rounds - done) / std::max(1U, done - before);
        tell(std::to_string(done) + " of " + Count(options.rounds, "round") + " done, about " +
             FormatFixed(left, 0) + " s left");
        return true;
    });
    if (!concludes)
    {
        return {};
    }
    std::vector<PaperRound> rounds;
    for (uint32_t round = 0; round < options.rounds; ++round)
    {
        store.Complete(round + 1, PaperStore::Patience::Wait);
        rounds.push_back(store.Load(round + 1));
    }
    SavePaper(options, rounds, output);
    return SummarizePaper(rounds);
}

} // namespace ns3::ospfte
