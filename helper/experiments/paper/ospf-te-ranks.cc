// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-ranks.h"

#ifdef OSPF_TE_MPI

// The C interface is all that is linked.
#define OMPI_SKIP_MPICXX 1
#define MPICH_SKIP_MPICXX 1

#include "../../../model/support/ospf-te-checks.h"
#include "ospf-te-paper-ledger.h"

#include <array>
#include <cstdlib>
#include <filesystem>
#include <mpi.h>
#include <sstream>
#include <strings.h>
#include <thread>

namespace ns3::ospfte
{
namespace
{

void
Check(int status)
{
    if (status != MPI_SUCCESS)
    {
        std::array<char, MPI_MAX_ERROR_STRING> text{};
        int length = 0;
        MPI_Error_string(status, text.data(), &length);
        throw std::runtime_error(std::string("MPI failed: ") + text.data());
    }
}

/// \param question such as MPI_Comm_rank
template <typename Question, typename... Subject>
int
Ask(Question question, Subject... subject)
{
    int answer = 0;
    Check(question(subject..., &answer));
    return answer;
}

/// MPI can start only once, so it runs until the process ends. A script may have started it.
void
StartMpi()
{
    if (Ask(MPI_Initialized) == 0)
    {
        Check(MPI_Init(nullptr, nullptr));
        std::atexit([] {
            if (Ask(MPI_Finalized) == 0)
            {
                MPI_Finalize();
            }
        });
    }
}

bool
IsSwitchedOff()
{
    const char* const wish = std::getenv("OSPF_TE_MPI");
    const std::array words{"OFF", "NO", "FALSE", "0"};
    return wish != nullptr &&
           any_of(words, [wish](const char* word) { return strcasecmp(wish, word) == 0; });
}

/// MPI's own waiting would take a core from the processes that compute.
void
Rest()
{
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
}

enum Kind
{
    REQUEST,
    WORK, ///< The answer: a round and its format, or nothing.
    RESULT,
    FAREWELL ///< With the fault, if the rank cannot go on.
};

struct Message
{
    int rank; ///< Where it goes to, or comes from.
    int kind;
    std::string text{};
};

/// The MPI ranks that work on one run.
class Ranks
{
  public:
    explicit Ranks(int group)
    {
        Check(MPI_Comm_split(MPI_COMM_WORLD, group, 0, &m_ranks));
        Check(MPI_Comm_set_errhandler(m_ranks, MPI_ERRORS_RETURN));
    }

    ~Ranks()
    {
        MPI_Comm_free(&m_ranks);
    }

    Ranks(const Ranks&) = delete;
    Ranks& operator=(const Ranks&) = delete;

    int GetRank() const
    {
        return Ask(MPI_Comm_rank, m_ranks);
    }

    int GetSize() const
    {
        return Ask(MPI_Comm_size, m_ranks);
    }

    void Send(const Message& message) const
    {
        Check(MPI_Send(message.text.data(),
                       static_cast<int>(message.text.size()),
                       MPI_CHAR,
                       message.rank,
                       message.kind,
                       m_ranks));
    }

    /// \return a message, if one has arrived.
    std::optional<Message> Poll() const
    {
        int hasArrived = 0;
        MPI_Status status;
        Check(MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, m_ranks, &hasArrived, &status));
        if (hasArrived == 0)
        {
            return std::nullopt;
        }
        int size = 0;
        Check(MPI_Get_count(&status, MPI_CHAR, &size));
        Message message{status.MPI_SOURCE,
                        status.MPI_TAG,
                        std::string(static_cast<size_t>(size), ' ')};
        Check(MPI_Recv(message.text.data(),
                       size,
                       MPI_CHAR,
                       message.rank,
                       message.kind,
                       m_ranks,
                       MPI_STATUS_IGNORE));
        return message;
    }

  private:
    MPI_Comm m_ranks{MPI_COMM_NULL};
};

/// Rank 0. It hands out a ledger's rounds to the other ranks, and passes their results back.
class Leader
{
  public:
    explicit Leader(const Ranks& ranks)
        : m_ranks(ranks),
          m_present(ranks.GetSize() - 1)
    {
    }

    /// Sends away the ranks that are left after a fault, so that none waits for ever.
    ~Leader()
    {
        try
        {
            AnswerUntilAllLeave(nullptr);
        }
        catch (const std::exception&)
        {
            // The fault that led here is the one to report.
        }
    }

    Leader(const Leader&) = delete;
    Leader& operator=(const Leader&) = delete;

