// SPDX-License-Identifier: GPL-2.0-or-later

#include "ospf-te-workers.h"

#include <algorithm>
#include <cmath>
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

/// \return the lowest quota of the process's cgroup (version 2) and those above it, in cores.
double
ReadQuota()
{
    std::ifstream groups("/proc/self/cgroup");
    std::string group;
    while (std::getline(groups, group) && group.rfind("0::", 0) != 0)
    {
    }
    double lowest = std::numeric_limits<double>::infinity();
    for (size_t end = group.size(); end != std::string::npos && end >= 3;
         end = group.rfind('/', end - 1))
    {
        std::ifstream file("/sys/fs/cgroup" + group.substr(3, end - 3) + "/cpu.max");
        double quota = 0;
        double period = 0;
        lowest = file >> quota >> period ? std::min(lowest, std::ceil(quota / period)) : lowest;
    }
    return lowest;
}

} // namespace

uint32_t
CountCores()
{
    static const double quota = ReadQuota();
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
