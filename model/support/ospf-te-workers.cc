// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-workers.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <limits>
#include <sched.h>
#include <string>
#include <system_error>
#include <utility>

namespace ns3::ospfte
{

namespace
{

constexpr double UNLIMITED = std::numeric_limits<double>::infinity();

/// \return the quota of one cgroup, of version 2 or 1, in cores.
double
ReadQuota(const std::string& folder)
{
    double quota = 0;
    double period = 0;
    const bool isRead = std::ifstream(folder + "/cpu.max") >> quota >> period ||
                        (std::ifstream(folder + "/cpu.cfs_quota_us") >> quota &&
                         std::ifstream(folder + "/cpu.cfs_period_us") >> period);
    return isRead && quota > 0 ? std::ceil(quota / period) : UNLIMITED;
}

/// \return the lowest quota of the process's cgroup and those above it.
double
FindQuota()
{
    double lowest = UNLIMITED;
    std::ifstream groups("/proc/self/cgroup");
    std::string number;
    std::string controllers;
    std::string path;
    while (std::getline(groups, number, ':') && std::getline(groups, controllers, ':') &&
           std::getline(groups, path))
    {
        if (!controllers.empty() && (',' + controllers + ',').find(",cpu,") == std::string::npos)
        {
            continue;
        }
        const std::string root = "/sys/fs/cgroup/" + controllers;
        for (size_t end = path.size(); end != std::string::npos; end = path.rfind('/'))
        {
            path.resize(end);
            lowest = std::min(lowest, ReadQuota(root + path));
        }
    }
    return lowest;
}

} // namespace

std::optional<uint32_t>
ReadCount(const char* variable)
{
    const char* const text = std::getenv(variable);
    uint32_t count = 0;
    return text != nullptr &&
                   std::from_chars(text, text + std::strlen(text), count).ec == std::errc()
               ? std::optional(count)
               : std::nullopt;
}

uint32_t
CountCores()
{
    // Slurm may leave a job all the node's cores, and trust it to keep to its own.
    static const double quota =
        std::min<double>(FindQuota(), ReadCount("SLURM_CPUS_ON_NODE").value_or(UINT32_MAX));
    double cores = std::thread::hardware_concurrency();
#ifdef __linux__
    if (cpu_set_t allowed; sched_getaffinity(0, sizeof(allowed), &allowed) == 0)
    {
        cores = CPU_COUNT(&allowed);
    }
#endif
    return static_cast<uint32_t>(std::max(1.0, std::min(cores, quota)));
}

Workers::Workers(uint32_t count)
{
    constexpr uint32_t MOST = 64;
    count = std::min(count > 0 ? count : CountCores(), MOST);
    m_threads.reserve(count);
    try
    {
        for (uint32_t worker = 1; worker < count; ++worker)
        {
            m_threads.emplace_back(&Workers::Serve, this, worker);
        }
    }
    catch (const std::system_error&)
    {
        // The system allows no more threads. Fewer give the same result.
    }
}

Workers::~Workers()
{
    {
        const std::lock_guard lock(m_mutex);
        m_closing = true;
    }
    m_changed.notify_all();
    for (std::thread& thread : m_threads)
    {
        thread.join();
    }
}

void
Workers::ForEach(size_t items, const Task& task)
{
    std::unique_lock lock(m_mutex);
    m_task = &task;
    m_items = items;
    m_nextItem = 0;
    m_busy = m_threads.size();
    ++m_round;
    lock.unlock();
    m_changed.notify_all();

    TakeItems(0);

    lock.lock();
    m_changed.wait(lock, [this] { return m_busy == 0; });
    if (m_failure)
    {
        std::rethrow_exception(std::exchange(m_failure, nullptr));
    }
}

void
Workers::Serve(uint32_t worker)
{
    std::unique_lock lock(m_mutex);
    for (uint64_t served = 0;; ++served)
    {
        m_changed.wait(lock, [&] { return m_closing || m_round > served; });
        if (m_closing)
        {
            return;
        }
        lock.unlock();
        TakeItems(worker);
        lock.lock();
        --m_busy;
        m_changed.notify_all();
    }
}

void
Workers::TakeItems(uint32_t worker)
{
    try
    {
        for (size_t item = m_nextItem++; item < m_items; item = m_nextItem++)
        {
            (*m_task)(item, worker);
        }
    }
    catch (...)
    {
        const std::lock_guard lock(m_mutex);
        m_failure = std::current_exception();
    }
}

} // namespace ns3::ospfte
