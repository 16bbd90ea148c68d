// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef OSPF_TE_WORKERS_H
#define OSPF_TE_WORKERS_H

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>
#include <vector>

namespace ns3::ospfte
{

/// \return the whole number in a variable of the environment, if it holds one.
std::optional<uint32_t> ReadCount(const char* variable);

/// \return how many cores the process may use, by its affinity, its cgroup's quota and its Slurm
/// job.
uint32_t CountCores();

/// Threads that share out the items of a loop. The caller's thread is worker 0.
class Workers
{
  public:
    using Task = std::function<void(size_t item, uint32_t worker)>;

    /// \param count how many workers; 0 means one a core
    explicit Workers(uint32_t count);
    ~Workers();
    Workers(const Workers&) = delete;
    Workers& operator=(const Workers&) = delete;

    uint32_t GetCount() const
    {
        return static_cast<uint32_t>(m_threads.size()) + 1;
    }

    /// Runs the task once for each of 0..items-1, in any order, and rethrows what it throws.
    void ForEach(size_t items, const Task& task);

  private:
    void Serve(uint32_t worker);
    void TakeItems(uint32_t worker);

    std::mutex m_mutex;
    std::condition_variable m_changed;
    const Task* m_task{nullptr};
    size_t m_items{0};
    std::atomic<size_t> m_nextItem{0};
    uint64_t m_round{0};
    size_t m_busy{0};
    bool m_closing{false};
    std::exception_ptr m_failure;
    std::vector<std::thread> m_threads;
};

} // namespace ns3::ospfte

#endif // OSPF_TE_WORKERS_H
