// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-ranks.h"

#ifdef OSPF_TE_MPI

// The C interface is all that is linked.
#define OMPI_SKIP_MPICXX 1
#define MPICH_SKIP_MPICXX 1

#include <algorithm>
#include <array>
#include <cstdlib>
#include <mpi.h>
#include <stdexcept>
#include <strings.h>
#include <vector>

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
    return wish != nullptr && std::any_of(words.begin(), words.end(), [wish](const char* word) {
               return strcasecmp(wish, word) == 0;
           });
}

class MpiRanks : public Ranks
{
  public:
    explicit MpiRanks(int group)
    {
        Check(MPI_Comm_split(MPI_COMM_WORLD, group, 0, &m_ranks));
        Check(MPI_Comm_set_errhandler(m_ranks, MPI_ERRORS_RETURN));
    }

    ~MpiRanks() override
    {
        MPI_Comm_free(&m_ranks);
    }

    MpiRanks(const MpiRanks&) = delete;
    MpiRanks& operator=(const MpiRanks&) = delete;

    int GetRank() const override
    {
        return Ask(MPI_Comm_rank, m_ranks);
    }

    int GetSize() const override
    {
        return Ask(MPI_Comm_size, m_ranks);
    }

    void Send(const Message& message) override
    {
        Check(MPI_Send(message.text.data(),
                       static_cast<int>(message.text.size()),
                       MPI_CHAR,
                       message.rank,
                       message.kind,
                       m_ranks));
    }

    std::optional<Message> Poll() override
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

} // namespace

bool
Ranks::IsBuiltIn()
{
    return true;
}

bool
Ranks::CanJoin(const Launch& launch)
{
    // MPI_Init() ends the process under a launcher that does not speak its protocol.
#ifdef OPEN_MPI
    const bool isOffered = std::getenv("PMIX_RANK") != nullptr;
#else
    const bool isOffered = std::getenv("PMI_RANK") != nullptr;
#endif

    return launch.size > 1 && isOffered && Ask(MPI_Finalized) == 0 && !IsSwitchedOff();
}

std::unique_ptr<Ranks>
Ranks::Join(const std::string& name)
{
    StartMpi();
    std::vector<uint64_t> hashes(static_cast<size_t>(Ask(MPI_Comm_size, MPI_COMM_WORLD)));
    const uint64_t ours = std::hash<std::string>()(name);
    Check(MPI_Allgather(&ours, 1, MPI_UINT64_T, hashes.data(), 1, MPI_UINT64_T, MPI_COMM_WORLD));
    const auto first =
        static_cast<int>(std::find(hashes.begin(), hashes.end(), ours) - hashes.begin());
    return hashes.size() > 1 ? std::make_unique<MpiRanks>(first) : nullptr;
}

} // namespace ns3::ospfte

#else

namespace ns3::ospfte
{

bool
Ranks::IsBuiltIn()
{
    return false;
}

bool
Ranks::CanJoin(const Launch& /*launch*/)
{
    return false;
}

std::unique_ptr<Ranks>
Ranks::Join(const std::string& /*name*/)
{
    return nullptr;
}

} // namespace ns3::ospfte

#endif
