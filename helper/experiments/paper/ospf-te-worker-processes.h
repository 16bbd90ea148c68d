// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_WORKER_PROCESSES_H
#define OSPF_TE_WORKER_PROCESSES_H

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <sys/types.h>
#include <vector>

namespace ns3::ospfte
{

/// A round to compute.
struct Assignment
{
    uint32_t round; ///< Counts from 1.
    int format;     ///< Of the run that it is for.
};

/// Where a process gets its rounds, and where their results go.
class RoundSource
{
  public:
    virtual ~RoundSource() = default;

    /// \return nothing once there is no more to do.
    virtual std::optional<Assignment> Take() = 0;

    /// \param result the text of the round's file
    virtual void Deliver(const std::string& result) = 0;
};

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
