// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_WORKER_PROCESSES_H
#define OSPF_TE_WORKER_PROCESSES_H

#include "ospf-te-round-source.h"

#include <functional>
#include <sys/types.h>
#include <vector>

namespace ns3::ospfte
{

/// Child processes that compute rounds, since ns-3 has one simulator a process. With none, the
/// caller computes. It also redoes a round that a child fails at, and so meets the same fault.
class WorkerProcesses
{
  public:
    /// \return one line of text.
    using Compute = std::function<std::string(Assignment)>;

    WorkerProcesses(uint32_t count, Compute compute);
    ~WorkerProcesses();
    WorkerProcesses(const WorkerProcesses&) = delete;
    WorkerProcesses& operator=(const WorkerProcesses&) = delete;

    size_t GetCount() const
    {
        return m_children.size();
    }

    /// Returns when the source has run dry, and all that was taken from it is delivered.
    /// \param attend called every few milliseconds while other processes compute
    void Drain(
        RoundSource& source,
        const std::function<void()>& attend = [] {});

  private:
    struct Child
    {
        pid_t id;
        int socket;
        std::optional<Assignment> work{};
    };

    void Start();
    void Collect(RoundSource& source);
    static void End(const Child& child);

    Compute m_compute;
    std::vector<Child> m_children;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_WORKER_PROCESSES_H