    /// \param ledger null after a fault
    /// \throws InputError if another rank has failed
    void Answer(PaperLedger* ledger)
    {
        while (const std::optional<Message> message = m_ranks.Poll())
        {
            if (message->kind == REQUEST)
            {
                const std::optional<Assignment> work =
                    ledger != nullptr ? ledger->Take() : std::nullopt;
                m_ranks.Send(
                    {message->rank,
                     WORK,
                     work ? std::to_string(work->round) + ' ' + std::to_string(work->format) : ""});
            }
            else if (message->kind == RESULT && ledger != nullptr)
            {
                ledger->Deliver(message->text);
            }
            else if (message->kind == FAREWELL)
            {
                --m_present;
                if (!message->text.empty() && ledger != nullptr)
                {
                    throw InputError("another rank has failed: " + message->text);
                }
            }
        }
    }

    void AnswerUntilAllLeave(PaperLedger* ledger)
    {
        while (m_present > 0)
        {
            Answer(ledger);
            Rest();
        }
    }

  private:
    const Ranks& m_ranks;
    int m_present;
};

/// Any other rank, which gets its rounds from rank 0.
class Follower : public RoundSource
{
  public:
    explicit Follower(const Ranks& ranks)
        : m_ranks(ranks)
    {
    }

    std::optional<Assignment> Take() override
    {
        m_ranks.Send({0, REQUEST});
        std::optional<Message> answer;
        while (!(answer = m_ranks.Poll()))
        {
            Rest();
        }
        Assignment work{};
        return std::istringstream(answer->text) >> work.round >> work.format ? std::optional(work)
                                                                             : std::nullopt;
    }

    void Deliver(const std::string& result) override
    {
        m_ranks.Send({0, RESULT, result});
    }

  private:
    const Ranks& m_ranks;
};

std::vector<PaperRound>
Lead(const PaperOptions& options,
     const Output& output,
     WorkerProcesses& workers,
     const Ranks& ranks)
{
    Leader leader(ranks);
    const PaperStore store(options, output);
    Tell(output.onNote,
         ranks.GetSize() > 1
             ? "handing out rounds by MPI to " + std::to_string(ranks.GetSize()) + " ranks"
             : "no other rank names " + Printable(output.folder) +
                   ", so this one completes it alone");
    PaperLedger ledger(store, output.onNote);
    workers.Drain(ledger, [&] { leader.Answer(&ledger); });
    leader.AnswerUntilAllLeave(&ledger);
    return store.LoadRounds();
}

void
Follow(WorkerProcesses& workers, const Ranks& ranks)
{
    Follower follower(ranks);
    try
    {
        workers.Drain(follower);
    }
    catch (const std::exception& error)
    {
        ranks.Send({0, FAREWELL, error.what()});
        throw;
    }
    ranks.Send({0, FAREWELL});
}

} // namespace

bool
IsBuiltWithMpi()
{
    return true;
}

bool
CanUseMpi(const Launch& launch)
{
    // MPI_Init() ends the process under a launcher that does not speak its protocol.
#ifdef OPEN_MPI
    const bool isOffered = std::getenv("PMIX_RANK") != nullptr;
#else
    const bool isOffered = std::getenv("PMI_RANK") != nullptr;
#endif

    return launch.size > 1 && isOffered && Ask(MPI_Finalized) == 0 && !IsSwitchedOff();
}

std::optional<std::vector<PaperRound>>
ShareByMpi(const PaperOptions& options, const Output& output, WorkerProcesses& workers)
{
    StartMpi();
    std::vector<uint64_t> hashes(static_cast<size_t>(Ask(MPI_Comm_size, MPI_COMM_WORLD)));
    const std::filesystem::path folder = std::filesystem::path(output.folder) / "";
    const uint64_t ours = std::hash<std::string>()(folder.lexically_normal().string());
    Check(MPI_Allgather(&ours, 1, MPI_UINT64_T, hashes.data(), 1, MPI_UINT64_T, MPI_COMM_WORLD));
    if (hashes.size() == 1)
    {
        return std::nullopt;
    }
    const auto first = boost::find(hashes, ours);
    const Ranks ranks(static_cast<int>(first - hashes.begin()));
    if (ranks.GetRank() == 0)
    {
        return Lead(options, output, workers, ranks);
    }
    Follow(workers, ranks);
    return std::vector<PaperRound>();
}

} // namespace ns3::ospfte

#else

namespace ns3::ospfte
{

bool
IsBuiltWithMpi()
{
    return false;
}

bool
CanUseMpi(const Launch& /*launch*/)
{
    return false;
}

std::optional<std::vector<PaperRound>>
ShareByMpi(const PaperOptions& /*options*/, const Output& /*output*/, WorkerProcesses& /*workers*/)
{
    return std::nullopt;
}

} // namespace ns3::ospfte

#endif
