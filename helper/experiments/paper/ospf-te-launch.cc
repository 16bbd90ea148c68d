// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-launch.h"

#include "../../../model/support/ospf-te-workers.h"

#include <algorithm>
#include <cstdlib>

namespace ns3::ospfte
{

namespace
{

std::string
ReadText(const char* variable)
{
    const char* const text = std::getenv(variable);
    return text != nullptr ? text : "";
}

/// A batch script and the shell of salloc have a rank and a count of tasks too, though they run
/// once.
bool
IsSlurmScript()
{
    constexpr uint32_t FIRST_SPECIAL_STEP = 0xFFFFFFF0;
    return ReadCount("SLURM_PROCID") == 0U &&
           ReadCount("SLURM_STEP_ID").value_or(FIRST_SPECIAL_STEP) >= FIRST_SPECIAL_STEP;
}

} // namespace

Launch
FindLaunch()
{
    Launch launch;
    for (const auto& [rank, size] : {std::pair("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
                                     {"PMI_RANK", "PMI_SIZE"},
                                     {"PMIX_RANK", "SLURM_NTASKS"},
                                     {IsSlurmScript() ? "" : "SLURM_PROCID", "SLURM_NTASKS"}})
    {
        if (const std::optional<uint32_t> place = ReadCount(rank))
        {
            launch.rank = *place;
            launch.size = std::max(ReadCount(size).value_or(1), *place + 1);
            break;
        }
    }
    for (const char* const variable :
         {"PMIX_NAMESPACE", "PMI_JOBID", "SLURM_JOB_ID", "SLURM_STEP_ID"})
    {
        launch.id += ReadText(variable) + ' ';
    }
    launch.cores = launch.size == 1
                       ? CountCores()
                       : std::clamp(ReadCount("SLURM_CPUS_PER_TASK").value_or(1), 1U, CountCores());
    return launch;
}

} // namespace ns3::ospfte
